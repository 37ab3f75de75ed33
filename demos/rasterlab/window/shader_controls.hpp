#pragma once

#include <rasterlab/model/session.hpp>

namespace rasterlab {

/// For each shader of the scene: what was bound to what, and a control for every other uniform.
void shader_controls(Session& session);

/// How to read the picture of a Way's `show`.
std::string legend_of_show(const std::string& show);

}  // namespace rasterlab
