// Exercise 6: write the eight stencil operations.
// Check it with ./run exercise stencil_ops
#include <rasterizer/pipeline/state.hpp>

namespace student {

using namespace rasterizer;

/// The new stencil value, from 0 to 255. StencilOp is keep, zero, replace (with the reference),
/// increment and decrement (which stop at the ends), invert (every bit), increment_wrap or
/// decrement_wrap.
int stencil_ops(StencilOp op, int stored, int reference) {
  // Your code goes here.
  return stored;
}

}  // namespace student
