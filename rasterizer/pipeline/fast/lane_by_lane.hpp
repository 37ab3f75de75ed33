// Runs a shader that is written for plain floats on a packet, by calling it once for each lane.
#pragma once

#include <array>
#include <bit>

#include <rasterizer/geometry/meshlets.hpp>
#include <rasterizer/math/blocks.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>
#include <rasterizer/pipeline/shader_batches.hpp>
#include <rasterizer/pipeline/shader_calls.hpp>

namespace rasterizer::detail {

/// A struct of `Lanes`, spilled to memory so that its twin of floats can be read and written.
template <class Wide, class Narrow>
class Spilled {
 public:
  Spilled() = default;
  explicit Spilled(const Wide& wide) : rows_(recast<Rows>(wide)) {}

  Wide wide() const { return recast<Wide>(rows_); }

  Narrow get(std::size_t lane) const {
    Column column;
    for (std::size_t k = 0; k < column.size(); ++k) column[k] = rows_[k][lane];
    return recast<Narrow>(column);
  }

  void set(std::size_t lane, const Narrow& narrow) {
    const auto column = recast<Column>(narrow);
    for (std::size_t k = 0; k < column.size(); ++k) rows_[k][lane] = column[k];
  }

 private:
  using Column = std::array<float, sizeof(Narrow) / sizeof(float)>;
  using Rows = std::array<PerLane<float>, sizeof(Narrow) / sizeof(float)>;

  Rows rows_{};
};

template <class Shader>
using SpilledNumbers = Spilled<Numbers<Shader, Lanes>, Numbers<Shader, float>>;
using SpilledVec4 = Spilled<Vec4<Lanes>, glm::vec4>;

template <class Shader>
Vec4<Lanes> vertex_by_lane(const Shader& shader, const VertexBatch<Lanes>& batch, std::size_t i,
                           Numbers<Shader, Lanes>& out) {
  const std::size_t first = batch.first + i * kLanes;
  const std::size_t lanes = std::min<std::size_t>(kLanes, batch.meshlet->vertex_count - first);
  SpilledVec4 positions;
  SpilledNumbers<Shader> varyings;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    Numbers<Shader, float> numbers;
    Vertex<float> in = vertex_of(batch.mesh, batch.meshlet->vertex(first + lane));
    in.instance = batch.instance;
    positions.set(lane, call_vertex(shader, in, numbers));
    varyings.set(lane, numbers);
  }
  out = varyings.wide();
  return positions.wide();
}

template <class Shader>
Numbers<Shader, Lanes> triangle_by_lane(const Shader& shader,
                                        const std::array<Numbers<Shader, Lanes>, 3>& vertices,
                                        LaneMask front_facing) {
  const Spilled<std::array<Numbers<Shader, Lanes>, 3>, std::array<Numbers<Shader, float>, 3>> in(
      vertices);
  SpilledNumbers<Shader> results;
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    const bool front = (bits_of(front_facing) >> lane & 1) != 0;
    results.set(lane, call_triangle<Shader, float>(shader, in.get(lane), front));
  }
  return results.wide();
}

template <class Shader>
Vec2<Lanes> uv_by_lane(const Shader& shader, const Numbers<Shader, Lanes>& numbers) {
  const SpilledNumbers<Shader> in(numbers);
  Spilled<Vec2<Lanes>, glm::vec2> uvs;
  for (std::size_t lane = 0; lane < kLanes; ++lane)
    uvs.set(lane, call_uv<Shader, float>(shader, in.get(lane)));
  return uvs.wide();
}

template <class Shader>
RASTERIZER_INLINE Shaded<Lanes, kTargets<Shader>> fragment_by_lane(
    const Shader& shader, const FragmentNumbers<Shader, Lanes>& f, LaneMask live) {
  const SpilledNumbers<Shader> in(f.in);
  const SpilledNumbers<Shader> ddx(f.ddx);
  const SpilledNumbers<Shader> ddy(f.ddy);
  const Spilled<Vec3<Lanes>, glm::vec3> places({f.position, f.depth});
  const SpilledVec4 texels(f.texel);
  Spilled<std::array<Vec4<Lanes>, kTargets<Shader>>, std::array<glm::vec4, kTargets<Shader>>>
      colors;
  PerLane<float> depths{};
  PerLane<std::int32_t> discards{};
  for (unsigned lanes = bits_of(live); lanes != 0; lanes &= lanes - 1) {
    const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
    const glm::vec3 place = places.get(lane);
    const auto result = as_shaded<float>(
        call_fragment<Shader, float>(shader, {in.get(lane), ddx.get(lane), ddy.get(lane), place,
                                              place.z, all(f.front_facing), texels.get(lane)}));
    colors.set(lane, result.colors);
    depths[lane] = result.depth;
    discards[lane] = result.discard ? 1 : 0;
  }
  return {colors.wide(), IntLanes::load(discards.data()) > 0, Lanes::load(depths.data())};
}

}  // namespace rasterizer::detail
