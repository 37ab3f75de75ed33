// A shader's trace as a debugger goes through it: line by line, with the variables in scope.
#pragma once

#include <span>

#include <rasterizer/pipeline/shader_trace.hpp>

namespace rasterizer {

/// The steps that one line takes at a stretch: up to a branch, a call or the next line.
using TraceStop = std::span<const TraceStep>;

std::vector<TraceStop> stops_of(const ShaderTrace& trace);

/// The step that last set each variable that is in scope after a stop. Locals come first.
std::vector<const TraceStep*> variables_after(const ShaderTrace& trace, TraceStop stop);

/// The first stop at which something undefined happens.
std::optional<std::size_t> first_undefined_stop(const ShaderTrace& trace);

}  // namespace rasterizer
