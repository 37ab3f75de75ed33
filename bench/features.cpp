// What the pipeline's optional features cost, each over the same frame without it.
#include <benchmark/benchmark.h>
#include <demos/rasterlab/model/timing.hpp>

#include <bench/workloads.hpp>
#include <rasterizer/glsl.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/rigs/rig.hpp>

namespace bench {
namespace {

using rasterlab::median_milliseconds;

void settings_keys(benchmark::State& state) {
  const auto time = [](const std::function<void(Scene&)>& change) {
    Scene scene = staged_model(Shadows::volumes);
    scene.sky = false;
    change(scene);
    Renderer renderer;
    return median_milliseconds(7, [&] { renderer.render(scene); });
  };
  const Environment studio =
      Environment::paint(EnvironmentLayout::cube, 128, patterns::studio, ColorFormat::float32);
  while (state.KeepRunning()) {
    const auto add = [&](const std::string& name, const std::function<void(Scene&)>& change) {
      state.counters[name] = time(change) / time([](Scene& /*as it is*/) {});
    };
    for (const int samples : {2, 4, 8})
      add("multisample_" + std::to_string(samples),
          [=](Scene& s) { s.settings.multisample = samples; });
    add("supersample_2", [](Scene& s) { s.settings.supersample = 2; });
    add("reversed_z", [](Scene& s) { s.settings.reversed_z = true; });
    add("filmic", [](Scene& s) { s.settings.tone_map = ToneMap::filmic; });
    add("pbr", [](Scene& s) { s.settings.shading = Shading::pbr; });
    add("pbr_environment",
        [&](Scene& s) { s.settings.shading = Shading::pbr, s.environment = studio; });
  }
}
BENCHMARK(settings_keys)->Iterations(1)->Unit(benchmark::kMillisecond);

/// From text to a shader that can draw, for a ray marcher of 200 lines.
void compile_glsl(benchmark::State& state) {
  const std::string toy = read_file(SOURCE_FOLDER "/demos/shaders/blobs.frag");
  const std::size_t main = toy.find("void mainImage");
  std::string text = toy.substr(0, main);
  std::string calls;
  for (int k = 0; std::ranges::count(text, '\n') < 200; ++k) {
    text += say("void part", k, toy.substr(toy.find('(', main)));
    calls += say("part", k, "(one, pixel + ", k, ".0); color += one;\n");
  }
  text += "void mainImage(out vec4 color, vec2 pixel) { vec4 one;\n" + calls + "}";
  while (state.KeepRunning()) benchmark::DoNotOptimize(GlslShader(GlslSource{text}));
}
BENCHMARK(compile_glsl)->Unit(benchmark::kMillisecond);

template <std::size_t kTargets, bool kWritesDepth = false>
struct Scattered {
  static constexpr bool kSelfContained = true;
  float size;
  float first = 0;

  template <class Real>
  struct Varyings {
    Vec4<Real> color;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.color = {in.normal, in.uv.x};
    return {in.position * size +
                1.8f * fract((in.instance + first) * glm::vec3(0.618f, 0.414f, 0.7f)) - 0.9f,
            1};
  }

  template <class Real>
  auto fragment(const Varyings<Real>& in) const {
    std::array<Vec4<Real>, kTargets> colors;
    colors.fill(in.color);
    if constexpr (kWritesDepth) {
      return Outputs<Real, kTargets>{colors, in.color.w};
    } else {
      return colors;
    }
  }
};

void shader_features(benchmark::State& state) {
  const Mesh cube = shapes::cube();
  const auto time = [](int targets, const std::function<void(Framebuffer&)>& draw) {
    Framebuffer frame(1920, 1080, {.targets = targets});
    return median_milliseconds(7, [&] {
      frame.clear();
      draw(frame);
      frame.color();
    });
  };
  const auto cubes = [&](auto shader, std::size_t count) {
    return [&cube, shader, count](Framebuffer& frame) {
      frame.draw(cube, shader, {.instances = count});
    };
  };
  while (state.KeepRunning()) {
    const double plain = time(1, cubes(Scattered<1>{0.2f}, 200));
    state.counters["three_targets"] = time(3, cubes(Scattered<3>{0.2f}, 200)) / plain;
    state.counters["written_depth"] = time(1, cubes(Scattered<1, true>{0.2f}, 200)) / plain;
    const double apart = time(1, [&](Framebuffer& frame) {
      for (int k = 0; k < 20000; ++k) frame.draw(cube, Scattered<1>{0.004f, to_real(k)});
    });
    state.counters["instances_over_draws"] = time(1, cubes(Scattered<1>{0.004f}, 20000)) / apart;
  }
}
BENCHMARK(shader_features)->Iterations(1)->Unit(benchmark::kMillisecond);

/// A frame of an animation of 70,000 triangles with shadow volumes, over a still one.
void pose_a_model(benchmark::State& state) {
  const Model arm = detail::rigged_arm(370);
  Scene scene = staged_model(Shadows::volumes);
  scene.objects[0].transform = Placement{.scale = glm::vec3(0.7f)}.matrix();
  Renderer renderer;
  float time = 0;
  const auto frames = [&](const std::function<void(Mesh&)>& change) {
    return median_milliseconds(7, [&] {
      change(scene.objects[0].mesh);
      renderer.render(scene);
    });
  };
  const auto pose = [&](Mesh& mesh) { mesh = posed(arm, 0, time += 0.1f)[0].mesh; };
  while (state.KeepRunning()) {
    const double moving = frames(pose);
    const double still = frames([](Mesh& /*as it is*/) {});
    state.counters["over_still"] = moving / still;
    state.counters["with_new_adjacency"] =
        frames([&](Mesh& mesh) { pose(mesh), mesh = Mesh(mesh.data()); }) / still;
  }
}
BENCHMARK(pose_a_model)->Iterations(1)->Unit(benchmark::kMillisecond);

void blur_an_environment(benchmark::State& state) {
  Scene scene{.size = {8, 8}, .objects = {{shapes::cube()}}, .settings = {.shading = Shading::pbr}};
  const Image panorama = patterns::checker();
  while (state.KeepRunning()) {
    scene.environment = Environment::panorama(panorama);
    render(scene);
  }
}
BENCHMARK(blur_an_environment)->Iterations(5)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace bench
