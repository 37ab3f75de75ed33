#include <algorithm>

#include <rasterizer/shadows/shadow_volume.hpp>

namespace rasterizer {

// Each vertex keeps a short list of the edges that leave it and still wait for one to come back.
std::vector<Line> silhouette(std::span<const Triangle> blockers) {
  constexpr std::uint32_t kNone = ~0U;
  struct Waiting {
    std::uint32_t to;
    std::uint32_t next;
  };
  std::uint32_t lowest = kNone;
  std::uint32_t highest = 0;
  for (const auto [a, b, c] : blockers) {
    lowest = std::min({lowest, a, b, c});
    highest = std::max({highest, a, b, c});
  }
  std::vector<std::uint32_t> lists(blockers.empty() ? 0 : highest - lowest + 1, kNone);
  std::vector<Waiting> waiting;
  waiting.reserve(2 * blockers.size());

  const auto add = [&](std::uint32_t from, std::uint32_t to) {
    for (std::uint32_t* link = &lists[to - lowest]; *link != kNone; link = &waiting[*link].next) {
      if (waiting[*link].to != from) continue;
      *link = waiting[*link].next;
      return;
    }
    waiting.push_back({to, lists[from - lowest]});
    lists[from - lowest] = static_cast<std::uint32_t>(waiting.size() - 1);
  };
  for (const auto [a, b, c] : blockers) {
    add(a, b);
    add(b, c);
    add(c, a);
  }

  std::vector<Line> outline;
  for (std::uint32_t v = 0; v < lists.size(); ++v) {
    for (std::uint32_t e = lists[v]; e != kNone; e = waiting[e].next)
      outline.push_back({lowest + v, waiting[e].to});
  }
  return outline;
}

}  // namespace rasterizer
