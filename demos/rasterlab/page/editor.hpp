// The program's side of the page's text editor.
#pragma once

#include <map>

#include <rasterlab/window/app.hpp>

namespace rasterlab {

/// The page owns the texts. They are kept as files in the current folder, beside the model and the
/// pictures that the scene names.
class Editor {
 public:
  /// Takes all the texts, by name: one scene and its shaders. With an address they are new work,
  /// and that says where to stand in it. Throws for a name that is no plain file of those kinds.
  void take(const Json& texts, const std::optional<Address>& address, App& app);

  /// Builds the scene from the texts that it has.
  void build(App& app);

  /// Null, or {"texts", "is_new"}: all those of a new input, or else those that the page lacks.
  Json news(const App& app);

  /// While new work does not build, its address waits here.
  const std::optional<Address>& waiting() const { return waiting_; }

 private:
  static void open_new(const std::string& scene, App& app);
  void edit_scene(SceneDocument& document, const std::string& name, const Json& json) const;

  std::map<std::string, std::string> known_;  ///< What the page has.
  std::string scene_name_;
  Json built_;  ///< The scene's text, as of the last time that it built.
  int input_ = 0;
  std::optional<Address> waiting_;
};

}  // namespace rasterlab
