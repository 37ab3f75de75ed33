// Many formats do not say which faces can be seen from behind, so all are drawn two-sided. But some
// exporters write a face twice, once for each side, and then the two would fight.
#pragma once

#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

/// Whether any face has another on its back.
bool has_faces_back_to_back(const std::vector<Object>& objects);

/// Makes objects two-sided. One with such faces stays one-sided, and its other faces get backs.
void add_backs(std::vector<Object>& objects);

/// Whether many faces have their fronts on the other side than their normals. Drawn two-sided,
/// those would be lit from behind.
bool is_wound_against_normals(const std::vector<Object>& objects);
void wind_by_normals(MeshData& mesh);

}  // namespace rasterizer::detail
