#include <algorithm>
#include <iostream>
#include <set>

#include <rasterizer/geometry/edges.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/staging/staging.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>

namespace rasterlab {
namespace {

struct Measures {
  std::size_t triangles = 0, lines = 0, points = 0, vertices = 0;
  std::size_t open_edges = 0, non_manifold_edges = 0;
  double area = 0;
};

void count_edges(const MeshData& mesh, Measures& measures) {
  const Edges edges(mesh);
  std::vector<std::uint32_t> faces(edges.lines.size());
  for (const Triangle& sides : edges.of_triangles) {
    for (const std::uint32_t edge : sides) ++faces[edge];
  }
  for (const std::uint32_t count : faces) {
    if (count == 1) ++measures.open_edges;
    if (count > 2) ++measures.non_manifold_edges;
  }
}

Measures measure(const std::vector<Object>& objects) {
  Measures measures;
  MeshData joined;  // Neighbouring parts in one place share their edges.
  for (const Object& object : objects) {
    const MeshData& mesh = object.mesh.data();
    if (&object != objects.data() && object.transform != (&object - 1)->transform)
      count_edges(std::exchange(joined, {}), measures);
    const auto first = static_cast<std::uint32_t>(joined.positions.size());
    joined.positions.insert(joined.positions.end(), mesh.positions.begin(), mesh.positions.end());
    const glm::dmat3 linear(object.transform);
    for (const auto [a, b, c] : mesh.triangles) {
      joined.triangles.push_back({first + a, first + b, first + c});
      const glm::dvec3 origin = mesh.positions[a];
      const double area = length(cross(linear * (glm::dvec3(mesh.positions[b]) - origin),
                                       linear * (glm::dvec3(mesh.positions[c]) - origin))) /
                          2;
      if (std::isfinite(area)) measures.area += area;
    }
    measures.triangles += mesh.triangles.size();
    measures.lines += mesh.lines.size();
    measures.points += mesh.points.size();
    measures.vertices += mesh.positions.size();
  }
  count_edges(joined, measures);
  return measures;
}

Model model_or_scene(const std::string& input) {
  const std::string extension = extension_of(as_path(input));
  if (!extension.empty() && !extension.starts_with(".json") && !is_shader(as_path(input)))
    return load_model(as_path(input), load_options());
  Model model;
  Scene scene = open_document(input).build();
  model.objects = std::move(scene.objects);
  model.lights.resize(scene.lights.size());
  std::vector<Texture> textures;
  for (const Object& object : model.objects) {
    for (const TextureMap* map : maps_of(object.material)) {
      if (*map && std::ranges::count(textures, map->texture) == 0) textures.push_back(map->texture);
    }
  }
  model.images = textures.size();
  return model;
}

}  // namespace

void run_info(const Options& options) {
  const Model model = model_or_scene(options.input);
  const Measures m = measure(model.objects);
  Bounds bounds = bounds_of(model.objects);
  if (bounds.empty()) bounds.include(glm::vec3(0));
  std::set<std::string> materials;
  for (const std::string& name : model.material_names) materials.insert(printable(name));
  materials.erase("");

  Json animations = Json::array();
  for (const ModelAnimation& animation : model.animations)
    animations.push_back(printable(animation.name));
  Json cameras = Json::array();
  for (const ModelCamera& camera : model.cameras) cameras.push_back(printable(camera.name));
  const Json json{
      {"triangles", m.triangles},
      {"lines", m.lines},
      {"points", m.points},
      {"vertices", m.vertices},
      {"parts", model.objects.size()},
      {"area", m.area},
      {"bounds", {field("", bounds.low, "").value(), field("", bounds.high, "").value()}},
      {"open_edges", m.open_edges},
      {"non_manifold_edges", m.non_manifold_edges},
      {"textures", model.images},
      {"materials", materials},
      {"animations", animations},
      {"cameras", cameras},
      {"lights", model.lights.size()}};
  if (options.json) std::cout << format_json(json) << '\n';
  if (options.json) return;
  for (const auto& [key, value] : json.items()) {
    std::string label = key;
    std::ranges::replace(label, '_', ' ');
    const std::string text = value.is_number_float() ? to_json(value).dump()
                             : value.is_number()     ? with_commas(value)
                                                     : format_json(value);
    std::cout << padded(label, 20) << text << '\n';
  }
}

}  // namespace rasterlab
