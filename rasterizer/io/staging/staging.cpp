#include <algorithm>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/rigs/rig.hpp>
#include <rasterizer/io/scenes/back_faces.hpp>
#include <rasterizer/io/scenes/mesh_fields.hpp>
#include <rasterizer/io/staging/measures.hpp>
#include <rasterizer/io/staging/own_view.hpp>
#include <rasterizer/io/staging/staging.hpp>

namespace rasterizer {
using namespace detail;

namespace {

constexpr const char* kStage = R"({
  "version": 1,
  "size": [960, 720],
  "background": [0.035, 0.042, 0.058],
  "ambient": 0,
  "settings": {},
  "camera": {},
  "lights": [],
  "objects": [{"mesh": {"file": "", "fit": true}}]
})";

constexpr const char* kOurLights = R"([
  {"type": "point", "position": [-3.5, 6, 5], "color": [0.8, 0.75, 0.66]},
  {"type": "directional", "direction": [-0.8, -0.5, -0.45], "color": [0.16, 0.19, 0.26]}
])";

// It lies just under the model's base, so that the two do not z-fight.
constexpr const char* kFloor = R"({
  "mesh": {"shape": "plane", "fineness": 32}, "material": {"diffuse": [0.3, 0.31, 0.33]},
  "casts_shadow": false, "scale": 5, "translate": [0, -0.004, 0]
})";

/// As it stands without animation.
Model first_model(const SceneDocument& scene) {
  const Json* given = scene.find("objects.0.mesh");
  if (given == nullptr) return {};
  Json mesh = *given;
  for (const char* key : {"time", "animation"}) {
    if (mesh.is_object()) mesh.erase(key);
  }
  return read_mesh(Node(mesh, scene.name()), scene.assets());
}

bool is_made_for_pbr(const Model& model) {
  return std::ranges::any_of(model.objects, [](const Object& object) {
    return object.material.pbr_roughness.has_value();
  });
}

/// Volumes see only triangles, and shadow only the nearest opaque surface at each pixel.
bool volumes_are_exact(const Object& object) {
  const Material& m = object.material;
  const bool has_alpha = m.alpha_map || !m.diffuse_map.texture.is_opaque() ||
                         std::ranges::any_of(object.mesh.data().colors,
                                             [](const glm::vec4& color) { return color.a < 1; });
  return m.opacity >= 1 && !m.transmission && (m.alpha == AlphaMode::ignore || !has_alpha) &&
         m.mirror == glm::vec3(0) && m.translucency == 0;
}

void play(SceneDocument& scene, float seconds) {
  scene.set("animation",
            {{"frames", 1 + round_to_int(clamp(30 * seconds, 1.0f, 1e5f))},
             {"tracks",
              Json::array({{{"key", "objects.0.mesh.time"}, {"values", {0, to_json(seconds)}}}})}});
}

/// Sets up one view of a staged model.
class Stager {
 public:
  Stager(SceneDocument& scene, std::size_t view)
      : scene_(scene),
        model_(first_model(scene)),
        playing_(playing_animations(scene)),
        is_pbr_(is_made_for_pbr(model_)) {
    scene.view = view;
    if (view < model_.cameras.size()) camera_ = view;
    has_own_lights_ = !model_.lights.empty() && view + 1 < views_of(scene).size();
  }

  /// False if the model's own camera sees nothing of it.
  bool stage() {
    scene_.erase("animation");
    scene_.set("shadows",
               std::ranges::all_of(model_.objects, volumes_are_exact) ? "volumes" : "maps");
    const std::optional<Camera> own =
        camera_ ? camera_in_world(model_.cameras[*camera_], bounds_of(model_.objects))
                : std::nullopt;
    if (!own) camera_.reset();
    framing_ = own ? Framing{.camera = *own} : frame_model(model_, playing_);
    place_model();
    set_floor();

    LightReading reading;
    if (has_own_lights_) reading = use_own_lights();
    if (!has_own_lights_) use_our_lights();
    if (camera_ && !has_own_lights_) reading = meter(scene_.build());
    if (!playing_.empty()) add_animation();
    return !camera_ || reading.sees_anything;
  }

 private:
  void place_model() {
    scene_.set("camera", values_of(fields_of(framing_.camera)));
    const auto set_unless = [&](const char* key, glm::vec3 value, float usual) {
      value == glm::vec3(usual) ? scene_.erase(key) : scene_.set(key, field("", value, "").value());
    };
    set_unless("objects.0.scale", framing_.placement.scale, 1);
    set_unless("objects.0.rotate", framing_.placement.rotate, 0);
    set_unless("objects.0.translate", framing_.placement.translate, 0);
    move_model(model_, framing_.placement.matrix());
    // Walls that face outwards are seen from behind.
    if (framing_.is_room && model_.knows_sides && !has_faces_back_to_back(model_.objects))
      scene_.set("objects.0.adjust.two_sided", true);
  }

  /// An author's own picture has none.
  void set_floor() {
    Json floor = Json::parse(kFloor);
    if (is_pbr_) floor["material"] = {{"diffuse", {0.14, 0.145, 0.155}}, {"roughness", 1}};
    Json objects = *scene_.find("objects");
    const bool has_floor = objects.size() > 1 && objects[1].value("mesh", Json()) == floor["mesh"];
    if (has_floor && camera_) objects.erase(1);
    if (!has_floor && !camera_) objects.insert(objects.begin() + 1, floor);
    scene_.set("objects", objects);
  }

  void use_our_lights() {
    scene_.set("lights", Json::parse(kOurLights));
    scene_.set("ambient", 0.16);
    if (is_pbr_) {
      // A metal shows only what is around it, so the studio takes the place of most ambient light.
      scene_.set("environment", {{"pattern", "studio"}, {"size", 128}});
      scene_.set("sky", false);
      scene_.set("ambient", 0.03);
      scene_.set("lights.0.color", {0.62, 0.58, 0.52});
    }
    if (framing_.is_room) {
      scene_.set("lights.0.position", {-0.6, 0.9 * bounds_of(model_.objects).high.y, 3.5});
      scene_.set("lights.0.color", {0.6, 0.57, 0.52});
    }
    if (!camera_) return;
    // The camera may stand anywhere, even in a closed room, so the main light goes with it.
    const Bounds bounds = bounds_of(model_.objects);
    const bool is_inside =
        clamp(framing_.camera.eye, bounds.low, bounds.high) == framing_.camera.eye;
    scene_.set("lights.0.on_camera", true);
    scene_.set("lights.0.position", is_inside ? Json{0, 0, 0} : Json{-3, 3, 1});
    if (is_inside) scene_.set("shadows", "none");
  }

  /// They are scaled together, which is an exposure that leaves emission as it is.
  LightReading use_own_lights() {
    std::vector<Light> lights;
    lights.reserve(model_.lights.size());
    for (const ModelLight& own : model_.lights)
      lights.push_back(light_in_world(own).value_or(Light{.color = glm::vec3(0)}));
    if (lights.size() > kMaxSceneLights) {
      warn(scene_.assets().options(),
           name_of(scene_.name()) + ": using only the first 1,024 of its lights");
      lights.resize(kMaxSceneLights);
    }
    constexpr std::size_t kMostShadows = 16;  // Each costs about as much as the rest of the frame.
    if (lights.size() > kMostShadows) scene_.set("shadows", "none");
    scene_.erase("environment");
    scene_.set("lights", Json::array());
    scene_.set("ambient", 0.04);

    Scene trial = scene_.build();
    trial.lights = lights;
    const LightReading reading = meter(std::move(trial));
    has_own_lights_ = reading.brightness > 1e-20f;
    if (!has_own_lights_) return reading;
    if (reading.is_shut_in) scene_.set("shadows", "none");
    Json list = Json::array();
    for (Light& light : lights) {
      light.color = min(light.color * (0.9f / reading.brightness), 1e20f);
      list.push_back(keys_of(light));
    }
    scene_.set("lights", list);
    return reading;
  }

  void add_animation() {
    play(scene_, duration_of(model_, playing_));
    Json tracks = *scene_.find("animation.tracks");
    for (const Json& track : tracks_of_own_view(model_, playing_, camera_, has_own_lights_))
      tracks.push_back(track);
    scene_.set("animation.tracks", tracks);
  }

  SceneDocument& scene_;
  Model model_;
  std::vector<std::size_t> playing_;
  bool is_pbr_;
  std::optional<std::size_t> camera_;
  bool has_own_lights_;
  Framing framing_;
};

void show_both_sides(SceneDocument& stage) {
  if (is_wound_against_normals(first_model(stage).objects))
    stage.set("objects.0.mesh.wind_by_normals", true);
  stage.set(has_faces_back_to_back(first_model(stage).objects) ? "objects.0.mesh.add_backs"
                                                               : "objects.0.adjust.two_sided",
            true);
}

/// A model with no looks of its own gets some that show what shading does.
void choose_looks(SceneDocument& stage, const Model& model) {
  const auto is_plain = [](const Object& object) {
    const Material& m = object.material;
    return m.diffuse == Material().diffuse && !m.diffuse_map && !m.unlit && !m.transmission &&
           m.specular == glm::vec3(0);
  };
  if (is_made_for_pbr(model)) {
    stage.set("shading", "pbr");
  } else if (std::ranges::all_of(model.objects, is_plain)) {
    stage.set("objects.0.adjust.diffuse", {0.75, 0.62, 0.48});
    stage.set("objects.0.adjust.specular", 0.3);
  }
}

void set_playing(SceneDocument& scene, const std::vector<std::size_t>& animations) {
  scene.set("objects.0.mesh.animation",
            animations.size() == 1 ? Json(animations[0]) : Json(animations));
}

}  // namespace

std::vector<std::string> views_of(const SceneDocument& scene) {
  if (!scene.view) return {};
  const Model model = first_model(scene);
  std::vector<std::string> names;
  names.reserve(model.cameras.size() + 2);
  for (const ModelCamera& camera : model.cameras)
    names.push_back(camera.name.empty() ? "camera " + std::to_string(names.size())
                                        : printable(camera.name));
  if (names.empty() && !model.lights.empty()) names.emplace_back("own lights");
  names.emplace_back("staging");
  return names;
}

void choose_view(SceneDocument& scene, std::size_t view) { Stager(scene, view).stage(); }

std::vector<ModelAnimation> animations_of(const SceneDocument& scene) {
  return first_model(scene).animations;
}

std::vector<std::size_t> playing_animations(const SceneDocument& scene) {
  const Model model = first_model(scene);
  if (model.animations.empty()) return {};
  return chosen_animations(Node(*scene.find("objects.0.mesh"), scene.name()), model);
}

void choose_animation(SceneDocument& scene, std::size_t number) {
  const Model model = first_model(scene);
  set_playing(scene, scene.view ? playing_with(model, number) : std::vector{number});
  if (scene.view) return choose_view(scene, *scene.view);
  play(scene, model.animations.at(number).duration);
}

SceneDocument stage_model(const std::filesystem::path& path, const LoadOptions& options,
                          std::optional<bool> z_is_up) {
  std::error_code error;
  if (!is_regular_file(path, error)) read_file(path);  // It says what is wrong.
  SceneDocument stage(Json::parse(kStage), path, options);
  const Json file = path.filename().string();
  stage.set("objects.0.mesh.file", file);
  const Model as_read = read_mesh(Node(file, path), stage.assets());
  if (as_read.z_is_up) z_is_up = z_is_up.value_or(true);
  if (z_is_up) stage.set("objects.0.mesh.up", *z_is_up ? "z" : "y");

  const Model model = first_model(stage);
  if (!model.knows_sides) show_both_sides(stage);
  choose_looks(stage, model);
  if (!model.animations.empty()) set_playing(stage, playing_with(model, 0));

  // Exporters also write cameras that were left pointing anywhere.
  constexpr std::size_t kMostTried = 8;
  stage.view = 0;
  bool was_tried = false;
  for (std::size_t view = 0; view < std::min(model.cameras.size(), kMostTried); ++view) {
    if (is_blenders_default(as_read.cameras[view]) &&
        !looks_at_middle(model.cameras[view], bounds_of(model.objects)))
      continue;
    was_tried = true;
    SceneDocument own = stage;
    if (const std::optional<float> aspect = model.cameras[view].aspect)
      own.set("size.0", round_to_int(720 * clamp(*aspect, 0.25f, 4.0f)));
    if (Stager(own, view).stage()) return own;
  }
  if (was_tried)
    warn(options,
         name_of(path) + ": using our own camera, since the file's does not see the model");
  choose_view(stage, model.cameras.size());

  if (!model.knows_sides) return stage;
  Scene scene = stage.build();
  scene.objects.pop_back();  // The floor.
  if (shows_only_backs(scene.objects, scene.camera.eye))
    warn(options,
         name_of(path) +
             ": the model is invisible from here: its faces are one-sided, and all face away");
  return stage;
}

SceneDocument SceneDocument::open(const std::filesystem::path& path, const LoadOptions& options) {
  const std::string extension = extension_of(path);
  if (extension == ".json" || extension == ".jsonc") {
    return {parse_json(read_file(path), path), path, options};
  }
  return is_shader(path) ? stage_shaders({&path, 1}, options) : stage_model(path, options);
}

}  // namespace rasterizer
