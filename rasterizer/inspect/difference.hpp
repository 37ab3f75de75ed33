#pragma once

#include <rasterizer/texture/image.hpp>

namespace rasterizer {

/// How far two pictures are apart, in 8-bit levels of red, green and blue.
struct Difference {
  int largest = 0;
  double root_mean_square = 0;
  std::size_t pixels = 0;  ///< Those with a channel that differs by more than the tolerance.
};

/// Both throw unless the pictures have one size.
Difference difference(const Image& a, const Image& b, int tolerance = 0);

/// Black where they agree; elsewhere each channel's difference times `gain`.
Image difference_image(const Image& a, const Image& b, int gain = 4);

}  // namespace rasterizer
