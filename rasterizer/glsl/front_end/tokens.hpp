// Just enough reading of GLSL to see what kind of shader a text is, and whether glslang can take
// it.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include <rasterizer/glsl/front_end/source.hpp>

namespace rasterizer::detail::shading_language {

/// A word, a number or one sign.
struct Token {
  std::string_view text;
  int line;
  int directive;  ///< The line on which its preprocessor directive begins, or 0.

  bool is_word() const;
};

/// Without comments.
std::vector<Token> tokens_of(std::string_view text);

/// Throws if the macros expand without measure, or if an expression is too deep for the stack.
/// That names the line, and holds also where glslang cannot be stopped.
void check_size(const GlslSource& source, std::span<const Token> tokens);

}  // namespace rasterizer::detail::shading_language
