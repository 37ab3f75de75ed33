#include <set>

#include <rasterizer/geometry/shapes.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/scenes/map_fields.hpp>
#include <rasterizer/io/scenes/object_fields.hpp>
#include <rasterizer/io/scenes/totals.hpp>

namespace rasterizer::detail {
namespace {

/// A shape has about this times the square of its tessellation.
double triangles_at_fineness_1(const Json& shape) {
  if (shape == "cube") return 12;
  if (shape == "plane") return 2;
  if (shape == "cylinder" || shape == "arm") return 0.5;
  return shape == "torus_knot" ? 0.25 : 1;
}

class Totals {
 public:
  double triangles = 0;
  double texels = 0;

  void add(const Json& value, const std::string& key) {
    if (!value.is_object()) return;
    // A value out of its own range is left for its own error.
    const auto number = [&](const char* name, double absent) {
      const bool is_given = value.contains(name) && value[name].is_number();
      return !is_given                             ? absent
             : value[name] <= shapes::kMaxFineness ? value[name].get<double>()
                                                   : 0;
    };
    if (key == "mesh" && value.contains("shape") && is_new(value)) {
      triangles += triangles_at_fineness_1(value["shape"]) * std::pow(number("fineness", 0), 2);
    } else if (key == "light_map" || key == "bake_normals") {
      texels += std::pow(
          number("size", key == "light_map" ? LightMapRecipe().size : NormalMapRecipe().size), 2);
    } else if (key.ends_with("_map") && !value.contains("file") && is_new(value)) {
      texels += std::pow(number("size", patterns::Options().size), 2);
    } else if (key == "solid" && is_new(value)) {
      texels += std::pow(std::min<double>(number("stored", 0), Texture3D::kMaxSize), 3);
    }
    for (const auto& item : value.items()) add(item.value(), item.key());
  }

 private:
  /// What is described by the same text is made once.
  bool is_new(const Json& value) { return seen_.insert(format_json(value)).second; }

  std::set<std::string> seen_;
};

}  // namespace

void check_totals(const Node& root, const std::set<std::size_t>* entries) {
  if (!root.has("objects") || !root["objects"].json().is_array()) return;
  Totals totals;
  const Json& objects = root["objects"].json();
  if (entries == nullptr) {
    for (const Json& object : objects) totals.add(object, "");
  } else {
    for (const std::size_t entry : *entries) totals.add(objects[entry], "");
  }
  if (totals.triangles > kMaxModelTriangles)
    root["objects"].fail(
        "at their tessellation (fineness), the shapes together are over the limit of "
        "100,000,000 triangles");
  if (totals.texels > kMaxTexels)
    root["objects"].fail(
        "at their size, the patterns, solid textures and baked maps together are over the limit of "
        "1,000,000,000 texels");
}

}  // namespace rasterizer::detail
