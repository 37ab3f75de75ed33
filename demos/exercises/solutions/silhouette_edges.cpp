#include <map>
#include <vector>

#include <rasterizer/geometry/mesh.hpp>

namespace solution {

using namespace rasterizer;

std::vector<Line> silhouette_edges(const std::vector<Triangle>& triangles) {
  std::map<Line, int> counts;
  for (const auto [a, b, c] : triangles) {
    for (const Line& edge : {Line{a, b}, Line{b, c}, Line{c, a}}) {
      ++counts[edge];
      --counts[{edge[1], edge[0]}];
    }
  }
  std::vector<Line> edges;
  for (const auto& [edge, count] : counts) {
    for (int k = 0; k < count; ++k) edges.push_back(edge);
  }
  return edges;
}

}  // namespace solution
