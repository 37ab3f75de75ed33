#pragma once

#include <string>

namespace rasterizer::detail::shading_language {

/// Rewrites what glslang would take otherwise than the specification does. Lines stay as they are.
std::string mend_for_glslang(const std::string& text);

}  // namespace rasterizer::detail::shading_language
