#pragma once

#include <rasterlab/model/session.hpp>

namespace rasterlab {

/// For each shader of the scene: what was bound to what, and a control for every other uniform.
void shader_controls(Session& session);

}  // namespace rasterlab
