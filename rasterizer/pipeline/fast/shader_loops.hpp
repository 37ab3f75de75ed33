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
                           load_attribute(mesh.colors, *task.meshlet, first, 1)};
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
        return Lanes(GatherIndex(kF32, task.varyings + k * kLanes, at.raw));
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

template <class Shader>
RASTERIZER_INLINE FragmentNumbers<Shader, Lanes> interpolate_packet(const FragmentTask& task,
                                                                    std::size_t packet) {
  const TriangleInTile& triangle = task.triangle;
  const Vec2<Lanes> offset = triangle.offset(packet);
  const Vec3<Lanes> screen = triangle.weights.at(offset);
  const Vec3<Lanes> perspective = perspective_weights(screen, triangle.inverse_w);
  const Numbers<Shader, Lanes> in = each_varying<Shader>([&](std::size_t k) {
    const Interpolation kind = kLayout<Shader>.interpolation(k);
    const std::size_t at = k * kLanes;
    if (kind == Interpolation::flat) return Lanes(task.flat[at]);
    return interpolate(kind == Interpolation::perspective ? perspective : screen,
                       task.corners[0][at], task.corners[1][at], task.corners[2][at]);
  });
  return {in,
          each_varying<Shader>([&](std::size_t k) { return quad_ddx(in[k]); }),
          each_varying<Shader>([&](std::size_t k) { return quad_ddy(in[k]); }),
          offset + (triangle.tile_origin + 0.5f - triangle.tile_offset),
          clamp_depth(triangle.depth.at(offset), triangle.depth_clamp),
          triangle.front_facing};
}

// `__restrict` says that writing pixels changes neither the shader nor the triangle, so whatever
// depends only on those is computed once, before the loop.
template <class Shader>
RASTERIZER_INLINE void shade_packets(const Shader& shader, const FragmentTask& task,
                                     LivePacket* __restrict packets,
                                     IntLanes* __restrict tile_colors,
                                     Vec4<Lanes>* __restrict colors) {
  for (std::size_t i = 0; i < task.packets.size(); ++i) {
    LivePacket& packet = packets[i];
    const FragmentNumbers<Shader, Lanes> fragment = interpolate_packet<Shader>(task, packet.index);
    Discardable<Lanes> result;
    if constexpr (TemplatedShader<Shader>) {
      result = Discardable<Lanes>{call_fragment(shader, fragment)};
    } else {
      result = fragment_by_lane(shader, fragment, packet.mask);
    }
    if (tile_colors != nullptr) {
      IntLanes& pixels = tile_colors[packet.index];
      pixels = select(packet.mask, pack_color(result.color, task.srgb), pixels);
    } else {
      colors[i] = result.color;
      if (kCanDiscard<Shader> && task.discards) packet.mask = packet.mask && !result.discard;
    }
  }
}

template <class Shader>
RASTERIZER_FLATTEN void shade_fragments(const Shader& shader, const FragmentTask& task) {
  shade_packets(shader, task, task.packets.data(), task.tile_colors, task.colors);
}

}  // namespace rasterizer::detail
