#include <bit>

#include <rasterizer/pipeline/fast/packet_blend.hpp>
#include <rasterizer/pipeline/fast/packet_scan.hpp>
#include <rasterizer/pipeline/fast/tile_painter.hpp>

namespace rasterizer::detail {
namespace {

/// The tests that a discarding shader put off.
void test_late(const PacketTests& tests, const FragmentTask& task, Tile& tile) {
  const TriangleInTile& triangle = task.triangle;
  for (LivePacket& packet : task.packets) {
    const Lanes depth =
        clamp_depth(triangle.depth.at(triangle.offset(packet.index)), triangle.depth_clamp);
    packet.mask = test_packet(tests.mode, tests.stencil, packet.mask, depth, tile, packet.index);
  }
}

}  // namespace

RASTERIZER_FLATTEN void TilePainter::paint(Buffers& buffers, std::span<const Batch> batches,
                                           int column, int row, Counters& counters) {
  tile_.open(buffers, column * kTileSize, row * kTileSize);
  for (const Batch& batch : batches) {
    if (!batch.tiles.contains(column, row)) continue;
    const Scratch<std::int32_t>& bin = batch.rows[static_cast<std::size_t>(row)];
    for (std::size_t first = 0; first < bin.size(); first += kLanes) {
      const IntLanes entries = IntLanes::load(&bin[first]);
      unsigned here = bits_of((entries & 255) < column + 1 && (entries >> 8 & 255) > column - 1);
      for (; here != 0; here &= here - 1) {
        const std::int32_t entry = bin[first + static_cast<std::size_t>(std::countr_zero(here))];
        draw(batch, batch.triangles[static_cast<std::uint32_t>(entry) >> 16], counters);
      }
    }
  }
  tile_.close();
}

inline void TilePainter::draw(const Batch& batch, const BinnedTriangle& binned,
                              Counters& counters) {
  const Job& job = batch.jobs[binned.job];
  if (job.clear != nullptr) {
    tile_.clear(*job.clear);
    return;
  }
  const DrawCall& call = job.draw->call;
  const ScreenVertex* screen = batch.screen.data() + job.screen_start;
  const auto [a, b, c] = binned.corners;
  const ScreenTriangle corners{screen[a], screen[b], screen[c]};
  const Rect& area = tile_.area();

  ScanTask scan;
  if (!plan_scan(corners, intersection(call.scissor, area), area, scan)) return;

  FragmentTask task;
  TriangleInTile& triangle = task.triangle;
  triangle.weights = weight_planes(corners);
  triangle.depth = depth_plane(corners, triangle.weights, call.state.depth);
  triangle.depth_clamp = call.state.depth.clamp;
  triangle.inverse_w = {corners[0].inverse_w, corners[1].inverse_w, corners[2].inverse_w};
  if (!call.state.perspective_correct) triangle.inverse_w = glm::vec3(1);
  triangle.tile_offset = offset_in(corners, pixel_center(area.x, area.y));
  triangle.tile_origin = {area.x, area.y};
  triangle.front_facing = binned.front_facing;
  scan.triangle = &task.triangle;
  scan.tests = &job.draw->tests[binned.front_facing ? 1 : 0];
  tile_.prepare(scan.tests->reads, scan.tests->writes);
  const ScanResult found = scan.tests->scan(scan, tile_, live_.data());

  const AnyShader::Traits& traits = call.shader->traits();
  if (found.packets == 0) return;
  const auto varyings = [&](std::size_t vertex) {
    return batch.varyings.data() + job.varyings_start +
           (traits.layout.count == 0 ? 0 : varyings_offset(vertex, traits.layout.count));
  };
  task.corners = {varyings(a), varyings(b), varyings(c)};
  task.flat = varyings(binned.flat);
  task.discards = traits.may_discard;
  const std::span live(live_.data(), found.packets);
  shade(*job.draw, task, live);

  if (!job.draw->writes_color) return;
  counters.packets_shaded += found.packets;
  if (task.discards) {
    for (const LivePacket& packet : live)
      counters.fragments_shaded += static_cast<std::uint64_t>(count(packet.mask));
  } else {
    counters.fragments_shaded += found.fragments;
  }
}

inline void TilePainter::shade(const QueuedDraw& queued, FragmentTask& task,
                               std::span<LivePacket> live) {
  const AnyShader& shader = *queued.call.shader;
  const bool direct =
      queued.replaces_color && !task.discards && tile_.format() == ColorFormat::linear8;
  task.tile_colors = direct ? tile_.packed_color.data() : nullptr;

  task.colors = colors_.data();

  for (std::size_t first = 0; first < live.size(); first += kPacketsAtOnce) {
    task.packets = live.subspan(first, std::min(kPacketsAtOnce, live.size() - first));
    tile_.prefetch_rows();
    shader.fragments(task);
    if (task.discards) test_late(queued.tests[task.triangle.front_facing ? 1 : 0], task, tile_);
    if (!direct && queued.writes_color) {
      blend_packets(queued.call.state, task.packets, task.colors, tile_);
    }
  }
}

}  // namespace rasterizer::detail
