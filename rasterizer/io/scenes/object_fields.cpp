#include <algorithm>
#include <array>

#include <rasterizer/geometry/projection.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/scenes/material_fields.hpp>
#include <rasterizer/io/scenes/mesh_fields.hpp>
#include <rasterizer/io/scenes/object_fields.hpp>
#include <rasterizer/io/scenes/shader_fields.hpp>
#include <rasterizer/scene/baking.hpp>
#include <rasterizer/shading/plain.hpp>

namespace rasterizer {
using namespace detail;

namespace {

constexpr auto kCompareNames = std::to_array<std::string_view>(
    {"never", "less", "equal", "less_equal", "greater", "not_equal", "greater_equal", "always"});
constexpr Limits kBakedSize{{4, 4096}, {16, 1024}};

void bake_normals(const Node& object, ObjectEntry& entry, Assets& assets) {
  const Node node = object["bake_normals"];
  NormalMapRecipe recipe;
  read_fields(node, fields_of(recipe, assets));
  if (recipe.fine.objects.size() != 1 || entry.model.objects.size() != 1)
    node.fail("baking needs two meshes of one part each");
  Object& coarse = entry.model.objects[0];
  if (coarse.mesh.data().uvs.empty()) node.fail("the object's own mesh needs UVs to bake into");
  const NormalSpace space = coarse.material.normal_space;
  const std::string key =
      format_json({"normals", space == NormalSpace::object, node.json(), object["mesh"].json()});
  coarse.material.normal_map = {assets.remember(key, [&] {
    return Texture(bake_normal_map(coarse.mesh, recipe.fine.objects[0].mesh, recipe.size, space));
  })};
}

bool is_given(const Node& node, std::string_view key) {
  return node.has(key) && !node[key].json().is_null();
}

}  // namespace

Fields fields_of(DepthState& depth) {
  return {
      field("test", depth.test, "When a fragment passes the depth test", kCompareNames),
      field("write", depth.write, "Whether it then writes its depth"),
      field("offset_slope", depth.offset_slope,
            "Adds this times the steepest change of depth per pixel"),
      field("offset_units", depth.offset_units, "Adds this times 2^-23", {{}, {-100, 100}}),
  };
}

Fields fields_of(LightMapRecipe& recipe) {
  return {field("size", recipe.size, "Texels along each side", kBakedSize),
          field("shadows", recipe.shadows, "Whether shadows are baked in")};
}

Fields fields_of(NormalMapRecipe& recipe, Assets& assets) {
  return {nested("mesh", "mesh", "The finer mesh",
                 [&](const Node& node) { recipe.fine = read_mesh(node, assets); }),
          field("size", recipe.size, "Texels along each side", kBakedSize)};
}

Fields fields_of(ObjectEntry& entry, Assets& assets) {
  const auto replace = [&](const Node& node) {
    Material material;
    read_fields(node, fields_of(material, assets));
    for (Object& object : entry.model.objects) object.material = material;
  };
  const auto adjust = [&](const Node& node) {
    for (Object& object : entry.model.objects)
      read_fields(node, fields_of(object.material, assets));
  };
  const auto depth = [&](const Node& node) {
    if (!node.json().is_null()) read_fields(node, fields_of(entry.shared.depth.emplace()));
  };
  const auto later = [](const Node& /*node*/) {};
  return {
      nested("mesh", "mesh", "A model file, a shape, or arrays",
             [&](const Node& node) { entry.model = read_mesh(node, assets); }),
      nested("material", "material", "Replaces the model's own materials", replace),
      nested("adjust", "material", "Changes just these keys of every material", adjust),
      field("casts_shadow", entry.shared.casts_shadow, "Whether it blocks light"),
      field("scale", entry.placement.scale, "Applied first", {{}, {-4, 4}}),
      field("rotate", entry.placement.rotate, "Degrees about x, then y, then z", {{}, {-180, 180}}),
      field("translate", entry.placement.translate, "Applied last"),
      field("outline", entry.shared.outline, "The colour of a line around it, which nothing hides",
            kColor),
      field("outline_width", entry.shared.outline_width, "In pixels", {{0, 64}, {0, 16}}),
      nested("depth", "depth", "In place of the usual depth test", depth),
      nested("light_map", "light_map", "Bake its diffuse light into a texture", later),
      nested("bake_normals", "bake_normals", "Bake a normal map from a finer mesh", later),
  };
}

void read_object(const Node& list, std::size_t number, std::vector<Object>& objects,
                 Assets& assets) {
  const Node node = list.element(number);
  ObjectEntry entry;
  const bool is_screen = covers_screen(node);
  if (is_screen && node.has("mesh"))
    node.fail(R"(a shader with no "vertex" covers the screen, so its object has no "mesh")");
  if (is_screen) {
    entry.model.objects.push_back({screen_triangle()});
    entry.shared.casts_shadow = false;
  }
  read_fields(node, fields_of(entry, assets));
  if (is_given(node, "bake_normals")) bake_normals(node, entry, assets);
  for (const Object& part : entry.model.objects) {
    if (is_screen && !part.material.shader) continue;
    Object& object = objects.emplace_back(entry.shared);
    object.mesh = part.mesh;
    object.material = part.material;
    object.transform = entry.placement.matrix() * part.transform;
    object.origin = Origin{number, part.origin.value_or(Origin()).first_triangle};
  }
}

void read_objects(const Node& list, std::vector<Object>& objects, Assets& assets) {
  const std::size_t count = list.length(kMaxObjects);
  // A short file can place a model of many parts many times over.
  std::size_t parts = 0;
  std::map<std::string, std::size_t> parts_of_mesh;
  for (std::size_t number = 0; number < count; ++number) {
    const Node node = list.element(number);
    if (!node.has("mesh") || !(node["mesh"].json().is_string() || node["mesh"].has("file")))
      continue;
    const auto [known, is_new] = parts_of_mesh.try_emplace(format_json(node["mesh"].json()));
    if (is_new) known->second = read_mesh(node["mesh"], assets).objects.size();
    parts += known->second;
    if (parts > kMaxObjects) list.fail("the models have more parts than the limit of 1,000,000");
  }

  for (std::size_t number = 0; number < count; ++number) read_object(list, number, objects, assets);
}

bool bake_light_maps(const Node& root, Scene& scene, Assets& assets) {
  if (scene.objects.empty()) return false;
  const Node list = root["objects"];
  std::vector<std::pair<Object*, LightMapRecipe>> lit;
  double texels = 0;
  for (Object& object : scene.objects) {
    const Node node = list.element(object.origin->entry);
    if (!is_given(node, "light_map")) continue;
    LightMapRecipe& recipe = lit.emplace_back(&object, LightMapRecipe()).second;
    read_fields(node["light_map"], fields_of(recipe));
    texels += std::pow(recipe.size, 2);
  }
  if (lit.empty()) return false;
  if (texels > kMaxTexels)
    list.fail("with one for each part, the light maps are over the limit of 1,000,000,000 texels");

  const bool follows_camera = std::ranges::any_of(scene.lights, &Light::on_camera);
  const std::string key =
      format_json({"light maps", list.json(), root.json().value("lights", Json()),
                   follows_camera ? root.json().value("camera", Json()) : Json()});
  const auto baked = assets.remember(key, [&] {
    LightBaker baker(scene);
    std::vector<std::pair<Mesh, LightMap>> maps;
    for (const auto& each : lit) {
      Object& object = *each.first;
      if (object.mesh.data().light_uvs.empty())
        object.mesh = Mesh(with_light_uvs(object.mesh.data()));
      maps.emplace_back(object.mesh, list.element(object.origin->entry).blame([&] {
        return baker.bake(object, each.second.size, each.second.shadows);
      }));
    }
    return maps;
  });
  for (std::size_t k = 0; k < lit.size(); ++k)
    std::tie(lit[k].first->mesh, lit[k].first->material.light_map) = baked[k];
  return true;
}

}  // namespace rasterizer
