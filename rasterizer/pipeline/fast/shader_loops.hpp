// The three loops that are compiled anew for each shader, with its functions inlined. Whatever it
// does not use, from an attribute to a derivative, the compiler then leaves out.
#pragma once

#include <algorithm>
#include <utility>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/pipeline/fast/blend_bytes.hpp>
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

RASTERIZER_INLINE Vertex<Lanes> load_vertices(const VertexTask& task, std::size_t first) {
  Vertex<Lanes> in{.number = Lanes(load_numbers(*task.meshlet, first).raw()),
                   .instance = task.instance};
  for_each_attribute(*task.mesh, in, [&](const char* /*name*/, const auto& array, auto& member) {
    if (!array.empty()) member = in_registers(load_attribute(array, *task.meshlet, first));
  });
  return in;
}

template <class Shader>
RASTERIZER_FLATTEN void shade_vertices(const Shader& shader, const VertexTask& task) {
  for (std::size_t first = 0; first < task.vertex_count; first += kLanes) {
    Numbers<Shader, Lanes> out;
    if constexpr (TemplatedShader<Shader>) {
      task.clip_positions[first / kLanes] = call_vertex(shader, load_vertices(task, first), out);
    } else {
      task.clip_positions[first / kLanes] = vertex_by_lane(shader, task, first, out);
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
        offsets[k][lane] = static_cast<std::int32_t>(varyings_offset(face.vertices[k], kCount));
      }
    }
    const auto varyings_of_vertex = [&](std::size_t c) {
      return each_varying<Shader>([&](std::size_t k) {
        const IntLanes at = IntLanes::load(offsets[c].data());
        return Lanes(GatherIndex(kF32, task.varyings + k * kLanes, at.raw()));
      });
    };
    const std::array triangle_varyings{varyings_of_vertex(0), varyings_of_vertex(1),
                                       varyings_of_vertex(2)};
    const LaneMask front = IntLanes::load(fronts.data()) > 0;
    Numbers<Shader, Lanes> result;
    if constexpr (TemplatedShader<Shader>) {
      result = call_triangle<Shader, Lanes>(shader, triangle_varyings, front);
    } else {
      result = triangle_by_lane(shader, triangle_varyings, front, lanes);
    }
    const auto only_flat = [&](std::size_t k) {
      return kLayout<Shader>.flat.contains(k) ? result[k] : Lanes(0.0f);
    };
    store_packet(each_varying<Shader>(only_flat), task.results + first * kCount);
  }
}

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
    return ramps[k].at(kind == Interpolation::perspective ? perspective
                                                          : Vec2<Lanes>(screen.y, screen.z));
  });
}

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

/// Whether the barycentric coordinates get a loop of their own. A shader with a `triangle` function
/// may well interpolate nothing, which the compiler sees only within one loop.
template <class Shader>
inline constexpr bool kSplitsLoop =
    HasTexture<Shader> ||
    (!HasTriangle<Shader> && kLayout<Shader>.count > kLayout<Shader>.flat.count);

/// `weights` is read only if they have that loop.
template <class Shader>
RASTERIZER_INLINE Shaded<Lanes, kTargets<Shader>> shade_packet(
    const Shader& shader, const FragmentTask& task, const Ramps<Shader>& ramps,
    const LivePacket& packet, const Vec2<Lanes>& weights, const Vec4<Lanes>& texel) {
  const TriangleInTile& triangle = task.triangle;
  const Vec2<Lanes> offset = triangle.offset(packet.index);
  const Numbers<Shader, Lanes> in = interpolate_packet<Shader>(
      triangle, ramps, packet.index, kSplitsLoop<Shader> ? weights : triangle.weights_at(offset));
  const FragmentNumbers<Shader, Lanes> fragment{
      in,
      each_varying<Shader>([&](std::size_t k) { return quad_ddx(in[k]); }),
      each_varying<Shader>([&](std::size_t k) { return quad_ddy(in[k]); }),
      offset + (triangle.tile_origin + 0.5f - triangle.tile_offset),
      triangle.depth_at(packet.index),
      triangle.front_facing,
      texel};
  if constexpr (TemplatedShader<Shader>) {
    return as_shaded<Lanes>(call_fragment(shader, fragment));
  } else {
    return fragment_by_lane(shader, fragment, packet.mask());
  }
}

/// Whether a shader is likely to be so cheap that more copies of its loop, for runs, pay.
template <class Shader>
inline constexpr bool kIsShort = TemplatedShader<Shader> && kLayout<Shader>.count <= 9;

/// Whole packets in a row, straight into the tile. False if there is no such loop for this draw.
template <class Shader>
RASTERIZER_INLINE bool shade_run(const Shader& shader, const FragmentTask& task,
                                 const Ramps<Shader>& ramps, const LivePacket* packets,
                                 const ForEachPacket<Vec2<Lanes>>& weights,
                                 const Vec4<Lanes>* texels, IntLanes* pixels) {
  const Vec4<Lanes> white(1.0f);
  if (!task.blends_over) {
    for (std::size_t i = 0; i < kPacketsAtOnce; ++i) {
      const auto shaded = shade_packet(shader, task, ramps, packets[i], weights[i],
                                       texels != nullptr ? texels[i] : white);
      pixels[i] = pack_color(shaded.colors[0], false);
    }
    return true;
  }
  if (texels != nullptr) return false;
  for (std::size_t i = 0; i < kPacketsAtOnce; ++i) {
    const auto shaded = shade_packet(shader, task, ramps, packets[i], weights[i], white);
    pixels[i] = blend_over_linear8(shaded.colors[0], pixels[i]);
  }
  return true;
}

// Several short loops run faster than one long one: see `sample_packets`. `__restrict` says that
// writing pixels changes neither the shader nor the triangle, so whatever depends only on those is
// computed before the loop.
template <class Shader>
RASTERIZER_INLINE void shade_packets(const Shader& shader, const FragmentTask& task,
                                     LivePacket* __restrict packets,
                                     IntLanes* __restrict tile_colors,
                                     Vec4<Lanes>* __restrict colors) {
  const Ramps<Shader> ramps = ramps_of<Shader>(task);
  ForEachPacket<Vec2<Lanes>> weights;
  if constexpr (kSplitsLoop<Shader>) find_weights(task, weights.data());

  ForEachPacket<Vec4<Lanes>> texels;
  bool sampled = false;
  if constexpr (HasTexture<Shader>)
    sampled = sample_bound_texture(shader, task, ramps, weights, texels);
  const Vec4<Lanes> white(1.0f);

  if constexpr (kIsShort<Shader>) {
    if (task.is_run && tile_colors != nullptr &&
        shade_run(shader, task, ramps, packets, weights, sampled ? texels.data() : nullptr,
                  tile_colors + packets[0].index))
      return;
  }
  for (std::size_t i = 0; i < task.packets.size(); ++i) {
    LivePacket& packet = packets[i];
    const auto [outputs, discard, depth] =
        shade_packet(shader, task, ramps, packet, weights[i], sampled ? texels[i] : white);
    const Vec4<Lanes>& color = outputs[0];
    if (tile_colors != nullptr) {
      IntLanes& pixels = tile_colors[packet.index];
      pixels = select(
          packet.mask(),
          task.blends_over ? blend_over_linear8(color, pixels) : pack_color(color, false), pixels);
    } else {
      for (std::size_t k = 0; k < outputs.size(); ++k) colors[k * kPacketsAtOnce + i] = outputs[k];
      if constexpr (kWritesDepth<Shader>) task.depths[i] = depth;
      if (kCanDiscard<Shader> && task.discards) packet.keep_only(!discard);
    }
  }
}

template <class Shader>
RASTERIZER_FLATTEN void shade_fragments(const Shader& shader, const FragmentTask& task) {
  shade_packets(shader, task, task.packets.data(), task.tile_colors, task.colors);
}

}  // namespace rasterizer::detail
