// Where to look at a model from, if its file does not say.
#pragma once

#include <span>

#include <rasterizer/io/model_file.hpp>

namespace rasterizer::detail {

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

}  // namespace rasterizer::detail
