#pragma once

#include <span>

#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {

/// Blends `colors[i]` into the live lanes of `packets[i]`, for each i. `all_live` may promise that
/// every lane is.
void blend_packets(const DrawState& state, std::span<const LivePacket> packets,
                   const Vec4<Lanes>* colors, Tile& tile, bool all_live);

}  // namespace rasterizer::detail
