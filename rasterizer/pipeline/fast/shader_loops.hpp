// A templated shader inlined into interpolation, and into writing the pixels where it can be. This
// is for triangles that fill their packets, and for shaders too cheap to gain by the queue.
#pragma once

#include <utility>

#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/pipeline/fast/blend_bytes.hpp>
#include <rasterizer/pipeline/fast/lane_by_lane.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>
#include <rasterizer/pipeline/interpolate.hpp>

namespace rasterizer::detail {

template <class Shader>
using Ramps = std::array<Ramp, kLayout<Shader>.count>;

template <class Shader>
RASTERIZER_INLINE Ramps<Shader> ramps_of(const FragmentTask& task) {
  [[maybe_unused]] const auto ramp = [&](std::size_t k) -> Ramp {
    if (kLayout<Shader>.flat.contains(k)) return {task.flat[k * kLanes], 0.0f, 0.0f};
    return task.ramp(k);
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
  const Vec3<Lanes> screen = triangle.barycentrics.at(triangle.offset(packet));
  return each_varying<Shader>([&](std::size_t k) {
    const Interpolation kind = kLayout<Shader>.interpolation(k);
    if (kind == Interpolation::flat) return ramps[k].at_first;
    return ramps[k].at(kind == Interpolation::perspective ? perspective
                                                          : Vec2<Lanes>(screen.y, screen.z));
  });
}

/// False if there is no texture to sample.
template <class Shader>
RASTERIZER_INLINE bool sample_bound_texture(const Shader& shader, const FragmentTask& task,
                                            const Ramps<Shader>& ramps,
                                            const ForEachPacket<Vec2<Lanes>>& barycentrics,
                                            ForEachPacket<Vec4<Lanes>>& texels) {
  const BoundTexture bound = shader.texture();
  if (!bound.texture) return false;
  ForEachPacket<Vec2<Lanes>> uvs;
  for (std::size_t i = 0; i < task.packets.size(); ++i) {
    const auto in =
        interpolate_packet<Shader>(task.triangle, ramps, task.packets[i].index, barycentrics[i]);
    if constexpr (TemplatedShader<Shader>) {
      uvs[i] = call_uv<Shader, Lanes>(shader, in);
    } else {
      uvs[i] = uv_by_lane(shader, in);
    }
  }
  sample_packets(bound.texture, bound.sampler, {&uvs[0].x, task.packets.size()}, texels.data());
  return true;
}

/// Whether the barycentric coordinates get a loop of their own. A shader with a `triangle` function
/// may well interpolate nothing, which the compiler sees only within one loop.
template <class Shader>
inline constexpr bool kSplitsLoop =
    HasTexture<Shader> ||
    (!HasTriangle<Shader> && kLayout<Shader>.count > kLayout<Shader>.flat.count);

/// `barycentrics` is read only if they have that loop.
template <class Shader>
RASTERIZER_INLINE Shaded<Lanes, kTargets<Shader>> shade_packet(
    const Shader& shader, const FragmentTask& task, const Ramps<Shader>& ramps,
    const LivePacket& packet, const Vec2<Lanes>& barycentrics, const Vec4<Lanes>& texel) {
  const TriangleInTile& triangle = task.triangle;
  const Vec2<Lanes> offset = triangle.offset(packet.index);
  const Numbers<Shader, Lanes> in = interpolate_packet<Shader>(
      triangle, ramps, packet.index,
      kSplitsLoop<Shader> ? barycentrics : triangle.barycentrics_at(offset));
  const FragmentNumbers<Shader, Lanes> fragment{
      in,
      each_varying<Shader>([&](std::size_t k) { return quad_ddx(in[k]); }),
      each_varying<Shader>([&](std::size_t k) { return quad_ddy(in[k]); }),
      triangle.pixel_center(offset),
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
                                 const ForEachPacket<Vec2<Lanes>>& barycentrics,
                                 const Vec4<Lanes>* texels, IntLanes* pixels) {
  const Vec4<Lanes> white(1.0f);
  if (!task.blends_over) {
    for (std::size_t i = 0; i < kPacketsAtOnce; ++i) {
      const auto shaded = shade_packet(shader, task, ramps, packets[i], barycentrics[i],
                                       texels != nullptr ? texels[i] : white);
      pixels[i] = pack_color(shaded.colors[0], false);
    }
    return true;
  }
  if (texels != nullptr) return false;
  for (std::size_t i = 0; i < kPacketsAtOnce; ++i) {
    const auto shaded = shade_packet(shader, task, ramps, packets[i], barycentrics[i], white);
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
  ForEachPacket<Vec2<Lanes>> barycentrics;
  if constexpr (kSplitsLoop<Shader>) find_barycentrics(task, barycentrics.data());

  ForEachPacket<Vec4<Lanes>> texels;
  bool sampled = false;
  if constexpr (HasTexture<Shader>)
    sampled = sample_bound_texture(shader, task, ramps, barycentrics, texels);
  const Vec4<Lanes> white(1.0f);

  if constexpr (kIsShort<Shader>) {
    if (task.is_run && tile_colors != nullptr &&
        shade_run(shader, task, ramps, packets, barycentrics, sampled ? texels.data() : nullptr,
                  tile_colors + packets[0].index))
      return;
  }
  for (std::size_t i = 0; i < task.packets.size(); ++i) {
    LivePacket& packet = packets[i];
    const auto [outputs, discard, depth] =
        shade_packet(shader, task, ramps, packet, barycentrics[i], sampled ? texels[i] : white);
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
RASTERIZER_FLATTEN void run_inlined(const Shader& shader, const FragmentTask& task) {
  shade_packets(shader, task, task.packets.data(), task.tile_colors, task.colors);
}

}  // namespace rasterizer::detail
