#pragma once

#include <rasterizer/io/scenes/field.hpp>

namespace rasterizer {

/// How one key of a scene changes from frame to frame.
struct Track {
  std::string key;
  Json values = Json::array();
  std::optional<float> orbit;
  glm::vec3 center{0};

  /// `start` is the key's value in the file; it may be null.
  Json value_at(int frame, int frames, const Node* start) const;
};

struct Animation {
  int frames = 60;
  std::vector<Track> tracks;
};

Fields fields_of(Track& track);
Fields fields_of(Animation& animation);

}  // namespace rasterizer
