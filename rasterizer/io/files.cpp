#include <algorithm>
#include <cerrno>
#include <system_error>

#include <zlib.h>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {

namespace {

namespace fs = std::filesystem;

void refuse_stand_in(const fs::path& path, std::istream& in) {
  std::string start(64, '\0');
  in.read(start.data(), std::ssize(start));
  in.clear();
  in.seekg(0);
  start = lower_case(Words(start).rest());
  if (start.starts_with("version https://git-lfs")) {
    fail(path,
         "this is a Git LFS pointer, not the file that it stands for: run `git lfs pull`, or "
         "download the file itself");
  }
  if (start.starts_with("<!doctype html") || start.starts_with("<html"))
    fail(path, "this is a web page, not the file that it offers: download the raw file");
}

}  // namespace

std::string last_system_error() {
  return errno == 0 ? "input/output error" : std::generic_category().message(errno);
}

std::string checksum(std::string_view bytes) {
  return std::to_string(bytes.size()) + ":" +
         std::to_string(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::string printable(std::string_view text) {
  std::string safe = to_utf8(text);
  for (std::size_t i = 0; i < safe.size(); ++i) {
    const auto byte = static_cast<unsigned char>(safe[i]);
    if (byte < 0x20 || byte == 0x7f) safe[i] = '?';
    if (byte == 0xc2 && static_cast<unsigned char>(safe[i + 1]) < 0xa0) safe.replace(i, 2, "?");
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 120);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  return '"' + printable(text.substr(0, length)) + (length < text.size() ? "...\"" : "\"");
}

fs::path as_path(std::string_view name) {
#ifdef _WIN32
  const std::string text = to_utf8(name);
  return std::u8string(text.begin(), text.end());
#else
  return name;
#endif
}

std::string name_of(const fs::path& path) { return printable(path.string()); }

std::string extension_of(const fs::path& path) { return lower_case(path.extension().string()); }

void fail(const fs::path& path, const std::string& message) {
  throw Error(name_of(path) + ": " + message);
}

OpenFile open_file(const fs::path& path) {
  constexpr std::uintmax_t kLargest = std::uintmax_t{1} << 32;
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!fs::exists(status)) fail(path, "cannot read it: " + error.message());
  if (fs::is_directory(status)) fail(path, "this is a folder, not a file");
  if (!fs::is_regular_file(status)) fail(path, "this is not an ordinary file");
  const std::uintmax_t size = fs::file_size(path, error);
  if (error) fail(path, "cannot read it: " + error.message());
  if (size > kLargest) fail(path, "the file is larger than the limit of 4 GiB");

  errno = 0;
  std::ifstream in(path, std::ios::binary);
  if (!in) fail(path, "cannot read it: " + last_system_error());
  note_input(path);
  refuse_stand_in(path, in);
  return {std::move(in), static_cast<std::size_t>(size)};
}

std::string read_file(const fs::path& path) {
  auto [in, size] = open_file(path);
  std::string bytes(size, '\0');
  in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  if (!in) fail(path, "cannot read it: " + last_system_error());
  return bytes;
}

std::size_t place_in(std::span<const std::string_view> names, std::string_view word,
                     std::string_view what) {
  const auto found = std::ranges::find(names, word);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  throw Error("unknown " + std::string(what) + " " + in_quotes(word) + "; " + suggest(word, names));
}

}  // namespace rasterizer
