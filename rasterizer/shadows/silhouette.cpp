#include <algorithm>
#include <numeric>

#include <rasterizer/shadows/shadow_volume.hpp>

namespace rasterizer {

// An edge cancels one that runs the other way. So the edges are sorted into a bucket for their
// lower end, and each bucket counts the edges to each higher end: +1 going there, and -1 coming
// back.
std::vector<Line> silhouette(std::span<const Triangle> blockers) {
  if (blockers.empty()) return {};
  std::uint32_t lowest = ~0U;
  std::uint32_t highest = 0;
  for (const auto [a, b, c] : blockers) {
    lowest = std::min({lowest, a, b, c});
    highest = std::max({highest, a, b, c});
  }
  const auto for_each_edge = [&](auto visit) {
    for (const auto [a, b, c] : blockers) {
      visit(a - lowest, b - lowest);
      visit(b - lowest, c - lowest);
      visit(c - lowest, a - lowest);
    }
  };

  struct Edge {
    std::uint32_t higher_end;
    int direction;
  };
  const std::size_t vertices = std::size_t{highest - lowest} + 1;
  std::vector<std::uint32_t> starts(vertices + 1);
  for_each_edge([&](std::uint32_t from, std::uint32_t to) { ++starts[std::min(from, to)]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Edge> edges(3 * blockers.size());
  for_each_edge([&](std::uint32_t from, std::uint32_t to) {
    edges[--starts[std::min(from, to)]] = {std::max(from, to), from < to ? 1 : -1};
  });

  std::vector<Line> outline;
  std::vector<int> counts(vertices);
  for (std::uint32_t low = 0; low < vertices; ++low) {
    const auto bucket = std::span(edges).subspan(starts[low], starts[low + 1] - starts[low]);
    for (const auto [high, direction] : bucket) counts[high] += direction;
    for (const auto [high, direction] : bucket) {
      for (; counts[high] > 0; --counts[high]) outline.push_back({lowest + low, lowest + high});
      for (; counts[high] < 0; ++counts[high]) outline.push_back({lowest + high, lowest + low});
    }
  }
  return outline;
}

}  // namespace rasterizer
