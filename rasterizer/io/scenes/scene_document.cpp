#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/scenes/file_names.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {
using namespace detail;

namespace {

using Steps = std::span<const std::string>;

/// The name by which a scene in the folder `to` finds a file. A link to the file stays a link,
/// because a model's side files lie beside that.
std::string name_from(const std::filesystem::path& to, const std::filesystem::path& file,
                      SideFiles& side_files) {
  const std::filesystem::path folder = weakly_canonical(absolute(file).parent_path());
  std::string name;
  // JSON holds only Unicode. A name in another encoding is found again by its letters.
  for (const std::filesystem::path& step : (folder / file.filename()).lexically_proximate(to))
    name += (name.empty() || name.ends_with('/') || step.has_root_directory() ? "" : "/") +
            to_utf8(step.generic_string());
  std::error_code error;
  if (exists(file, error) && !equivalent(side_files.find(to, name).value_or(""), file, error))
    fail(file, "a scene file cannot hold this name: rename the file");
  return name;
}

/// Between two whole numbers, a track takes the nearest one.
void round_numbers(Json& value) {
  if (value.is_number_float()) value = std::round(value.get<double>());
  if (value.is_array()) std::ranges::for_each(value, round_numbers);
}

/// The elements of a list that a step names: from `first` up to `second`.
std::pair<std::size_t, std::size_t> elements(const Json& list, const std::string& step) {
  if (step == "*") return {0, list.size()};
  const auto index = static_cast<std::size_t>(to_integer(step).value_or(-1));
  return index < list.size() ? std::pair(index, index + 1) : std::pair(list.size(), list.size());
}

void assign(Json& place, Steps steps, const Json& value) {
  if (steps.empty()) {
    place = value;
  } else if (place.is_array()) {
    const auto [first, end] = elements(place, steps[0]);
    if (first == end && steps[0] != "*") {
      throw Error("there is no element " + in_quotes(steps[0]) + " in a list of " +
                  std::to_string(place.size()) + ", counted from 0");
    }
    for (std::size_t i = first; i < end; ++i) assign(place[i], steps.subspan(1), value);
  } else {
    if (place.is_string()) place = {{"file", place}};  // The long form of a mesh or a map.
    if (!place.is_object()) place = Json::object();
    assign(place[steps[0]], steps.subspan(1), value);
  }
}

void erase_from(Json& place, Steps steps) {
  if (place.is_array()) {
    const auto [first, end] = elements(place, steps[0]);
    for (std::size_t i = end; i > first; --i)
      steps.size() == 1 ? place.erase(i - 1) : erase_from(place[i - 1], steps.subspan(1));
  } else if (place.contains(steps[0])) {
    if (steps.size() > 1) erase_from(place[steps[0]], steps.subspan(1));
    if (steps.size() == 1) place.erase(steps[0]);
  }
}

/// Whether one path leads to the other, or into it.
bool overlap(Steps a, Steps b) {
  for (std::size_t k = 0; k < std::min(a.size(), b.size()); ++k) {
    if (a[k] != b[k] && a[k] != "*" && b[k] != "*") return false;
  }
  return true;
}

const Json* look_up(const Json& place, Steps steps) {
  if (steps.empty()) return &place;
  if (place.is_object() && place.contains(steps[0]))
    return look_up(place[steps[0]], steps.subspan(1));
  if (!place.is_array()) return nullptr;
  const auto [first, end] = elements(place, steps[0]);
  for (std::size_t i = first; i < end; ++i) {
    if (const Json* found = look_up(place[i], steps.subspan(1))) return found;
  }
  return nullptr;
}

}  // namespace

std::vector<std::string> steps_of(std::string_view key) {
  std::vector<std::string> steps(1);
  for (std::size_t at = 0; at < key.size(); ++at) {
    const char c = key[at];
    // A uniform's name may have dots and brackets of its own.
    if (steps.size() > 2 && steps.end()[-2] == "uniforms" &&
        !key.substr(at).starts_with(".texture.") && key.substr(at) != ".texture") {
      steps.back() += c;
      continue;
    }
    if (c == '.' || c == '[') steps.emplace_back();
    if (c != '.' && c != '[' && c != ']') steps.back() += c;
  }
  if (steps.size() > 16) throw Error("the key " + in_quotes(key) + " is too long");
  const bool is_top_level = key == "size" || key == "background" || key == "ambient" ||
                            key == "camera" || key == "lights" || key == "objects" ||
                            key == "environment" || key == "sky" || key == "animation" ||
                            key == "lesson" || key == "time" || key == "mouse";
  if (steps.size() == 1 && !is_top_level) steps.insert(steps.begin(), "settings");
  return steps;
}

SceneDocument::SceneDocument(Json json, std::filesystem::path name, const LoadOptions& options)
    : json_(std::move(json)),
      name_(std::move(name)),
      assets_(std::make_shared<Assets>(name_.parent_path(), options)) {
  if (!json_.is_object()) Node(json_, name_).expected("a scene's keys and values in { }");
}

void SceneDocument::set(std::string_view key, const Json& value) {
  assign(json_, steps_of(key), value);
}

void SceneDocument::set(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos)
    throw Error("expected KEY=VALUE, not " + in_quotes(assignment));
  set(assignment.substr(0, equals), assigned_value(std::string(assignment.substr(equals + 1))));
}

void SceneDocument::insist_on(std::string_view assignment) {
  set(assignment);
  const std::string key(assignment.substr(0, assignment.find('=')));
  std::vector<std::string> steps = steps_of(key);
  const Json* tracks = find("animation.tracks");
  const auto undoes_it = [&](const Json& track) {
    return track.contains("values") && track.contains("key") && track["key"].is_string() &&
           overlap(steps_of(track["key"].get<std::string>()), steps);
  };
  // Of two tracks, the later one counts.
  if (tracks != nullptr && tracks->is_array() && std::ranges::any_of(*tracks, undoes_it))
    json_["animation"]["tracks"].push_back(
        {{"key", key},
         {"values",
          Json::array({assigned_value(std::string(assignment.substr(key.size() + 1)))})}});
  if (steps.size() < 4 || steps[0] != "objects" || steps[2] != "material") return;
  steps[2] = "adjust";
  erase_from(json_, std::span(steps).first(4));
}

void SceneDocument::erase(std::string_view key) { erase_from(json_, steps_of(key)); }

const Json* SceneDocument::find(std::string_view key) const {
  return look_up(json_, steps_of(key));
}

SceneFile SceneDocument::read() const { return read_scene(Node(json_, name_), *assets_); }

void SceneDocument::change(const Changes& changes, SceneFile& file) {
  std::set<std::size_t> entries;
  const Json* objects = find("objects");
  for (const auto& [key, value] : changes) {
    const std::vector<std::string> steps = steps_of(key);
    if (steps[0] != "objects") continue;
    if (steps.size() == 1 || objects == nullptr || !objects->is_array()) {
      objects = nullptr;
      break;
    }
    for (auto [entry, end] = elements(*objects, steps[1]); entry < end; ++entry)
      entries.insert(entry);
  }
  if (objects == nullptr) {
    SceneDocument changed = *this;
    for (const auto& [key, value] : changes) changed.set(key, value);
    file = changed.read();
    json_ = std::move(changed.json_);
    return;
  }

  // Copying all the objects would take as long as drawing them.
  Json before = Json::object();
  for (const auto& [key, value] : json_.items()) before[key] = key == "objects" ? Json() : value;
  std::map<std::size_t, Json> old_entries;
  for (const std::size_t entry : entries) old_entries[entry] = (*objects)[entry];
  Json list = std::move(json_["objects"]);
  try {
    for (const auto& [key, value] : changes) {
      const std::vector<std::string> steps = steps_of(key);
      steps[0] == "objects" ? assign(list, std::span(steps).subspan(1), value)
                            : assign(json_, steps, value);
    }
    json_["objects"].swap(list);
    read_scene_again(Node(json_, name_), *assets_, entries, file);
  } catch (...) {
    if (list.is_null()) list.swap(json_["objects"]);
    for (auto& [entry, old] : old_entries) list[entry] = std::move(old);
    before["objects"] = std::move(list);
    json_ = std::move(before);
    throw;
  }
}

SceneDocument::Changes SceneDocument::changes_at(int frame, int now, bool has_shaders) const {
  Changes changes;
  const Node root(json_, name_);
  if (has_shaders) {
    const double time = root.has("time") ? root["time"].number() : 0;
    changes.emplace_back("time", time + static_cast<double>(frame - now) / kFramesPerSecond);
  }
  if (!root.has("animation")) return changes;
  Animation animation;
  read_fields(root["animation"], fields_of(animation));
  Definitions definitions;
  for (const Track& track : animation.tracks) {
    root["animation"].blame([&] {
      const Json* given = find(track.key);
      const Node start(given != nullptr ? *given : json_, name_);
      Json value = track.value_at(track.orbit ? frame - now : frame, animation.frames,
                                  given != nullptr ? &start : nullptr);
      const std::optional<Field> field = definitions.at(track.key);
      if (field && field->kind == Field::Kind::integer) round_numbers(value);
      changes.emplace_back(track.key, value);
    });
  }
  return changes;
}

SceneDocument SceneDocument::at_frame(int frame, int now) const {
  SceneDocument moved = *this;
  const bool has_shaders =
      find("objects.*.material.shader") != nullptr || find("objects.*.adjust.shader") != nullptr;
  const Node root(json_, name_);
  for (const auto& change : changes_at(frame, now, has_shaders)) {
    const auto set = [&] { moved.set(change.first, change.second); };
    root.has("animation") ? root["animation"].blame(set) : set();
  }
  return moved;
}

void SceneDocument::note_all_inputs() const {
  Json json = json_;
  SideFiles side_files;
  change_file_names(json, [&](const std::string& name) {
    side_files.find(assets_->folder(), name);
    return name;
  });
}

void SceneDocument::save(const std::filesystem::path& path) const {
  Json json{{"version", kSceneVersion}};
  json.update(json_);
  const std::filesystem::path to = weakly_canonical(absolute(path).parent_path());
  SideFiles side_files;
  change_file_names(json, [&](const std::string& name) {
    return name_from(
        to, side_files.find(assets_->folder(), name).value_or(assets_->folder() / as_path(name)),
        side_files);
  });
  write_file(path, format_json(json) + '\n');
}

}  // namespace rasterizer
