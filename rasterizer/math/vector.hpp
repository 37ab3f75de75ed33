// Vectors of `Real`. They are GLM's: `Vec3<float>` is `glm::vec3`, and `Vec3<Lanes>` is three
// registers that hold x, y and z of every pixel in a packet. The two mix without casts.
#pragma once

#include <concepts>

#include <glm/glm.hpp>

#include <rasterizer/math/real.hpp>

namespace rasterizer {

template <class Real>
using Vec2 = glm::vec<2, Real>;
template <class Real>
using Vec3 = glm::vec<3, Real>;
template <class Real>
using Vec4 = glm::vec<4, Real>;

namespace detail {

/// The length of an operand (0 for a single number), and whether it holds `Lanes`.
template <class T>
struct Operand {
  static constexpr bool kKnown = std::is_arithmetic_v<T> || std::same_as<T, Lanes>;
  static constexpr bool kWide = std::same_as<T, Lanes>;
  static constexpr glm::length_t kLength = 0;
};
template <glm::length_t N, class T>
struct Operand<glm::vec<N, T>> : Operand<T> {
  static constexpr glm::length_t kLength = N;
};

template <class... T>
inline constexpr glm::length_t kLongest = [] {
  glm::length_t longest = 0;
  ((longest = Operand<T>::kLength > longest ? Operand<T>::kLength : longest), ...);
  return longest;
}();

/// Operands among which there is a vector and there are `Lanes`.
template <class... T>
concept WideVectors = (Operand<T>::kKnown && ...) && (Operand<T>::kWide || ...) &&
                      kLongest<T...> > 0 &&
                      ((Operand<T>::kLength == 0 || Operand<T>::kLength == kLongest<T...>) && ...);

/// Operands that GLM's own operators refuse, because only one of them holds `Lanes`.
template <class A, class B>
concept Mixed = WideVectors<A, B> && Operand<A>::kWide != Operand<B>::kWide;

/// The vector of `Lanes` that all these operands convert to.
template <class... T>
using Widened = glm::vec<kLongest<T...>, Lanes>;

template <class Wide, class T>
RASTERIZER_INLINE Wide widen(const T& x) {
  if constexpr (std::is_arithmetic_v<T>) {
    return Wide(static_cast<float>(x));
  } else {
    return Wide(x);
  }
}

/// Applies a function of numbers to each component of vectors of one length.
template <class Function, glm::length_t N, class T, class... Rest>
RASTERIZER_INLINE glm::vec<N, T> each(Function f, const glm::vec<N, T>& v, const Rest&... rest) {
  if constexpr (N == 2) {
    return {f(v.x, rest.x...), f(v.y, rest.y...)};
  } else if constexpr (N == 3) {
    return {f(v.x, rest.x...), f(v.y, rest.y...), f(v.z, rest.z...)};
  } else {
    return {f(v.x, rest.x...), f(v.y, rest.y...), f(v.z, rest.z...), f(v.w, rest.w...)};
  }
}

}  // namespace detail

template <class A, class B>
  requires detail::Mixed<A, B>
auto operator+(const A& a, const B& b) {
  using Wide = detail::Widened<A, B>;
  return detail::widen<Wide>(a) + detail::widen<Wide>(b);
}
template <class A, class B>
  requires detail::Mixed<A, B>
auto operator-(const A& a, const B& b) {
  using Wide = detail::Widened<A, B>;
  return detail::widen<Wide>(a) - detail::widen<Wide>(b);
}
template <class A, class B>
  requires detail::Mixed<A, B>
auto operator*(const A& a, const B& b) {
  using Wide = detail::Widened<A, B>;
  return detail::widen<Wide>(a) * detail::widen<Wide>(b);
}
template <class A, class B>
  requires detail::Mixed<A, B>
auto operator/(const A& a, const B& b) {
  using Wide = detail::Widened<A, B>;
  return detail::widen<Wide>(a) / detail::widen<Wide>(b);
}

// GLM's functions serve vectors of `float`; these are the same functions for vectors of `Lanes`.
// Where a uniform `glm` vector is passed instead, it converts.

inline Lanes dot(const Vec2<Lanes>& a, const Vec2<Lanes>& b) { return a.x * b.x + a.y * b.y; }
inline Lanes dot(const Vec3<Lanes>& a, const Vec3<Lanes>& b) {
  return mul_add(a.z, b.z, mul_add(a.y, b.y, a.x * b.x));
}

inline Lanes length(const Vec2<Lanes>& v) { return sqrt(dot(v, v)); }
inline Lanes length(const Vec3<Lanes>& v) { return sqrt(dot(v, v)); }

inline Vec2<Lanes> normalize(const Vec2<Lanes>& v) { return v * inverse_sqrt(dot(v, v)); }
inline Vec3<Lanes> normalize(const Vec3<Lanes>& v) { return v * inverse_sqrt(dot(v, v)); }

inline Vec3<Lanes> cross(const Vec3<Lanes>& a, const Vec3<Lanes>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// The direction in which a ray leaves a mirror with this unit normal.
inline Vec3<Lanes> reflect(const Vec3<Lanes>& incident, const Vec3<Lanes>& normal) {
  return incident - normal * (2.0f * dot(normal, incident));
}

/// `a` at t = 0, `b` at t = 1, and a straight line between.
template <glm::length_t N>
glm::vec<N, Lanes> mix(const glm::vec<N, Lanes>& a, const glm::vec<N, Lanes>& b, Lanes t) {
  return a * (1.0f - t) + b * t;
}
template <glm::length_t N>
glm::vec<N, Lanes> mix(const glm::vec<N, float>& a, const glm::vec<N, float>& b, Lanes t) {
  return a * (1.0f - t) + b * t;
}
template <glm::length_t N, class A, class B>
  requires detail::Mixed<glm::vec<N, A>, glm::vec<N, B>>
glm::vec<N, Lanes> mix(const glm::vec<N, A>& a, const glm::vec<N, B>& b, Lanes t) {
  return a * (1.0f - t) + b * t;
}

/// `condition ? a : b`, lane by lane.
template <glm::length_t N, class A, class B>
glm::vec<N, Lanes> select(LaneMask condition, const glm::vec<N, A>& a, const glm::vec<N, B>& b) {
  const auto choose = [&](Lanes x, Lanes y) { return select(condition, x, y); };
  return detail::each(choose, glm::vec<N, Lanes>(a), glm::vec<N, Lanes>(b));
}

/// Every component kept between 0 and 1.
template <glm::length_t N, class Real>
glm::vec<N, Real> saturate(const glm::vec<N, Real>& v) {
  return detail::each([](Real x) { return saturate(x); }, v);
}

namespace detail {

/// A float ends at 3.4e38. The first is about as large as is safe, and dividing by the second
/// leaves room for a numerator of 1e8.
inline constexpr float kHugeFloat = 1e38f;
inline constexpr float kLeastDivisor = 1e-30f;

/// A sum or product of unit vectors that is shorter than this, some eight steps of a float near 1,
/// has only rounding for its direction.
inline constexpr float kNoDirection = 1e-6f;

/// A point's place along a slanted line. The unit vector is arbitrary, but lies in no plane of
/// symmetry of the axes, so the points of an ordinary model seldom tie.
inline double along_slanted_line(const glm::dvec3& point) {
  return dot(point, glm::dvec3(0.4812, 0.5937, 0.6449));
}

}  // namespace detail

/// The unit vector, or zero for a vector of no length.
template <class Real>
Vec3<Real> normalize_or_zero(const Vec3<Real>& v) {
  constexpr float kLeastSquare = 1e-36f;  // Near the smallest float that keeps all its digits.
  return v * inverse_sqrt(max(dot(v, v), kLeastSquare));
}

/// Whether no component is infinite or NaN.
template <glm::length_t N, class T>
bool is_finite(const glm::vec<N, T>& v) {
  return !any(isnan(v * T{0}));
}

/// Two unit vectors that make a right-handed frame with a third, as the columns x, y and z.
inline glm::mat3 frame_around(const glm::vec3& z) {
  constexpr float kNearlyVertical = 0.99f;  // Within 8 degrees of y, the cross product gets short.
  const glm::vec3 x =
      normalize(cross(abs(z.y) < kNearlyVertical ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, -z.y), z));
  return {x, cross(z, x), z};
}

/// The first three components: a colour without its alpha, or a point without its w.
template <class Real>
Vec3<Real> xyz(const Vec4<Real>& v) {
  return {v.x, v.y, v.z};
}

}  // namespace rasterizer
