// Some packets of one triangle, on their way to be interpolated and shaded.
#pragma once

#include <array>
#include <span>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/interpolate.hpp>
#include <rasterizer/pipeline/samples.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer::detail {

/// One triangle as it lies in one tile.
struct TriangleInTile {
  BarycentricPlanes barycentrics;
  ScreenPlane depth;
  FarLimit far_limit;
  glm::vec3 inverse_w;
  glm::vec2 tile_offset;  ///< From the first vertex to the centre of the tile's first pixel.
  glm::vec2 tile_origin;
  bool front_facing;

  /// Where each lane of a packet is, measured from the first vertex.
  Vec2<Lanes> offset(std::size_t packet) const {
    return {to_real(lane_x()) + tile_offset.x + kPacketPlaces[packet].x,
            to_real(lane_y()) + tile_offset.y + kPacketPlaces[packet].y};
  }

  /// The same place, measured from the picture's top left.
  RASTERIZER_INLINE Vec2<Lanes> pixel_center(const Vec2<Lanes>& place) const {
    return place + (tile_origin + 0.5f - tile_offset);
  }

  /// As one of a pixel's samples sees it, whose place then stands for the centre.
  TriangleInTile at_sample(std::size_t samples, std::size_t sample) const {
    const SubpixelPoint by = sample_offset(static_cast<int>(samples), static_cast<int>(sample));
    TriangleInTile moved = *this;
    moved.tile_offset += glm::vec2(by.x, by.y) * (1.0f / kSubpixels);
    return moved;
  }

  RASTERIZER_INLINE Lanes depth_at(std::size_t packet) const {
    return saturate(depth.at(offset(packet)));
  }

  /// The perspective-correct barycentric coordinates of the second and the third vertex.
  RASTERIZER_INLINE Vec2<Lanes> barycentrics_at(const Vec2<Lanes>& place) const {
    const Vec3<Lanes> corrected = perspective_weights(barycentrics.at(place), inverse_w);
    return {corrected.y, corrected.z};
  }
};

/// Fills a register at once. GCC would do the sums that follow on one float, and then fill a
/// register with each result, which takes longer than filling it from memory.
RASTERIZER_INLINE Lanes broadcast_first(float value) {
  FloatRegister lanes = Lanes(value).raw();
#if defined(__AVX2__) && HWY_TARGET != HWY_EMU128
  asm("" : "+v"(lanes.raw));
#endif
  return Lanes(lanes);
}

/// What `interpolate` needs of one varying, worked out once for many packets.
struct Ramp {
  Lanes at_first, to_second, to_third;

  RASTERIZER_INLINE static Ramp of(const std::array<const float*, 3>& vertices,
                                   std::size_t varying) {
    const std::size_t at = varying * kLanes;
    const Lanes first = broadcast_first(vertices[0][at]);
    return {first, vertices[1][at] - first, vertices[2][at] - first};
  }

  RASTERIZER_INLINE Lanes at(const Vec2<Lanes>& barycentrics) const {
    return mul_add(barycentrics.x, to_second, mul_add(barycentrics.y, to_third, at_first));
  }
};

/// Interpolate and shade up to `kPacketsAtOnce` packets of one triangle.
struct FragmentTask {
  TriangleInTile triangle;
  std::array<const float*, 3> vertices;  ///< Their varyings, `kLanes` floats apart.
  const float* flat;
  std::span<LivePacket> packets;
  bool is_run;    ///< Whether they are `kPacketsAtOnce` full packets, in whole rows of the tile.
  bool discards;  ///< Whether to take discarded lanes out of the packets' masks.

  /// If `tile_colors` is set, colours go into its linear8 pixels at once: in their place, or with
  /// kBlendOver. Otherwise they go to `colors`, one for each packet, for the stages that follow.
  IntLanes* tile_colors;
  bool blends_over;

  Vec4<Lanes>* colors;  ///< Those of each further target follow, `kPacketsAtOnce` apart.
  Lanes* depths;        ///< For a shader that writes them.

  RASTERIZER_INLINE Ramp ramp(std::size_t varying) const { return Ramp::of(vertices, varying); }
};

/// Calls `work(i, offset)` for each packet of a task. Along a run, all that depends only on y is
/// worked out once.
template <bool kIsRun>
RASTERIZER_INLINE void for_each_packet(const TriangleInTile& triangle,
                                       std::span<const LivePacket> packets, auto work) {
  if constexpr (kIsRun) {
    for (std::size_t first = 0; first < kPacketsAtOnce; first += kPacketsAcross) {
      Vec2<Lanes> offset = triangle.offset(packets[first].index);
      for (std::size_t i = 0; i < kPacketsAcross; ++i, offset.x += kPacketWidth)
        work(first + i, offset);
    }
  } else {
    for (std::size_t i = 0; i < packets.size(); ++i) work(i, triangle.offset(packets[i].index));
  }
}

/// The first of a shader's short loops.
RASTERIZER_INLINE void find_barycentrics(const FragmentTask& task,
                                         Vec2<Lanes>* __restrict barycentrics) {
  const TriangleInTile& triangle = task.triangle;
  const auto store = [&](std::size_t i, const Vec2<Lanes>& offset) {
    barycentrics[i] = triangle.barycentrics_at(offset);
  };
  task.is_run ? for_each_packet<true>(triangle, task.packets, store)
              : for_each_packet<false>(triangle, task.packets, store);
}

}  // namespace rasterizer::detail
