#include <algorithm>
#include <map>

#include <rasterizer/io/rigs/rig.hpp>
#include <rasterizer/io/scenes/scene_fields.hpp>
#include <rasterizer/io/staging/measures.hpp>
#include <rasterizer/io/staging/own_view.hpp>

namespace rasterizer::detail {
namespace {

/// Fitting has scaled the model, and so every length of its cameras and lights.
float scale_of(const glm::dmat4& transform) { return static_cast<float>(length(transform[0])); }

bool is_usable(const glm::vec3& v) { return length(v) < 1e15f; }

}  // namespace

std::optional<Camera> camera_in_world(const ModelCamera& own, const Bounds& model) {
  const float scale = scale_of(own.transform);
  Camera camera = own.camera;
  camera.eye = own.transform * glm::dvec4(own.camera.eye, 1);
  camera.up = normalize(own.transform * glm::dvec4(own.camera.up, 0));
  const glm::vec3 ahead =
      normalize(own.transform * glm::dvec4(own.camera.target - own.camera.eye, 0));
  const float away = max(distance(camera.eye, model.center()), 1.0f);
  camera.target = camera.eye + max(dot(model.center() - camera.eye, ahead), 0.25f * away) * ahead;
  if (camera.height) camera.height = clamp(*camera.height * scale, 1e-9f, 1e9f);
  camera.fov = clamp(camera.fov, 0.01f, 179.0f);
  // A depth buffer of floats cannot tell surfaces apart beyond some 10,000 times the near plane.
  camera.near_plane = camera.near_plane > 0
                          ? clamp(camera.near_plane * scale, 1e-4f * away, 2 * away)
                          : 2e-3f * away;
  camera.far_plane = 100 * away;
  return is_usable(camera.target) && is_usable(camera.up) ? std::optional(camera) : std::nullopt;
}

bool is_blenders_default(const ModelCamera& as_read) {
  // Exporters change the unit and the axes, but not the proportions. These are of Blender 2.7
  // and 2.8.
  glm::vec3 place = abs(normalize(glm::vec3(as_read.transform[3])));
  if (!is_finite(place)) return false;
  std::sort(&place[0], &place[0] + 3);
  return std::ranges::any_of(
      std::array{glm::vec3(5.344f, 6.508f, 7.481f), glm::vec3(4.958f, 6.926f, 7.359f)},
      [&](glm::vec3 usual) { return distance(place, normalize(usual)) < 1e-3f; });
}

bool looks_at_middle(const ModelCamera& own, const Bounds& model) {
  const std::optional<Camera> camera = camera_in_world(own, model);
  if (!camera || distance(camera->eye, model.center()) < 1.5f * model.radius()) return false;
  const glm::vec4 clip =
      camera->view_projection(own.aspect.value_or(1)) * glm::vec4(model.center(), 1);
  return max(abs(clip.x), abs(clip.y)) < 0.7f * clip.w;
}

std::optional<Light> light_in_world(const ModelLight& own) {
  const float scale = scale_of(own.transform);
  Light light = own.light;
  light.position = own.transform * glm::dvec4(own.light.position, 1);
  if (light.type != LightType::point)
    light.direction = normalize(own.transform * glm::dvec4(own.light.direction, 0));
  if (light.range) light.range = clamp(*light.range * scale, 1e-14f, 1e14f);

  // Its largest coefficient becomes 1, and the intensity takes the factor.
  const glm::vec3 coefficients = max(light.attenuation, 0.0f) / glm::vec3(1, scale, scale * scale);
  const float largest = std::max({coefficients.x, coefficients.y, coefficients.z});
  const bool fades = light.type != LightType::directional && largest > 0;
  light.attenuation = fades ? coefficients / largest : glm::vec3(1, 0, 0);
  light.color = max(light.color, 0.0f) / (fades ? largest : 1);
  if (light.type == LightType::point) light.direction = Light().direction;
  const bool is_valid = std::ranges::all_of(
      std::array{light.position, light.direction, light.color, light.attenuation}, is_usable);
  return is_valid ? std::optional(light) : std::nullopt;
}

Json keys_of(Light light) {
  Light usual;
  const Json defaults = values_of(fields_of(usual));
  const Json all = values_of(fields_of(light));
  Json keys = Json::object();
  for (const auto& item : all.items()) {
    if (!defaults.contains(item.key()) || item.value() != defaults[item.key()] ||
        item.key() == "type")
      keys[item.key()] = item.value();
  }
  return keys;
}

Json tracks_of_own_view(Model model, std::span<const std::size_t> animations,
                        std::optional<std::size_t> camera, bool with_lights) {
  if (animations.empty() || (!camera && !with_lights)) return Json::array();
  const Bounds bounds = bounds_of(model.objects);
  const float seconds = duration_of(model, animations);
  const int steps = round_to_int(clamp(30 * seconds, 1.0f, 1000.0f));
  std::map<std::string, Json> values;
  const auto add = [&](const std::string& key, glm::vec3 value) {
    values[key].push_back(field("", value, "").value());
  };
  for (int step = 0; step <= steps; ++step) {
    pose_cameras_and_lights(model, animations, seconds * to_real(step) / to_real(steps));
    if (const std::optional<Camera> now =
            camera ? camera_in_world(model.cameras[*camera], bounds) : std::nullopt) {
      add("camera.eye", now->eye);
      add("camera.target", now->target);
      add("camera.up", now->up);
    }
    constexpr std::size_t kMostMoved = 256;  // Each takes two of a scene's tracks.
    for (std::size_t k = 0; with_lights && k < std::min(model.lights.size(), kMostMoved); ++k) {
      const Light now = light_in_world(model.lights[k]).value_or(Light());
      add("lights." + std::to_string(k) + ".position", now.position);
      add("lights." + std::to_string(k) + ".direction", now.direction);
    }
  }

  Json tracks = Json::array();
  for (const auto& [key, list] : values) {
    if (std::ranges::any_of(list, [first = list[0]](const Json& value) { return value != first; }))
      tracks.push_back({{"key", key}, {"values", list}});
  }
  return tracks;
}

}  // namespace rasterizer::detail
