#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace rasterizer::viewer {

/// Turns spaces into line ends, so that each line `fits`, unless it is a single word. ImGui's own
/// wrapping also breaks after a full stop, which cuts numbers and file names in two.
std::string break_at_spaces(std::string text, const std::function<bool(std::string_view)>& fits);

}  // namespace rasterizer::viewer
