// The stepper's numbers, with digits enough to check a calculation by hand.
#pragma once

#include <cmath>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/pipeline/viewport.hpp>

namespace rasterizer::viewer {

/// Four decimals below 10, three below 100, and fewer from there on. Zeros at the end are left out.
inline std::string figure(double number, int least_decimals = 2) {
  const double size = std::abs(number);
  if (!(size < 1e7)) return words_for(number);
  std::string text = with_digits(number, size < 10 ? 4 : size < 100 ? 3 : least_decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

template <glm::length_t N>
std::string figures(const glm::vec<N, float>& v) {
  std::string text;
  for (int k = 0; k < N; ++k) text += say(k > 0 ? ", " : "", figure(v[k]));
  return text;
}

/// Where the sign decides something, a number that is not 0 must not read as 0.
inline std::string signed_figure(double number) {
  return number != 0 && figure(number) == "0" ? with_digits(number, 8) : figure(number);
}

/// An edge function's value, which the pipeline has in square subpixels.
inline double in_square_pixels(std::int64_t value) {
  return static_cast<double>(value) / (rasterizer::kSubpixels * rasterizer::kSubpixels);
}

}  // namespace rasterizer::viewer
