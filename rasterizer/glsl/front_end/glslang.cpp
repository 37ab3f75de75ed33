#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

#include <rasterizer/glsl/front_end/glslang.hpp>

namespace rasterizer::detail::shading_language {
namespace {

/// What `gl_MaxDrawBuffers` and its like say. Any loop and any index is allowed in GLSL ES 1.00.
TBuiltInResource our_limits() {
  TBuiltInResource r{};
  r.maxLights = r.maxClipPlanes = r.maxClipDistances = r.maxCullDistances = r.maxSamples = 8;
  r.maxTextureCoords = r.maxTextureUnits = r.maxCombinedClipAndCullDistances = 8;
  r.maxVertexAttribs = r.maxVaryingVectors = r.maxVertexOutputVectors = r.maxFragmentInputVectors =
      16;
  r.maxVaryingFloats = r.maxVaryingComponents = r.maxVertexOutputComponents =
      r.maxFragmentInputComponents = 64;
  r.maxTextureImageUnits = r.maxVertexTextureImageUnits = r.maxCombinedTextureImageUnits = 80;
  r.maxVertexUniformVectors = r.maxFragmentUniformVectors = 4096;
  r.maxVertexUniformComponents = r.maxFragmentUniformComponents = 4 * 4096;
  r.maxPatchVertices = 32;
  r.maxDrawBuffers = 4;
  r.maxDualSourceDrawBuffersEXT = 1;
  r.minProgramTexelOffset = -8;
  r.maxProgramTexelOffset = 7;
  r.limits = {true, true, true, true, true, true, true, true, true};
  return r;
}

}  // namespace

// glslang is not told that the target is SPIR-V, since it would then refuse all before GLSL 3.30.
// Its translator copes with those versions too.
std::string run_glslang(const std::string& text, Stage stage) {
  [[maybe_unused]] static const bool is_ready = glslang::InitializeProcess();
  const EShLanguage language = stage == Stage::vertex ? EShLangVertex : EShLangFragment;
  const TBuiltInResource resources = our_limits();

  glslang::TShader shader(language);
  const char* start = text.c_str();
  const int length = static_cast<int>(text.size());
  shader.setStringsWithLengths(&start, &length, 1);
  if (!shader.parse(&resources, 100, false, EShMsgDefault))
    return std::string("!") + shader.getInfoLog();
  glslang::TProgram program;
  program.addShader(&shader);
  if (!program.link(EShMsgDefault)) return std::string("!") + program.getInfoLog();

  std::vector<unsigned> words;
  glslang::SpvOptions options;
  options.generateDebugInfo = true;  // For the lines.
  spv::SpvBuildLogger logger;
  glslang::GlslangToSpv(*program.getIntermediate(language), words, &logger, &options);
  if (const std::string log = logger.getAllMessages(); !log.empty()) return "!" + log;
  std::string answer;
  for (const unsigned word : words) answer += std::to_string(word) + ' ';
  return answer + '.';
}

}  // namespace rasterizer::detail::shading_language
