// Numbers and names as people read them.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

std::string words_for(double number);  ///< About four digits.
std::string with_digits(double number, int decimals);
std::string with_commas(std::uint64_t number);

/// Filled with spaces to a width; on the left if that is negative.
std::string padded(const std::string& text, int width);

template <class T>
std::string words_for(const T& value) {
  if constexpr (std::is_integral_v<T>) {
    return std::to_string(value);
  } else if constexpr (std::is_floating_point_v<T>) {
    return words_for(double{value});
  } else {
    return std::string(value);
  }
}

template <glm::length_t N, class T>
std::string words_for(const glm::vec<N, T>& v) {
  std::string text = "(";
  for (int k = 0; k < N; ++k) text += words_for(v[k]) + (k + 1 < N ? ", " : ")");
  return text;
}

/// Its arguments, one after the other.
std::string say(const auto&... parts) { return (words_for(parts) + ...); }

template <class Enum>
std::string_view name_in(std::span<const std::string_view> names, Enum value) {
  return names[static_cast<std::size_t>(value)];
}

}  // namespace rasterizer
