// Memory, as this program's own `operator new` sees it.
#include <atomic>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>
#include <random>

#include <benchmark/benchmark.h>
#ifdef HAS_TINYOBJLOADER
#include <tiny_obj_loader.h>
#endif

#include <bench/workloads.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterlab/model/timing.hpp>
#include <rasterlab/model/workloads.hpp>

namespace bench {
namespace {

std::atomic<std::size_t> allocations;
std::atomic<std::size_t> bytes_held;
std::atomic<std::size_t> most_held;

/// It lies just before each block.
struct Allocation {
  void* start;
  std::size_t size;
};

void* take(std::size_t size, std::size_t alignment) {
  std::size_t room = size + alignment;
  void* const start = std::malloc(sizeof(Allocation) + room);
  if (start == nullptr) throw std::bad_alloc();
  void* block = static_cast<Allocation*>(start) + 1;
  std::align(alignment, size, block, room);
  static_cast<Allocation*>(block)[-1] = {start, size};
  ++allocations;
  most_held = std::max<std::size_t>(most_held, bytes_held += size);
  return block;
}

[[gnu::noinline]] void give_back(void* block) {
  if (block == nullptr) return;
  const Allocation own = static_cast<Allocation*>(block)[-1];
  bytes_held -= own.size;
  std::free(own.start);
}

/// The most megabytes that a call held at once.
double peak_of(const std::function<void()>& call) {
  const std::size_t before = most_held = bytes_held.load();
  call();
  return static_cast<double>(most_held - before) / 1e6;
}

void steady_frames(benchmark::State& state) {
  while (state.KeepRunning()) {
    std::size_t count = 0;
    for (const Workload& workload : workloads()) {
      Drawer drawer(workload, Pipeline::fast);
      for (int warm_up = 0; warm_up < 2; ++warm_up) drawer.draw();
      const std::size_t before = allocations;
      drawer.draw();
      count += allocations - before;
    }
    state.counters["allocations"] = static_cast<double>(count);
  }
}

void ten_million_triangles(benchmark::State& state) {
  const Mesh mesh = rasterlab::triangles_scene({1920, 1080}, 1, 10'000'000).objects[0].mesh;
  Framebuffer frame(1920, 1080);
  const ShadingContext context{
      .view_projection = Camera{.height = 2}.view_projection(frame.aspect()),
      .lighting = Lighting({}, std::vector<Light>(1))};
  while (state.KeepRunning()) {
    state.counters["peak_MB"] = peak_of([&] {
      draw_shaded(frame, mesh, glm::mat4(1), {}, context);
      frame.color();
    });
  }
}

void write_obj(const std::filesystem::path& path, const MeshData& mesh) {
  std::ofstream file(path);
  for (const glm::vec3& p : mesh.positions) file << "v " << p.x << ' ' << p.y << ' ' << p.z << '\n';
  for (const glm::vec2& uv : mesh.uvs) file << "vt " << uv.x << ' ' << uv.y << '\n';
  for (const glm::vec3& n : mesh.normals) file << "vn " << n.x << ' ' << n.y << ' ' << n.z << '\n';
  for (const Triangle& triangle : mesh.triangles) {
    file << 'f';
    for (const std::uint32_t v : triangle) {
      file << ' ' << v + 1;
      if (!mesh.normals.empty()) file << '/' << v + 1 << '/' << v + 1;
    }
    file << '\n';
  }
}

/// With the argument 0 the file has positions only, and we also work out normals.
void load_two_million_triangles(benchmark::State& state) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() /
      ("rasterizer-" + std::to_string(std::random_device()()) + ".obj");
  const Mesh ball = shapes::sphere(1416);
  write_obj(path, state.range() == 0 ? MeshData{.positions = ball.data().positions,
                                                .triangles = ball.data().triangles}
                                     : ball.data());
  while (state.KeepRunning()) {
    state.counters["peak_MB"] = peak_of([&] { load_model(path); });
    state.counters["ms"] = rasterlab::median_milliseconds(3, [&] { load_model(path); });
#ifdef HAS_TINYOBJLOADER
    state.counters["x_tinyobjloader"] =
        rasterlab::median_milliseconds(3, [&] { tinyobj::ObjReader().ParseFromFile(path); }) /
        state.counters["ms"];
#endif
  }
  remove(path);
}

BENCHMARK(steady_frames)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(ten_million_triangles)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(load_two_million_triangles)->Arg(0)->Arg(1)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace bench

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size) { return bench::take(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t to) {
  return bench::take(size, std::max(static_cast<std::size_t>(to), sizeof(void*)));
}
void operator delete(void* block) noexcept { bench::give_back(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { bench::give_back(block); }
void operator delete(void* block, std::align_val_t /*to*/) noexcept { bench::give_back(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*to*/) noexcept {
  bench::give_back(block);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
