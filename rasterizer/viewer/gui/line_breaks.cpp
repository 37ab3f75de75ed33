#include <rasterizer/viewer/gui/widgets.hpp>

namespace rasterizer::viewer {

std::string break_at_spaces(std::string text, const std::function<bool(std::string_view)>& fits) {
  std::size_t line = 0;
  std::size_t word = 0;
  for (std::size_t end = 0; end <= text.size(); ++end) {
    if (end < text.size() && text[end] != ' ' && text[end] != '\n') continue;
    if (word > line && !fits(std::string_view(text).substr(line, end - line))) {
      text[word - 1] = '\n';
      line = word;
    }
    word = end + 1;
    if (text[end] == '\n') line = word;
  }
  return text;
}

}  // namespace rasterizer::viewer
