#pragma once

#include <memory>

#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/scene_fields.hpp>

namespace rasterizer {

/// A key as its path from the top of a scene file. One word that is not found there is a setting.
std::vector<std::string> steps_of(std::string_view key);

/// The JSON of a scene, which can be changed and built again. Copies share their loaded assets.
class SceneDocument {
 public:
  /// `name` is for messages, and paths are relative to its folder.
  SceneDocument(Json json, std::filesystem::path name, const LoadOptions& options);

  /// A scene file, a fragment shader, or a model with a camera, lights and a floor.
  static SceneDocument open(const std::filesystem::path& path, const LoadOptions& options);

  const Json& json() const { return json_; }
  const std::filesystem::path& name() const { return name_; }
  Assets& assets() const { return *assets_; }

  /// Sets a key of `settings`, or any other by its path: `lights.0.color`. A `*` in the path stands
  /// for every element of a list. Throws if the path leads nowhere; `build` checks the value.
  void set(std::string_view key, const Json& value);

  /// The same from "KEY=VALUE", where the value is JSON or a bare word.
  void set(std::string_view assignment);

  /// The same, and nothing else in the document may then undo it: no track, and no `adjust`.
  void insist_on(std::string_view assignment);

  /// Takes another text of the same folder, and keeps the assets.
  void replace(Json json, const std::filesystem::path& file_name) {
    json_ = std::move(json);
    name_.replace_filename(file_name);
  }

  /// Takes a key out, so that it has its default. For an element of a list, the list gets shorter.
  void erase(std::string_view key);

  /// The value at a path, if the document gives one. For a `*`, the first that does.
  const Json* find(std::string_view key) const;

  /// For a model that was staged: which of `views_of` it is set up for.
  std::optional<std::size_t> view;

  SceneFile read() const;
  Scene build() const { return read().scene; }

  /// Keys and their new values, in order.
  using Changes = std::vector<std::pair<std::string, Json>>;

  /// Sets the keys, and brings up to date what `read` gave. Objects that no key leads into are not
  /// read again. If it throws, both are as they were.
  void change(const Changes& changes, SceneFile& file);

  /// The values that its animation has in a frame, and with `has_shaders` the time. `now` is the
  /// frame that it is at.
  Changes changes_at(int frame, int now, bool has_shaders) const;

  /// A copy with those values.
  SceneDocument at_frame(int frame, int now = 0) const;

  /// Tells any `InputGuard` of the files that only later frames or other panes will read.
  void note_all_inputs() const;

  /// Writes a scene file whose paths lead to the same files from there.
  void save(const std::filesystem::path& path) const;

 private:
  Json json_;
  std::filesystem::path name_;
  std::shared_ptr<Assets> assets_;
};

}  // namespace rasterizer
