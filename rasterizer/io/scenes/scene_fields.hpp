#pragma once

#include <rasterizer/io/scenes/assets.hpp>
#include <rasterizer/io/scenes/field.hpp>

namespace rasterizer::detail {

/// The newest format of scene files that can be read.
inline constexpr int kSceneVersion = 1;

inline constexpr std::size_t kMaxSceneLights = 1024;
inline constexpr std::size_t kMaxSceneObjects = 1'000'000;

/// One of a scene file's `objects`.
struct ObjectEntry {
  Model model;
  Placement placement;
  bool casts_shadow = true;
};

Fields fields_of(Camera& camera);
Fields fields_of(Light& light);
Fields fields_of(Settings& settings);
Fields fields_of(ObjectEntry& entry, Assets& assets);
Fields fields_of(Scene& scene, Assets& assets);

Scene read_scene(const Node& root, Assets& assets);

}  // namespace rasterizer::detail
