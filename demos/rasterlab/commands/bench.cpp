#include <algorithm>
#include <chrono>
#include <iostream>

#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>

namespace rasterlab {

void run_bench(const Options& options) {
  const Scene scene = open_input(options).build();
  Renderer renderer(render_options(options));
  for (int warm_up = 0; warm_up < 2; ++warm_up) renderer.render(scene);

  std::vector<double> times;
  for (int frame = 0; frame < options.frames; ++frame) {
    const auto start = std::chrono::steady_clock::now();
    renderer.render(scene);
    times.push_back(
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::ranges::sort(times);

  const Counters counters = renderer.framebuffer().counters();
  const Json result{{"median_ms", times[times.size() / 2]},
                    {"lanes", kLanes},
                    {"threads", renderer.framebuffer().threads()},
                    {"triangles", counters.primitives},
                    {"fragments_shaded", counters.fragments_shaded}};
  std::cout << result << '\n';
}

}  // namespace rasterlab
