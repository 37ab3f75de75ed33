// How long `diagnose` takes at 800x600. An unknown fault takes longest, since no search ends early.
#include <benchmark/benchmark.h>

#include <bench/workloads.hpp>
#include <rasterizer/inspect/catalogue/mistakes.hpp>
#include <rasterizer/inspect/diagnose.hpp>
#include <rasterlab/input.hpp>

namespace bench {
namespace {

void diagnosis(benchmark::State& state, const char* lesson, void (*spoil)(Scene&, Rules&)) {
  Scene scene = rasterlab::open_document(lesson).build();
  scene.size = {800, 600};
  Scene theirs = scene;
  const auto rules = std::make_shared<Rules>();
  spoil(theirs, *rules);
  const Image picture = render(theirs, {.rules = rules});
  while (state.KeepRunning()) state.SetLabel(std::string(diagnose(scene, picture).verdict));
}

void no_fault(Scene& /*scene*/, Rules& /*rules*/) {}

void two_mistakes(Scene& /*scene*/, Rules& rules) {
  for (const Mistake& mistake : classic_mistakes()) {
    if (mistake.name == "corner_sampling" || mistake.name == "lighting_in_srgb")
      mistake.make(rules);
  }
}

void unknown_fault(Scene& scene, Rules& /*rules*/) { scene.camera.eye.x += 1; }

void once(benchmark::internal::Benchmark* run) {
  run->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(diagnosis, spaces_correct, "spaces", no_fault)->Apply(once);
BENCHMARK_CAPTURE(diagnosis, spaces_two_mistakes, "spaces", two_mistakes)->Apply(once);
BENCHMARK_CAPTURE(diagnosis, spaces_unknown, "spaces", unknown_fault)->Apply(once);
BENCHMARK_CAPTURE(diagnosis, showcase_unknown, "showcase", unknown_fault)->Apply(once);

}  // namespace
}  // namespace bench
