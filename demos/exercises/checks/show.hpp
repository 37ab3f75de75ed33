// Numbers as a failure shows them: with enough digits to work the case through again.
#pragma once

#include <string>

#include <rasterizer/inspect/words/say.hpp>

namespace exercises {

/// Every digit that tells the number from its neighbours.
std::string exactly(float number);
std::string exactly(double number);

std::string with_six_digits(double number);

template <class T>
std::string shown(const T& value) {
  if constexpr (std::is_floating_point_v<T>) {
    return with_six_digits(value);
  } else {
    return rasterizer::words_for(value);
  }
}

template <glm::length_t N, class T>
std::string shown(const glm::vec<N, T>& v) {
  std::string text = "(";
  for (int k = 0; k < N; ++k) text += shown(v[k]) + (k + 1 < N ? ", " : ")");
  return text;
}

/// A row on each line.
template <glm::length_t N>
std::string shown(const glm::mat<N, N, float>& matrix) {
  std::string text;
  for (int row = 0; row < N; ++row) text += "\n  " + shown(transpose(matrix)[row]);
  return text;
}

/// Its arguments, one after the other.
std::string show(const auto&... parts) { return (shown(parts) + ...); }

}  // namespace exercises
