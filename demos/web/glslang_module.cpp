// glslang as a WebAssembly module of its own, which a page fetches only for a scene with a shader.
#include <rasterizer/glsl/front_end/glslang.hpp>

using namespace rasterizer::detail::shading_language;

/// SPIR-V's words in decimal with a space after each, or else the log after a `!`. The answer lasts
/// until the next call.
extern "C" const char* glslang_answer(const char* text, int stage) {
  static std::string answer;
  const Translation translation = run_glslang(text, static_cast<Stage>(stage));
  answer = translation.words.empty() ? "!" + translation.log : "";
  for (const std::uint32_t word : translation.words) answer += std::to_string(word) + ' ';
  return answer.c_str();
}
