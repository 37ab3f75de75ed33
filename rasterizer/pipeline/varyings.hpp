// The pipeline sees a shader's Varyings struct as a row of numbers.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstring>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <rasterizer/pipeline/shader.hpp>

namespace rasterizer {

/// The most floats that a Varyings struct may hold.
inline constexpr std::size_t kMaxVaryings = 64;

enum class Interpolation { perspective, screen_linear, flat };

/// How many numbers a shader's varyings are, and which of them are not interpolated in perspective.
struct VaryingLayout {
  struct Range {
    std::size_t first = 0;
    std::size_t count = 0;

    constexpr std::size_t end() const { return first + count; }
    constexpr bool contains(std::size_t k) const { return k >= first && k < end(); }
  };

  std::size_t count = 0;
  Range flat{};
  Range screen_linear{};

  /// All from here on are flat.
  constexpr std::size_t end_of_interpolated() const {
    return flat.end() == count ? flat.first : count;
  }

  constexpr Interpolation interpolation(std::size_t k) const {
    if (flat.contains(k)) return Interpolation::flat;
    return screen_linear.contains(k) ? Interpolation::screen_linear : Interpolation::perspective;
  }
};

/// What the stepper calls some of those numbers.
struct VaryingName {
  std::string name;
  VaryingLayout::Range numbers;
};

namespace detail {

/// From a list such as "vec3 normal, vec2 uv". Throws unless it names `count` numbers.
std::vector<VaryingName> parse_varying_names(std::string list, std::size_t count);

template <class Shader>
constexpr VaryingLayout layout_of() {
  using Varyings = VaryingsOf<Shader, float>;
  using Wide = VaryingsOf<Shader, WidestReal<Shader>>;
  constexpr std::size_t kCount = sizeof(Varyings) / sizeof(float);  // NOLINT(*-sizeof-*)
  static_assert(std::is_empty_v<Varyings> || (std::is_trivially_copyable_v<Varyings> &&
                                              alignof(Varyings) == alignof(float) &&
                                              sizeof(Wide) == kCount * sizeof(WidestReal<Shader>)),
                "Varyings may hold only numbers and vectors of Real.");
  static_assert(kCount <= kMaxVaryings, "Varyings may hold at most 64 numbers.");

  VaryingLayout layout{kCount};
  if constexpr (requires { &Varyings::flat; }) {
    layout.flat = {offsetof(Varyings, flat) / 4, sizeof(Varyings::flat) / 4};
  }
  if constexpr (requires { &Varyings::screen_linear; }) {
    layout.screen_linear = {offsetof(Varyings, screen_linear) / 4,
                            sizeof(Varyings::screen_linear) / 4};
  }
  return layout;
}

template <class Shader>
inline constexpr VaryingLayout kLayout = layout_of<Shader>();

template <class Shader, class Real>
using Numbers = std::array<Real, kLayout<Shader>.count>;

/// Room for any shader's varyings.
using AnyVaryings = std::array<float, kMaxVaryings>;

/// `std::bit_cast` between a Varyings struct and its numbers, which also copes with an empty one.
template <class To, class From>
RASTERIZER_INLINE To recast(const From& from) {
  if constexpr (sizeof(To) < sizeof(float) || sizeof(From) < sizeof(float)) {
    return {};
  } else if constexpr (alignof(To) == alignof(Lanes) && alignof(From) == alignof(Lanes)) {
    // A register at a time, so that the compiler sees which of them are never used.
    static_assert(sizeof(To) == sizeof(From) && alignof(Lanes) > alignof(float));
    To to;
    [&]<std::size_t... K>(std::index_sequence<K...>) {
      (std::memcpy(reinterpret_cast<std::byte*>(&to) + K * sizeof(Lanes),
                   reinterpret_cast<const std::byte*>(&from) + K * sizeof(Lanes), sizeof(Lanes)),
       ...);
    }(std::make_index_sequence<sizeof(To) / sizeof(Lanes)>());
    return to;
  } else {
    return std::bit_cast<To>(from);
  }
}

/// A copy, made a register at a time. Where a value is only ever copied whole, GCC keeps it in
/// memory, along with the stores and calls that led to it, though nothing reads them.
template <glm::length_t N, class Real>
RASTERIZER_INLINE glm::vec<N, Real> in_registers(const glm::vec<N, Real>& v) {
  if constexpr (std::same_as<Real, Lanes>) {
    return each([](const Lanes& x) { return Lanes(x.raw()); }, v);
  } else {
    return v;
  }
}

/// The vector whose k-th component is `component(k)`, written out without a loop.
template <glm::length_t N, class Real>
RASTERIZER_INLINE glm::vec<N, Real> vector_of(auto component) {
  return [&]<std::size_t... K>(std::index_sequence<K...>) {
    return glm::vec<N, Real>(component(K)...);
  }(std::make_index_sequence<std::size_t{N}>());
}

/// The same for a shader's varyings.
template <class Shader, class Real = Lanes>
RASTERIZER_INLINE Numbers<Shader, Real> each_varying(auto number) {
  return [&]<std::size_t... K>(std::index_sequence<K...>) {
    return Numbers<Shader, Real>{number(K)...};
  }(std::make_index_sequence<kLayout<Shader>.count>());
}

}  // namespace detail
}  // namespace rasterizer
