#pragma once

#include <rasterizer/io/gltf/accessor.hpp>

namespace rasterizer::detail::gltf {

/// What KHR_draco_mesh_compression holds in place of a primitive's accessors.
struct DracoPrimitive {
  std::map<std::string, Elements> attributes;
  std::optional<std::vector<std::uint32_t>> indices;  ///< Of triangles. A point cloud has none.
};

/// Empty if the primitive is not compressed so.
DracoPrimitive decode_draco(Document& document, const tinygltf::Primitive& primitive);

}  // namespace rasterizer::detail::gltf
