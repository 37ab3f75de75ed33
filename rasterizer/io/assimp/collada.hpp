#pragma once

#include <string>

namespace rasterizer::detail {

/// Rewrites what Assimp would misread in a Collada file: a camera that has no name, a skin that
/// leaves out its bind shape matrix, and a geometry that is only a `<sphere>`, as in the scenes of
/// several ray tracing courses.
void mend_collada(std::string& text);

}  // namespace rasterizer::detail
