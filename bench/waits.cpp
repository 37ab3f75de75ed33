// What users wait for: each command, each tab and the library's calls, on a small input and on
// large ones. A counter is a time in frames: over that of drawing the same scene once more.
#include <iostream>
#include <sstream>

#include <benchmark/benchmark.h>

#include <bench/inputs.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/rasterizer.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/timing.hpp>
#include <rasterlab/window/app.hpp>

namespace bench {
namespace {

using namespace rasterlab;

class Waits {
 public:
  explicit Waits(benchmark::State& state)
      : input(inputs().at(static_cast<std::size_t>(state.range()))),
        scene(open_document(input.file).build()),
        state_(state) {
    Renderer renderer;
    state.counters["frame_ms"] = frame_ = median_milliseconds(5, [&] { renderer.render(scene); });
    state.SetLabel(input.name);
  }

  /// The first time, with nothing kept from before.
  void once(const std::string& name, const std::function<void()>& work) const {
    state_.counters[name] = milliseconds_of(work) / frame_;
  }
  void again(const std::string& name, const std::function<void()>& work) const {
    state_.counters[name] = median_milliseconds(5, work) / frame_;
  }

  /// `words` follow the command and the input. One that starts with @ is a scratch file.
  void command(const std::string& name, const std::string& command,
               const std::string& words = "") const {
    std::vector<std::string> arguments{command, input.file};
    for (const std::string& word : split_at_spaces(words))
      arguments.push_back(word.starts_with('@') ? scratch_file(input.name + word.substr(1)).string()
                                                : word);
    std::ostringstream unread;
    std::streambuf* const out = std::cout.rdbuf(unread.rdbuf());
    std::streambuf* const errors = std::cerr.rdbuf(unread.rdbuf());
    once(name, [&] {
      if (run_command_line(arguments) != 0)
        state_.SkipWithError(say(name, ": ", unread.str()).c_str());
    });
    std::cout.rdbuf(out);
    std::cerr.rdbuf(errors);
  }

  const Input& input;
  const Scene scene;

 private:
  benchmark::State& state_;
  double frame_;
};

void commands(benchmark::State& state) {
  const Waits waits(state);
  while (state.KeepRunning()) {
    waits.command("info", "info");
    waits.command("render", "render", "-o @.png");
    waits.command("render_wireframe", "render", "--buffer wireframe -o @wires.png");
    waits.command("render_overdraw", "render", "--buffer overdraw -o @counts.png");
    waits.command("explain", "explain", "--pixel 400,300");
    waits.command("compare", "compare", "-o @sheet.png");
    waits.command("step", "step", "--screenshot @step.png");
    waits.command("view", "view", "--screenshot @view.png");
    waits.command("bench", "bench");
    waits.command("export", "export", "-o @export");
    waits.command("diagnose_right", "diagnose", "@.png");
    waits.command("diagnose_wrong", "diagnose", "@.png --set camera.fov=53");
  }
}

void tabs(benchmark::State& state) {
  using enum Event::Kind;
  const Waits waits(state);
  Options options;
  options.input = waits.input.file;
  App app(options, TabName::view);
  app.resize({1920, 1080});
  const auto after = [&app](std::vector<Event> events) {
    return [&app, list = std::move(events)] {
      for (const Event& event : list) app.handle(event);
      app.pass_time();
      app.paint();
    };
  };
  const auto orbit =
      after({{.kind = press, .position = {400, 300}}, {.kind = release, .position = {420, 302}}});
  while (state.KeepRunning()) {
    for (int number = 1; const std::string_view name : kTabNames) {
      waits.once(say(name, "_open"), after({{key, say(number++)}}));
      waits.again(say(name, "_idle"), after({{redraw}}));
      if (name != "bench") waits.again(say(name, "_orbit"), orbit);
      if (name != "bench") waits.again(say(name, "_setting"), after({{key, "f"}}));
      if (name == "step") waits.again("step_on", after({{key, "right"}}));
      if (name == "step") waits.once("step_history", after({{key, "e"}}));
    }
  }
}

void image_calls(const Waits& waits, const Image& picture) {
  for (const std::string ending : {"png", "jpg", "bmp", "tga", "ppm"}) {
    waits.once("save_" + ending, [&] { save_image(scratch_file("a." + ending), picture); });
    waits.once("load_" + ending, [&] { load_image(scratch_file("a." + ending)); });
  }
  waits.once("texture", [&] { Texture(picture).texel(1, 0, 0); });
  waits.once("difference", [&] { difference(picture, difference_image(picture, picture)); });
  waits.once("normal_map_from_heights", [&] { normal_map_from_heights(Texture(picture), 1); });
}

void mesh_calls(const Waits& waits, const Mesh& mesh) {
  waits.once("mesh", [&] { const Mesh copy(mesh.data()); });
  waits.once("with_vertex_normals", [&] { with_vertex_normals(mesh.data()); });
  waits.once("with_tangents", [&] { with_tangents(mesh.data()); });
  waits.once("with_projected_uvs", [&] { with_projected_uvs(mesh.data(), Projection::spherical); });
  waits.once("with_light_uvs", [&] { with_light_uvs(mesh.data()); });
  waits.once("displaced", [&] { displaced(mesh.data(), [](glm::vec2 uv) { return uv.x; }); });
  waits.once("shadow_volumes", [&] { shadow_volumes(ShadowCaster(mesh), {3, 5, 4, 1}); });
  waits.once("bake_normal_map", [&] { bake_normal_map(shapes::torus_knot(64), mesh, 256); });
}

void calls(benchmark::State& state) {
  const Waits waits(state);
  const Scene& scene = waits.scene;
  const auto triangles = [](const Object& object) { return object.mesh.primitive_count(); };
  Renderer renderer;
  while (state.KeepRunning()) {
    waits.once("load_scene", [&] { open_document(waits.input.file).build(); });
    waits.once("render", [&] { render(scene); });
    waits.once("render_reference", [&] { render(scene, {Pipeline::reference}); });
    waits.once("explain", [&] { explain(scene, 400, 300); });
    waits.once("recording", [&] {
      Recording recording(scene, renderer);
      recording.view(Recording::Buffer::depth, recording.end());
    });
    waits.once("environment_around", [&] { environment_around(scene, 0, 256, renderer); });
    waits.once("bake_light_map", [&] {
      Scene lit = scene;
      lit.objects.back().mesh = Mesh(with_light_uvs(lit.objects.back().mesh.data()));
      bake_light_map(lit, lit.objects.size() - 1, 256);
    });
    image_calls(waits, render(scene));
    mesh_calls(waits, std::ranges::max(scene.objects, {}, triangles).mesh);
  }
}

/// A frame of an animation, from the change to the document on.
void animated_frame(benchmark::State& state) {
  const Waits waits(state);
  Options options;
  options.input = waits.input.file;
  Session session(options);
  Pane pane;
  Session::Revision seen;
  while (state.KeepRunning()) {
    waits.again("frames", [&] {
      session.set_frame(session.frame() + 1);
      session.refresh(pane, seen, waits.scene.size);
    });
  }
}

void on_each_input(benchmark::internal::Benchmark* run) {
  run->DenseRange(0, 2)->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);
}

BENCHMARK(commands)->Name("waits/commands")->Apply(on_each_input);
BENCHMARK(tabs)->Name("waits/tabs")->Apply(on_each_input);
BENCHMARK(calls)->Name("waits/calls")->Apply(on_each_input);
BENCHMARK(animated_frame)
    ->Name("waits/animated_frame")
    ->Arg(2)
    ->Iterations(1)
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace bench
