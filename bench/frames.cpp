// Every workload through the fast pipeline, and in the same run through its yardsticks.
#include <algorithm>
#include <chrono>
#include <cstdio>

#include <benchmark/benchmark.h>

#include <bench/workloads.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/model/timing.hpp>

namespace bench {
namespace {

using rasterlab::median_milliseconds, rasterlab::say;

/// llvmpipe's milliseconds on one thread or on all, whichever is better. Nothing if its picture
/// differs.
[[maybe_unused]] std::optional<double> time_peer(const std::string& program,
                                                 const Workload& workload, int threads) {
  double best = 1e30;
  for (const int own : {threads, 1}) {
    FILE* peer =
        popen(say("LP_NUM_THREADS=", own, " '", program, "' ", workload.name).c_str(), "r");
    std::array<char, 64> line{};
    const bool answered = peer != nullptr && std::fgets(line.data(), line.size(), peer) != nullptr;
    if (peer == nullptr || pclose(peer) != 0 || !answered) return std::nullopt;
    best = std::min(best, std::strtod(line.data(), nullptr));
  }
  return best;
}

void time_workload(benchmark::State& state, const Workload& workload) {
  Drawer fast(workload, Pipeline::fast);
  double ours = 0;
  while (state.KeepRunning()) {
    ours = median_milliseconds(11, [&] { fast.draw(); });
    state.SetIterationTime(ours / 1000);
  }
  const Counters counters = fast.frame().counters();
  const glm::ivec2 size = fast.scene.size;
  // Without colour nothing is shaded; each layer, or the clear, then counts once for each pixel.
  const double layers = std::max(static_cast<double>(fast.scene.objects.size()), 1.0);
  state.counters["Mpixel/s"] =
      (counters.fragments_shaded > 0 ? static_cast<double>(counters.fragments_shaded)
                                     : layers * size.x * size.y) /
      ours / 1000;
  state.counters["Mtriangle/s"] = static_cast<double>(counters.primitives) / ours / 1000;
  state.counters["stores_Mpixel/s"] = rasterlab::store_rate(size);

  if (workload.with_reference) {
    Drawer reference(workload, Pipeline::reference);
    const auto start = std::chrono::steady_clock::now();
    const Image& picture = reference.draw();
    state.counters["x_reference"] =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
            .count() /
        ours;
    // Shadow volumes are counted in another way on the fast pipeline, and leave another stencil.
    const bool has_volumes = fast.scene.settings.shadows == Shadows::volumes;
    if (!look_alike(picture, fast.draw()) || reference.frame().depth() != fast.frame().depth() ||
        (!has_volumes && reference.frame().stencil() != fast.frame().stencil())) {
      state.SkipWithError("the reference pipeline's picture differs");
    }
  }
#ifdef PEER_PATH
  const std::optional<double> theirs = time_peer(PEER_PATH, workload, fast.frame().threads());
  state.counters["x_llvmpipe"] = theirs.value_or(0) / ours;
  if (!theirs) state.SkipWithError("llvmpipe's picture differs");
#endif
}

const bool kRegistered = [] {
  for (const Workload& workload : workloads())
    benchmark::RegisterBenchmark(workload.name.c_str(), time_workload, workload)
        ->UseManualTime()
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
  return true;
}();

}  // namespace
}  // namespace bench
