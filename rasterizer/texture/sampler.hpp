// Texture filtering: from a point (u, v) and the size of a pixel there to one colour.
#pragma once

#include <array>
#include <span>
#include <vector>

#include <rasterizer/math/functions.hpp>
#include <rasterizer/math/vector.hpp>
#include <rasterizer/texture/texture.hpp>

namespace rasterizer {

enum class Filter {
  nearest,      ///< The one texel under the point.
  bilinear,     ///< The four texels around it.
  mipmap,       ///< Bilinear in the nearest mip level.
  trilinear,    ///< Bilinear in the two nearest mip levels, mixed.
  anisotropic,  ///< Several trilinear samples in a row, where a pixel covers a long strip.
};

/// What lies outside 0 to 1.
enum class Wrap { repeat, clamp, mirror };

struct Sampler {
  Filter filter = Filter::trilinear;
  Wrap wrap_u = Wrap::repeat;
  Wrap wrap_v = Wrap::repeat;
  int max_taps = 16;  ///< For the anisotropic filter: from 1 to 16.
};

/// Left by every filter for each texel that it reads. The weights of one sample sum to 1.
struct TexelNote {
  int level;
  glm::ivec2 texel;
  float weight;
  glm::vec4 color;
};

/// Left by `sample` when it is done. It then holds that sample's TexelNotes.
struct SampleNote {
  Texture texture;  ///< None for an image or a depth buffer, which is read where it lies.
  Sampler sampler;
  glm::vec2 uv, ddx, ddy;
  float level;  ///< As `mip_level` gave it, whether or not the filter used it.
  glm::vec4 color;
  std::vector<TexelNote> texels;
  glm::ivec2 size{0};  ///< Of level 0.
};

/// Brings a coordinate into 0 to 1. Whatever comes in, even NaN, the result is in that range.
template <class Real>
RASTERIZER_INLINE Real wrap_coordinate(Real u, Wrap wrap) {
  if (wrap == Wrap::repeat) return max(fract(u), 0.0f);
  if (wrap == Wrap::mirror) return max(1.0f - abs(2.0f * fract(0.5f * u) - 1.0f), 0.0f);
  return saturate(u);
}

/// The mip level whose texels are as large as this pixel: log2 of its longer side in texels.
/// `ddx` and `ddy` are the changes in (u, v) from one pixel to the next.
template <class Real>
RASTERIZER_INLINE Real mip_level(glm::vec2 size, const Vec2<Real>& ddx, const Vec2<Real>& ddy) {
  const Vec2<Real> across = ddx * size;
  const Vec2<Real> down = ddy * size;
  return 0.5f * detail::quick_log2(max(dot(across, across), dot(down, down)));
}

namespace detail {

/// How many packets go through each step of shading together. They fit the first-level cache.
inline constexpr std::size_t kPacketsAtOnce = kLanes == 16 ? 16 : 32;

template <class T>
using ForEachPacket = std::array<T, kPacketsAtOnce>;

/// Two numbers for each of some packets, among others that may lie between them.
struct PacketPairs {
  const Lanes* first;
  std::size_t count;
  std::size_t stride = 2;

  std::size_t size() const { return count; }
  RASTERIZER_INLINE Vec2<Lanes> operator[](std::size_t i) const {
    return {first[i * stride], first[i * stride + 1]};
  }
};

/// `sample` for up to so many packets of a texture, with the derivatives that their quads give.
void sample_packets(const Texture& texture, Sampler sampler, PacketPairs uvs, Vec4<Lanes>* colors);

/// Where some packets read a texture, and how that changes from one pixel to the next.
struct PacketUvs {
  PacketPairs at, ddx, ddy;
};

/// `sample` in several textures of one size, which share their levels and addresses.
void sample_packets(std::span<const Texture* const> textures, Sampler sampler, PacketUvs uvs,
                    ForEachPacket<Vec4<Lanes>>* colors);

/// `sample` with its arguments in registers.
Vec4<Lanes> sample_packet(const Texture& texture, const Sampler& sampler, Lanes u, Lanes v,
                          Lanes du_dx, Lanes dv_dx, Lanes du_dy, Lanes dv_dy);

}  // namespace detail

/// The texel of level 0 that holds the point.
glm::vec4 sample_nearest(const Texture& texture, const Sampler& sampler, glm::vec2 uv);

/// The four texels of a level around the point, each weighted by its nearness.
glm::vec4 sample_bilinear(const Texture& texture, const Sampler& sampler, glm::vec2 uv, int level);

/// The texture's colour at `uv` in linear light, with the sampler's filter, for a given mip level.
glm::vec4 sample_level(const Texture& texture, const Sampler& sampler, glm::vec2 uv, float level);
Vec4<Lanes> sample_level(const Texture& texture, const Sampler& sampler, const Vec2<Lanes>& uv,
                         Lanes level);
inline Vec4<Lanes> sample_level(const Texture& texture, const Sampler& sampler,
                                const Vec2<Lanes>& uv, float level) {
  return sample_level(texture, sampler, uv, Lanes(level));
}

/// The texture's colour over a pixel. (0, 0) is the image's bottom left. In a fragment shader, pass
/// `fragment.ddx.uv` and `fragment.ddy.uv`.
glm::vec4 sample(const Texture& texture, const Sampler& sampler, glm::vec2 uv, glm::vec2 ddx,
                 glm::vec2 ddy);
inline Vec4<Lanes> sample(const Texture& texture, const Sampler& sampler, const Vec2<Lanes>& uv,
                          const Vec2<Lanes>& ddx, const Vec2<Lanes>& ddy) {
  return detail::sample_packet(texture, sampler, uv.x, uv.y, ddx.x, ddx.y, ddy.x, ddy.y);
}

}  // namespace rasterizer
