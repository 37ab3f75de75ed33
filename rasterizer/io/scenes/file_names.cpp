#include <rasterizer/io/scenes/file_names.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer {
using namespace detail;

namespace {

using NameChange = std::function<std::string(const std::string&)>;

/// `key` is the last on the way to the value that is not a place in a list.
void change_names_under(const std::string& key, Json& value, const NameChange& change) {
  const bool names_file = key == "file" || key == "mesh" || key == "faces" ||
                          key == "environment" || key == "vertex" || key == "fragment" ||
                          key == "texture" || (key.ends_with("_map") && key != "tone_map");
  if (value.is_string() && names_file) value = change(value);
  if (!value.is_structured() || key == "attributes") return;
  // A uniform may have any name, and its text is a word.
  for (const auto& item : value.items())
    change_names_under(key == "uniforms"  ? ""
                       : value.is_array() ? key
                                          : item.key(),
                       item.value(), change);
}

std::string last_key_of(const std::string& path) {
  std::string last;
  for (const std::string& step : steps_of(path)) {
    if (step != "*" && !to_integer(step)) last = step;
  }
  return last;
}

std::string with_names_changed(const std::string& pane, const NameChange& change) {
  std::string changed = pane.substr(0, after_label(pane));
  bool names_a_file = false;
  for (std::string word : split_at_spaces(pane.substr(changed.size()))) {
    if (const std::size_t equals = word.find('='); equals != std::string::npos) {
      const Json before = assigned_value(word.substr(equals + 1));
      Json value = before;
      change_names_under(last_key_of(word.substr(0, equals)), value, change);
      if (value != before) word = word.substr(0, equals + 1) + value.dump();
      names_a_file = names_a_file || value != before;
    }
    changed += (changed.empty() ? "" : " ") + word;
  }
  return names_a_file ? changed : pane;
}

}  // namespace

std::size_t after_label(const std::string& pane) {
  const std::size_t colon = pane.find(':');
  if (colon == std::string::npos) return 0;
  // A label may hold "n = 8", but no KEY=VALUE.
  const std::size_t equals = pane.find('=');
  return equals < colon && equals > 0 && pane[equals - 1] != ' ' ? 0 : colon + 1;
}

Json assigned_value(const std::string& text) {
  return Json::accept(text) ? parse_json(text, "the value") : Json(text);
}

void change_file_names(Json& scene, const NameChange& change) {
  for (const char* key : {"objects", "environment"}) {
    if (scene.contains(key)) change_names_under(key, scene[key], change);
  }
  if (scene.contains("animation") && scene["animation"].contains("tracks")) {
    for (Json& track : scene["animation"]["tracks"]) {
      if (track.contains("values"))
        change_names_under(last_key_of(track.value("key", "")), track["values"], change);
    }
  }
  if (scene.contains("lesson") && scene["lesson"].contains("compare")) {
    for (Json& pane : scene["lesson"]["compare"]) pane = with_names_changed(pane, change);
  }
}

}  // namespace rasterizer
