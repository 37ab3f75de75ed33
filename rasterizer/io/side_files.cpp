#include <vector>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/side_files.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {

namespace fs = std::filesystem;

std::optional<fs::path> SideFiles::find(const fs::path& folder, std::string_view name) {
  constexpr std::size_t kLongestName = 4096;
  if (name.size() > kLongestName || name.find('\0') != std::string_view::npos) return std::nullopt;
  if (name.size() >= 2 && name.front() == '"' && name.back() == '"')
    name = name.substr(1, name.size() - 2);
  std::optional<fs::path> found = search(folder, name);
  if (found) note_input(*found);
  return found;
}

std::optional<fs::path> SideFiles::search(const fs::path& folder, std::string_view name) {
  std::error_code error;
  if (is_regular_file(folder / as_path(name), error)) return folder / as_path(name);

  std::vector<std::string> steps(1);
  for (const char c : name) {
    if (c != '/' && c != '\\') {
      steps.back() += c;
    } else if (!steps.back().empty()) {
      steps.emplace_back();
    }
  }
  // The whole path, then ever less of its beginning, then the usual places for textures.
  constexpr std::size_t kMostSteps = 32;
  for (std::size_t first = steps.size() - std::min(steps.size(), kMostSteps); first < steps.size();
       ++first) {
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

std::optional<fs::path> SideFiles::follow(fs::path place, std::span<const std::string> steps) {
  for (const std::string& step : steps) {
    const std::optional<fs::path> next = find_entry(place, step);
    if (!next) return std::nullopt;
    place = *next;
  }
  std::error_code error;
  return is_regular_file(place, error) ? std::optional(place) : std::nullopt;
}

std::optional<fs::path> SideFiles::find_entry(const fs::path& folder, const std::string& name) {
  std::error_code error;
  if (exists(folder / as_path(name), error)) return folder / as_path(name);
  const auto [known, is_new] = listings_.try_emplace(folder);
  std::map<std::string, fs::path>& listing = known->second;
  if (is_new) {
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end;
         !error && entry != end; entry.increment(error)) {
      const fs::path own = entry->path().filename();
      fs::path& first = listing.try_emplace(lower_case(to_utf8(own.string())), own).first->second;
      if (own < first) first = own;  // Of two spellings, always the same one.
    }
  }
  const auto found = listing.find(lower_case(to_utf8(name)));
  return found != listing.end() ? std::optional(folder / found->second) : std::nullopt;
}

}  // namespace rasterizer
