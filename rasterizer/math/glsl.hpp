// GLSL's built-in functions for `Real` and its vectors and matrices. Their arguments may be mixed
// freely with literals and with GLM's uniforms, and the prefix `glm::` does no harm.
//
// Each has a general form, which any more exact overload beats: GLM's, the standard library's or a
// program's own. Where GLM's would take `Lanes` and then fail, there is a yet more exact one here.
#pragma once

#include <rasterizer/math/glsl_rules.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/math/vector.hpp>

/// With this, GLM's own `transpose`, `inverse`, `determinant` and the like take `Lanes`.
template <>
struct std::numeric_limits<rasterizer::Lanes> : std::numeric_limits<float> {};

namespace rasterizer {

template <class Real>
using Mat2 = glm::mat<2, 2, Real>;
template <class Real>
using Mat3 = glm::mat<3, 3, Real>;
template <class Real>
using Mat4 = glm::mat<4, 4, Real>;

// An unqualified call with a `double` keeps its meaning.
using std::acos, std::acosh, std::asin, std::asinh, std::atan, std::atanh, std::ceil, std::cosh,
    std::fma, std::isinf, std::isnan, std::log, std::round, std::sinh, std::tan, std::tanh,
    std::trunc;

namespace detail::glsl {

template <glm::length_t N>
using Wide = glm::vec<N, Lanes>;

template <class T>
inline constexpr bool kIsArgument = Operand<T>::kKnown;
template <glm::length_t N, class T>
inline constexpr bool kIsArgument<glm::vec<N, T>> =
    std::same_as<T, float> || std::same_as<T, Lanes>;

/// Vectors of one length, and single numbers.
template <class... T>
concept Vectors = (kIsArgument<T> && ...) && kLongest<T...> > 0 &&
                  ((Operand<T>::kLength == 0 || Operand<T>::kLength == kLongest<T...>) && ...);

/// Whole numbers of other types than `int` are left to the functions that are made for them.
template <class... T>
concept PlainNumbers = (std::is_arithmetic_v<T> && ...) &&
                       ((std::floating_point<T> || ...) || (std::same_as<T, int> && ...));

template <class... T>
using RealFor = std::conditional_t<(Operand<T>::kWide || ...), Lanes, float>;

/// One of the arguments `T`, as the type that they all convert to.
template <class... T, class One>
RASTERIZER_INLINE auto converted(const One& x) {
  using Real = RealFor<T...>;
  if constexpr (std::is_arithmetic_v<One> && !std::same_as<One, float>) {
    return converted<T...>(static_cast<float>(x));
  } else if constexpr (kLongest<T...> == 0) {
    return Real(x);
  } else {
    return glm::vec<kLongest<T...>, Real>(x);
  }
}

template <class Rule, class... T>
RASTERIZER_INLINE auto componentwise(Rule rule, const T&... x) {
  if constexpr (kLongest<T...> == 0) {
    return rule(converted<T...>(x)...);
  } else {
    return each(rule, converted<T...>(x)...);
  }
}

// A macro is the only way to give one body to many names.
#define RASTERIZER_APPLY(name, ...)                                                    \
  {                                                                                    \
    return componentwise([](auto... one) { return rule::name(one...); }, __VA_ARGS__); \
  }
#define RASTERIZER_FOR_VECTORS \
  template <glm::length_t N>   \
  RASTERIZER_INLINE auto
#define RASTERIZER_FOR_LANES \
  template <class = void>    \
  RASTERIZER_INLINE Lanes
#define RASTERIZER_GENERAL(name)                 \
  template <class... T>                          \
    requires Vectors<T...> || PlainNumbers<T...> \
  RASTERIZER_INLINE auto name(const T&... x) RASTERIZER_APPLY(name, x...)
#define RASTERIZER_TAKES_1(name)                               \
  RASTERIZER_GENERAL(name)                                     \
  RASTERIZER_FOR_LANES name(Lanes a) { return rule::name(a); } \
  RASTERIZER_FOR_VECTORS name(const Wide<N>& a) RASTERIZER_APPLY(name, a)
#define RASTERIZER_ALSO_2(name)                                                                \
  RASTERIZER_FOR_LANES name(Lanes a, Lanes b) { return rule::name(a, b); }                     \
  RASTERIZER_FOR_VECTORS name(const Wide<N>& a, const Wide<N>& b) RASTERIZER_APPLY(name, a, b) \
      RASTERIZER_FOR_VECTORS name(const Wide<N>& a, Lanes b) RASTERIZER_APPLY(name, a, b)      \
          RASTERIZER_FOR_VECTORS name(Lanes a, const Wide<N>& b) RASTERIZER_APPLY(name, a, b)
#define RASTERIZER_TAKES_2(name) RASTERIZER_GENERAL(name) RASTERIZER_ALSO_2(name)
#define RASTERIZER_TAKES_3(name)                                                       \
  RASTERIZER_GENERAL(name)                                                             \
  RASTERIZER_FOR_LANES name(Lanes a, Lanes b, Lanes c) { return rule::name(a, b, c); } \
  RASTERIZER_FOR_VECTORS name(const Wide<N>& a, const Wide<N>& b, const Wide<N>& c)    \
      RASTERIZER_APPLY(name, a, b, c)                                                  \
          RASTERIZER_FOR_VECTORS name(const Wide<N>& a, Lanes b, Lanes c)              \
              RASTERIZER_APPLY(name, a, b, c)                                          \
                  RASTERIZER_FOR_VECTORS name(Lanes a, Lanes b, const Wide<N>& c)      \
                      RASTERIZER_APPLY(name, a, b, c)

// clang-format off
RASTERIZER_TAKES_1(radians)
RASTERIZER_TAKES_1(degrees)
RASTERIZER_TAKES_1(sin)
RASTERIZER_TAKES_1(cos)
RASTERIZER_TAKES_1(tan)
RASTERIZER_TAKES_1(asin)
RASTERIZER_TAKES_1(acos)
RASTERIZER_TAKES_1(atan)
RASTERIZER_TAKES_1(sinh)
RASTERIZER_TAKES_1(cosh)
RASTERIZER_TAKES_1(tanh)
RASTERIZER_TAKES_1(asinh)
RASTERIZER_TAKES_1(acosh)
RASTERIZER_TAKES_1(atanh)
RASTERIZER_TAKES_1(exp)
RASTERIZER_TAKES_1(log)
RASTERIZER_TAKES_1(exp2)
RASTERIZER_TAKES_1(log2)
RASTERIZER_TAKES_1(sqrt)
RASTERIZER_TAKES_1(inversesqrt)
RASTERIZER_TAKES_1(abs)
RASTERIZER_TAKES_1(sign)
RASTERIZER_TAKES_1(floor)
RASTERIZER_TAKES_1(trunc)
RASTERIZER_TAKES_1(round)
RASTERIZER_TAKES_1(roundEven)  // NOLINT(readability-identifier-naming): GLSL's own name.
RASTERIZER_TAKES_1(ceil)
RASTERIZER_TAKES_1(fract)
RASTERIZER_ALSO_2(atan)
RASTERIZER_TAKES_2(pow)
RASTERIZER_TAKES_2(mod)
RASTERIZER_TAKES_2(min)
RASTERIZER_TAKES_2(max)
RASTERIZER_TAKES_2(step)
RASTERIZER_TAKES_3(clamp)
RASTERIZER_TAKES_3(mix)
RASTERIZER_TAKES_3(smoothstep)
RASTERIZER_TAKES_3(fma)
// clang-format on

#undef RASTERIZER_APPLY
#undef RASTERIZER_FOR_VECTORS
#undef RASTERIZER_FOR_LANES
#undef RASTERIZER_GENERAL
#undef RASTERIZER_TAKES_1
#undef RASTERIZER_ALSO_2
#undef RASTERIZER_TAKES_2
#undef RASTERIZER_TAKES_3

// GLM's `mix` takes any type for its weight, and would narrow `Lanes` to that.
template <glm::length_t N, class Number>
  requires std::is_arithmetic_v<Number> && (!std::same_as<Number, bool>)
Wide<N> mix(const Wide<N>& a, const Wide<N>& b, Number weight) {
  return a * (1.0f - static_cast<float>(weight)) + b * weight;
}
template <glm::length_t N>
Wide<N> mix(const Wide<N>& a, const Wide<N>& b, const glm::vec<N, float>& weight) {
  return a * (1.0f - weight) + b * weight;
}
template <glm::length_t N>
Wide<N> mix(const glm::vec<N, float>& a, const glm::vec<N, float>& b, const Wide<N>& weight) {
  return a * (1.0f - weight) + b * weight;
}
template <glm::length_t N, std::same_as<Lanes> Weight>
Wide<N> mix(const glm::vec<N, float>& a, const glm::vec<N, float>& b, Weight weight) {
  return a * (1.0f - weight) + b * weight;
}
template <class T, class Weight>
  requires(std::same_as<T, Lanes> && std::is_arithmetic_v<Weight>) ||
          (std::is_arithmetic_v<T> && std::same_as<Weight, Lanes>)
Lanes mix(T a, T b, Weight weight) {
  return rule::mix(widen<Lanes>(a), widen<Lanes>(b), widen<Lanes>(weight));
}

/// With a condition for its third argument, `mix` is `condition ? b : a`.
template <class A, class B>
auto mix(const A& a, const B& b, const std::same_as<LaneMask> auto& condition) {
  return select(condition, converted<A, B, Lanes>(b), converted<A, B, Lanes>(a));
}

template <glm::length_t N>
Wide<N> mix(const Wide<N>& a, const Wide<N>& b, LaneMask condition) {
  return select(condition, b, a);
}

template <std::same_as<Lanes> T>
LaneMask isnan(const T& x) {
  return !(abs(x) >= 0.0f);
}
template <std::same_as<Lanes> T>
LaneMask isinf(const T& x) {
  return abs(x) == kInfinity;
}

// The geometric functions. vector.hpp has the commonest forms.

template <class... T>
  requires Vectors<T...>
auto dot(const T&... v) {
  return glm::dot(converted<T...>(v)...);
}

template <class A, class B>
  requires Mixed<A, B>
Wide<3> cross(const A& a, const B& b) {
  return rasterizer::cross(Wide<3>(a), Wide<3>(b));
}

template <class A, class B>
  requires Mixed<A, B>
auto reflect(const A& incident, const B& normal) {
  return glm::reflect(converted<A, B>(incident), converted<A, B>(normal));
}

template <glm::length_t N>
Lanes length(const Wide<N>& v) {
  return sqrt(glm::dot(v, v));
}

template <glm::length_t N>
Wide<N> normalize(const Wide<N>& v) {
  return v * inverse_sqrt(glm::dot(v, v));
}

template <glm::length_t N>
Lanes distance(const Wide<N>& a, const Wide<N>& b) {
  return glsl::length(a - b);
}

template <class... T>
  requires WideVectors<T...>
Lanes distance(const T&... v) {
  return glsl::distance(converted<T...>(v)...);
}

template <glm::length_t N>
Wide<N> faceforward(const Wide<N>& normal, const Wide<N>& incident, const Wide<N>& reference) {
  return select(glm::dot(reference, incident) < 0.0f, normal, -normal);
}

template <class... T>
  requires WideVectors<T...>
auto faceforward(const T&... v) {
  return glsl::faceforward(converted<T...>(v)...);
}

/// `eta` is the ratio of the indices of refraction. Total internal reflection gives 0.
template <class A, class B, class C>
  requires Vectors<A, B, C>
auto refract(const A& incident, const B& normal, const C& eta) {
  using Real = RealFor<A, B, C>;
  const auto i = converted<A, B, C>(incident);
  const auto n = converted<A, B, C>(normal);
  const Real ratio = converted<Real>(eta);
  const Real cosine = glm::dot(n, i);
  const Real k = 1.0f - ratio * ratio * (1.0f - cosine * cosine);
  return select(k < 0.0f, decltype(i)(0.0f),
                i * ratio - n * (ratio * cosine + sqrt(max(k, Real(0.0f)))));
}

template <glm::length_t N>
Wide<N> refract(const Wide<N>& incident, const Wide<N>& normal, Lanes eta) {
  return refract<Wide<N>, Wide<N>, Lanes>(incident, normal, eta);
}

// A vector of floats and a literal that is not one, as in `color * 0.5`.

template <class A, class B>
concept VectorAndLiteral = Vectors<A, B> && !WideVectors<A, B> &&
                           ((std::is_arithmetic_v<A> && !std::same_as<A, float>) ||
                            (std::is_arithmetic_v<B> && !std::same_as<B, float>));

template <class A, class B>
  requires VectorAndLiteral<A, B>
auto operator+(const A& a, const B& b) {
  return converted<A, B>(a) + converted<A, B>(b);
}

template <class A, class B>
  requires VectorAndLiteral<A, B>
auto operator-(const A& a, const B& b) {
  return converted<A, B>(a) - converted<A, B>(b);
}

template <class A, class B>
  requires VectorAndLiteral<A, B>
auto operator*(const A& a, const B& b) {
  return converted<A, B>(a) * converted<A, B>(b);
}

template <class A, class B>
  requires VectorAndLiteral<A, B>
auto operator/(const A& a, const B& b) {
  return converted<A, B>(a) / converted<A, B>(b);
}

// A uniform matrix and something of `Lanes`.

template <glm::length_t C, glm::length_t R>
RASTERIZER_INLINE Wide<R> operator*(const glm::mat<C, R, float>& matrix, const Wide<C>& v) {
  if constexpr (C == 4 && R == 4) {
    return transform(matrix, v);
  } else {
    return glm::mat<C, R, Lanes>(matrix) * v;
  }
}

template <glm::length_t C, glm::length_t R>
Wide<C> operator*(const Wide<R>& v, const glm::mat<C, R, float>& matrix) {
  return v * glm::mat<C, R, Lanes>(matrix);
}

template <glm::length_t C, glm::length_t R, std::same_as<Lanes> T>
glm::mat<C, R, Lanes> operator*(const glm::mat<C, R, float>& matrix, T factor) {
  return glm::mat<C, R, Lanes>(matrix) * factor;
}

template <glm::length_t C, glm::length_t R, std::same_as<Lanes> T>
glm::mat<C, R, Lanes> operator*(T factor, const glm::mat<C, R, float>& matrix) {
  return matrix * factor;
}

template <glm::length_t N, class A, class B>
  requires Mixed<glm::vec<N, A>, glm::vec<N, B>>
glm::mat<N, N, Lanes> operator*(const glm::mat<N, N, A>& a, const glm::mat<N, N, B>& b) {
  return glm::mat<N, N, Lanes>(a) * glm::mat<N, N, Lanes>(b);
}

}  // namespace detail::glsl
}  // namespace rasterizer

// NOLINTBEGIN(bugprone-macro-parentheses)
#define RASTERIZER_GLSL_NAMES(from)                                                                \
  using from::radians, from::degrees, from::sin, from::cos, from::tan, from::asin, from::acos,     \
      from::atan, from::sinh, from::cosh, from::tanh, from::asinh, from::acosh, from::atanh,       \
      from::exp, from::log, from::exp2, from::log2, from::sqrt, from::inversesqrt, from::abs,      \
      from::sign, from::floor, from::trunc, from::round, from::roundEven, from::ceil, from::fract, \
      from::pow, from::mod, from::min, from::max, from::step, from::clamp, from::mix,              \
      from::smoothstep, from::fma, from::isnan, from::isinf, from::dot, from::length,              \
      from::normalize, from::distance, from::faceforward, from::refract, from::cross,              \
      from::reflect, from::operator+, from::operator-, from::operator*, from::operator/

namespace rasterizer {
RASTERIZER_GLSL_NAMES(detail::glsl);
}

namespace glm {
RASTERIZER_GLSL_NAMES(rasterizer::detail::glsl);
}

#undef RASTERIZER_GLSL_NAMES
// NOLINTEND(bugprone-macro-parentheses)

// A beginner writes `std::max(x, 0.0f)` and `std::pow(x, 2)`, for which a compiler would list
// dozens of candidates. These take only calls with `Lanes`, so no other call changes its meaning.
#define RASTERIZER_IN_STD(name)                                                    \
  template <class... T>                                                            \
    requires(std::same_as<T, rasterizer::Lanes> || ...)                            \
  rasterizer::Lanes name(const T&... x) {                                          \
    return rasterizer::detail::glsl::componentwise(                                \
        [](auto... one) { return rasterizer::detail::rule::name(one...); }, x...); \
  }
namespace std {
// clang-format off
RASTERIZER_IN_STD(min)
RASTERIZER_IN_STD(max)
RASTERIZER_IN_STD(clamp)
RASTERIZER_IN_STD(abs)
RASTERIZER_IN_STD(floor)
RASTERIZER_IN_STD(sqrt)
RASTERIZER_IN_STD(pow)
RASTERIZER_IN_STD(exp)
RASTERIZER_IN_STD(log)
RASTERIZER_IN_STD(sin)
RASTERIZER_IN_STD(cos)
// clang-format on
}  // namespace std
#undef RASTERIZER_IN_STD
