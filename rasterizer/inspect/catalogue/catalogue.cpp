#include <algorithm>
#include <vector>

#include <rasterizer/inspect/catalogue/catalogue.hpp>

namespace rasterizer {

std::span<const Mistake> classic_mistakes() {
  using namespace detail;
  static const std::vector<Mistake> entries = [] {
    std::vector<Mistake> all;
    const auto add = [&](std::string_view stage, std::span<const Mistake> mistakes) {
      for (const Mistake& mistake : mistakes) all.emplace_back(mistake).stage = stage;
    };
    add(kTransformStage, transform_mistakes());
    add(kCoverageStage, coverage_mistakes());
    add(kDepthStage, depth_mistakes());
    add(kTextureStage, texture_mistakes());
    add(kLightingStage, lighting_mistakes());
    add(kColorStage, color_mistakes());
    return all;
  }();
  return entries;
}

bool detail::is_common_mistake(std::string_view name) {
  constexpr auto kCommon = std::to_array<std::string_view>(
      {"no_near_clipping", "reversed_winding", "upside_down", "no_depth_test",
       "reversed_depth_test", "screen_linear_interpolation", "flipped_texture_v",
       "normals_under_model_matrix", "light_negated", "lighting_in_srgb"});
  return std::ranges::find(kCommon, name) != kCommon.end();
}

}  // namespace rasterizer
