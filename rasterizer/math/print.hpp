// `std::cout << real`, for debugging a shader. printf cannot take a `Real`.
#pragma once

#include <iosfwd>

#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// Each prints its lanes, as in [0.5 0.25 1 1].
std::ostream& operator<<(std::ostream& out, Lanes x);
std::ostream& operator<<(std::ostream& out, IntLanes x);
std::ostream& operator<<(std::ostream& out, LaneMask x);

}  // namespace rasterizer
