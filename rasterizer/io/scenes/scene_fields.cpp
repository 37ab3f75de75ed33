#include <array>

#include <rasterizer/io/scenes/material_fields.hpp>
#include <rasterizer/io/scenes/mesh_fields.hpp>
#include <rasterizer/io/scenes/scene_fields.hpp>

namespace rasterizer::detail {
namespace {

constexpr auto kLightNames = std::to_array<std::string_view>({"directional", "point", "spot"});
constexpr auto kShadingNames =
    std::to_array<std::string_view>({"phong", "gouraud", "flat", "lambert", "unlit", "normals"});
constexpr auto kHighlightNames = std::to_array<std::string_view>({"phong", "blinn", "none"});
constexpr auto kFilterNames =
    std::to_array<std::string_view>({"nearest", "bilinear", "mipmap", "trilinear"});
constexpr auto kShadowNames = std::to_array<std::string_view>({"none", "volumes"});

void read_camera(const Node& node, Camera& camera) {
  read_fields(node, fields_of(camera));
  if (camera.eye == camera.target) node.fail("the eye and the target are the same point");
  if (camera.up == glm::vec3(0)) node.fail("up has no length");
  if (!camera.height && camera.near_plane <= 0) node.fail("near must be more than 0");
  if (camera.far_plane <= camera.near_plane) node.fail("far must be more than near");
}

Light read_light(const Node& node) {
  Light light;
  read_fields(node, fields_of(light));
  if (light.direction == glm::vec3(0)) node.fail("the direction has no length");
  if (light.attenuation == glm::vec3(0)) node.fail("the attenuation would divide by 0");
  return light;
}

void read_objects(const Node& list, std::vector<Object>& objects, Assets& assets) {
  const std::size_t count = list.length(kMaxSceneObjects);
  for (std::size_t number = 0; number < count; ++number) {
    ObjectEntry entry;
    read_fields(list.element(number), fields_of(entry, assets));
    for (Object& object : entry.model.objects) {
      if (objects.size() == kMaxSceneObjects) list.fail("the models have over 1,000,000 parts");
      object.transform = entry.placement.matrix() * object.transform;
      object.casts_shadow = entry.casts_shadow;
      object.origin = Origin{number, object.origin.value_or(Origin()).first_triangle};
      objects.push_back(std::move(object));
    }
  }
}

}  // namespace

Fields fields_of(Camera& camera) {
  return {
      field("eye", camera.eye, "Where the camera is"),
      field("target", camera.target, "What it looks at"),
      field("up", camera.up, "What is up in the picture"),
      field("fov", camera.fov, "The vertical field of view, in degrees", {{0.001, 179}, {5, 120}}),
      field("height", camera.height, "Makes the camera orthographic, seeing this much vertically",
            Limits{{1e-30, 1e30}, {0.1, 20}}),
      field("near", camera.near_plane, "The distance to the near plane", {{}, {0.0001, 10}}),
      field("far", camera.far_plane, "The distance to the far plane", {{}, {1, 1000}}),
  };
}

Fields fields_of(Light& light) {
  return {
      field("type", light.type, "The kind of light", kLightNames),
      field("position", light.position, "Where a point or spot light is"),
      field("direction", light.direction, "The way that directional or spot light travels", {{}, {-1, 1}}),
      field("color", light.color, "The intensity", kColor),
      field("diffuse", light.diffuse, "The intensity for diffuse reflection, if not color", kColor),
      field("specular", light.specular, "The intensity for highlights, if not color", kColor),
      field("ambient", light.ambient, "The mean of these is added to the ambient light", kColor),
      field("attenuation", light.attenuation, "kc, kl and kq in 1 / (kc + kl d + kq d^2)",
            {{0, 1e30}, {0, 2}}),
      field("cutoff", light.cutoff, "Half the angle of a spot's cone, in degrees", {{0, 180}, {0, 90}}),
      field("exponent", light.exponent, "A spot fades as cos^exponent", {{0, 1e6}, {0, 128}}),
  };
}

Fields fields_of(Settings& settings) {
  return {
      field("shading", settings.shading, "Where and how surfaces are lit", kShadingNames),
      field("specular", settings.specular, "The model of highlights", kHighlightNames),
      field("filter", settings.filter, "How textures are sampled", kFilterNames),
      field("shadows", settings.shadows, "How shadows are drawn", kShadowNames),
      field("srgb", settings.srgb, "Decode colour maps and encode the image"),
  };
}

Fields fields_of(ObjectEntry& entry, Assets& assets) {
  const auto replace = [&](const Node& node) {
    Material material;
    read_fields(node, fields_of(material, assets));
    for (Object& object : entry.model.objects) object.material = material;
  };
  const auto adjust = [&](const Node& node) {
    for (Object& object : entry.model.objects) read_fields(node, fields_of(object.material, assets));
  };
  return {
      nested("mesh", "mesh", "A model file, a shape, or arrays",
             [&](const Node& node) { entry.model = read_mesh(node, assets); }),
      nested("material", "material", "Replaces the model's own materials", replace),
      nested("adjust", "material", "Changes just these keys of every material", adjust),
      field("casts_shadow", entry.casts_shadow, "Whether it blocks light"),
      field("scale", entry.placement.scale, "Applied first", {{}, {-4, 4}}),
      field("rotate", entry.placement.rotate, "Degrees about x, then y, then z", {{}, {-180, 180}}),
      field("translate", entry.placement.translate, "Applied last"),
  };
}

Fields fields_of(Scene& scene, Assets& assets) {
  const auto settings = [&](const Node& node) {
    read_fields(node, fields_of(scene.settings));
    assets.options().srgb = scene.settings.srgb;
  };
  const auto lights = [&](const Node& list) {
    const std::size_t count = list.length(kMaxSceneLights);
    for (std::size_t i = 0; i < count; ++i) scene.lights.push_back(read_light(list.element(i)));
  };
  return {
      nested("$schema", "text", "For editors", [](const Node& node) { node.text(); }),
      nested("version", "version", "The format's version",
             [](const Node& node) { node.integer({1, kSceneVersion}); }),
      field("size", scene.size, "Width and height in pixels", {{1, kMaxImageSize}, {1, 4096}}),
      field("background", scene.background, "The colour where nothing is drawn", kColor),
      field("ambient", scene.ambient, "Ia, the light that comes from everywhere", kColor),
      nested("settings", "settings", "How the scene is drawn", settings),
      nested("camera", "camera", "Where the picture is taken from",
             [&](const Node& node) { read_camera(node, scene.camera); }),
      nested("lights", "lights", "The light sources", lights),
      nested("objects", "objects", "The things to draw",
             [&](const Node& list) { read_objects(list, scene.objects, assets); }),
  };
}

Scene read_scene(const Node& root, Assets& assets) {
  // A newer file's keys would be reported as mistakes, so this comes first.
  if (root.has("version") && root["version"].number() > kSceneVersion) {
    root.fail("the file has version " + format_json(root["version"].json()) +
              ", but this release reads up to version " + std::to_string(kSceneVersion));
  }
  assets.begin_build();
  assets.options().srgb = true;
  Scene scene;
  read_fields(root, fields_of(scene, assets));
  return scene;
}

}  // namespace rasterizer::detail
