#include <algorithm>
#include <sstream>

#include <rasterizer/error.hpp>
#include <rasterizer/pipeline/varyings.hpp>

namespace rasterizer {

std::vector<VaryingName> detail::parse_varying_names(std::string list, std::size_t count) {
  static constexpr auto kTypes = std::to_array<std::string_view>({"float", "vec2", "vec3", "vec4"});
  std::ranges::replace(list, ',', ' ');
  std::istringstream words(list);
  std::vector<VaryingName> names;
  std::size_t named = 0;
  for (std::string type, name; words >> type >> name; named = names.back().numbers.end()) {
    const auto place = static_cast<std::size_t>(std::ranges::find(kTypes, type) - kTypes.begin());
    if (place == kTypes.size())
      throw Error("kVaryingNames has '" + type + "' in place of float, vec2, vec3 or vec4");
    names.push_back({name, {named, place + 1}});
  }
  if (named != count) {
    throw Error("kVaryingNames names " + std::to_string(named) + " numbers, but Varyings has " +
                std::to_string(count));
  }
  return names;
}

}  // namespace rasterizer
