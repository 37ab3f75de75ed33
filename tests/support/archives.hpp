#pragma once

#include <map>
#include <string>

namespace test {

/// A zip of files by their names. Nothing is compressed.
std::string archive(const std::map<std::string, std::string>& parts);

/// A 3MF file with this XML as its model, and further parts.
std::string archive_3mf(const std::string& model, std::map<std::string, std::string> parts = {});

}  // namespace test
