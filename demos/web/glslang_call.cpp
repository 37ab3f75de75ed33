// In a web page, the program reaches glslang through site/glslang-loader.js.
#include <cstdlib>
#include <memory>

#include <emscripten.h>

#include <rasterizer/glsl/front_end/glslang.hpp>

// clang-format off
EM_JS(char*, ask_page, (const char* text, int stage), {
  return stringToNewUTF8(globalThis.askGlslang(UTF8ToString(text), stage));
});
// clang-format on

namespace rasterizer::detail::shading_language {

std::string ask_glslang(const std::string& text, Stage stage) {
  const std::unique_ptr<char, void (*)(void*)> answer(
      ask_page(text.c_str(), static_cast<int>(stage)), std::free);
  return answer.get();
}

}  // namespace rasterizer::detail::shading_language
