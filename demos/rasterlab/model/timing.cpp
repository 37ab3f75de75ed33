#include <algorithm>
#include <chrono>

#include <rasterizer/scene/frame_plan.hpp>
#include <rasterlab/model/timing.hpp>

namespace rasterlab {

double median_milliseconds(int calls, const std::function<void()>& call) {
  call();
  std::vector<double> times(static_cast<std::size_t>(calls));
  for (double& time : times) {
    const auto start = std::chrono::steady_clock::now();
    call();
    time =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
  }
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
  double so_far = 0;
  for (const char* name :
       {"planning the passes", "clearing and storing", "vertices, clipping, culling",
        "set-up, scan, depth, stencil", "shading", "blending", "tone map and averaging"}) {
    const double total = std::max(so_far, median_milliseconds(frames, [&] {
                                    draw_as_far_as(static_cast<int>(times.size()));
                                  }));
    times.push_back({name, total - std::exchange(so_far, total)});
  }
  return times;
}

}  // namespace rasterlab
