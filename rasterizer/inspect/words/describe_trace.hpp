// A shader's trace in words.
#pragma once

#include <rasterizer/inspect/words/describe.hpp>

namespace rasterizer {

/// A number, or several in brackets, as a value of this GLSL type.
std::string describe_value(std::span<const double> numbers, std::string_view type);

std::string describe_step(const TraceStep& step);

/// A line for each step but the global inputs, folded after 200.
Sentences describe_trace(const ShaderTrace& trace);

}  // namespace rasterizer
