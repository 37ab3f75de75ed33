#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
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

  /// At most so many decode a model's images; 0 is one for each core.
  int threads = 0;
};

namespace detail {
struct Rig;
}

/// One of the animations of a model file.
struct ModelAnimation {
  std::string name;
  float duration = 0;  ///< The time of its last keyframe, in seconds.
};

/// A camera of a model file. A near plane of 0 is one that the file leaves to the viewer.
struct ModelCamera {
  std::string name;
  Camera camera;
  std::optional<float> aspect{};  ///< Of the picture that it is meant for.
  glm::dmat4 transform{1};        ///< From its own space to the model's.
};

/// A light of a model file, likewise. Only the ratios of the intensities mean anything, since
/// exporters disagree on their unit.
struct ModelLight {
  Light light;
  glm::dmat4 transform{1};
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

  std::vector<ModelAnimation> animations{};
  std::shared_ptr<const detail::Rig> rig{};

  std::vector<ModelCamera> cameras{};
  std::vector<ModelLight> lights{};
  bool z_is_up = false;  ///< By its format's convention, in the coordinates of `objects`.

  /// What `posed` applies to the file's root, if the rest has been moved since it was read.
  glm::dmat4 root{1};
};

/// Reads a model, with its materials and their maps, and gives it normals where it has none.
/// Throws an Error that names the file and, for text, the line. A missing side file is a warning.
Model load_model(const std::filesystem::path& path, const LoadOptions& options = {});

/// A model's objects at a second of one of its `animations`, which is held at its ends. A Renderer
/// finds the adjacency of a mesh once for all its poses. Throws if there is no such animation.
std::vector<Object> posed(const Model& model, std::size_t animation, float time);

/// The same with several animations at once. Where two move one node, the later one counts.
std::vector<Object> posed(const Model& model, std::span<const std::size_t> animations, float time);

#ifdef _WIN32
/// Assimp runs in a process of its own. Windows cannot fork, so there the program must start itself
/// again. One that allows this calls this first in `main`, and it does not return in that second
/// process. In any other program on Windows, Assimp runs in the same process.
void serve_imports();
#endif

}  // namespace rasterizer
