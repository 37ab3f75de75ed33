#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/page/editor.hpp>

namespace rasterlab {
namespace {

namespace fs = std::filesystem;

bool is_scene(const fs::path& name) { return extension_of(name).starts_with(".json"); }

bool is_editable(const fs::path& name) {
  return (is_scene(name) ? !name.has_parent_path() : is_shader(name)) && !name.has_root_path() &&
         std::ranges::count(name, fs::path("..")) == 0;
}

std::string text_of_file(const fs::path& path) {
  std::error_code error;
  return is_regular_file(path, error) ? to_utf8(decode_text(read_file(path))) : "";
}

}  // namespace

/// What the user has changed in the window stays, unless the text changes it too.
void Editor::edit_scene(SceneDocument& document, const std::string& name, const Json& json) const {
  const std::vector<std::string> changes =
      waiting_ ? std::vector<std::string>() : changes_between(built_, document.json());
  SceneDocument before = document;
  before.replace(built_, name);
  document.replace(json, name);
  const SceneDocument after = document;
  for (const std::string& change : changes) {
    const std::string key = change.substr(0, change.find('='));
    const auto value_in = [&](const SceneDocument& text, const std::string& at) {
      return text.find(at) != nullptr ? *text.find(at) : Json();
    };
    const std::string parent = key.substr(0, key.rfind('.'));
    const bool has_lost_parent =
        !value_in(before, parent).is_null() && value_in(after, parent).is_null();
    if (value_in(before, key) == value_in(after, key) && !has_lost_parent) document.set(change);
  }
}

/// Until it builds, the picture is empty.
void Editor::open_new(const std::string& scene, App& app) {
  app.change_session([&](Session& session) {
    session.document().assets().shader_files.clear();
    session.rebuild([&](SceneDocument& document) { document.replace(Json::object(), scene); });
    session.set_edited(scene, Json::object(), true);
    session.set_way({});
  });
}

void Editor::take(const Json& texts, const std::optional<Address>& address, App& app) {
  constexpr std::size_t kMostTexts = 64;
  const auto all = texts.get<std::map<std::string, std::string>>();
  const auto scenes =
      std::ranges::count_if(all, [](const auto& text) { return is_scene(as_path(text.first)); });
  if (all.size() > kMostTexts || scenes != 1)
    throw Error("the code must be one scene file and at most 63 shaders");
  for (const auto& [name, text] : all) {
    if (!is_editable(as_path(name)))
      throw Error(in_quotes(name) + " is not a name for a scene or a shader");
  }
  for (const auto& [name, text] : all) {
    if (as_path(name).has_parent_path()) create_directories(as_path(name).parent_path());
    write_file(as_path(name), text);
    if (is_scene(as_path(name))) scene_name_ = name;
  }
  known_ = all;
  if (address) {
    waiting_ = address;
    open_new(scene_name_, app);
  }
  build(app);
}

void Editor::build(App& app) {
  bool has_built = false;
  app.change_session([&](Session& session) {
    Json json;
    has_built = session.rebuild([&](SceneDocument& document) {
      json = parse_json(known_.at(scene_name_), as_path(scene_name_));
      edit_scene(document, scene_name_, json);
    });
    if (has_built) session.set_edited(scene_name_, built_ = json, waiting_.has_value());
  });
  input_ = app.session().revision().input;
  if (has_built && waiting_) app.restore(*std::exchange(waiting_, {}));
}

Json Editor::news(const App& app) {
  const SceneDocument& document = app.session().document();
  const bool is_new =
      std::exchange(input_, app.session().revision().input) != app.session().revision().input;
  std::map<std::string, std::string> texts;
  if (is_new) {
    known_.clear();
    waiting_.reset();
    scene_name_ = is_scene(document.name()) ? document.name().filename().string() : "scene.json";
    built_ = document.json();
    const std::string own = is_scene(document.name()) ? text_of_file(document.name()) : "";
    texts[scene_name_] = own.empty() ? format_json(built_) + '\n' : own;
  }
  for (const fs::path& file : document.assets().shader_files) {
    const fs::path name = (file.is_absolute() ? file.lexically_proximate(fs::current_path()) : file)
                              .lexically_normal();
    if (is_editable(name) && !known_.contains(name.generic_string()))
      texts[name.generic_string()] = text_of_file(file);
  }
  if (texts.empty()) return {};

  // The window has added a shader. The scene's text shows that too, if it has no layout or comment
  // to lose.
  if (!is_new && !waiting_ && app.session().error.empty() &&
      known_[scene_name_] == format_json(built_) + '\n')
    texts[scene_name_] = format_json(built_ = document.json()) + '\n';
  for (const auto& [name, text] : texts) known_[name] = text;
  return {{"texts", texts}, {"is_new", is_new}};
}

}  // namespace rasterlab
