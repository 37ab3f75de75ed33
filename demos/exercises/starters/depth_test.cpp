// Exercise 5: write the depth test.
// Check it with ./run exercise depth_test
#include <rasterizer/pipeline/state.hpp>

namespace student {

using namespace rasterizer;

/// Whether a fragment passes. Compare is never, less, equal, less_equal, greater, not_equal,
/// greater_equal or always, and says how the incoming depth must relate to the stored one.
bool depth_test(Compare compare, float incoming, float stored) {
  // Your code goes here.
  return true;
}

}  // namespace student
