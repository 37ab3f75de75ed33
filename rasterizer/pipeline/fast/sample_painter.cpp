#include <utility>

#include <rasterizer/pipeline/fast/sample_painter.hpp>

namespace rasterizer::detail {

RASTERIZER_FLATTEN void SamplePainter::draw_found(std::size_t count, Counters& /*counters*/) {
  const int samples = static_cast<int>(back_end.samples());
  Setups setups;
  for (std::size_t i = 0; i < count; ++i) {
    for (int s = 0; i % kLanes == 0 && s < samples; ++s)
      setups[static_cast<std::size_t>(s)].emplace(&inputs[i], back_end.tile().area(),
                                                  sample_offset(samples, s));
    const Job& job = *found[i].job;
    if (std::exchange(draw_, job.draw) != job.draw) back_end.flush();
    if (job.clear != nullptr) {
      back_end.clear(*job.clear);
      continue;
    }
    FragmentTask task;
    setups[0]->place(i % kLanes, draw_->call.state, task.triangle);
    task.triangle.front_facing = found[i].triangle->front_facing;
    const std::span<LivePacket> live = scan(task.triangle, setups, i % kLanes);
    if (live.empty()) continue;
    find_varyings(i, task);
    back_end.shade(*draw_, task, live);
  }
}

/// The packets in which any sample has passed.
inline std::span<LivePacket> SamplePainter::scan(const TriangleInTile& triangle,
                                                 const Setups& setups, std::size_t lane) {
  std::size_t count = 0;
  for (std::size_t s = 0; s < back_end.samples(); ++s) {
    if (!setups[s]->touches(lane)) continue;
    Tile& tile = back_end.tile(s);
    const TriangleInTile moved = triangle.at_sample(back_end.samples(), s);
    ScanTask task;
    setups[s]->plan_scan(lane, draw_->call.scissor, tile.area(), task);
    task.triangle = &moved;
    task.tests = &draw_->tests[triangle.front_facing ? 1 : 0];
    tile.prepare(task.tests->reads, task.tests->writes);
    const ScanResult result = task.tests->scan(task, tile, passed_.data());
    for (const LivePacket packet : std::span(passed_.data(), result.packets)) {
      live_[count].index = packet.index;
      count += any_sample_[packet.index] == 0 ? 1U : 0U;
      any_sample_[packet.index] |= packet.lanes;
      back_end.scanned_coverage[packet.index][s] = packet.lanes;
    }
  }
  const std::span live(live_.data(), count);
  for (LivePacket& packet : live) packet.lanes = std::exchange(any_sample_[packet.index], 0);
  return live;
}

}  // namespace rasterizer::detail
