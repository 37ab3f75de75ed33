// An accessor says how numbers lie in a buffer view: their type, their stride, and any sparse
// changes to them.
#pragma once

#include <rasterizer/io/gltf/document.hpp>

namespace rasterizer::detail::gltf {

/// Elements of `width` numbers each.
struct Elements {
  std::size_t width = 0;
  std::vector<float> numbers{};

  std::size_t count() const { return width == 0 ? 0 : numbers.size() / width; }

  /// The components that an element lacks are those of `absent`.
  glm::vec4 at(std::size_t index, glm::vec4 absent = glm::vec4(0)) const {
    for (std::size_t k = 0; k < std::min<std::size_t>(width, 4); ++k)
      absent[static_cast<int>(k)] = numbers[index * width + k];
    return absent;
  }
};

/// Integers that are marked as normalized are brought to 0 to 1, or -1 to 1.
Elements read_elements(Document& document, int accessor);

std::vector<std::uint32_t> read_indices(Document& document, int accessor);

/// A stored number as an accessor means it.
float dequantize(double stored, const tinygltf::Accessor& accessor);

}  // namespace rasterizer::detail::gltf
