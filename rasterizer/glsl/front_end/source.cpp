#include <sstream>

#include <rasterizer/glsl/front_end/source.hpp>

namespace rasterizer {
namespace {

std::string quoted_line(const std::string& text, int number) {
  std::istringstream lines(text);
  std::string line;
  for (int k = 0; k < number; ++k) {
    if (!std::getline(lines, line)) return "";
  }
  // A long line is cut between two characters, and no line can steer a terminal.
  std::size_t end = std::min<std::size_t>(line.size(), 200);
  while (end < line.size() && (line[end] & 0xc0) == 0x80) ++end;
  line.resize(end);
  for (char& letter : line) letter = (letter & 0xe0) == 0 ? ' ' : letter;
  return "\n  " + std::to_string(number) + " | " + line;
}

}  // namespace

GlslError::GlslError(const GlslSource& source, int line, const std::string& cause)
    : Error(line <= 0 ? source.name + ": " + cause
                      : source.name + ":" + std::to_string(line) + ": " + cause +
                            quoted_line(source.text, line)) {}

}  // namespace rasterizer
