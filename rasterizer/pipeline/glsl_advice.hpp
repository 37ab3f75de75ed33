// What GLSL has and a C++ shader writes otherwise. Each of these only stops the compiler with
// advice.
#pragma once

#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {
namespace detail {

template <class T>
inline constexpr bool kIsNeverUsed = false;

}  // namespace detail

template <class Real>
Vec4<Real> sample(const Texture& /*texture*/, const Sampler& /*sampler*/,
                  const Vec2<Real>& /*uv*/) {
  static_assert(
      detail::kIsNeverUsed<Real>,
      "A mip level needs derivatives. Give fragment() a second parameter, const "
      "Fragment<Varyings<Real>>& pixel, and write sample(texture, {}, in.uv, pixel.ddx.uv, "
      "pixel.ddy.uv). Or write sample_level(texture, {}, uv, 0.0f).");
  return Vec4<Real>(0.0f);
}

// NOLINTBEGIN(readability-identifier-naming): they are GLSL's names.
template <class T>
T dFdx(const T& value) {
  static_assert(detail::kIsNeverUsed<T>,
                "Only varyings have derivatives. Give fragment() a second parameter, const "
                "Fragment<Varyings<Real>>& pixel, and write pixel.ddx.NAME or pixel.ddy.NAME.");
  return value;
}

template <class T>
T dFdy(const T& value) {
  return dFdx(value);
}
// NOLINTEND(readability-identifier-naming)

template <class T>
T fwidth(const T& value) {
  return dFdx(value);
}

}  // namespace rasterizer
