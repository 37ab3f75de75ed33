// Random shaders, run by Mesa and by our interpreter.
#include <rasterizer/glsl.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/shading/plain.hpp>
#include <tests/mesa/mesa.hpp>
#include <tests/support/random_glsl.hpp>

namespace test {
namespace {

constexpr int kGlslSide = 24;

/// What differs between Mesa's picture and either of ours.
std::string against_mesa(const std::string& body, int levels) {
  const std::string vertex =
      "#version 150 compatibility\nin vec4 position; void main() { gl_Position = vec4(position.xy, "
      "0, 1); }";
  const std::string fragment = "#version 150 compatibility\nuniform uint steady;\n" + body;
  const Mesa mesa(kGlslSide, kGlslSide);
  const GLuint program = Mesa::use_program(vertex, fragment);
  glUniform1ui(glGetUniformLocation(program, "steady"), 5);
  glDisable(GL_BLEND);
  Mesa::draw(screen_triangle(), glm::mat4(1));

  GlslShader shader(vertex, fragment);
  shader.set("steady", 5);
  for (const Pipeline pipeline : kPipelines) {
    Framebuffer frame(kGlslSide, kGlslSide, {.pipeline = pipeline});
    frame.draw(screen_triangle(), shader);
    if (frame.counters().fragments_shaded == 0 && body.find("discard") == std::string::npos)
      return "nothing was drawn";
    if (const int apart = pixels_apart(frame.color(), mesa.color(), levels); apart > 0)
      return say(apart, " pixels differ for\n", fragment);
  }
  return "";
}

TEST(RandomGlsl, BranchesAndLoopsAsMesaDoes) {
  for_random_cases(60, 3, [](Random& random, int size) {
    return against_mesa(random_control_flow(random, size), 0);
  });
}

TEST(RandomGlsl, ComputesAsMesaDoes) {
  for_random_cases(80, 3, [](Random& random, int size) {
    return against_mesa(
        "void main() { vec3 p = vec3(gl_FragCoord.xy / 12.0 - 1.0, 0.4);\n"
        "gl_FragColor = vec4(0.5 + 0.5 * sin(2.0 * " +
            smooth_expression(random, size) + "), 1); }",
        1);
  });
}

}  // namespace
}  // namespace test
