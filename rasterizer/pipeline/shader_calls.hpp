// Calls a shader's functions on rows of numbers, in whichever of the allowed forms it wrote them.
#pragma once

#include <limits>

#include <rasterizer/pipeline/varyings.hpp>

namespace rasterizer::detail {

template <class Shader, class Real>
RASTERIZER_INLINE Vec4<Real> call_vertex(const Shader& shader, const Vertex<Real>& in,
                                         Numbers<Shader, Real>& out) {
  VaryingsOf<Shader, Real> varyings{};
  const Vec4<Real> position = shader.vertex(in, varyings);
  out = recast<Numbers<Shader, Real>>(varyings);
  return position;
}

/// The first vertex's varyings, with `flat` as the shader's `triangle` function has it.
template <class Shader, class Real>
RASTERIZER_INLINE Numbers<Shader, Real> call_triangle(
    const Shader& shader, const std::array<Numbers<Shader, Real>, 3>& vertices,
    Mask<Real> front_facing) {
  using Varyings = VaryingsOf<Shader, Real>;
  static_assert(kLayout<Shader>.flat.count > 0, "`triangle` needs a varying named `flat` to set.");
  const auto typed = recast<std::array<Varyings, 3>>(vertices);
  Varyings result = typed[0];
  result.flat = shader.triangle(typed, front_facing);
  return recast<Numbers<Shader, Real>>(result);
}

template <class Shader, class Real>
RASTERIZER_INLINE Vec2<Real> call_uv(const Shader& shader, const Numbers<Shader, Real>& in) {
  return in_registers<2, Real>(shader.uv(recast<VaryingsOf<Shader, Real>>(in)));
}

/// A Fragment whose derivatives are still rows of numbers.
template <class Shader, class Real>
struct FragmentNumbers {
  Numbers<Shader, Real> in, ddx, ddy;
  Vec2<Real> position;
  Real depth;
  Mask<Real> front_facing;
  Vec4<Real> texel;
};

template <class Shader, class Real>
RASTERIZER_INLINE auto call_fragment(const Shader& shader, const FragmentNumbers<Shader, Real>& f) {
  using Varyings = VaryingsOf<Shader, Real>;
  if constexpr (HasLongFragment<Shader>) {
    const Fragment<Varyings> fragment{recast<Varyings>(f.ddx),
                                      recast<Varyings>(f.ddy),
                                      f.position,
                                      f.depth,
                                      f.front_facing,
                                      f.texel};
    return shader.fragment(recast<Varyings>(f.in), fragment);
  } else {
    return shader.fragment(recast<Varyings>(f.in));
  }
}

template <class Shader>
using ResultOf = decltype(call_fragment(std::declval<Shader>(), FragmentNumbers<Shader, float>()));

template <class Shader>
inline constexpr std::size_t kTargets = kColorsIn<ResultOf<Shader>, float>;

template <class Shader>
inline constexpr bool kWritesDepth =
    std::same_as<ResultOf<Shader>, Outputs<float, kTargets<Shader>>>;

template <class Shader>
inline constexpr bool kCanDiscard =
    kWritesDepth<Shader> || std::same_as<ResultOf<Shader>, Discardable<float>>;

/// Any kind of result, as the pipelines take it. A depth of NaN stands for the triangle's own.
template <class Real, std::size_t N>
struct Shaded {
  std::array<Vec4<Real>, N> colors;
  Mask<Real> discard = false;
  Real depth = std::numeric_limits<float>::quiet_NaN();
};

template <class Real, class Result, std::size_t N = kColorsIn<Result, Real>>
RASTERIZER_INLINE Shaded<Real, N> as_shaded(const Result& result) {
  static_assert(N <= kMaxTargets, "A fragment shader may return at most 4 colours.");
  if constexpr (std::same_as<Result, Vec4<Real>>) {
    return {{in_registers(result)}};
  } else if constexpr (std::same_as<Result, Discardable<Real>>) {
    return {{in_registers(result.color)}, result.discard};
  } else if constexpr (std::same_as<Result, Outputs<Real, N>>) {
    if (!result.depth) return {result.colors, result.discard};
    return {result.colors, result.discard, saturate(*result.depth)};
  } else {
    return {result};
  }
}

}  // namespace rasterizer::detail
