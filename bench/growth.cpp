// How the time to load and draw a file grows with its size. Each counter is the time for ten times
// the input, over the time for the input.
#include <filesystem>
#include <fstream>
#include <random>

#include <benchmark/benchmark.h>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/scene/renderer.hpp>
#include <rasterlab/model/timing.hpp>

namespace bench {
namespace {

using rasterlab::say;
using Path = std::filesystem::path;

Path write(const Path& path, const std::string& text) {
  std::ofstream(path) << text;
  return path;
}

std::string repeated(int count, const std::function<std::string(int)>& line) {
  std::string text;
  for (int k = 0; k < count; ++k) text += line(k);
  return text;
}

/// A square of small shapes, each with these keys.
Path grid_scene(const Path& folder, int count, const std::string& keys) {
  const int side = static_cast<int>(std::ceil(std::sqrt(count)));
  const std::string objects = repeated(count, [&](int k) {
    return say(k > 0 ? "," : "", R"({"scale": )", 0.7 / side, R"(, "translate": [)",
               4.0 * (k % side) / side - 2, ", 0, ", 4.0 * std::floor(1.0 * k / side) / side - 2,
               "], ", keys, "}");
  });
  return write(
      folder / "a.json",
      R"({"camera": {"eye": [0, 3, 5]}, "lights": [{"position": [-3, 5, 3]}], "objects": [)" +
          objects + "]}");
}

constexpr const char* kThreeVertices = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\n";

Path light_maps(const Path& folder, int count) {
  return grid_scene(folder, count / 10, R"("mesh": {"shape": "cube"}, "light_map": {"size": 16})");
}

Path mirrors(const Path& folder, int count) {
  return grid_scene(folder, count / 2,
                    R"("mesh": {"shape": "plane"}, "material": {"mirror": 0.5})");
}

Path repeated_faces(const Path& folder, int count) {
  return write(folder / "a.obj", kThreeVertices + repeated(count, [](int) { return "f 1 2 3\n"; }));
}

Path unknown_materials(const Path& folder, int count) {
  write(folder / "a.mtl", repeated(count, [](int k) { return say("newmtl a", k, "\n"); }));
  return write(folder / "a.obj", kThreeVertices + repeated(count, [](int k) {
                                   return say("usemtl b", k, "\np 1\n");
                                 }));
}

Path side_files(const Path& folder, int count) {
  write(folder / "a.mtl", repeated(count, [&](int k) {
          write(folder / say(k, ".pgm"), "P2 1 1 1 1\n");
          return say("newmtl a", k, "\nmap_Kd ", k, ".PGM\n");
        }));
  return repeated_faces(folder, 1);
}

void ten_times_the_file(benchmark::State& state) {
  const Path folder =
      std::filesystem::temp_directory_path() / say("growth-", std::random_device()());
  const auto time = [&](auto make, int count) {
    remove_all(folder);
    create_directory(folder);
    const Path file = make(folder, count);
    return rasterlab::median_milliseconds(3, [&] {
      rasterizer::Scene scene = rasterizer::load_scene(file, {.warn = [](const std::string&) {}});
      scene.size = {96, 72};
      render(scene, {.threads = 1});
    });
  };
  while (state.KeepRunning()) {
    for (const auto& [name, make] : {std::pair("light_maps", &light_maps),
                                     {"mirrors", mirrors},
                                     {"repeated_faces", repeated_faces},
                                     {"unknown_materials", unknown_materials},
                                     {"side_files", side_files}})
      state.counters[name] = time(make, 10'000) / time(make, 1000);
  }
  remove_all(folder);
}
BENCHMARK(ten_times_the_file)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace bench
