// Many formats do not say which faces can be seen from behind, so all are drawn two-sided. But some
// exporters write a face twice, once for each side, and then the two would fight.
#pragma once

#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

/// Whether any face has another on its back.
bool has_faces_back_to_back(const std::vector<Object>& objects);

/// Makes objects two-sided. One with such faces stays one-sided, and its other faces get backs.
void add_backs(std::vector<Object>& objects);

}  // namespace rasterizer::detail
