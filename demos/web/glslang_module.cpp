// glslang as a WebAssembly module of its own, which a page fetches only for a scene with a shader.
#include <rasterizer/glsl/front_end/glslang.hpp>

using namespace rasterizer::detail::shading_language;

/// The answer lasts until the next call.
extern "C" const char* glslang_answer(const char* text, int stage) {
  static std::string answer;
  answer = run_glslang(text, static_cast<Stage>(stage));
  return answer.c_str();
}
