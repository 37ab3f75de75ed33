#include <glm/gtc/type_ptr.hpp>

#include <tests/mesa/mesa.hpp>

namespace test {
namespace {

template <class Enum>
GLenum gl(Enum value, std::initializer_list<GLenum> names) {
  return names.begin()[static_cast<std::size_t>(value)];
}
GLenum gl(Compare test) { return GL_NEVER + static_cast<GLenum>(test); }
GLenum gl(StencilOp op) {
  return gl(
      op, {GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP});
}
GLenum gl(BlendFactor factor) {
  return gl(factor, {GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                     GL_ONE_MINUS_SRC_ALPHA, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR, GL_DST_ALPHA,
                     GL_ONE_MINUS_DST_ALPHA});
}
GLint gl(Wrap wrap) {
  return static_cast<GLint>(gl(wrap, {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT}));
}

void set_light(GLenum name, const Light& light) {
  glEnable(name);
  glLightfv(name, GL_POSITION, value_ptr(light.source()));
  glLightfv(name, GL_DIFFUSE, value_ptr(vec4(light.color, 1)));
  glLightfv(name, GL_SPECULAR, value_ptr(vec4(light.color, 1)));
  for (int k = 0; k < 3; ++k)
    glLightf(name, GL_CONSTANT_ATTENUATION + static_cast<GLenum>(k), light.attenuation[k]);
  if (light.type != LightType::spot) return;
  glLightfv(name, GL_SPOT_DIRECTION, value_ptr(light.direction));
  glLightf(name, GL_SPOT_CUTOFF, light.cutoff);
  glLightf(name, GL_SPOT_EXPONENT, light.exponent);
}

void set_texture(const TextureMap& map, Filter filter) {
  (map ? glEnable : glDisable)(GL_TEXTURE_2D);
  if (!map) return;
  const glm::ivec2 size = map.texture.size();
  Grid<vec4> texels(size.x, size.y);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) texels(x, y) = map.texture.undecoded().texel(0, x, y);
  }
  glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_FLOAT, &texels(0, 0));
  const GLenum minify =
      gl(filter, {GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR});
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, static_cast<GLint>(minify));
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                  filter == Filter::nearest ? GL_NEAREST : GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, gl(map.wrap_u));
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, gl(map.wrap_v));
}

void set_material(const Material& material) {
  glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE,
               value_ptr(vec4(material.diffuse, material.opacity)));
  glMaterialfv(GL_FRONT, GL_SPECULAR, value_ptr(vec4(material.specular, 1)));
  glMaterialfv(GL_FRONT, GL_EMISSION, value_ptr(vec4(material.emissive, 1)));
  glMaterialf(GL_FRONT, GL_SHININESS, material.shininess);
}

}  // namespace

Mesa::Mesa(int width, int height)
    : image_(width, height, ColorFormat::linear8),
      context_(OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, nullptr)) {
  OSMesaMakeCurrent(context_, &image_.bytes()(0, 0), GL_UNSIGNED_BYTE, width, height);
  OSMesaPixelStore(OSMESA_Y_UP, 0);
  glClearColor(0, 0, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  for (const GLenum feature : {GL_DEPTH_TEST, GL_STENCIL_TEST, GL_BLEND, GL_NORMALIZE})
    glEnable(feature);
}

GLuint Mesa::use_program(const std::string& vertex, const std::string& fragment) {
  const GLuint program = glCreateProgram();
  for (const auto& [kind, text] :
       {std::pair(GL_VERTEX_SHADER, vertex.c_str()), {GL_FRAGMENT_SHADER, fragment.c_str()}}) {
    const GLuint shader = glCreateShader(static_cast<GLenum>(kind));
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
  glBindAttribLocation(program, 0, "position");
  glLinkProgram(program);
  glUseProgram(program);
  EXPECT_EQ(glGetError(), GL_NO_ERROR) << vertex << fragment;
  return program;
}

void Mesa::set(const DrawState& state) {
  (state.cull == Cull::none ? glDisable : glEnable)(GL_CULL_FACE);
  glCullFace(state.cull == Cull::front ? GL_FRONT : GL_BACK);
  glFrontFace(gl(state.front_face, {GL_CCW, GL_CW}));
  glDepthFunc(gl(state.depth.test));
  glDepthMask(static_cast<GLboolean>(state.depth.write));
  glStencilFunc(gl(state.stencil.test), state.stencil.reference, state.stencil.read_mask);
  glStencilOp(gl(state.stencil.fail), gl(state.stencil.depth_fail), gl(state.stencil.pass));
  glStencilMask(state.stencil.write_mask);
  glBlendFunc(gl(state.blend.color.source), gl(state.blend.color.destination));
  glBlendEquation(gl(state.blend.color.op,
                     {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX}));
}

void Mesa::draw(const Mesh& mesh, const glm::mat4& projection, const glm::mat4& model_view) {
  glMatrixMode(GL_PROJECTION);
  glLoadMatrixf(value_ptr(projection));
  glMatrixMode(GL_MODELVIEW);
  glLoadMatrixf(value_ptr(model_view));
  glBegin(GL_TRIANGLES);
  for (const Triangle& corners : mesh.data().triangles) {
    for (const std::uint32_t index : corners) {
      const Vertex<float> vertex = mesh.vertex(index);
      glColor4fv(value_ptr(vertex.color));
      glNormal3fv(value_ptr(vertex.normal));
      glTexCoord2fv(value_ptr(vertex.uv));
      glVertex3fv(value_ptr(vertex.position));
    }
  }
  glEnd();
}

void Mesa::draw(const Scene& scene) {
  glMatrixMode(GL_MODELVIEW);
  glLoadMatrixf(value_ptr(scene.camera.view()));
  if (scene.settings.shading != Shading::unlit) glEnable(GL_LIGHTING);
  glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
  glLightModelfv(GL_LIGHT_MODEL_AMBIENT, value_ptr(vec4(scene.ambient, 1)));
  for (GLenum name = GL_LIGHT0; const Light& light : scene.lights) set_light(name++, light);
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
  for (const Object& object : scene.objects) {
    set(state_for(object.material, object.transform));
    set_material(object.material);
    set_texture(object.material.diffuse_map, scene.settings.filter);
    draw(object.mesh, scene.camera.projection(scene.aspect()),
         scene.camera.view() * object.transform);
  }
}

const Image& Mesa::color() const {
  glFinish();
  return image_;
}

Grid<std::uint8_t> Mesa::stencil() const {
  Grid<std::uint8_t> counts(image_.width(), image_.height());
  for (int y = 0; y < counts.height(); ++y) {
    glReadPixels(0, counts.height() - 1 - y, counts.width(), 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE,
                 &counts(0, y));
  }
  return counts;
}

}  // namespace test

// Mesa keeps some memory until the process ends.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT: the sanitizer's name.
  return "leak:libOSMesa\nleak:libLLVM\n";
}
