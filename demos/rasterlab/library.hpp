// rasterlab is a user of the library and of its viewer, like any other program.
#pragma once

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/rasterizer.hpp>

namespace rasterizer::viewer {}

namespace rasterlab {

using namespace rasterizer;
using namespace rasterizer::viewer;

}  // namespace rasterlab
