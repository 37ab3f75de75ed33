// What staging measures: where a model is seen from, and how bright it is.
#pragma once

#include <span>

#include <rasterizer/io/model_file.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

// framing.cpp
struct Framing {
  Placement placement{};  ///< It brings the side to be seen to the front, and all of the motion
                          ///< onto the floor.
  Camera camera{};
  bool is_room = false;  ///< Then the camera looks in through its opening.
};

/// For a model that is 2 long, and stands on the origin.
Framing frame_model(const Model& model, std::span<const std::size_t> animations);

/// The longest of some animations, in seconds.
float duration_of(const Model& model, std::span<const std::size_t> animations);

bool shows_only_backs(const std::vector<Object>& objects, const glm::vec3& eye);

// metering.cpp
struct LightReading {
  bool sees_anything = false;

  /// The light that falls on the brighter parts of what is seen; 0 if the lights reach none of it.
  float brightness = 0;

  /// Whether shadows would take nearly all the light, as a lamp's shade or a roof does. Most
  /// viewers draw none, so a file's author may never have seen that.
  bool is_shut_in = false;
};

/// Of the scene's first entry.
LightReading meter(Scene scene);

}  // namespace rasterizer::detail
