#pragma once

#include <rasterizer/math/bounds.hpp>
#include <rasterizer/shading/fast/phong_layout.hpp>

namespace rasterizer::detail {

/// The points of many packets, for which an Occluder is to say how much light arrives.
struct PacketPoints {
  const QueuedFragments& fragments;
  Bounds bounds;  ///< Around those that are live.

  RASTERIZER_INLINE Vec3<Lanes> normal(std::size_t i) const {
    return fragments.get<3>(i, fragments.layout.face_normal);
  }
};

}  // namespace rasterizer::detail
