#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <rasterizer/scene/scene.hpp>

namespace rasterizer {

/// The most triangles, and the most vertices, that a model may have.
inline constexpr std::size_t kMaxModelTriangles = 100'000'000;

struct LoadOptions {
  /// Hears of what could not be honoured, in a line that names the file. If unset, standard error
  /// does.
  std::function<void(const std::string& message)> warn{};

  /// Hears how much of a large file has been read, from 0 to 1.
  std::function<void(const std::filesystem::path& file, double fraction)> progress{};

  /// Whether vertex colours, which most formats store on the sRGB curve, are decoded.
  bool srgb = true;

  /// A frame of a scene file's animation. If unset, the scene is as it is written.
  std::optional<int> frame{};
};

/// What a model file holds.
struct Model {
  /// One for each run of faces with the same material, in the file's order.
  std::vector<Object> objects;

  /// For each object; empty if it has the default material.
  std::vector<std::string> material_names;

  /// Whether the format says which faces are two-sided.
  bool knows_sides = false;

  std::size_t images = 0;  ///< How many were loaded for its maps.

  /// For an FBX file, the turn that has stood it up. It is part of each object's transform.
  glm::mat3 up_rotation{1};
};

/// Reads a model, with its materials and their maps, and gives it normals where it has none.
/// Throws an Error that names the file and, for text, the line. A missing side file is a warning.
Model load_model(const std::filesystem::path& path, const LoadOptions& options = {});

}  // namespace rasterizer
