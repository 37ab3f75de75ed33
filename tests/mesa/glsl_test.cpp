// Shaders and multisampling, against Mesa running the same in GLSL.
#include <glm/gtc/type_ptr.hpp>

#include <tests/mesa/mesa.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

void use_glsl(const std::string& vertex, const std::string& fragment) {
  Mesa::use_program("#version 120\n" + vertex, "#version 120\n" + fragment);
}

// The very same text is compiled as C++ and as GLSL.
#define LIGHTING                                                                    \
  vec3 L = normalize(vec3(2.0, 3.0, 1.0) - position);                               \
  vec3 N = normalize(normal);                                                       \
  vec3 V = normalize(-position);                                                    \
  vec3 R = reflect(-L, N);                                                          \
  vec3 ambient = 0.2 * vec3(0.9, 0.5, 0.2);                                         \
  vec3 diffuse = max(dot(N, L), 0.0) * vec3(0.7, 0.4, 0.1);                         \
  vec3 specular = pow(max(dot(R, V), 0.0), 20.0) * vec3(0.5);                       \
  vec3 rim = smoothstep(0.6, 1.0, 1.0 - abs(dot(N, V))) * abs(refract(-V, N, 0.7)); \
  color = vec4(clamp(ambient + diffuse + mix(specular, rim, 0.25), 0.0, 1.0), 1.0);
#define QUOTED(...) #__VA_ARGS__
#define TEXT_OF(...) QUOTED(__VA_ARGS__)

template <bool kPerFragment>
struct Lectures {
  glm::mat4 projection, model_view;

  template <class Real>
  struct Varyings {
    Vec3<Real> position, normal;
    Vec4<Real> color;
  };

  template <class Real>
  static Vec4<Real> light(Vec3<Real> position, Vec3<Real> normal) {
    using vec3 = Vec3<Real>;
    using vec4 = Vec4<Real>;
    vec4 color;
    LIGHTING
    return color;
  }

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.position = Vec3<Real>(model_view * Vec4<Real>(in.position, 1.0));
    out.normal = glm::mat3(model_view) * in.normal;
    out.color = light(out.position, out.normal);
    return projection * model_view * Vec4<Real>(in.position, 1.0);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    return kPerFragment ? light(in.position, in.normal) : in.color;
  }
};

ON_BOTH_PIPELINES(MesasGlsl);

TEST_P(MesasGlsl, LightsEachVertexAndEachFragmentAlike) {
  const Camera camera{.eye = {1, 2, 3}};
  const std::string place =
      "varying vec3 position, normal; varying vec4 color; void main() { gl_Position = "
      "ftransform(); "
      "position = vec3(gl_ModelViewMatrix * gl_Vertex); normal = gl_NormalMatrix * gl_Normal;";
  for (const bool per_fragment : {false, true}) {
    const Mesa mesa(96, 96);
    use_glsl(place + TEXT_OF(LIGHTING) "}",
             per_fragment ? "varying vec3 position, normal; void main() { vec4 color;" TEXT_OF(
                                LIGHTING) "gl_FragColor = color; }"
                          : "varying vec4 color; void main() { gl_FragColor = color; }");
    Mesa::set({});
    Mesa::draw(shapes::torus(16), camera.projection(1), camera.view());
    Framebuffer frame = target(96, 96);
    per_fragment
        ? frame.draw(shapes::torus(16), Lectures<true>{camera.projection(1), camera.view()})
        : frame.draw(shapes::torus(16), Lectures<false>{camera.projection(1), camera.view()});
    EXPECT_LE(pixels_apart(frame.color(), mesa.color(), 1), 3);
  }
}

struct GreenIsDepth : Colored {
  template <class Real>
  Outputs<Real> fragment(const Varyings<Real>& in) const {
    return {{in.color}, in.color.y * 1.4f - 0.2f, in.color.x > 0.8f};
  }
};

TEST_P(MesasGlsl, WritesDepthAlike) {
  const Mesh soup(Random(4).soup(12, 1, 1.2f));
  const Mesa mesa(128, 96);
  use_glsl("varying vec4 c; void main() { gl_Position = ftransform(); c = gl_Color; }",
           "varying vec4 c; void main() { if (c.r > 0.8) discard; gl_FragColor = c; gl_FragDepth = "
           "c.g * 1.4 - 0.2; }");
  Mesa::set({.cull = Cull::none});
  Mesa::draw(soup, kCutsThroughTheSoup);
  Framebuffer frame = target(128, 96);
  frame.draw(soup, GreenIsDepth{{kCutsThroughTheSoup}}, {.cull = Cull::none});
  EXPECT_LE(pixels_apart(frame.color(), mesa.color(), 3), 24);
}

GLuint new_framebuffer(int samples, int width, int height) {
  GLuint frame = 0;
  glGenFramebuffers(1, &frame);
  glBindFramebuffer(GL_FRAMEBUFFER, frame);
  for (const auto [format, place] : {std::array<GLenum, 2>{GL_RGBA8, GL_COLOR_ATTACHMENT0},
                                     {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT}}) {
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, place, GL_RENDERBUFFER, buffer);
  }
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  return frame;
}

// Mesa draws upside down, so that its rows and its samples lie as ours do.
TEST_P(MesasGlsl, MultisamplesAlikeUnderRandomState) {
  for_random_cases(10, 4, [](Random& random, int size) -> std::string {
    const Mesa mesa(128, 96);
    const GLuint resolved = new_framebuffer(0, 128, 96);
    new_framebuffer(4, 128, 96);
    Framebuffer frame(128, 96, {ColorFormat::linear8, GetParam(), 0, 4});
    for (int number = 0; number < 2; ++number) {
      MeshData soup = random.soup(size, 1, 1.2f);
      for (std::size_t v = 0; v < soup.colors.size(); ++v) soup.colors[v] = soup.colors[v - v % 3];
      DrawState state = random_opengl_state(random);
      draw(frame, Mesh(soup), kCutsThroughTheSoup, state);
      state.front_face = reversed(state.front_face);
      Mesa::set(state);
      Mesa::draw(Mesh(soup), Placement{.scale = {1, -1, 1}}.matrix() * kCutsThroughTheSoup);
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved);
    glBlitFramebuffer(0, 0, 128, 96, 0, 0, 128, 96, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, resolved);
    Image theirs(128, 96, ColorFormat::linear8);
    glReadPixels(0, 0, 128, 96, GL_RGBA, GL_UNSIGNED_BYTE, &theirs.bytes()(0, 0));
    const int wrong = pixels_apart(frame.color(), theirs, 3);
    return wrong <= 24 && glGetError() == GL_NO_ERROR ? ""
                                                      : std::to_string(wrong) + " pixels differ";
  });
}

}  // namespace
}  // namespace test
