// A package holds one build of the program for each x86-64 instruction set. The narrowest is the
// one that the user starts, and it hands over to the widest that the processor can run.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rasterlab {

/// Of this build, as RASTERIZER_ISA names it.
std::string_view instruction_set();

/// Does not return if a wider build is installed and can run. The environment variable
/// RASTERLAB_ISA names the widest that may be chosen.
void hand_over_to_widest_build(const std::vector<std::string>& arguments);

}  // namespace rasterlab
