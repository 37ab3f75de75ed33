#include <array>
#include <string>

#include <rasterizer/glsl/usual_names.hpp>

namespace rasterizer::detail::shading_language {

std::optional<std::size_t> find_usual_name(std::string_view variable,
                                           std::span<const std::string_view> lists) {
  static constexpr auto kPrefixes =
      std::to_array<std::string_view>({"", "a", "v", "u", "i", "m", "in", "vs", "vin", "vert",
                                       "vertex", "attr", "avertex", "invertex", "mc"});
  std::string plain;
  for (const char letter : variable) {
    if (letter != '_') plain += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  for (const std::string_view prefix : kPrefixes) {
    if (!plain.starts_with(prefix) || plain == prefix) continue;
    const std::string word = " " + plain.substr(prefix.size()) + " ";
    for (std::size_t k = 0; k < lists.size(); ++k) {
      if ((" " + std::string(lists[k]) + " ").find(word) != std::string::npos) return k;
    }
  }
  return std::nullopt;
}

}  // namespace rasterizer::detail::shading_language
