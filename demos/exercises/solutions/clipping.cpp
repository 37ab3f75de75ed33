#include <vector>

#include <rasterizer/pipeline/clip.hpp>

namespace solution {

using namespace rasterizer;

std::vector<ClipVertex> clipping(const std::vector<ClipVertex>& triangle) {
  std::vector<ClipVertex> kept;
  for (std::size_t k = 0; k < triangle.size(); ++k) {
    const ClipVertex& from = triangle[k];
    const ClipVertex& to = triangle[(k + 1) % triangle.size()];
    const float a = from.position.z + from.position.w;
    const float b = to.position.z + to.position.w;
    if (a >= 0) kept.push_back(from);
    const float t = a / (a - b);
    if (a * b < 0)
      kept.push_back({mix(from.position, to.position, t), mix(from.weights, to.weights, t)});
  }
  return kept;
}

}  // namespace solution
