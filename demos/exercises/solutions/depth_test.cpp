#include <rasterizer/pipeline/state.hpp>

namespace solution {

using namespace rasterizer;

bool depth_test(Compare compare, float incoming, float stored) {
  switch (compare) {
    case Compare::never: return false;
    case Compare::less: return incoming < stored;
    case Compare::equal: return incoming == stored;
    case Compare::less_equal: return incoming <= stored;
    case Compare::greater: return incoming > stored;
    case Compare::not_equal: return incoming != stored;
    case Compare::greater_equal: return incoming >= stored;
    case Compare::always: break;
  }
  return true;
}

}  // namespace solution
