#include <algorithm>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterizer/viewer/gui/orbit.hpp>
#include <rasterizer/viewer/gui/shell.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/diagnosis.hpp>
#include <rasterlab/model/plain_shader.hpp>
#include <rasterlab/model/session.hpp>

namespace rasterlab {
namespace {

std::optional<std::filesystem::file_time_type> time_of(const std::filesystem::path& path) {
  std::error_code error;
  const auto time = std::filesystem::last_write_time(path, error);
  return error ? std::nullopt : std::optional(time);
}

Json json_of(glm::vec3 v) { return field("", v, "").value(); }

void place_camera(SceneDocument& document, const Camera& camera) {
  document.set("camera.eye", json_of(camera.eye));
  document.set("camera.target", json_of(camera.target));
  if (camera.height) document.set("camera.height", to_json(*camera.height));
}

constexpr int kWindowSamples = 4;

/// Antialiases a model or the welcome scene, unless it says otherwise. True if it did.
bool add_samples(SceneDocument& document) {
  const std::string extension = extension_of(document.name());
  const bool is_model = !extension.empty() && !extension.starts_with(".json") &&
                        document.find("objects.0.mesh") != nullptr;
  if ((!is_model && document.name() != "showcase") || document.find("multisample") != nullptr)
    return false;
  document.set("multisample", kWindowSamples);
  return true;
}

}  // namespace

Session::Session(Options options)
    : options_(std::move(options)),
      way_(way_of(options_)),
      written_at_(time_of(as_path(options_.input))) {
  SceneDocument document = open_with_warnings(options_);
  has_added_samples_ = add_samples(document);
  adopt(std::move(document));
  revision_.input = 1;
}

bool Session::attempt(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const std::bad_alloc&) {
    error = "there is not enough memory for this";
  } catch (const std::exception& failure) {
    error = failure.what();
  }
  return false;
}

SceneDocument Session::open_with_warnings(Options options) {
  constexpr std::ptrdiff_t kMostLines = 4;  // Standard error gets them all.
  warnings.clear();
  options.on_warning = [this](const std::string& message) {
    const std::ptrdiff_t lines = std::ranges::count(warnings, '\n');
    if (lines <= kMostLines) warnings += (lines < kMostLines ? message : "and more") + '\n';
  };
  return open_input(options);
}

void Session::adopt(SceneDocument document) {
  file_ = document.read();
  document_ = std::move(document);
  note_change();
}

void Session::note_change() {
  model_animations_ = animations_of(document());
  model_views_ = views_of(document());
  if (scene().settings.multisample != kWindowSamples) has_added_samples_ = false;
  for (const std::filesystem::path& file : document_->assets().shader_files) {
    if (!shader_times_.contains(file)) shader_times_[file] = time_of(file);
  }
  error = shader_error_;
  if (!has_own_shaders(scene())) findings.clear();
  ++revision_.camera;
  ++revision_.scene;
}

void Session::load(Options options, bool keep_camera) {
  attempt([&] {
    const auto time = time_of(as_path(options.input));
    SceneDocument document = open_with_warnings(options);
    if (keep_camera) place_camera(document, scene().camera);
    const bool adds_samples = add_samples(document);
    shader_times_.clear();
    shader_error_.clear();
    adopt(std::move(document));
    has_added_samples_ = adds_samples;
    options_ = std::move(options);
    written_at_ = time;
    camera_moved_ = keep_camera;
    frame_ = 0;
  });
}

void Session::open(const std::string& input, const std::vector<std::string>& shaders) {
  if (is_picture(as_path(input))) return diagnose_picture(input);
  Options fresh;
  fresh.on_saved = options_.on_saved;
  fresh.input = input;
  fresh.scene.shaders = shaders;
  load(std::move(fresh), false);
  if (!error.empty()) return;
  ++revision_.input;
  edited_.reset();
  way_.show.clear();
}

void Session::diagnose_picture(const std::string& file) {
  error.clear();
  attempt([&] {
    const Image picture = load_image(as_path(file));
    Scene plain = scene();
    if (has_added_samples_) plain.settings.multisample = 1;
    warnings = say(name_of(as_path(file).filename()), " against this scene: ",
                   describe_diagnosis(diagnose(plain, picture, way_.threads, BlindSpots::skip)));
  });
}

void Session::save(const std::filesystem::path& path) const {
  SceneDocument saved = document();
  if (has_added_samples_) saved.erase("multisample");
  saved.save(path);
}

bool Session::reload_shaders() {
  bool has_changed = false;
  for (auto& [file, known] : shader_times_) {
    const auto time = time_of(file);
    has_changed = (time && std::exchange(known, time) != time) || has_changed;
  }
  if (has_changed) rebuild([](SceneDocument& /*same*/) {});
  return has_changed;
}

bool Session::rebuild(const std::function<void(SceneDocument&)>& edit) {
  int& revision = document().assets().shader_revision;
  const int last_good = std::exchange(revision, ++shader_revisions_);
  shader_error_.clear();
  findings.clear();
  change(edit);
  if (error.empty()) return true;
  revision = last_good;
  shader_error_ = error;
  return false;
}

void Session::set_edited(const std::string& file, Json json, bool is_new_input) {
  options_.input = file;
  options_.scene = {};
  edited_ = std::move(json);
  has_added_samples_ = false;
  if (is_new_input) ++revision_.input;
}

void Session::start_shader() {
  change([&](SceneDocument& changed) {
    const PlainShader plain = plain_shader_for(scene());
    const auto save = [&](const char* ending, const std::string& text) {
      const std::filesystem::path path = free_name(ending);
      write_file(path, text);
      return changed.name().has_parent_path() ? absolute(path).generic_string() : path.string();
    };
    const std::string vertex = save(".vert", plain.vertex);
    const std::string fragment = save(".frag", plain.fragment);
    plain.put_into(changed, vertex, fragment);
    if (!options_.is_in_page())
      notice = say("Edit ", vertex, " and ", fragment, ". Each reloads when you save it.");
  });
}

MaterialShader::Needs Session::shader_needs() const {
  MaterialShader::Needs all;
  for (const Object& object : scene().objects) {
    if (!object.material.shader) continue;
    const MaterialShader::Needs own = object.material.shader->needs();
    all.time = all.time || own.time;
    all.mouse = all.mouse || own.mouse;
  }
  return all;
}

bool Session::reload_if_changed() {
  if (watches_file() && reload_shaders()) return true;
  if (is_shader(as_path(options_.input))) return false;
  const auto time = time_of(as_path(options_.input));
  if (!watches_file() || !time || time == written_at_) return false;
  written_at_ = time;
  load(options_, camera_moved_);
  return true;
}

void Session::change(const std::function<void(SceneDocument&)>& edit) {
  attempt([&] {
    SceneDocument changed = document();
    edit(changed);
    adopt(std::move(changed));
  });
}

void Session::set(const SceneDocument::Changes& changes) {
  attempt([&] {
    document_->change(changes, file_);
    note_change();
  });
}

void Session::set_way(const Way& way) {
  if (way.show != way_.show) error = shader_error_;
  way_ = way;
  ++revision_.camera;
  ++revision_.scene;
}

void Session::set_frame(int frame) {
  // An orbit turns from where the key is now, so it is given only the difference.
  attempt([&] { set(document().changes_at(frame, frame_, has_own_shaders(scene()))); });
  frame_ = frame;
}

void Session::choose_animation(std::size_t number) {
  change([&](SceneDocument& changed) { rasterlab::choose_animation(changed, number); });
  set_frame(0);
}

void Session::choose_view(std::size_t number) {
  change([&](SceneDocument& changed) { rasterlab::choose_view(changed, number); });
  if (frame_ != 0) set_frame(frame_);
}

void Session::move_camera(const Camera& camera) {
  place_camera(*document_, camera);
  file_.scene.camera = camera;
  camera_moved_ = true;
  moved_at_ = std::chrono::steady_clock::now();
  ++revision_.camera;
}

bool Session::is_moving() const {
  return is_dragging || (moved_at_ && std::chrono::steady_clock::now() - *moved_at_ <
                                          std::chrono::milliseconds(kRestMilliseconds));
}

void Session::move_light(glm::vec2 drag) {
  if (scene().lights.empty()) return;
  dragged_light = std::min(dragged_light, scene().lights.size() - 1);
  const Light& light = scene().lights[dragged_light];
  const Camera& camera = scene().camera;
  const glm::vec3 center =
      light.on_camera ? glm::vec3(0, 0, -distance(camera.eye, camera.target)) : camera.target;
  const std::string key = say("lights.", dragged_light);
  SceneDocument::Changes changes;
  if (light.type != LightType::directional)
    changes.emplace_back(key + ".position",
                         json_of(orbited(light.position, center, camera.up, drag)));
  if (light.type != LightType::point)
    changes.emplace_back(key + ".direction",
                         json_of(-orbited(-light.direction, {}, camera.up, drag)));
  set(changes);
}

void Session::cycle(const std::string& key) {
  Definitions now;
  now.file.scene.settings = scene().settings;
  const Field field = *now.at(key);
  const std::string_view next =
      field.choices[(place_in(field.choices, field.value().get<std::string>(), key) + 1) %
                    field.choices.size()];
  set(key, next);
  notice = say(key, ": ", next);
}

bool Session::refresh(Pane& pane, Revision& seen, glm::ivec2 size) {
  const bool is_fine_enough = is_dragging || pane.coarseness() == 1;
  if (seen.camera == revision_.camera && size == pane.scene.size && is_fine_enough) return false;
  const bool was_moving = is_moving();
  attempt([&] {
    if (seen.scene != revision_.scene) pane.prepare(document(), way_, &file_);
    Camera& camera = pane.scene.camera;
    if (pane.recipe().find("camera.eye") == std::string::npos) camera.eye = scene().camera.eye;
    if (pane.recipe().find("camera.target") == std::string::npos)
      camera.target = scene().camera.target;
    if (camera.height && scene().camera.height) camera.height = scene().camera.height;
    const Camera own =
        std::exchange(camera, fitted(camera, scene().aspect(), to_real(size.x) / to_real(size.y)));
    pane.scene.size = size;
    if (seen.scene == 0 && times_frames)
      pane.draw();  // Its time should not count what later frames reuse.
    pane.draw(is_dragging);
    camera = own;
    if (moved_at_ && was_moving)
      moved_at_ = std::chrono::steady_clock::now();  // Drawing is no rest.
    if (pane.recipe().empty()) findings = pane.findings;
  });
  pane.scene.size = size;
  seen = revision_;
  return true;
}

}  // namespace rasterlab
