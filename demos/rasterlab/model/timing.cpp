#include <algorithm>
#include <chrono>
#include <limits>

#include <rasterizer/scene/frame_plan.hpp>
#include <rasterlab/model/timing.hpp>

namespace rasterlab {

namespace {

double milliseconds_of(const std::function<void()>& call) {
  const auto start = std::chrono::steady_clock::now();
  call();
  const auto end = std::chrono::steady_clock::now();
  return std::chrono::duration<double, std::milli>(end - start).count();
}

}  // namespace

double median_milliseconds(int calls, const std::function<void()>& call) {
  call();
  std::vector<double> times(static_cast<std::size_t>(calls));
  for (double& time : times) time = milliseconds_of(call);
  std::ranges::sort(times);
  return times[times.size() / 2];
}

std::vector<StageTime> time_stages(const Scene& scene, Renderer& renderer, int frames) {
  enum : int { kPlanning, kClearing, kGeometry, kScanning, kShading, kBlending, kResolving };
  const auto draw_as_far_as = [&](int stage) {
    const detail::FramePlan& plan = plan_frame(renderer, scene);
    Framebuffer& frame = renderer.framebuffer();
    for (std::size_t number = 0; stage >= kClearing && number <= plan.draws.size(); ++number) {
      plan.run_clears(frame, number);
      if (stage < kGeometry || number == plan.draws.size()) continue;
      DrawState state = plan.draws[number].state;
      if (stage < kScanning) state.scissor = {0, 0, 1, 1};
      if (stage < kShading) state.color_mask = kNoColor;
      if (stage < kBlending) state.blend = {};
      plan.run_draw(frame, plan.draws[number], state);
    }
    stage < kResolving ? frame.color() : finish_frame(renderer, std::nullopt);
  };

  std::vector<StageTime> times;
  for (const char* name :
       {"planning the passes", "clearing and storing", "vertices, clipping, culling",
        "set-up, scan, depth, stencil", "shading", "blending", "tone map and averaging"}) {
    times.push_back({name, std::numeric_limits<double>::infinity()});
  }

  // Differences magnify noise. So the stages take turns, and each counts with its best time.
  for (int round = 0; round <= frames; ++round) {
    for (int stage = kPlanning; StageTime & time : times) {
      const double taken = milliseconds_of([&] { draw_as_far_as(stage); });
      time.milliseconds = std::min(time.milliseconds, taken);
      ++stage;
    }
  }
  for (double so_far = 0; StageTime & time : times) {
    time.milliseconds = std::max(time.milliseconds - so_far, 0.0);
    so_far += time.milliseconds;
  }
  return times;
}

}  // namespace rasterlab
