// Moving a camera or a light with the mouse. A drag is measured in heights of the picture.
#pragma once

#include <rasterizer/math/camera.hpp>

namespace rasterizer::viewer {

/// Turns a point about a centre: around `up`, and towards it, but never over the top.
glm::vec3 orbited(glm::vec3 point, glm::vec3 center, glm::vec3 up, glm::vec2 drag);

/// What lies at the target follows the mouse.
Camera panned(Camera camera, glm::vec2 drag);

/// Each notch of the wheel comes a tenth closer.
Camera zoomed(Camera camera, float notches);

/// Lets the last item's drags and wheel move a camera. True if they did.
bool follow_mouse(Camera& camera, float picture_height);

/// A first-person camera after so many units to its right and forwards, at the same height.
Camera walked(Camera camera, glm::vec2 step);

/// Lets the last item's drags turn such a camera. True if they did.
bool look_with_mouse(Camera& camera, float picture_height);

/// Widened, if need be, to see all that it saw in a picture of another shape.
Camera fitted(Camera camera, float old_aspect, float new_aspect);

}  // namespace rasterizer::viewer
