// Reading and writing whole files, with errors that name them.
#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

namespace rasterizer::detail {

/// Text from a file, made safe for one line of a terminal: valid UTF-8 with no control characters.
std::string printable(std::string_view text);

/// `printable`, shortened and in quotes.
std::string in_quotes(std::string_view text);

std::string name_of(const std::filesystem::path& path);

/// With its dot, in lower case.
std::string extension_of(const std::filesystem::path& path);

/// Throws an Error that reads "PATH: message".
[[noreturn]] void fail(const std::filesystem::path& path, const std::string& message);

struct OpenFile {
  std::ifstream in;
  std::size_t size;
};

OpenFile open_file(const std::filesystem::path& path);

std::string read_file(const std::filesystem::path& path);

/// Writes beside the file and then renames, so that a failure leaves what was there.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Finds a file that another one in `folder` names, despite backslashes, letter case, another
/// encoding, or folders that exist only on its author's computer.
std::optional<std::filesystem::path> find_side_file(const std::filesystem::path& folder,
                                                    std::string_view name);

}  // namespace rasterizer::detail
