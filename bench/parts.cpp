// Single functions, and how times grow.
#include <benchmark/benchmark.h>

#include <bench/works.hpp>
#include <rasterlab/model/stepper.hpp>
#include <rasterlab/model/timing.hpp>
#include <rasterlab/model/workloads.hpp>

namespace bench {
namespace {

using namespace rasterlab;

/// Reports points a second for a function of a packet of them.
void time_packets(benchmark::State& state, const auto& function) {
  Vec3<Lanes> point(to_real(IntLanes::indices()) * 0.013f, 0.3f, 0.7f);
  while (state.KeepRunning()) {
    point.y = fract(point.y + 0.0137f);
    auto result = function(point);
    benchmark::DoNotOptimize(result);
  }
  state.SetItemsProcessed(state.iterations() * kLanes);
}

void noise(benchmark::State& state) {
  time_packets(state, [](const Vec3<Lanes>& p) { return perlin_noise(p); });
}

void marble_of_five_octaves(benchmark::State& state) {
  time_packets(state, [](const Vec3<Lanes>& p) { return marble(p, 5, 1); });
}

void stored_texture_3d(benchmark::State& state) {
  const Texture3D texture({64, 64, 64}, [](glm::vec3 p) { return glm::vec4(p, 1); });
  time_packets(state, [&](const Vec3<Lanes>& p) { return texture.sample(p); });
}

void cube_map(benchmark::State& state) {
  const Environment sky = Environment::paint(EnvironmentLayout::cube, 128, patterns::landscape);
  time_packets(state, [&](const Vec3<Lanes>& p) { return sky.sample(p); });
}

void anisotropic_taps(benchmark::State& state) {
  const Texture texture(patterns::bricks());
  const Vec2<Lanes> ddy(0.0f, static_cast<float>(state.range()) / 200);
  time_packets(state, [&](const Vec3<Lanes>& p) {
    return sample(texture, {Filter::anisotropic}, Vec2<Lanes>(p), Vec2<Lanes>(1.0f / 200, 0.0f),
                  ddy);
  });
}

double frame_time(const Scene& scene) {
  Renderer renderer;
  return median_milliseconds(9, [&] { renderer.render(scene); });
}

void ten_times_the_work(benchmark::State& state) {
  while (state.KeepRunning()) {
    state.counters["triangles_ratio"] = frame_time(triangles_scene({1920, 1080}, 1, 5'000'000)) /
                                        frame_time(triangles_scene({1920, 1080}, 1, 500'000));
    state.counters["pixels_ratio"] = frame_time(layers_scene({4048, 2277}, Shading::phong)) /
                                     frame_time(layers_scene({1280, 720}, Shading::phong));
  }
}

/// A model of about 70,000 triangles on a floor.
Scene model_scene() {
  Scene scene = shadows_scene({960, 720});
  scene.objects.resize(1);
  Object& knot = scene.objects.emplace_back();
  knot.mesh = shapes::torus_knot(528);
  knot.transform = Placement{.scale = glm::vec3(2), .translate = {0, 1, 0}}.matrix();
  return scene;
}

void rebuild_a_volume(benchmark::State& state) {
  const Scene scene = model_scene();
  const ShadowCaster caster(scene.objects[1].mesh);
  state.counters["triangles"] = static_cast<double>(caster.mesh().primitive_count());
  while (state.KeepRunning())
    state.counters["share_of_a_frame"] =
        median_milliseconds(9, [&] { shadow_volumes(caster, {-2, 3, 1, 1}); }) / frame_time(scene);
}

void step_late_in_a_frame(benchmark::State& state) {
  Stepper stepper;
  stepper.load(model_scene(), {});
  stepper.go_to({stepper.plan().draws.size() - 1, 30'000});
  while (state.KeepRunning()) {
    stepper.step(Level::stage, 1);
    stepper.view();
  }
}

BENCHMARK(noise);
BENCHMARK(marble_of_five_octaves);
BENCHMARK(stored_texture_3d);
BENCHMARK(cube_map);
BENCHMARK(anisotropic_taps)->Arg(1)->Arg(4)->Arg(16);
BENCHMARK(ten_times_the_work)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(rebuild_a_volume)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(step_late_in_a_frame)->Iterations(30)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace bench
