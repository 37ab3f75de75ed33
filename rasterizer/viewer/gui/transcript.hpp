// The window's words and numbers as plain text, to copy from or to test.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace rasterizer::viewer {

/// All the text that `lay_out` puts in the window, a line for each piece.
std::string transcript_of(const std::function<void()>& lay_out);

/// A widget calls this with the text that it shows.
void transcribe(std::string_view text);

}  // namespace rasterizer::viewer
