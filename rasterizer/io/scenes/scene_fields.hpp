#pragma once

#include <set>

#include <rasterizer/io/scenes/animation.hpp>
#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>

namespace rasterizer {

/// The newest format of scene files that can be read.
inline constexpr int kSceneVersion = 1;

inline constexpr std::size_t kMaxSceneLights = 1024;

/// What turns a scene into a lesson.
struct Lesson {
  std::string title;
  std::string text;
  std::string try_it;
  std::vector<std::string> controls;
  std::vector<std::string> compare;
  std::string_view tab = "view";
  std::string_view stage = "vertex";
  std::optional<glm::ivec2> pixel;
};

/// All that a scene file holds.
struct SceneFile {
  Scene scene;
  Lesson lesson;
  Animation animation;
  bool has_light_maps = false;
};

Fields fields_of(Camera& camera);
Fields fields_of(Light& light);
Fields fields_of(Settings& settings);
Fields fields_of(Lesson& lesson);
Fields fields_of(SceneFile& file, Assets& assets);

SceneFile read_scene(const Node& root, Assets& assets);

/// Brings `file` up to date after a change to any keys but `objects`, and within these of its
/// entries. If it throws, `file` is as it was.
void read_scene_again(const Node& root, Assets& assets, const std::set<std::size_t>& entries,
                      SceneFile& file);

}  // namespace rasterizer
