// Multisampling: coverage, depth and stencil at several points of a pixel, which is shaded once.
#pragma once

#include <array>

#include <rasterizer/pipeline/viewport.hpp>

namespace rasterizer {

inline constexpr int kMaxSamples = 8;

/// From a pixel's centre to one of its 1, 2, 4 or 8 samples, in Direct3D's standard patterns.
constexpr SubpixelPoint sample_offset(int samples, int sample) {
  constexpr std::array<SubpixelPoint, 15> kSixteenths{{{0, 0},  // 1
                                                       {4, 4},
                                                       {-4, -4},  // 2
                                                       {-2, -6},
                                                       {6, -2},
                                                       {-6, 2},
                                                       {2, 6},  // 4
                                                       {1, -3},
                                                       {-1, 3},
                                                       {5, 1},
                                                       {-3, -5},
                                                       {-5, 5},
                                                       {-7, -1},
                                                       {3, 7},
                                                       {7, -7}}};  // 8
  const SubpixelPoint p = kSixteenths.at(static_cast<std::size_t>(samples - 1 + sample));
  return {p.x * (kSubpixels / 16), p.y * (kSubpixels / 16)};
}

namespace detail {

/// How far a sample may lie from its pixel's centre, along either axis: 7 sixteenths at most.
constexpr int sample_reach(int samples) { return samples == 1 ? 0 : 7 * kSubpixels / 16; }

constexpr SubpixelPoint sample_point(SubpixelPoint center, int samples, int sample) {
  const SubpixelPoint offset = sample_offset(samples, sample);
  return {center.x + offset.x, center.y + offset.y};
}

/// Alpha to coverage. It keeps alpha * samples of them, rounded to the nearest whole number.
template <class Real>
Mask<Real> alpha_covers(Real alpha, int samples, int sample) {
  return alpha * to_real(samples) > to_real(sample) + 0.5f;
}

}  // namespace detail
}  // namespace rasterizer
