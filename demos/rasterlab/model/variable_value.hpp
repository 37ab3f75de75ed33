#pragma once

#include <rasterizer/pipeline/shader_trace.hpp>
#include <rasterlab/library.hpp>

namespace rasterlab {

/// What pointing at a name in a line says: its value after that line, or those of its parts. Of the
/// times that the line runs, it takes the last up to a stop, or else the first. A built-in function
/// has its results. Empty if it is no variable.
std::string variable_value(const ShaderTrace& trace, std::size_t near_stop, int line,
                           const std::string& name, const std::string& where);

}  // namespace rasterlab
