#pragma once

#include <rasterizer/math/camera.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>
#include <rasterizer/scene/settings.hpp>

namespace rasterizer {

/// Every rule that can be replaced, by an exercise or by a classic mistake.
struct Rules {
  Stages stages{};
  ShaderParts parts{};

  std::function<glm::mat4(const Camera& camera)> view = &Camera::view;
  std::function<std::vector<Line>(std::span<const Triangle> blockers)> silhouette =
      rasterizer::silhouette;

  /// Whether colour maps are decoded and the image is encoded.
  std::function<bool(const Settings& settings)> uses_srgb = &Settings::srgb;
};

struct RenderOptions {
  Pipeline pipeline = Pipeline::fast;
  int threads = 0;  ///< As in FramebufferOptions.

  /// With rules, the reference pipeline draws.
  std::shared_ptr<const Rules> rules{};
};

}  // namespace rasterizer
