// What each stage of an AnyShader works on. A batch has `count` elements, each a `Real` wide. In
// the fast pipeline they are SIMD packets. In the reference pipeline there is one vertex, one
// triangle, or one pixel; or the four of its quad.
#pragma once

#include <span>

#include <rasterizer/geometry/meshlets.hpp>
#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/fast/vertex_fetch.hpp>
#include <rasterizer/pipeline/shader_traits.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {

struct Stages;

/// One value for each element of a batch.
template <class T>
using PerElement = detail::ForEachPacket<T>;

/// A row of `width` numbers for each element of a batch.
template <class Real>
struct Rows {
  static constexpr std::size_t kStep = std::same_as<Real, float> ? 1 : kLanes;

  float* numbers = nullptr;
  std::size_t width = 0;

  RASTERIZER_INLINE Real get(std::size_t i, std::size_t k) const {
    const float* at = numbers + (i * width + k) * kStep;
    if constexpr (std::same_as<Real, float>) return *at;
    if constexpr (std::same_as<Real, Lanes>) return Lanes::load(at);
  }
  template <glm::length_t N>
  RASTERIZER_INLINE glm::vec<N, Real> get(std::size_t i, std::size_t first) const {
    return detail::vector_of<N, Real>([&](std::size_t k) { return get(i, first + k); });
  }

  RASTERIZER_INLINE void set(std::size_t i, std::size_t k, Real value) const {
    float* at = numbers + (i * width + k) * kStep;
    if constexpr (std::same_as<Real, float>) *at = value;
    if constexpr (std::same_as<Real, Lanes>) value.store(at);
  }
  template <glm::length_t N>
  RASTERIZER_INLINE void set(std::size_t i, std::size_t first, const glm::vec<N, Real>& v) const {
    set(i, first, v.x);
    set(i, first + 1, v.y);
    if constexpr (N > 2) set(i, first + 2, v.z);
    if constexpr (N > 3) set(i, first + 3, v.w);
  }

  /// The same rows without their first numbers.
  Rows from(std::size_t first) const { return {numbers + first * kStep, width}; }
};

template <class Real>
struct VertexBatch {
  std::size_t count;
  const MeshData& mesh;
  float instance;
  Vec4<Real>* clip_positions;  ///< To be set.
  Rows<Real> varyings;         ///< To be set.

  const detail::Meshlet* meshlet;  ///< Null in the reference pipeline.
  std::size_t first;               ///< The first vertex's number in that, or else in the mesh.

  /// From one of the mesh's arrays. An empty one gives 0.
  template <glm::length_t N>
  RASTERIZER_INLINE glm::vec<N, Real> attribute(
      std::size_t i, const std::vector<glm::vec<N, float>>& values) const {
    if (values.empty()) return glm::vec<N, Real>(0.0f);
    if constexpr (std::same_as<Real, float>) return values[first + i];
    if constexpr (std::same_as<Real, Lanes>)
      return detail::in_registers(detail::load_attribute(values, *meshlet, first + i * kLanes));
  }

  /// The vertex's index in the mesh.
  RASTERIZER_INLINE Real number(std::size_t i) const {
    if constexpr (std::same_as<Real, float>) return static_cast<float>(first + i);
    if constexpr (std::same_as<Real, Lanes>)
      return Lanes(detail::load_numbers(*meshlet, first + i * kLanes).raw());
  }

  /// All its attributes. The compiler drops the work for those that are never read.
  RASTERIZER_INLINE Vertex<Real> vertex(std::size_t i) const {
    Vertex<Real> in{.number = number(i), .instance = instance};
    detail::for_each_attribute(mesh, in, [&](const char* /*name*/, const auto& array, auto& own) {
      if (!array.empty()) own = attribute(i, array);
    });
    return in;
  }
};

template <class Real>
struct TriangleBatch {
  std::size_t count;
  Rows<Real> flat;  ///< The flat varyings are to be set here, in their usual places.
  PerElement<Mask<Real>> front_facing;

  const float* varyings;
  PerElement<std::array<Int<Real>, 3>> offsets;  ///< Of each vertex's first varying.

  /// A varying of vertex 0, 1 or 2, in the mesh's order and before clipping.
  RASTERIZER_INLINE Real get(std::size_t i, std::size_t vertex, std::size_t k) const {
    return gather(varyings + k * Rows<Real>::kStep, offsets[i][vertex]);
  }
  template <glm::length_t N>
  RASTERIZER_INLINE glm::vec<N, Real> get(std::size_t i, std::size_t vertex,
                                          std::size_t first) const {
    return detail::vector_of<N, Real>([&](std::size_t k) { return get(i, vertex, first + k); });
  }
};

/// Where a batch reads a texture, and how that changes from one pixel to the next.
template <class Real>
struct BatchUvs {
  PerElement<Vec2<Real>> at, ddx, ddy;

  detail::PacketUvs first(std::size_t count) const
    requires std::same_as<Real, Lanes>
  {
    return {{&at[0].x, count}, {&ddx[0].x, count}, {&ddy[0].x, count}};
  }
};

template <class Real>
struct FragmentBatch {
  std::size_t count;
  Rows<Real> varyings;
  Vec4<Real>* colors;  ///< To be set, in linear light. Those of a further target: see `color`.
  Real* depths;        ///< To be set if the shader `writes_depth`: from 0 to 1, or NaN for none.

  const ShaderTraits& traits;
  detail::LivePacket* packets;
  const Int<Real>* stencils;  ///< If the shader `reads_stencil`.
  const Stages* stages;       ///< Null in the fast pipeline.

  Vec4<Real>& color(std::size_t i, std::size_t target) const {
    return colors[target * detail::kPacketsAtOnce + i];
  }

  /// The lanes whose results count. The others hold pixels beside the triangle.
  RASTERIZER_INLINE Mask<Real> is_live(std::size_t i) const {
    if constexpr (std::same_as<Real, float>) return packets[i].lanes != 0;
    if constexpr (std::same_as<Real, Lanes>) return packets[i].mask();
  }
  RASTERIZER_INLINE void discard(std::size_t i, Mask<Real> where) const {
    if constexpr (std::same_as<Real, float>) packets[i].lanes &= where ? 0 : 1;
    if constexpr (std::same_as<Real, Lanes>) packets[i].keep_only(!where);
  }

  // Each of these must have been asked for in the traits.
  Real side(std::size_t i) const {
    return varyings.get(i, traits.side_at());
  }  ///< 1 is the front, -1 the back.
  Vec2<Real> position(std::size_t i) const {
    return varyings.template get<2>(i, traits.position_at());
  }
  Real depth(std::size_t i) const { return varyings.get(i, traits.depth_at()); }

  /// The derivatives of the `differentiated` varyings, from this one on.
  Rows<Real> ddx(std::size_t k) const {
    return varyings.from(traits.ddx_at() + k - traits.differentiated.first);
  }
  Rows<Real> ddy(std::size_t k) const {
    return varyings.from(traits.ddy_at() + k - traits.differentiated.first);
  }

  /// With `whole_quads`: how `value_at(i)` changes per pixel to the right, and per pixel down.
  RASTERIZER_INLINE static Vec2<Real> derivatives([[maybe_unused]] std::size_t i, auto value_at) {
    if constexpr (std::same_as<Real, float>)
      return {value_at(1) - value_at(0), value_at(2) - value_at(0)};
    if constexpr (std::same_as<Real, Lanes>)
      return {detail::quad_ddx(value_at(i)), detail::quad_ddy(value_at(i))};
  }

  /// Samples textures of one size for the whole batch, into `texels[0]`, `texels[1]` and so on.
  void sample(std::span<const Texture* const> textures, const Sampler& sampler,
              const BatchUvs<Real>& uvs, PerElement<Vec4<Real>>* texels) const;
};

template <>
void FragmentBatch<float>::sample(std::span<const Texture* const> textures, const Sampler& sampler,
                                  const BatchUvs<float>& uvs, PerElement<glm::vec4>* texels) const;

template <>
inline void FragmentBatch<Lanes>::sample(std::span<const Texture* const> textures,
                                         const Sampler& sampler, const BatchUvs<Lanes>& uvs,
                                         PerElement<Vec4<Lanes>>* texels) const {
  detail::sample_packets(textures, sampler, uvs.first(count), texels);
}

}  // namespace rasterizer
