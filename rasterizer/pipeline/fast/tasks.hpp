// The pieces of work that the fast pipeline hands to a shader's loops.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/scan.hpp>

namespace rasterizer::detail {

/// Shade a meshlet's vertices. The outputs are in whole packets.
struct VertexTask {
  const MeshData* mesh;
  const Meshlet* meshlet;
  std::size_t vertex_count;
  Vec4<Lanes>* clip_positions;
  float* varyings;
};

/// One attribute of a meshlet's vertices from `first` on, or `absent` if the mesh has none. Being
/// pure, the call disappears from shaders that ignore the attribute.
template <glm::length_t N>
[[gnu::pure]] glm::vec<N, Lanes> load_attribute(const std::vector<glm::vec<N, float>>& values,
                                                const Meshlet& meshlet, std::size_t first,
                                                float absent) noexcept;

/// A triangle as the mesh has it, for a shader's `triangle` function.
struct Face {
  std::array<std::uint16_t, 3> corners;
  bool front_facing;
};

/// Run the `triangle` function. Its results are stored like vertices, one for each face.
struct TriangleTask {
  std::span<const Face> faces;
  const float* varyings;
  float* results;
};

/// One triangle as it lies in one tile.
struct TriangleInTile {
  WeightPlanes weights;
  ScreenPlane depth;
  DepthClamp depth_clamp;
  glm::vec3 inverse_w;
  glm::vec2 tile_offset;  ///< From the first corner to the centre of the tile's first pixel.
  glm::vec2 tile_origin;
  bool front_facing;

  /// Where each lane of a packet is, measured from the first corner.
  Vec2<Lanes> offset(std::size_t packet) const {
    return {to_real(lane_x()) + tile_offset.x + kPacketPlaces[packet].x,
            to_real(lane_y()) + tile_offset.y + kPacketPlaces[packet].y};
  }
};

/// Interpolate and shade up to `kPacketsAtOnce` packets of one triangle.
struct FragmentTask {
  TriangleInTile triangle;
  std::array<const float*, 3> corners;
  const float* flat;
  std::span<LivePacket> packets;
  bool discards;  ///< Whether to take discarded lanes out of the packets' masks.

  /// If `tile_colors` is set, colours replace its linear8 pixels at once. Otherwise they go to
  /// `colors`, one for each packet, for the stages that follow.
  IntLanes* tile_colors;

  Vec4<Lanes>* colors;
};

}  // namespace rasterizer::detail
