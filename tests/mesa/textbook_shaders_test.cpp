// The GLSL files that lesson 52 quotes, run by Mesa, against the C++ shaders printed beside them.
#include <glm/gtc/type_ptr.hpp>

#include <rasterizer/glsl.hpp>
#include <tests/mesa/mesa.hpp>
#include <tests/support/files.hpp>
#include <tests/support/plain_shading.hpp>

namespace test {
namespace {

std::string book_glsl(const std::string& name) {
  return read_file(std::filesystem::path(SOURCE_FOLDER) / "demos/textbook" / name);
}

void set_book_uniforms(GLuint program, const textbook::Uniforms& uniforms) {
  const auto at = [&](const char* name) { return glGetUniformLocation(program, name); };
  glUniformMatrix4fv(at("model"), 1, GL_FALSE, value_ptr(uniforms.model));
  glUniformMatrix4fv(at("view_projection"), 1, GL_FALSE, value_ptr(uniforms.view_projection));
  glUniformMatrix3fv(at("normal_matrix"), 1, GL_FALSE, value_ptr(uniforms.normal_matrix));
  glUniform3fv(at("inputs.eye"), 1, value_ptr(uniforms.inputs.eye));
  glUniform3fv(at("inputs.light"), 1, value_ptr(uniforms.inputs.light));
  glUniform3fv(at("inputs.intensity"), 1, value_ptr(uniforms.inputs.intensity));
  glUniform3fv(at("inputs.ambient"), 1, value_ptr(uniforms.inputs.ambient));
  glUniform3fv(at("inputs.ka"), 1, value_ptr(uniforms.inputs.ka));
  glUniform3fv(at("inputs.kd"), 1, value_ptr(uniforms.inputs.kd));
  glUniform3fv(at("inputs.ks"), 1, value_ptr(uniforms.inputs.ks));
  glUniform1f(at("inputs.shininess"), uniforms.inputs.shininess);
}

Image drawn_with_book_glsl(const LitTorus& torus, const std::string& vertex,
                           const std::string& fragment) {
  const Mesa mesa(96, 96);
  const GLuint program = Mesa::use_program(vertex, fragment);
  set_book_uniforms(program, torus.uniforms);

  const MeshData& mesh = torus.mesh.data();
  glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, mesh.positions.data());
  glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, 0, mesh.normals.data());
  glEnableVertexAttribArray(0);
  glEnableVertexAttribArray(1);
  Mesa::set({});
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * mesh.triangles.size()), GL_UNSIGNED_INT,
                 mesh.triangles.data());
  EXPECT_EQ(glGetError(), GL_NO_ERROR);
  return mesa.color();
}

GlslShader interpreted(const std::string& name, const textbook::Uniforms& uniforms) {
  GlslShader shader(book_glsl(name + ".vert"), book_glsl(name + ".frag"));
  shader.set("model", uniforms.model);
  shader.set("view_projection", uniforms.view_projection);
  shader.set("normal_matrix", uniforms.normal_matrix);
  const auto& inputs = uniforms.inputs;
  for (const auto& [member, value] : {std::pair("eye", inputs.eye),
                                      {"light", inputs.light},
                                      {"intensity", inputs.intensity},
                                      {"ambient", inputs.ambient},
                                      {"ka", inputs.ka},
                                      {"kd", inputs.kd},
                                      {"ks", inputs.ks}})
    shader.set(std::string("inputs.") + member, value);
  shader.set("inputs.shininess", inputs.shininess);
  return shader;
}

class BookGlsl : public OnBothPipelines {
 protected:
  template <class Shader>
  static void expect_alike(const std::string& name, Shading shading) {
    Random random(52);
    for (int round = 0; round < 3; ++round) {
      const LitTorus torus(random);
      const Image glsl =
          drawn_with_book_glsl(torus, book_glsl(name + ".vert"), book_glsl(name + ".frag"));
      Framebuffer ours = target(96, 96);
      Framebuffer built_in = target(96, 96);
      EXPECT_GT(pixels_apart(glsl, ours.color(), 1), 1000) << "the torus is not in the picture";
      ours.draw(torus.mesh, Shader{torus.uniforms});
      torus.draw_built_in(built_in, shading);
      EXPECT_LE(pixels_apart(glsl, ours.color(), 1), 3) << round;
      EXPECT_LE(pixels_apart(glsl, built_in.color(), 1), 3) << round;
      ours.clear();
      ours.draw(torus.mesh, interpreted(name, torus.uniforms));
      EXPECT_LE(pixels_apart(glsl, ours.color(), 1), 3) << round;
    }
  }
};
INSTANTIATE_TEST_SUITE_P(On, BookGlsl, testing::ValuesIn(kPipelines));

TEST_P(BookGlsl, GouraudDrawsWhatOursDoes) {
  expect_alike<textbook::GouraudShader>("gouraud", Shading::gouraud);
}

TEST_P(BookGlsl, PhongDrawsWhatOursDoes) {
  expect_alike<textbook::PhongShader>("phong", Shading::phong);
}

// The page's experiment.
TEST(BookGlslEdited, PhongWithoutItsLastNormalizeDrawsShortNormals) {
  Random random(52);
  const LitTorus torus(random);
  const std::string right = book_glsl("phong.frag");
  const std::string_view call = "normalize(world_normal)";
  const std::string wrong =
      std::string(right).replace(right.find(call), call.size(), "world_normal");
  const Image glsl = drawn_with_book_glsl(torus, book_glsl("phong.vert"), wrong);

  const ShaderParts parts{.renormalize = [](const vec3& normal) { return normal; }};
  Framebuffer frame(96, 96, {ColorFormat::linear8, Pipeline::reference});
  torus.draw_built_in(frame, Shading::phong, &parts);
  EXPECT_LE(pixels_apart(glsl, frame.color(), 1), 3);
  EXPECT_GT(pixels_apart(glsl, drawn_with_book_glsl(torus, book_glsl("phong.vert"), right), 1),
            500);
}

}  // namespace
}  // namespace test
