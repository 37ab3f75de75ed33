// What a shader shows to the outside: its uniforms, inputs and outputs, by name.
#pragma once

#include <bit>
#include <cstdint>
#include <string>

namespace rasterizer {

struct GlslVariable {
  enum class Kind { boolean, integer, unsigned_integer, number, sampler };

  std::string name;  ///< As `glGetUniformLocation` takes it, but an array's has no `[0]`.
  std::string type;  ///< As GLSL spells it: `vec3`, or `mat4[8]`.
  Kind kind;
  std::size_t rows = 1;  ///< A vector is one column.
  std::size_t columns = 1;
  std::size_t elements = 1;
  std::size_t location = 0;
  bool is_used = false;  ///< Whether any statement names it.
  bool has_initializer = false;

  std::size_t size() const { return rows * columns * elements; }
};

namespace detail::shading_language {

/// What 32 bits stand for.
inline double as_number(std::uint32_t bits, GlslVariable::Kind kind) {
  using enum GlslVariable::Kind;
  if (kind == number) return double{std::bit_cast<float>(bits)};
  if (kind == integer) return std::bit_cast<std::int32_t>(bits);
  return kind == boolean ? bits & 1 : bits;
}

}  // namespace detail::shading_language
}  // namespace rasterizer
