// The three loops that are compiled anew for each shader, with its functions inlined. Whatever it
// does not use, from an attribute to a derivative, the compiler then leaves out.
#pragma once

#include <algorithm>
#include <utility>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/pipeline/fast/lane_by_lane.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>
#include <rasterizer/pipeline/interpolate.hpp>

namespace rasterizer::detail {

/// The row of numbers whose k-th is `number(k)`, written out without a loop.
template <class Shader, class Number>
RASTERIZER_INLINE Numbers<Shader, Lanes> each_varying(Number number) {
  return [&]<std::size_t... K>(std::index_sequence<K...>) {
    return Numbers<Shader, Lanes>{number(K)...};
  }(std::make_index_sequence<kLayout<Shader>.count>());
}

template <std::size_t N>
RASTERIZER_INLINE void store_packet(const std::array<Lanes, N>& numbers, float* to) {
  [&]<std::size_t... K>(std::index_sequence<K...>) {
    (numbers[K].store(to + K * kLanes), ...);
  }(std::make_index_sequence<N>());
}

template <class Shader>
RASTERIZER_FLATTEN void shade_vertices(const Shader& shader, const VertexTask& task) {
  const MeshData& mesh = *task.mesh;
  for (std::size_t first = 0; first < task.vertex_count; first += kLanes) {
    const Vertex<Lanes> in{load_attribute(mesh.positions, *task.meshlet, first, 0),
                           load_attribute(mesh.normals, *task.meshlet, first, 0),
                           load_attribute(mesh.uvs, *task.meshlet, first, 0),
                           load_attribute(mesh.colors, *task.meshlet, first, 1),
                           load_attribute(mesh.tangents, *task.meshlet, first, 0),
                           load_attribute(mesh.light_uvs, *task.meshlet, first, 0)};
    Numbers<Shader, Lanes> out;
    if constexpr (TemplatedShader<Shader>) {
      task.clip_positions[first / kLanes] = call_vertex(shader, in, out);
    } else {
      const std::size_t lanes = std::min<std::size_t>(kLanes, task.vertex_count - first);
      task.clip_positions[first / kLanes] = vertex_by_lane(shader, in, lanes, out);
    }
    store_packet(out, task.varyings + first * out.size());
  }
}

template <class Shader>
RASTERIZER_FLATTEN void shade_triangles(const Shader& shader, const TriangleTask& task) {
  constexpr std::size_t kCount = kLayout<Shader>.count;
  for (std::size_t first = 0; first < task.faces.size(); first += kLanes) {
    const std::size_t lanes = std::min<std::size_t>(kLanes, task.faces.size() - first);
    std::array<PerLane<std::int32_t>, 3> offsets;
    PerLane<std::int32_t> fronts;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const Face& face = task.faces[first + std::min(lane, lanes - 1)];
      fronts[lane] = face.front_facing ? 1 : 0;
      for (std::size_t k = 0; k < 3; ++k) {
        offsets[k][lane] = static_cast<std::int32_t>(varyings_offset(face.corners[k], kCount));
      }
    }
    const auto corner = [&](std::size_t c) {
      return each_varying<Shader>([&](std::size_t k) {
        const IntLanes at = IntLanes::load(offsets[c].data());
        return Lanes(GatherIndex(kF32, task.varyings + k * kLanes, at.raw()));
      });
    };
    const std::array corners{corner(0), corner(1), corner(2)};
    const LaneMask front = IntLanes::load(fronts.data()) > 0;
    Numbers<Shader, Lanes> result;
    if constexpr (TemplatedShader<Shader>) {
      result = call_triangle<Shader, Lanes>(shader, corners, front);
    } else {
      result = triangle_by_lane(shader, corners, front, lanes);
    }
    const auto only_flat = [&](std::size_t k) {
      return kLayout<Shader>.flat.contains(k) ? result[k] : Lanes(0.0f);
    };
    store_packet(each_varying<Shader>(only_flat), task.results + first * kCount);
  }
}

/// The perspective-correct weights of the second and the third corner.
RASTERIZER_INLINE Vec2<Lanes> packet_weights(const TriangleInTile& triangle, std::size_t packet) {
  const Vec3<Lanes> screen = triangle.weights.at(triangle.offset(packet));
  const Vec3<Lanes> weights = perspective_weights(screen, triangle.inverse_w);
  return {weights.y, weights.z};
}

/// What `interpolate` needs of one varying, worked out once for many packets.
struct Ramp {
  float at_first, to_second, to_third;
};

template <class Shader>
using Ramps = std::array<Ramp, kLayout<Shader>.count>;

template <class Shader>
RASTERIZER_INLINE Ramps<Shader> ramps_of(const FragmentTask& task) {
  [[maybe_unused]] const auto ramp = [&](std::size_t k) -> Ramp {
    const std::size_t at = k * kLanes;
    if (kLayout<Shader>.flat.contains(k)) return {task.flat[at], 0, 0};
    const float first = task.corners[0][at];
    return {first, task.corners[1][at] - first, task.corners[2][at] - first};
  };
  return [&]<std::size_t... K>(std::index_sequence<K...>) {
    return Ramps<Shader>{ramp(K)...};
  }(std::make_index_sequence<kLayout<Shader>.count>());
}

template <class Shader>
RASTERIZER_INLINE Numbers<Shader, Lanes> interpolate_packet(const TriangleInTile& triangle,
                                                            const Ramps<Shader>& ramps,
                                                            std::size_t packet,
                                                            const Vec2<Lanes>& perspective) {
  const Vec3<Lanes> screen = triangle.weights.at(triangle.offset(packet));
  return each_varying<Shader>([&](std::size_t k) {
    const Interpolation kind = kLayout<Shader>.interpolation(k);
    if (kind == Interpolation::flat) return Lanes(ramps[k].at_first);
    const Lanes second = kind == Interpolation::perspective ? perspective.x : screen.y;
    const Lanes third = kind == Interpolation::perspective ? perspective.y : screen.z;
    return mul_add(second, ramps[k].to_second,
                   mul_add(third, ramps[k].to_third, ramps[k].at_first));
  });
}

template <class T>
using ForEachPacket = std::array<T, kPacketsAtOnce>;

/// False if there is no texture to sample.
template <class Shader>
RASTERIZER_INLINE bool sample_bound_texture(const Shader& shader, const FragmentTask& task,
                                            const Ramps<Shader>& ramps,
                                            const ForEachPacket<Vec2<Lanes>>& weights,
                                            ForEachPacket<Vec4<Lanes>>& texels) {
  const BoundTexture bound = shader.texture();
  if (!bound.texture) return false;
  ForEachPacket<Vec2<Lanes>> uvs;
  for (std::size_t i = 0; i < task.packets.size(); ++i) {
    const auto in =
        interpolate_packet<Shader>(task.triangle, ramps, task.packets[i].index, weights[i]);
    if constexpr (TemplatedShader<Shader>) {
      uvs[i] = call_uv<Shader, Lanes>(shader, in);
    } else {
      uvs[i] = uv_by_lane(shader, in);
    }
  }
  sample_packets(bound.texture, bound.sampler, {uvs.data(), task.packets.size()}, texels.data());
  return true;
}

template <class Shader>
RASTERIZER_INLINE Discardable<Lanes> shade_packet(const Shader& shader, const FragmentTask& task,
                                                  const Ramps<Shader>& ramps,
                                                  const LivePacket& packet,
                                                  const Vec2<Lanes>& weights,
                                                  const Vec4<Lanes>& texel) {
  const TriangleInTile& triangle = task.triangle;
  const Vec2<Lanes> offset = triangle.offset(packet.index);
  const Numbers<Shader, Lanes> in =
      interpolate_packet<Shader>(triangle, ramps, packet.index, weights);
  const FragmentNumbers<Shader, Lanes> fragment{
      in,
      each_varying<Shader>([&](std::size_t k) { return quad_ddx(in[k]); }),
      each_varying<Shader>([&](std::size_t k) { return quad_ddy(in[k]); }),
      offset + (triangle.tile_origin + 0.5f - triangle.tile_offset),
      clamp_depth(triangle.depth.at(offset), triangle.depth_clamp),
      triangle.front_facing,
      texel};
  if constexpr (TemplatedShader<Shader>) {
    return Discardable<Lanes>{call_fragment(shader, fragment)};
  } else {
    return fragment_by_lane(shader, fragment, packet.mask);
  }
}

// Several short loops run faster than one long one: see `sample_packets`. `__restrict` says that
// writing pixels changes neither the shader nor the triangle, so whatever depends only on those is
// computed before the loop.
template <class Shader>
RASTERIZER_INLINE void shade_packets(const Shader& shader, const FragmentTask& task,
                                     LivePacket* __restrict packets,
                                     IntLanes* __restrict tile_colors,
                                     Vec4<Lanes>* __restrict colors) {
  constexpr bool kIsLong =
      HasTexture<Shader> || kLayout<Shader>.count - kLayout<Shader>.flat.count > 4;
  const Ramps<Shader> ramps = ramps_of<Shader>(task);
  const std::size_t count = task.packets.size();

  ForEachPacket<Vec2<Lanes>> weights;
  for (std::size_t i = 0; kIsLong && i < count; ++i) {
    weights[i] = packet_weights(task.triangle, packets[i].index);
  }

  ForEachPacket<Vec4<Lanes>> texels;
  bool sampled = false;
  if constexpr (HasTexture<Shader>)
    sampled = sample_bound_texture(shader, task, ramps, weights, texels);

  for (std::size_t i = 0; i < count; ++i) {
    LivePacket& packet = packets[i];
    const Vec4<Lanes> texel = sampled ? texels[i] : Vec4<Lanes>(1.0f);
    const auto [color, discard] =
        shade_packet(shader, task, ramps, packet,
                     kIsLong ? weights[i] : packet_weights(task.triangle, packet.index), texel);
    if (tile_colors != nullptr) {
      IntLanes& pixels = tile_colors[packet.index];
      pixels = select(packet.mask, pack_color(color, false), pixels);
    } else {
      colors[i] = color;
      if (kCanDiscard<Shader> && task.discards) packet.mask = packet.mask && !discard;
    }
  }
}

template <class Shader>
RASTERIZER_FLATTEN void shade_fragments(const Shader& shader, const FragmentTask& task) {
  shade_packets(shader, task, task.packets.data(), task.tile_colors, task.colors);
}

}  // namespace rasterizer::detail
