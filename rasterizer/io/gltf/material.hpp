#pragma once

#include <rasterizer/io/gltf/document.hpp>

namespace rasterizer::detail::gltf {

/// A material, and which of the file's sets of UVs stand behind its maps' sets 0 and 1.
struct Look {
  Material material{};
  std::vector<int> uv_sets{};
};

Look read_material(Document& document, const tinygltf::Material& from);

}  // namespace rasterizer::detail::gltf
