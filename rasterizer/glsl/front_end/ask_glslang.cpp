#include <rasterizer/glsl/front_end/glslang.hpp>
#include <rasterizer/glsl/front_end/tokens.hpp>
#include <rasterizer/system/other_process.hpp>

namespace rasterizer::detail::shading_language {

std::string ask_glslang(const std::string& text, Stage stage) {
  // glslang keeps each version's built-in functions once it has read them, so this process does
  // that.
  std::string version;
  const std::vector<Token> tokens = tokens_of(text);
  for (std::size_t k = 0; tokens.size() > 3 && k < 4 && tokens[1].text == "version"; ++k) {
    if (tokens[k].directive != 0 && tokens[k].line == tokens[0].line)
      version.append(tokens[k].text).append(" ");
  }
  run_glslang(version + "\n", stage);
  constexpr int kSeconds = 4;
  return in_other_process([text, stage] { return run_glslang(text, stage); }, kSeconds);
}

}  // namespace rasterizer::detail::shading_language
