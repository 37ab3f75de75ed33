#include <rasterizer/shading/shader_parts.hpp>

namespace rasterizer::detail {

const ShaderParts& Parts::own() {
  static const ShaderParts textbook;
  return textbook;
}

}  // namespace rasterizer::detail
