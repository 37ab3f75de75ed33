// Values that change over time, as in section 3.11 and Appendix C of glTF 2.0.
#pragma once

#include <span>
#include <vector>

namespace rasterizer::detail {

enum class Tweening { step, linear, cubic_spline };

struct Keyframes {
  Tweening tweening = Tweening::linear;
  bool is_rotation = false;  ///< Then a value is a quaternion: x, y, z and w.
  std::size_t width = 0;     ///< Numbers in a value.

  /// In seconds. There is at least one, and none is less than the one before.
  std::vector<float> times{};

  /// A value for each time. For a spline it has its tangents before and after it.
  std::vector<float> values{};

  /// Fills in `width` numbers. Outside the times, the first or the last value holds.
  void evaluate(double time, std::span<double> result) const;
};

}  // namespace rasterizer::detail
