// In a web page, the program reaches glslang through site/glslang-loader.js.
#include <cstdlib>
#include <memory>
#include <sstream>

#include <emscripten.h>

#include <rasterizer/glsl/front_end/glslang.hpp>

// clang-format off
EM_JS(char*, ask_glslang, (const char* text, int stage), {
  return stringToNewUTF8(globalThis.askGlslang(UTF8ToString(text), stage));
});
// clang-format on

namespace rasterizer::detail::shading_language {

Translation run_glslang(const std::string& text, Stage stage) {
  const std::unique_ptr<char, void (*)(void*)> answer(
      ask_glslang(text.c_str(), static_cast<int>(stage)), std::free);
  if (*answer == '!') return {{}, answer.get() + 1};
  Translation translation;
  std::istringstream in(answer.get());
  for (std::uint32_t word = 0; in >> word;) translation.words.push_back(word);
  return translation;
}

}  // namespace rasterizer::detail::shading_language
