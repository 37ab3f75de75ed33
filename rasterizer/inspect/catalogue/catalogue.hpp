// The ways in which a learner's picture is known to differ from ours.
#pragma once

#include <span>
#include <string_view>

#include <rasterizer/inspect/catalogue/mistakes.hpp>

namespace rasterizer::detail {

inline constexpr std::string_view kTransformStage = "transform";
inline constexpr std::string_view kCoverageStage = "coverage";
inline constexpr std::string_view kDepthStage = "depth";
inline constexpr std::string_view kTextureStage = "texture";
inline constexpr std::string_view kLightingStage = "lighting";
inline constexpr std::string_view kColorStage = "color";

std::span<const Mistake> transform_mistakes();
std::span<const Mistake> coverage_mistakes();
std::span<const Mistake> depth_mistakes();
std::span<const Mistake> texture_mistakes();
std::span<const Mistake> lighting_mistakes();
std::span<const Mistake> color_mistakes();

/// Whether it is among those that learners make most. Of two that look alike, that is the likelier.
bool is_common_mistake(std::string_view name);

/// Choices that change the picture, but are not wrong. They have no stage.
std::span<const Mistake> harmless_choices();

}  // namespace rasterizer::detail
