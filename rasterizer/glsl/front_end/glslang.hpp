#pragma once

#include <string>

namespace rasterizer::detail::shading_language {

enum class Stage { vertex, fragment };

/// Parses a text under its own `#version`, or as GLSL ES 1.00. The answer passes between processes,
/// so it is text: SPIR-V's words in decimal and then a full stop, or else a `!` and glslang's log.
std::string run_glslang(const std::string& text, Stage stage);

/// `run_glslang`, where it cannot take the program down: in a process of its own, or in a web page
/// in a module of its own.
std::string ask_glslang(const std::string& text, Stage stage);

}  // namespace rasterizer::detail::shading_language
