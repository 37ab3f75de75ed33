#pragma once

#include <rasterizer/io/scenes/animation.hpp>
#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>

namespace rasterizer::detail {

/// The newest format of scene files that can be read.
inline constexpr int kSceneVersion = 1;

inline constexpr std::size_t kMaxSceneLights = 1024;

enum class Tab { view, step, compare, bench };
inline constexpr auto kTabNames =
    std::to_array<std::string_view>({"view", "step", "compare", "bench"});
enum class Stage { vertex, clip, setup, scan, tests, shading, blend };
inline constexpr auto kStageNames = std::to_array<std::string_view>(
    {"vertex", "clip", "setup", "scan", "tests", "shading", "blend"});

/// What turns a scene into a lesson.
struct Lesson {
  std::string title;
  std::string text;
  std::vector<std::string> controls;
  std::vector<std::string> compare;
  Tab tab = Tab::view;
  Stage stage = Stage::vertex;
  std::optional<glm::ivec2> pixel;
};

/// All that a scene file holds.
struct SceneFile {
  Scene scene;
  Lesson lesson;
  Animation animation;
};

Fields fields_of(Camera& camera);
Fields fields_of(Light& light);
Fields fields_of(Settings& settings);
Fields fields_of(Lesson& lesson);
Fields fields_of(SceneFile& file, Assets& assets);

SceneFile read_scene(const Node& root, Assets& assets);

}  // namespace rasterizer::detail
