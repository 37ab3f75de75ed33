// Random GLSL. It may read `uniform uint steady`.
#pragma once

#include <tests/support/random.hpp>

namespace test {

/// Functions and a `main` that branch and loop on whole numbers, and write `gl_FragColor`.
std::string random_control_flow(Random& random, int depth);

/// A `vec3` of moderate size from `vec3 p`, by functions without jumps, so that rounding stays
/// small.
std::string smooth_expression(Random& random, int depth);

}  // namespace test
