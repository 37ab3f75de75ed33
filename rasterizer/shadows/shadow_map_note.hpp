// The note that a shadow map leaves of its comparison, for the stepper.
#pragma once

#include <vector>

#include <rasterizer/shading/lighting.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shadows/shadow_map.hpp>

namespace rasterizer {

/// Depths here are distances from the light along its axis, in world units.
struct ShadowMapNote {
  std::size_t shadow;  ///< The place, among the ShadowNotes, of the one that gets the result.
  ShadowMapOptions options;
  float unbiased_depth;
  float lift;                 ///< How far the bias moved the point along its normal.
  glm::vec3 place;            ///< Of the moved point: x and y in texels, and its depth.
  glm::ivec2 first;           ///< The first texel of the square that was read.
  int side;                   ///< Of that square.
  std::vector<float> stored;  ///< Its depths, row by row.
  float lit;                  ///< The weight of the texels that are no nearer than the point.
};

/// All the comparisons of one fragment. A PixelRecorder leaves this note for each that it keeps.
using ShadowMapNotes = std::vector<ShadowMapNote>;

template <class Real>
RASTERIZER_INLINE void note_comparison(const detail::LightView& view, const Grid<float>& distances,
                                       const ShadowMapOptions& options, const Vec3<Real>& point,
                                       const Vec3<Real>& place, Real lit) {
  if constexpr (std::same_as<Real, float>) {
    constexpr float kMostTexels = 1e9f;  // Further off, a texel's number would not fit an int.
    if (!Notebook<ShadowMapNote>::is_open() || !(length(place) < kMostTexels)) return;
    const glm::vec3 unbiased = xyz(transform(view.from_world, point));
    const glm::vec2 seen = mix(view.low, view.high, glm::vec2(place) / to_real(options.size));
    const glm::vec3 lifted(view.parallel ? seen : seen * place.z, place.z);

    const int side = options.filter == 0 ? 1 : 2 * options.filter + 2;
    const glm::ivec2 first = floor(glm::vec2(place) - to_real(side - 1) / 2);
    std::vector<float> stored(static_cast<std::size_t>(side * side));
    for (int k = 0; float& depth : stored) {
      const glm::vec2 texel = first + glm::ivec2(k % side, k / side);
      depth = gather(distances.values().data(), detail::pixel_index(distances, texel));
      ++k;
    }
    note(ShadowMapNote{detail::notes_so_far<ShadowNote>().size(), options, unbiased.z,
                       length(lifted - unbiased), place, first, side, stored, lit});
  }
}

}  // namespace rasterizer
