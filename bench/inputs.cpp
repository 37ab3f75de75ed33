#include <fstream>
#include <random>

#include <bench/inputs.hpp>
#include <rasterizer/geometry/shapes.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/texture/patterns.hpp>

namespace bench {
namespace {

using namespace rasterizer;

struct ScratchFolder {
  ScratchFolder() { create_directory(path); }
  ~ScratchFolder() {
    std::error_code error;
    remove_all(path, error);
  }
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / say("rasterizer-bench-", std::random_device()());
};

std::string write_scan() {
  save_image(scratch_file("scan.jpg"), patterns::turbulence({.size = 2048}));
  std::ofstream(scratch_file("scan.mtl"))
      << "newmtl stone\nKd 1 1 1\nKs 0.3 0.3 0.3\nmap_Kd scan.jpg\n";
  const Mesh knot = shapes::torus_knot(1416);
  std::ofstream out(scratch_file("scan.obj"));
  out << "mtllib scan.mtl\nusemtl stone\n";
  for (const glm::vec3& p : knot.data().positions)
    out << "v " << p.x << ' ' << p.y << ' ' << p.z << '\n';
  for (const glm::vec2& uv : knot.data().uvs) out << "vt " << uv.x << ' ' << uv.y << '\n';
  for (const Triangle& triangle : knot.data().triangles) {
    out << 'f';
    for (const std::uint32_t vertex : triangle) out << ' ' << vertex + 1 << '/' << vertex + 1;
    out << '\n';
  }
  return scratch_file("scan.obj").string();
}

std::string write_crowd() {
  std::ofstream out(scratch_file("crowd.json"));
  out << R"({"size": [1280, 720], "camera": {"eye": [0, 60, 90], "far": 400}, "lights": [{"position": [-40, 90, 50]}],
    "animation": {"frames": 60, "tracks": [{"key": "camera.eye", "orbit": 90}]}, "objects": [)";
  for (int k = 0; k < 10'000; ++k) {
    out << (k > 0 ? "," : "") << R"({"mesh": {"shape": "cube"}, "scale": 0.3, "translate": [)"
        << k % 100 - 50 << ", 0, " << k / 100 - 50 << R"(], "material": {"diffuse": [0.8, )"
        << k % 7 / 7.0 << ", 0.2]}}\n";
  }
  out << "]}";
  return scratch_file("crowd.json").string();
}

}  // namespace

std::filesystem::path scratch_file(const std::string& name) {
  static const ScratchFolder folder;
  return folder.path / name;
}

const std::vector<Input>& inputs() {
  static const std::vector<Input> all{
      {"lesson", "material_maps"}, {"scan", write_scan()}, {"crowd", write_crowd()}};
  return all;
}

}  // namespace bench
