#include <rasterizer/pipeline/state.hpp>

namespace solution {

using namespace rasterizer;

int stencil_ops(StencilOp op, int stored, int reference) {
  switch (op) {
    case StencilOp::keep: break;
    case StencilOp::zero: return 0;
    case StencilOp::replace: return reference;
    case StencilOp::increment: return stored == 255 ? 255 : stored + 1;
    case StencilOp::decrement: return stored == 0 ? 0 : stored - 1;
    case StencilOp::invert: return 255 - stored;
    case StencilOp::increment_wrap: return (stored + 1) % 256;
    case StencilOp::decrement_wrap: return (stored + 255) % 256;
  }
  return stored;
}

}  // namespace solution
