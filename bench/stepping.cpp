// What looking into a frame costs, in frames of the same picture drawn plainly.
#include <benchmark/benchmark.h>

#include <rasterizer/rasterizer.hpp>
#include <rasterizer/viewer/stepper/stepper.hpp>
#include <rasterlab/model/timing.hpp>

namespace bench {
namespace {

void stepping_a_function(benchmark::State& state) {
  using namespace rasterizer;
  const Mesh torus = shapes::torus();
  const Camera camera{.eye = {0, 9, 12}};
  const Lighting lighting(glm::vec3(0.1f), std::vector<Light>{{.position = {2, 9, 4}}});
  const auto draw = [&](Framebuffer& frame) {
    frame.clear();
    for (int k = 0; k < 25; ++k) {
      const glm::vec3 place(k % 5 * 3 - 6, 0, k / 5 * 3 - 6);  // NOLINT(bugprone-integer-division)
      draw_shaded(frame, torus, Placement{.translate = place}.matrix(), {},
                  {camera.view_projection(frame.aspect()), camera.viewpoint(), lighting});
    }
  };
  Framebuffer plain(800, 600);
  Recording recording(800, 600, draw);
  viewer::Stepper stepper;
  const auto frames = [&](const std::function<void()>& work) {
    return rasterlab::median_milliseconds(5, work) /
           rasterlab::median_milliseconds(9, [&] { draw(plain), plain.color(); });
  };
  while (state.KeepRunning()) {
    state.counters["freeze"] = frames([&] { stepper.load(Recording(800, 600, draw)); });
    stepper.go_to({24});
    state.counters["step"] =
        frames([&] { stepper.step(rasterlab::Level::triangle, 1), stepper.view(); });
    state.counters["history"] = frames([&] { recording.history(400, 300); });
  }
}
BENCHMARK(stepping_a_function)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace bench
