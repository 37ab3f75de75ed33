// Reading whole files, with errors that name them.
#pragma once

#include <filesystem>
#include <fstream>
#include <span>
#include <string>
#include <string_view>

namespace rasterizer {

/// Text from a file, made safe for one line of a terminal: valid UTF-8 with no control characters.
std::string printable(std::string_view text);

/// `printable`, shortened and in quotes.
std::string in_quotes(std::string_view text);

/// A word's place among names. Throws an Error that calls it an unknown `what`, and suggests one.
std::size_t place_in(std::span<const std::string_view> names, std::string_view word,
                     std::string_view what);

/// A name as a path. Unix takes any bytes. On Windows they are taken as UTF-8, which the path's own
/// constructor does not do with every standard library.
std::filesystem::path as_path(std::string_view name);

std::string name_of(const std::filesystem::path& path);

/// With its dot, in lower case.
std::string extension_of(const std::filesystem::path& path);

/// Throws an Error that reads "PATH: message".
[[noreturn]] void fail(const std::filesystem::path& path, const std::string& message);

struct OpenFile {
  std::ifstream in;
  std::size_t size;
};

/// Refuses what a failed download leaves in place of a file: a Git LFS pointer, or a web page.
OpenFile open_file(const std::filesystem::path& path);

std::string read_file(const std::filesystem::path& path);

/// The length and the CRC-32, as one word that tells whether a file has been changed.
std::string checksum(std::string_view bytes);

/// What `errno` says.
std::string last_system_error();

}  // namespace rasterizer
