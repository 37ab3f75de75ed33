// Controls for the scene. They are made from the descriptions of a scene file's keys, so whatever a
// file can say can be changed here.
#pragma once

#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterizer/io/scenes/schema.hpp>
#include <rasterizer/viewer/gui/widgets.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/model/session.hpp>

namespace rasterlab {

/// A control is "KEY" or "Label: KEY".
std::pair<std::string, std::string> label_and_key(const std::string& control);

/// The description of a key, with the default that it has in this scene. It refers to `defaults`.
std::optional<Field> field_at(const std::string& key, const Session& session,
                              Definitions& defaults);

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
