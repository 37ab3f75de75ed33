// Single functions, and how times grow.
#include <benchmark/benchmark.h>

#include <bench/workloads.hpp>
#include <rasterizer/viewer/stepper/stepper.hpp>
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

/// A frame in which the first light has moved, over a still one.
void drag_a_light(benchmark::State& state) {
  Scene scene = staged_model(static_cast<Shadows>(state.range()));
  Renderer renderer;
  while (state.KeepRunning()) {
    state.counters["x_still"] = median_milliseconds(15,
                                                    [&] {
                                                      scene.lights[0].position.x += 0.001f;
                                                      renderer.render(scene);
                                                    }) /
                                frame_time(scene);
  }
}

/// How many times as long shadows make a frame.
void cost_of_shadows(benchmark::State& state) {
  while (state.KeepRunning()) {
    const double plain = frame_time(staged_model(Shadows::none));
    Scene scene = staged_model(Shadows::volumes);
    state.counters["volumes"] = frame_time(scene) / plain;
    scene.settings.volumes.count = VolumeCount::z_fail;
    state.counters["z_fail"] = frame_time(scene) / plain;
    state.counters["maps"] = frame_time(staged_model(Shadows::maps)) / plain;
  }
}

/// The longest of the steps at each level through a frame, forwards and back.
void slowest_step(benchmark::State& state) {
  Scene scene = staged_model(Shadows::volumes);
  scene.size = {960, 720};
  Renderer renderer;
  Stepper stepper;
  stepper.load(Recording(scene, renderer));
  double longest = 0;
  const auto time_step = [&](Level level, int direction) {
    longest = std::max(longest, milliseconds_of([&] {
                         stepper.step(level, direction);
                         stepper.view();
                       }));
  };
  while (state.KeepRunning()) {
    for (std::size_t draw = 0; draw <= stepper.recording().draw_count(); ++draw) {
      for (const Level level :
           {Level::pass, Level::draw, Level::triangle, Level::stage, Level::pixel}) {
        for (const int direction : {1, -1}) {
          stepper.go_to({draw});
          time_step(level, direction);
        }
      }
    }
    state.counters["ms"] = longest;
  }
}

/// Reads another pass's picture over the whole screen.
template <class Source>
struct Copying : detail::OverScreen {
  const Source& source;
  glm::vec2 size;

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& /*in*/, const Fragment<Varyings<Real>>& pixel) const {
    const Vec2<Real> uv = pixel.position / size;
    if constexpr (std::same_as<Source, Image>) {
      return sample(source, {Filter::nearest}, uv);
    } else {
      return sample_level(source, {Filter::nearest}, uv, 0.0f);
    }
  }
};

/// Each is over the time that the frame took to draw.
void frame_as_texture(benchmark::State& state) {
  const Scene scene = staged_model(Shadows::none);
  const Image picture = render(scene);
  const Texture texture(picture);
  Framebuffer frame(scene.size.x, scene.size.y);
  while (state.KeepRunning()) {
    const double drawing = frame_time(scene);
    const auto share = [&](const std::function<void()>& call) {
      return median_milliseconds(9, call) / drawing;
    };
    const DrawState over_all{.depth = {Compare::always, false}};
    state.counters["copy"] = share([&] { benchmark::DoNotOptimize(Texture(picture)); });
    state.counters["copy_with_mips"] = share([&] { Texture(picture).texel(1, 0, 0); });
    state.counters["read_copy"] = share([&] {
      frame.draw(screen_triangle(), Copying<Texture>{{}, texture, scene.size}, over_all);
    });
    state.counters["read_image"] = share(
        [&] { frame.draw(screen_triangle(), Copying<Image>{{}, picture, scene.size}, over_all); });
  }
}

BENCHMARK(noise);
BENCHMARK(marble_of_five_octaves);
BENCHMARK(stored_texture_3d);
BENCHMARK(cube_map);
BENCHMARK(anisotropic_taps)->Arg(1)->Arg(4)->Arg(16);
BENCHMARK(ten_times_the_work)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(drag_a_light)
    ->Name("drag_a_light/volumes")
    ->Arg(1)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(drag_a_light)
    ->Name("drag_a_light/maps")
    ->Arg(2)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(cost_of_shadows)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(slowest_step)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(frame_as_texture)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace bench
