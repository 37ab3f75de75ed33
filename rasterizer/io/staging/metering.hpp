// A small trial picture, which is to staging what a light meter is to a photographer.
#pragma once

#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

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
