// Calls a shader's functions on rows of numbers, in whichever of the allowed forms it wrote them.
#pragma once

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

/// The first corner's varyings, with `flat` as the shader's `triangle` function has it.
template <class Shader, class Real>
RASTERIZER_INLINE Numbers<Shader, Real> call_triangle(
    const Shader& shader, const std::array<Numbers<Shader, Real>, 3>& corners,
    Mask<Real> front_facing) {
  using Varyings = VaryingsOf<Shader, Real>;
  static_assert(kLayout<Shader>.flat.count > 0, "`triangle` needs a varying named `flat` to set.");
  const auto typed = recast<std::array<Varyings, 3>>(corners);
  Varyings result = typed[0];
  result.flat = shader.triangle(typed, front_facing);
  return recast<Numbers<Shader, Real>>(result);
}

template <class Shader, class Real>
RASTERIZER_INLINE Vec2<Real> call_uv(const Shader& shader, const Numbers<Shader, Real>& in) {
  return shader.uv(recast<VaryingsOf<Shader, Real>>(in));
}

/// A Fragment whose derivatives are still rows of numbers.
template <class Shader, class Real>
struct FragmentNumbers {
  Numbers<Shader, Real> in, ddx, ddy;
  Vec2<Real> position;
  Real depth;
  bool front_facing;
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
inline constexpr bool kCanDiscard =
    std::same_as<decltype(call_fragment(std::declval<Shader>(), FragmentNumbers<Shader, float>())),
                 Discardable<float>>;

}  // namespace rasterizer::detail
