// Draws one work with Mesa's llvmpipe, as favourably as OpenGL allows: geometry in buffers, a
// shader made for just this scene, and a framebuffer object. Prints the median milliseconds, and
// fails if its picture is not ours.
#define GL_GLEXT_PROTOTYPES
#include <iostream>
#include <map>

#include <GL/osmesa.h>
#include <glm/gtc/type_ptr.hpp>

#include <bench/works.hpp>
#include <rasterlab/model/say.hpp>
#include <rasterlab/model/timing.hpp>

namespace bench {
namespace {

using rasterlab::say;

template <class T>
void upload(GLenum target, const std::vector<T>& values) {
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(T)), values.data(),
               GL_STATIC_DRAW);
}

/// GLSL for the sum over lights `first` to `end`, at the point p with the unit normal n.
std::string lighting(const Scene& scene, std::size_t first, std::size_t end) {
  std::string code = "vec3 lit(vec3 p, vec3 n) { vec3 l, sum = ambient; vec3 v = normalize(" +
                     (scene.camera.height ? say("vec3", scene.camera.eye)
                                          : say("vec3", scene.camera.eye, " - p")) +
                     ");";
  for (std::size_t k = first; k < end; ++k) {
    code += say("l = normalize(vec3", scene.lights[k].position, " - p); sum += vec3",
                scene.lights[k].color,
                " * (diffuse.rgb * max(dot(n, l), 0.0) + (dot(n, l) > 0.0 ? specular * "
                "pow(max(dot(reflect(-l, n), v), 0.0), 32.0) : vec3(0)));");
  }
  return code + "return sum; }";
}

class Peer {
 public:
  explicit Peer(const Work& work)
      : scene_(work.scene()),
        mode_(work.mode == Mode::own_shader_queued ? Mode::own_shader : work.mode),
        view_projection_(scene_.camera.view_projection(scene_.aspect())) {
    std::array<GLuint, 3> names{};
    glGenFramebuffers(1, names.data());
    glGenRenderbuffers(2, &names[1]);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    for (const bool color : {true, false}) {
      glBindRenderbuffer(GL_RENDERBUFFER, names[color ? 1 : 2]);
      glRenderbufferStorage(GL_RENDERBUFFER, color ? GL_RGBA8 : GL_DEPTH24_STENCIL8, scene_.size.x,
                            scene_.size.y);
      glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                color ? GL_COLOR_ATTACHMENT0 : GL_DEPTH_STENCIL_ATTACHMENT,
                                GL_RENDERBUFFER, names[color ? 1 : 2]);
    }
    glViewport(0, 0, scene_.size.x, scene_.size.y);
    glClearColor(scene_.background.r, scene_.background.g, scene_.background.b, 1);
    glEnable(GL_DEPTH_TEST);
    if (!scene_.objects.empty() && scene_.objects[0].material.diffuse_map)
      bind_texture(scene_.objects[0].material.diffuse_map.texture.undecoded());

    const bool shadows = scene_.settings.shadows == Shadows::volumes;
    surfaces_.push_back(surface_program(0, shadows ? 0 : scene_.lights.size()));
    for (std::size_t light = 0; shadows && light < scene_.lights.size(); ++light) {
      surfaces_.push_back(surface_program(light, light + 1));
      std::vector<ShadowVolume>& volumes = volumes_.emplace_back();
      for (const Object& object : scene_.objects) {
        volumes.push_back(object.casts_shadow
                              ? shadow_volumes(ShadowCaster(object.mesh),
                                               to_object_space(scene_.lights[light].source(),
                                                               object.transform))[0]
                              : ShadowVolume());
      }
    }
    volume_ = program(
        "gl_Position = mvp * (uv.x > 0.0 ? vec4(position - specular, 0) : vec4(position, 1));", "",
        "", "");
  }

  void draw() {
    set_pass(GL_LESS, true, true);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    const bool blends = !scene_.objects.empty() && scene_.objects[0].material.is_transparent();
    set_pass(GL_LESS, !blends && mode_ != Mode::stencil_only,
             mode_ == Mode::scene || mode_ == Mode::own_shader);
    (blends ? glEnable : glDisable)(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    (mode_ == Mode::stencil_only ? glEnable : glDisable)(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
    draw_objects(surfaces_[0], scene_.ambient);
    for (std::size_t light = 0; light < volumes_.size(); ++light) add_light(light);
    glFinish();
  }

  Image picture() const {
    Image image(scene_.size.x, scene_.size.y, ColorFormat::linear8);
    for (int y = 0; y < image.height(); ++y)
      glReadPixels(0, image.height() - 1 - y, image.width(), 1, GL_RGBA, GL_UNSIGNED_BYTE,
                   &image.bytes()(0, y));
    return image;
  }

 private:
  struct Program {
    GLuint name;
    GLint mvp, model, diffuse, specular, ambient;
  };

  static Program program(const std::string& vertex, const std::string& fragment,
                         const std::string& varyings, const std::string& functions) {
    const GLuint name = glCreateProgram();
    for (const bool is_vertex : {true, false}) {
      const std::string source =
          say("#version 330\n#define V ", is_vertex ? "out" : "in",
              "\nuniform mat4 mvp, model; uniform vec4 diffuse; uniform vec3 specular, ambient; "
              "uniform sampler2D map;",
              varyings, functions,
              is_vertex ? "invariant gl_Position; layout(location = 0) in vec3 position; "
                          "layout(location = 1) in vec3 normal; layout(location = 2) in vec2 uv;"
                        : "out vec4 color;",
              "void main() {", is_vertex ? vertex : fragment, "}");
      const char* text = source.c_str();
      const GLuint shader = glCreateShader(is_vertex ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
      glShaderSource(shader, 1, &text, nullptr);
      glCompileShader(shader);
      glAttachShader(name, shader);
    }
    glLinkProgram(name);
    const auto at = [&](const char* uniform) { return glGetUniformLocation(name, uniform); };
    return {name, at("mvp"), at("model"), at("diffuse"), at("specular"), at("ambient")};
  }

  Program surface_program(std::size_t first, std::size_t end) const {
    const std::string place = "gl_Position = mvp * vec4(position, 1);";
    const std::string world = "vec3(model * vec4(position, 1))";
    const std::string lit = lighting(scene_, first, end);
    const Shading shading = scene_.settings.shading;
    if (mode_ == Mode::own_shader)
      return program(
          place + "n = normal;",
          "color = vec4(max(dot(normalize(n), vec3(0.6, 0.8, 0)), 0.0) * vec3(1, 0.5, 0.1), 1);",
          "V vec3 n;", "");
    if (!scene_.objects.empty() && scene_.objects[0].material.diffuse_map) {
      return program(say(place, "t = uv * vec2", scene_.objects[0].material.diffuse_map.scale, ";"),
                     "color = texture(map, t);", "V vec2 t;", "");
    }
    if (shading == Shading::unlit || first == end)
      return program(place,
                     shading == Shading::unlit ? "color = diffuse;" : "color = vec4(ambient, 1);",
                     "", "");
    if (shading == Shading::phong)
      return program(say(place, "p = ", world, "; n = mat3(model) * normal;"),
                     "color = vec4(lit(p, normalize(n)), 1);", "V vec3 p; V vec3 n;", lit);
    const std::string point =
        shading == Shading::flat ? "vec3(model * vec4(vec3(uv.x, 0, uv.y), 1))" : world;
    return program(say(place, "c = lit(", point, ", normalize(mat3(model) * normal));"),
                   "color = vec4(c, 1);", shading == Shading::flat ? "flat V vec3 c;" : "V vec3 c;",
                   lit);
  }

  void bind_texture(const Texture& texture) const {
    for (int level = 0; level < texture.levels(); ++level) {
      const glm::ivec2 size = texture.size(level);
      Grid<glm::vec4> texels(size.x, size.y);
      for (int k = 0; k < size.x * size.y; ++k)
        texels(k % size.x, k / size.x) = texture.texel(level, k % size.x, k / size.x);
      glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_FLOAT,
                   &texels(0, 0));
    }
    const Filter filter = scene_.settings.filter;
    constexpr std::array kMinify{GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST,
                                 GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    kMinify[static_cast<std::size_t>(filter)]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    filter == Filter::nearest ? GL_NEAREST : GL_LINEAR);
    if (filter == Filter::anisotropic)
      glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 16);
  }

  /// For flat shading, each triangle gets vertices of its own, with its centroid's x and z as UVs.
  GLuint upload_mesh(const Mesh& mesh) const {
    MeshData data = mesh.data();
    if (scene_.settings.shading == Shading::flat) {
      data = {};
      for (const auto [a, b, c] : mesh.data().triangles) {
        const glm::vec3 centroid =
            (mesh.vertex(a).position + mesh.vertex(b).position + mesh.vertex(c).position) / 3.0f;
        data.triangles.push_back({detail::append_vertex(data, mesh.data(), a),
                                  detail::append_vertex(data, mesh.data(), b),
                                  detail::append_vertex(data, mesh.data(), c)});
        data.uvs.back() = {centroid.x, centroid.z};
      }
    }
    GLuint array = 0;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    const auto attribute = [](GLuint number, const auto& values) {
      if (values.empty()) return;
      upload(GL_ARRAY_BUFFER, values);
      glEnableVertexAttribArray(number);
      glVertexAttribPointer(number, values[0].length(), GL_FLOAT, GL_FALSE, 0, nullptr);
    };
    attribute(0, data.positions);
    attribute(1, data.normals);
    attribute(2, data.uvs);
    upload(GL_ELEMENT_ARRAY_BUFFER, data.triangles);
    return array;
  }

  void draw_mesh(const Program& used, const Mesh& mesh, const glm::mat4& model) {
    GLuint& array = arrays_[&mesh.data()];
    if (array == 0) array = upload_mesh(mesh);
    glBindVertexArray(array);
    glUniformMatrix4fv(used.mvp, 1, GL_FALSE, value_ptr(concatenate(view_projection_, model)));
    glUniformMatrix4fv(used.model, 1, GL_FALSE, value_ptr(model));
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * mesh.data().triangles.size()),
                   GL_UNSIGNED_INT, nullptr);
  }

  void draw_objects(const Program& used, const glm::vec3& ambient) {
    glEnable(GL_CULL_FACE);
    glUseProgram(used.name);
    for (const Object& object : scene_.objects) {
      glUniform4fv(used.diffuse, 1,
                   value_ptr(glm::vec4(object.material.diffuse, object.material.opacity)));
      glUniform3fv(used.specular, 1, value_ptr(object.material.specular));
      glUniform3fv(used.ambient, 1, value_ptr(object.material.diffuse * ambient));
      draw_mesh(used, object.mesh, object.transform);
    }
  }

  static void set_pass(GLenum depth_test, bool writes_depth, bool writes_color) {
    const auto color = static_cast<GLboolean>(writes_color);
    glDepthFunc(depth_test);
    glDepthMask(static_cast<GLboolean>(writes_depth));
    glColorMask(color, color, color, color);
    glStencilFunc(depth_test == GL_EQUAL ? GL_EQUAL : GL_ALWAYS, 0, 255);
  }

  void add_light(std::size_t light) {
    glClear(GL_STENCIL_BUFFER_BIT);
    set_pass(GL_LESS, false, false);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_CLAMP);
    glDisable(GL_CULL_FACE);
    glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_DECR_WRAP, GL_KEEP);
    glStencilOpSeparate(GL_BACK, GL_KEEP, GL_INCR_WRAP, GL_KEEP);
    glUseProgram(volume_.name);
    for (std::size_t k = 0; const ShadowVolume& volume : volumes_[light]) {
      glUniform3fv(volume_.specular, 1, value_ptr(volume.light));  // Here it holds the light.
      draw_mesh(volume_, volume.mesh, scene_.objects[k++].transform);
    }
    glDisable(GL_DEPTH_CLAMP);
    set_pass(GL_EQUAL, false, true);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    draw_objects(surfaces_[light + 1], glm::vec3(0));
  }

  Scene scene_;
  Mode mode_;
  glm::mat4 view_projection_;
  std::vector<Program> surfaces_;
  Program volume_{};
  std::vector<std::vector<ShadowVolume>> volumes_;
  std::map<const MeshData*, GLuint> arrays_;
};

int run_peer(const Work& work) {
  const std::array profile{OSMESA_PROFILE,
                           OSMESA_CORE_PROFILE,
                           OSMESA_CONTEXT_MAJOR_VERSION,
                           3,
                           OSMESA_CONTEXT_MINOR_VERSION,
                           3,
                           0};
  Rgba8 unused_window;
  OSMesaMakeCurrent(OSMesaCreateContextAttribs(profile.data(), nullptr), &unused_window,
                    GL_UNSIGNED_BYTE, 1, 1);
  Peer peer(work);
  std::cout << rasterlab::median_milliseconds(5, [&] { peer.draw(); }) << '\n';
  return glGetError() == GL_NO_ERROR &&
                 look_alike(peer.picture(), Drawer(work, Pipeline::fast).draw())
             ? 0
             : 1;
}

}  // namespace
}  // namespace bench

int main(int count, char** arguments) {
  for (const bench::Work& work : bench::works()) {
    if (count == 2 && work.name == arguments[1]) return bench::run_peer(work);
  }
  return 2;
}
