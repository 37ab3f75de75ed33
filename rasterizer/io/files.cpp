#include <algorithm>
#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>
#include <vector>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

namespace fs = std::filesystem;

std::string last_system_error() {
  return errno == 0 ? "input/output error" : std::generic_category().message(errno);
}

bool write_directly(const fs::path& path, std::string_view bytes) {
  errno = 0;
  std::ofstream out(path, std::ios::binary);
  out.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  out.close();
  return out.good();
}

/// A name from inside a file. Unix takes any bytes, but Windows needs them to be Unicode.
fs::path as_path(std::string_view name) {
#ifdef _WIN32
  return to_utf8(name);
#else
  return name;
#endif
}

/// The entry of a folder with this name, in any letter case or encoding.
std::optional<fs::path> find_entry(const fs::path& folder, const std::string& name) {
  std::error_code error;
  if (fs::exists(folder / as_path(name), error)) return folder / as_path(name);
  const std::string wanted = lower_case(to_utf8(name));
  std::optional<fs::path> found;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end; entry.increment(error)) {
    const fs::path candidate = folder / entry->path().filename();
    const bool same = lower_case(to_utf8(candidate.filename().string())) == wanted;
    if (same && (!found || candidate < *found)) found = candidate;
  }
  return found;
}

std::optional<fs::path> follow(fs::path place, std::span<const std::string> steps) {
  for (const std::string& step : steps) {
    const std::optional<fs::path> next = find_entry(place, step);
    if (!next) return std::nullopt;
    place = *next;
  }
  std::error_code error;
  return fs::is_regular_file(place, error) ? std::optional(place) : std::nullopt;
}

}  // namespace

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
  return {std::move(in), static_cast<std::size_t>(size)};
}

std::string read_file(const fs::path& path) {
  auto [in, size] = open_file(path);
  std::string bytes(size, '\0');
  in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  if (!in) fail(path, "cannot read it: " + last_system_error());
  return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  if (fs::is_directory(old)) fail(path, "cannot write it: this is a folder");
  if (fs::exists(old) && !fs::is_regular_file(old)) {  // A pipe or a device must not be replaced.
    if (!write_directly(path, bytes)) fail(path, "cannot write it: " + last_system_error());
    return;
  }
  if (fs::exists(old) && !std::ofstream(path, std::ios::app)) {
    fail(path, "cannot write it: " + last_system_error());
  }

  const fs::path target = fs::exists(old) ? fs::canonical(path, error) : path;
  const fs::path draft =
      target.parent_path() / (".draft-" + std::to_string(std::random_device()()));
  std::string problem = write_directly(draft, bytes) ? "" : last_system_error();
  if (problem.empty()) {
    if (fs::exists(old)) fs::permissions(draft, old.permissions(), error);
    fs::rename(draft, target, error);
    if (!error) return;
    problem = error.message();
  }
  fs::remove(draft, error);
  fail(path, "cannot write it: " + problem);
}

std::optional<fs::path> find_side_file(const fs::path& folder, std::string_view name) {
  constexpr std::size_t kLongestName = 4096;
  if (name.size() > kLongestName || name.find('\0') != std::string_view::npos) return std::nullopt;
  if (name.size() >= 2 && name.front() == '"' && name.back() == '"') {
    name = name.substr(1, name.size() - 2);
  }
  std::error_code error;
  if (fs::is_regular_file(folder / as_path(name), error)) return folder / as_path(name);

  std::vector<std::string> steps(1);
  for (const char c : name) {
    if (c != '/' && c != '\\') {
      steps.back() += c;
    } else if (!steps.back().empty()) {
      steps.emplace_back();
    }
  }
  // The whole path, then ever less of its beginning, then the usual places for textures.
  for (std::size_t first = 0; first < steps.size(); ++first) {
    if (auto found = follow(folder, std::span(steps).subspan(first))) return found;
  }
  for (const char* up : {".", ".."}) {
    for (const char* usual : {"textures", "texture", "maps", "images"}) {
      if (auto found = follow(folder, std::vector<std::string>{up, usual, steps.back()}))
        return found;
    }
  }
  return std::nullopt;
}

}  // namespace rasterizer::detail
