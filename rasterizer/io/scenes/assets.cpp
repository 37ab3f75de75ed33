#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/assets.hpp>

namespace rasterizer {
using namespace detail;

std::filesystem::path Assets::find(const Node& name) {
  return side_files_.find(folder_, name.text()).value_or(folder_ / as_path(name.text()));
}

void Assets::end_build(bool is_whole) {
  constexpr std::size_t kBuildsRemembered = 12;
  if (is_whole) {
    for (auto& [key, entry] : entries_) entry.is_in_whole_build = entry.last_use == builds_;
  }
  ++builds_;
  std::erase_if(entries_, [&](const auto& entry) {
    return !entry.second.is_in_whole_build && builds_ - entry.second.last_use > kBuildsRemembered;
  });
}

}  // namespace rasterizer
