// Controls for the scene. They are made from the descriptions of a scene file's keys, so whatever a
// file can say can be changed here.
#pragma once

#include <rasterlab/model/session.hpp>
#include <rasterlab/window/widgets.hpp>

namespace rasterlab {

/// "KEY" or "Label: KEY".
void key_control(Session& session, const std::string& control);

/// The lesson's title, text and controls.
void lesson_controls(Session& session, bool with_title = true);

void buffer_control(Session& session);
void way_controls(Session& session);

/// The whole scene, as a tree.
void scene_controls(Session& session);

/// Lets the last item's drags and wheel move the camera, or with shift the light.
void mouse_controls(Session& session, const Area& picture);

}  // namespace rasterlab
