#include <rasterizer/io/files.hpp>
#include <rasterizer/io/gltf/attachments.hpp>

namespace rasterizer::detail::gltf {
namespace {

/// Null if it is absent, or if `of` is no object.
const Json& part(const Json& of, const char* key) {
  static const Json none;
  return of.contains(key) ? of[key] : none;
}

std::optional<float> positive(const Json& value) {
  const double number = value.is_number() ? value.get<double>() : 0;
  return number > 1e-15 && number < 1e15 ? std::optional(static_cast<float>(number)) : std::nullopt;
}

std::optional<ModelCamera> camera_of(const Json& given, const Json& node) {
  const bool is_orthographic = part(given, "type") == "orthographic";
  const Json& lens = part(given, is_orthographic ? "orthographic" : "perspective");
  const std::optional<float> extent = positive(part(lens, is_orthographic ? "ymag" : "yfov"));
  if (!extent || (!is_orthographic && *extent >= kPi)) return std::nullopt;

  const Json& name = given.contains("name") ? given["name"] : part(node, "name");
  ModelCamera own{name.is_string() ? name.get<std::string>() : "",
                  {.eye = {0, 0, 0},
                   .target = {0, 0, -1},
                   .near_plane = positive(part(lens, "znear")).value_or(0)}};
  if (is_orthographic) {
    own.camera.height = 2 * *extent;
    own.aspect = positive(part(lens, "xmag")).value_or(*extent) / *extent;
  } else {
    own.camera.fov = glm::degrees(*extent);
    own.aspect = positive(part(lens, "aspectRatio"));
  }
  return own;
}

/// As KHR_lights_punctual defines them.
std::optional<Light> light_of(const Json& given) {
  Light light{.direction = {0, 0, -1}};
  const Json& color = part(given, "color");
  for (std::size_t k = 0; k < 3 && color.is_array() && color.size() >= 3; ++k)
    light.color[static_cast<int>(k)] = positive(color[k]).value_or(0);
  if (given.contains("intensity")) light.color *= positive(given["intensity"]).value_or(0);

  const Json& type = part(given, "type");
  if (type == "directional") {
    light.type = LightType::directional;
    return light;
  }
  light.attenuation = {0, 0, 1};
  light.range = positive(part(given, "range"));
  if (type == "point") return light;
  if (type != "spot") return std::nullopt;
  const Json& cone = part(given, "spot");
  light.type = LightType::spot;
  light.cutoff = min(glm::degrees(positive(part(cone, "outerConeAngle")).value_or(kPi / 4)), 90.0f);
  light.inner_cutoff =
      min(glm::degrees(positive(part(cone, "innerConeAngle")).value_or(0)), light.cutoff);
  return light;
}

}  // namespace

std::vector<Attachments> read_attachments(const Json& root, ModelSource& source) {
  const Json& lights = part(part(part(root, "extensions"), "KHR_lights_punctual"), "lights");
  std::vector<Attachments> all;
  for (const Json& node : part(root, "nodes")) {
    Attachments& own = all.emplace_back();
    const Json& extensions = part(node, "extensions");
    own.is_visible = part(part(extensions, "KHR_node_visibility"), "visible") != false;
    if (node.contains("camera")) {
      const Json& cameras = root["cameras"];
      own.camera = camera_of(cameras[node["camera"].get<std::size_t>()], node);
      if (!own.camera) source.warn("leaving out a camera that has no valid field of view");
    }
    const Json& number = part(part(extensions, "KHR_lights_punctual"), "light");
    if (number.is_null()) continue;
    if (lights.is_array() && number.is_number() && number >= 0 && number < lights.size())
      own.light = light_of(lights[number.get<std::size_t>()]);
    if (!own.light) source.warn("leaving out a light that is missing or of an unknown type");
  }
  return all;
}

}  // namespace rasterizer::detail::gltf
