#include <rasterizer/geometry/shapes.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/texture/patterns.hpp>
#include <rasterlab/model/workloads.hpp>

namespace rasterlab {
namespace {

Scene empty_scene(glm::ivec2 size, Shading shading, int lights) {
  Scene scene{.size = size,
              .background = {0.1f, 0.12f, 0.16f},
              .camera = {.eye = {0, 0, 3}},
              .settings = {.shading = shading, .srgb = false}};
  for (int k = 0; k < lights; ++k) {
    scene.lights.push_back(
        {.position = {2 * cos(to_real(k) * 2.4f + 1), 1.5f * sin(to_real(k) * 2.4f + 1), 2.5f},
         .color = glm::vec3(0.9f / to_real(lights))});
  }
  return scene;
}

const Material kGlossy{.diffuse = {0.8f, 0.5f, 0.3f}, .specular = glm::vec3(0.4f)};

}  // namespace

Scene layers_scene(glm::ivec2 size, Shading shading, int lights) {
  Scene scene = empty_scene(size, shading, lights);
  const Mesh square = shapes::plane();
  for (int layer = 0; layer < 8; ++layer) {
    const Placement placement{
        {1.5f * scene.aspect(), 1, 1.5f}, {90, 0, 0}, {0, 0, 0.1f * to_real(layer - 4)}};
    scene.objects.push_back({square, kGlossy, placement.matrix()});
  }
  return scene;
}

Scene textured_scene(glm::ivec2 size, Filter filter, int texels) {
  Scene scene = layers_scene(size, Shading::unlit, 0);
  scene.settings.filter = filter;
  const TextureMap map{
      .texture = Texture(patterns::bricks(
          {.size = texels, .cells = 16, .first = {0.6f, 0.2f, 0.1f}, .second = glm::vec3(0.7f)})),
      .scale = {3, 3}};
  for (Object& object : scene.objects)
    object.material = {.diffuse = glm::vec3(1), .diffuse_map = map};
  return scene;
}

Scene triangles_scene(glm::ivec2 size, double area, std::size_t count) {
  Scene scene = empty_scene(size, Shading::gouraud, 1);
  scene.camera.height = 2;
  const double side = std::sqrt(2 * area);
  const auto columns = static_cast<std::uint32_t>(std::max(size.x / side, 1.0));
  const auto rows = static_cast<std::uint32_t>(std::max(size.y / side, 1.0));

  // A grid of squares, two triangles each. When the screen is full, another starts in front of it.
  MeshData mesh;
  mesh.triangles.reserve(count + 2 * std::size_t{columns});
  for (std::uint32_t row = 0; mesh.triangles.size() < count; ++row) {
    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    const std::uint32_t layer = row / (rows + 1);
    for (std::uint32_t column = 0; column <= columns; ++column) {
      mesh.positions.emplace_back((2 * side * column - size.x) / size.y,
                                  2 * side * (row % (rows + 1)) / size.y - 1, 1e-3 * layer);
      if (column == 0 || row % (rows + 1) == 0) continue;
      const std::uint32_t here = first + column;
      mesh.triangles.push_back({here - columns - 2, here - columns - 1, here});
      mesh.triangles.push_back({here - columns - 2, here, here - 1});
    }
  }
  mesh.triangles.resize(count);
  mesh.normals.assign(mesh.positions.size(), {0, 0, 1});
  scene.objects.push_back({Mesh(std::move(mesh)), kGlossy});
  return scene;
}

Scene shadows_scene(glm::ivec2 size) {
  Scene scene = empty_scene(size, Shading::phong, 0);
  scene.settings.shadows = Shadows::volumes;
  scene.camera = {.eye = {0, 4, 7}, .target = {0, 0.3f, 0}};
  scene.lights = {{.position = {-4, 6, 3}, .color = glm::vec3(0.6f)},
                  {.position = {5, 5, -1}, .color = glm::vec3(0.4f)}};
  scene.objects.push_back({shapes::plane(), {}, Placement{.scale = glm::vec3(12)}.matrix(), false});
  const Mesh ring = shapes::torus();
  for (int k = 0; k < 12; ++k) {
    scene.objects.push_back(
        {ring, kGlossy,
         Placement{glm::vec3(0.6f), {25 * k, 40 * k, 0}, {2 * (k % 4) - 3, 1, 2 * (k / 4) - 2}}
             .matrix()});
  }
  return scene;
}

std::vector<Workload> short_suite(glm::ivec2 size) {
  std::vector<Workload> suite{{"flat", layers_scene(size, Shading::flat)},
                              {"Gouraud", layers_scene(size, Shading::gouraud)},
                              {"Phong", layers_scene(size, Shading::phong)},
                              {"Phong, 4 lights", layers_scene(size, Shading::phong, 4)}};
  suite.push_back({"Phong, sRGB", suite[2].scene});
  suite.back().scene.settings.srgb = true;
  suite.push_back({"blending", layers_scene(size, Shading::unlit)});
  for (Object& object : suite.back().scene.objects) object.material.opacity = 0.5f;
  Scene textured = textured_scene(size, Filter::nearest);
  for (const char* name : {"nearest", "bilinear", "mipmap", "trilinear", "anisotropic"}) {
    suite.push_back({say("texture, ", name), textured});
    textured.settings.filter = static_cast<Filter>(static_cast<int>(textured.settings.filter) + 1);
  }
  suite.push_back({"shadow volumes", shadows_scene(size)});
  for (const int area : {1, 100})
    suite.push_back({say("triangles of area ", area),
                     triangles_scene(size, area, area == 1 ? 500'000 : 100'000), true});
  return suite;
}

}  // namespace rasterlab
