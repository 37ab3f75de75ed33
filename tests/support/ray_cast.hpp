// Shadows the slow, sure way. It shares no code with the library's.
#pragma once

#include <string>

#include <rasterizer/scene/renderer.hpp>

namespace test {

/// Casts a ray from the eye through each pixel and another to the scene's first light, against
/// every triangle, and holds the library's shadows against that. Returns how many pixels differ
/// that are more than `reach` pixels from the edge of a shadow or an object. The scene's materials
/// are replaced by a two-sided one.
struct ShadowVerdict {
  int wrong = 0;
  int shadowed = 0;  ///< By the ray cast.
  std::string first_wrong{};
};
ShadowVerdict judge_shadows(rasterizer::Scene scene, double reach = 1,
                            const rasterizer::RenderOptions& options = {});

}  // namespace test
