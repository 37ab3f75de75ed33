#pragma once

#include <rasterizer/geometry/meshlets.hpp>

namespace rasterizer::detail {

/// One attribute of a meshlet's vertices from `first` on. The array must not be empty. Being
/// pure, the call disappears from shaders that ignore the attribute.
template <glm::length_t N>
[[gnu::pure]] glm::vec<N, Lanes> load_attribute(const std::vector<glm::vec<N, float>>& values,
                                                const Meshlet& meshlet, std::size_t first) noexcept;

/// Their indices in the mesh.
[[gnu::pure]] Lanes load_numbers(const Meshlet& meshlet, std::size_t first) noexcept;

}  // namespace rasterizer::detail
