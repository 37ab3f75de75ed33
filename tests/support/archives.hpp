#pragma once

#include <map>
#include <string>

namespace test {

/// A 3MF file with this XML as its model, and further parts by their names. Nothing is compressed.
std::string archive_3mf(const std::string& model, std::map<std::string, std::string> parts = {});

}  // namespace test
