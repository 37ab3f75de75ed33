#include <algorithm>
#include <array>
#include <charconv>

#include <rasterizer/glsl/front_end/front_end.hpp>
#include <rasterizer/glsl/front_end/mend.hpp>
#include <rasterizer/glsl/front_end/tokens.hpp>

namespace rasterizer::detail::shading_language {
namespace {

constexpr std::size_t kMaxSourceBytes = 1 << 20;

/// Each a type, a name and any brackets.
constexpr auto kShadertoyUniforms = std::to_array<std::array<std::string_view, 3>>({
    {"vec3", "iResolution"},
    {"float", "iTime"},
    {"float", "iGlobalTime"},
    {"float", "iTimeDelta"},
    {"float", "iFrameRate"},
    {"int", "iFrame"},
    {"vec4", "iMouse"},
    {"vec4", "iDate"},
    {"float", "iSampleRate"},
    {"float", "iChannelTime", "[4]"},
    {"vec3", "iChannelResolution", "[4]"},
    {"sampler2D", "iChannel0"},
    {"sampler2D", "iChannel1"},
    {"sampler2D", "iChannel2"},
    {"sampler2D", "iChannel3"},
});

/// Words that only other stages have.
constexpr auto kOtherStages = std::to_array<std::array<std::string_view, 2>>({
    {"EmitVertex", "geometry"},
    {"gl_TessCoord", "tessellation"},
    {"gl_TessLevelOuter", "tessellation"},
    {"local_size_x", "compute"},
});

const Token* find_word(std::span<const Token> tokens, std::string_view word) {
  const auto found = std::ranges::find(tokens, word, &Token::text);
  return found == tokens.end() ? nullptr : &*found;
}

bool declares(std::span<const Token> tokens, std::string_view name) {
  for (std::size_t k = 0; k + 2 < tokens.size(); ++k) {
    if (tokens[k].text == "uniform" && tokens[k + 2].text == name) return true;
  }
  return false;
}

/// `mainImage`, with all that Shadertoy puts around it.
std::string in_shadertoy_frame(const std::string& body, std::span<const Token> tokens) {
  std::string text = "#version 300 es\nprecision highp float; precision highp int;\n";
  for (const auto& [type, name, brackets] : kShadertoyUniforms) {
    if (declares(tokens, name)) continue;
    text.append("uniform ").append(type).append(" ").append(name).append(brackets).append(";");
  }
  return text + "\n#define HW_PERFORMANCE 0\nout vec4 shadertoy_color;\n#line 1\n" + body +
         "\nvoid main() { mainImage(shadertoy_color, gl_FragCoord.xy); shadertoy_color.a = 1.0; "
         "}\n";
}

/// GLSL ES wants `#version` on the very first line, where people put a comment.
std::string with_version_first(const std::string& text, const Token& hash, std::string& rest) {
  const auto start = static_cast<std::size_t>(hash.text.data() - text.data());
  const std::size_t end = std::min({text.find('\n', start), text.find('/', start), text.size()});
  rest.erase(start, end - start);
  return text.substr(start, end - start) + "\n#line 1\n" + rest;
}

/// The first error of a log such as "ERROR: 0:4: 'shade' : undeclared identifier".
GlslError error_in(std::string_view log, const GlslSource& source) {
  constexpr std::string_view kMark = "ERROR: ";
  if (const std::size_t at = log.find(kMark); at != std::string::npos)
    log.remove_prefix(at + kMark.size());
  int line = 0;
  if (const std::size_t colon = log.find(':'); colon < 3) {
    std::from_chars(log.data() + colon + 1, log.data() + log.size(), line);
    log.remove_prefix(std::min(log.find(' ') + 1, log.size()));
  }
  // Two messages of the linker name a function in a second line.
  const std::size_t first_end = log.find('\n');
  std::string cause(log.substr(0, first_end));
  const bool recurses = cause.ends_with("Recursion detected:");
  if (recurses || cause.find("No function definition") != std::string::npos) {
    const std::size_t name = log.find_first_not_of(' ', first_end + 1);
    cause = "'" + std::string(log.substr(name, log.find('(', name) - name)) +
            (recurses ? "' : GLSL does not allow recursion" : "' : the function has no body");
  }
  if (cause.find("Missing entry point") != std::string::npos) cause = "there is no function 'main'";
  if (cause.ends_with("memory exhausted")) cause = "statements are nested too deeply";
  if (cause.starts_with("Missing functionality"))
    cause = "it calls a built-in function that is left out, such as noise1";
  if (cause.starts_with("'' :")) cause.erase(0, cause.find_first_not_of(' ', 4));
  return {source, line, cause.substr(0, cause.find_last_not_of(' ') + 1)};
}

std::string with_plain_line_ends(std::string_view text) {
  if (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  std::string plain;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text.substr(k, 2) != "\r\n") plain += text[k] == '\r' ? '\n' : text[k];
  }
  return plain;
}

}  // namespace

std::vector<std::uint32_t> to_spirv(const GlslSource& source, Stage stage) {
  if (source.text.size() > kMaxSourceBytes)
    throw GlslError(source, 0, "the shader is over the limit of 1 MB");
  const std::string plain = with_plain_line_ends(source.text);
  const std::vector<Token> tokens = tokens_of(plain);
  check_size(source, tokens);
  if (const Token* found = find_word(tokens, "ftransform")) {
    throw GlslError(source, found->line,
                    "'ftransform' : OpenGL 1's built-in state is left out; use uniforms");
  }

  std::string text = plain;
  std::string body = plain;
  if (tokens.size() > 3 && tokens[0].text == "#" && tokens[1].text == "version") {
    const std::string moved = with_version_first(plain, tokens[0], body);
    if (tokens[3].text == "es") text = moved;
  }
  if (stage == Stage::fragment && find_word(tokens, "mainImage") != nullptr &&
      find_word(tokens, "main") == nullptr)
    text = in_shadertoy_frame(body, tokens);

  const std::string answer = ask_glslang(mend_for_glslang(text), stage);
  if (!answer.starts_with('!')) {
    if (!answer.ends_with('.'))
      throw GlslError(source, 0, "glslang could not parse it within the limit of 4 seconds");
    std::vector<std::uint32_t> words;
    for (const char* next = answer.data(); *next != '.'; ++next)
      next = std::from_chars(next, &answer.back(), words.emplace_back()).ptr;
    return words;
  }
  for (const auto& [word, other] : kOtherStages) {
    if (const Token* found = find_word(tokens, word))
      throw GlslError(source, found->line, std::string(other) + " shaders are left out");
  }
  throw error_in(std::string_view(answer).substr(1), source);
}

}  // namespace rasterizer::detail::shading_language
