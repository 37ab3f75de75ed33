// The pipeline sees a shader's Varyings struct as a row of numbers.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstring>
#include <type_traits>
#include <utility>

#include <rasterizer/pipeline/shader.hpp>

namespace rasterizer {

/// The most floats that a Varyings struct may hold.
inline constexpr std::size_t kMaxVaryings = 64;

namespace detail {

enum class Interpolation { perspective, screen_linear, flat };

/// How many numbers a Varyings struct holds, and where its two special members lie among them.
struct VaryingLayout {
  struct Range {
    std::size_t first = 0;
    std::size_t count = 0;

    constexpr bool contains(std::size_t k) const { return k >= first && k < first + count; }
  };

  std::size_t count = 0;
  Range flat{};
  Range screen_linear{};

  constexpr Interpolation interpolation(std::size_t k) const {
    if (flat.contains(k)) return Interpolation::flat;
    return screen_linear.contains(k) ? Interpolation::screen_linear : Interpolation::perspective;
  }
};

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

}  // namespace detail
}  // namespace rasterizer
