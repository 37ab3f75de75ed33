// Normals as colours: +x is red, +y green and +z blue.
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

template <class Real>
void normal_colors(Illuminator<Real>& batch) {
  batch.here.set_colors([&](std::size_t i, const Surface<Real>& /*surface*/) {
    return batch.here.normal[i] * 0.5f + 0.5f;
  });
}

}  // namespace

const Coloring kNormalColors{normal_colors<float>, normal_colors<Lanes>};

}  // namespace rasterizer::detail
