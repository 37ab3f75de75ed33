#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace rasterizer::detail::shading_language {

enum class Stage { vertex, fragment };

/// SPIR-V, or else glslang's log.
struct Translation {
  std::vector<std::uint32_t> words;
  std::string log;
};

/// Parses a text under its own `#version`, or as GLSL ES 1.00. In a web page glslang is a module of
/// its own, which this fetches.
Translation run_glslang(const std::string& text, Stage stage);

}  // namespace rasterizer::detail::shading_language
