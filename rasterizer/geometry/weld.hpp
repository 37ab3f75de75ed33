#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/glm.hpp>

namespace rasterizer::detail {

/// For each position, the index of the first one equal to it. Meshes repeat a position wherever
/// its normal or UV changes, so this is how a triangle finds its neighbours across a seam.
std::vector<std::uint32_t> weld(std::span<const glm::vec3> positions);

}  // namespace rasterizer::detail
