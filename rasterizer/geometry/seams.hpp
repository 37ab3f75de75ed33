#pragma once

#include <optional>

#include <rasterizer/geometry/edges.hpp>

namespace rasterizer::detail {

/// The mesh with the vertices along its open edges moved together wherever they differ only by
/// rounding, since light would leak through such a crack. Nothing if there is none.
std::optional<MeshData> with_sealed_seams(const Mesh& mesh, const Edges& edges);

}  // namespace rasterizer::detail
