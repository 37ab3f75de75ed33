// Draws one workload with Mesa's llvmpipe, as favourably as OpenGL allows: geometry in buffers,
// shaders made for just this scene, a framebuffer object, and shadow volumes and maps that are
// built once. Prints the median milliseconds, and fails if its picture is not ours.
#include <iostream>

#include <glm/gtc/type_ptr.hpp>

#include <bench/llvmpipe/resources.hpp>
#include <rasterlab/model/timing.hpp>

namespace bench {
namespace {

GLuint bind_new_framebuffer() {
  GLuint name = 0;
  glGenFramebuffers(1, &name);
  glBindFramebuffer(GL_FRAMEBUFFER, name);
  return name;
}

void set_pass(GLenum depth_test, bool writes_depth, bool writes_color) {
  const auto color = static_cast<GLboolean>(writes_color);
  glDepthFunc(depth_test);
  glDepthMask(static_cast<GLboolean>(writes_depth));
  glColorMask(color, color, color, color);
  glStencilFunc(depth_test == GL_EQUAL ? GL_EQUAL : GL_ALWAYS, 0, 255);
}

class Peer {
 public:
  explicit Peer(const Workload& workload)
      : scene_(workload.scene()),
        mode_(workload.mode == Mode::own_shader_queued ? Mode::own_shader : workload.mode),
        glsl_(workload.glsl),
        view_projection_(scene_.camera.view_projection(scene_.aspect())) {
    glEnable(GL_DEPTH_TEST);
    for (std::size_t k = 0; scene_.settings.shadows == Shadows::maps && k < scene_.lights.size();
         ++k)
      draw_shadow_map(k);
    resolved_ = drawn_ = make_framebuffer(0);
    if (scene_.settings.multisample > 1) drawn_ = make_framebuffer(scene_.settings.multisample);

    const bool has_volumes = scene_.settings.shadows == Shadows::volumes;
    add_pass({0, has_volumes ? 0 : scene_.lights.size(), true});
    for (std::size_t light = 0; has_volumes && light < scene_.lights.size(); ++light) {
      add_pass({light, light + 1, false});
      std::vector<ShadowVolume>& volumes = volumes_.emplace_back();
      for (const Object& object : scene_.objects) {
        const glm::vec4 source = to_object_space(scene_.lights[light].source(), object.transform);
        volumes.push_back(object.casts_shadow ? shadow_volumes(ShadowCaster(object.mesh), source)[0]
                                              : ShadowVolume());
      }
    }
    volume_ = resources_.program(volume_glsl());
  }

  void draw() {
    glBindFramebuffer(GL_FRAMEBUFFER, drawn_);
    set_pass(GL_LESS, true, true);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    const bool blends = !scene_.objects.empty() && scene_.objects[0].material.is_transparent();
    set_pass(GL_LESS, !blends && mode_ != Mode::stencil_only,
             mode_ == Mode::scene || mode_ == Mode::own_shader);
    (blends ? glEnable : glDisable)(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    (mode_ == Mode::stencil_only ? glEnable : glDisable)(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
    draw_objects(passes_[0]);
    for (std::size_t light = 0; light < volumes_.size(); ++light) add_light(light);
    if (drawn_ != resolved_) {
      const glm::ivec2 size = scene_.size;
      glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_);
      glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT,
                        GL_NEAREST);
      glBindFramebuffer(GL_FRAMEBUFFER, resolved_);
    }
    glFinish();
  }

  Image picture() const {
    Image image(scene_.size.x, scene_.size.y,
                scene_.settings.srgb ? ColorFormat::srgb8 : ColorFormat::linear8);
    for (int y = 0; y < image.height(); ++y)
      glReadPixels(0, image.height() - 1 - y, image.width(), 1, GL_RGBA, GL_UNSIGNED_BYTE,
                   &image.bytes()(0, y));
    return image;
  }

 private:
  GLuint make_framebuffer(int samples) const {
    const GLuint made = bind_new_framebuffer();
    const auto attach = [&](GLenum format, GLenum place) {
      GLuint name = 0;
      glGenRenderbuffers(1, &name);
      glBindRenderbuffer(GL_RENDERBUFFER, name);
      glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, scene_.size.x,
                                       scene_.size.y);
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, place, GL_RENDERBUFFER, name);
    };
    attach(scene_.settings.srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, GL_COLOR_ATTACHMENT0);
    attach(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glViewport(0, 0, scene_.size.x, scene_.size.y);
    glClearColor(scene_.background.r, scene_.background.g, scene_.background.b, 1);
    return made;
  }

  /// A point light gets just one view, aimed at the casters.
  void draw_shadow_map(std::size_t number) {
    std::vector<detail::PlacedBox> boxes;
    for (const Object& object : scene_.objects) {
      if (object.casts_shadow) boxes.emplace_back(object.mesh.bounds(), object.transform);
    }
    Light light = scene_.lights[number];
    if (light.type == LightType::point) {
      light.type = LightType::spot;
      light.direction = scene_.camera.target - light.position;
    }
    const detail::LightView view = detail::fit_views(light, boxes, 0.01f).at(0);
    light_views_.push_back(view.projection() * view.from_world);

    const int size = scene_.settings.maps.size;
    GLuint map = 0;
    glGenTextures(1, &map);
    glActiveTexture(static_cast<GLenum>(GL_TEXTURE0 + kFirstShadowUnit + number));
    glBindTexture(GL_TEXTURE_2D, map);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, size, size, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    bind_new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, map, 0);
    glViewport(0, 0, size, size);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(3, 64);
    const Program depth = resources_.program(depth_glsl());
    glUseProgram(depth.name);
    for (const Object& object : scene_.objects) {
      if (object.casts_shadow) draw_mesh(depth, object.mesh, object.transform, light_views_.back());
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
  }

  void add_pass(const LightPass& pass) {
    std::vector<Program>& programs = passes_.emplace_back();
    for (const Object& object : scene_.objects) {
      programs.push_back(resources_.program(
          object.material.shader      ? glsl_
          : mode_ == Mode::own_shader ? own_glsl()
                                      : surface_glsl(scene_, object.material, pass, light_views_)));
    }
  }

  void draw_mesh(const Program& used, const Mesh& mesh, const glm::mat4& model,
                 const glm::mat4& view_projection) {
    glBindVertexArray(resources_.vertex_array(mesh));
    glUniformMatrix4fv(used.mvp, 1, GL_FALSE, value_ptr(concatenate(view_projection, model)));
    glUniformMatrix4fv(used.model, 1, GL_FALSE, value_ptr(model));
    glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * mesh.data().triangles.size()),
                   GL_UNSIGNED_INT, nullptr);
  }

  void draw_objects(const std::vector<Program>& programs) {
    glEnable(GL_CULL_FACE);
    for (std::size_t k = 0; const Object& object : scene_.objects) {
      const Program& used = programs[k++];
      glUseProgram(used.name);
      for (GLenum unit = GL_TEXTURE0; const TextureMap* map : peer_maps(object.material)) {
        if (*map) {
          glActiveTexture(unit);
          glBindTexture(GL_TEXTURE_2D, resources_.texture(map->texture));
        }
        ++unit;
      }
      draw_mesh(used, object.mesh, object.transform, view_projection_);
    }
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
      glUniform4fv(volume_.light, 1, value_ptr(volume.light));
      draw_mesh(volume_, volume.mesh, scene_.objects[k++].transform, view_projection_);
    }
    glDisable(GL_DEPTH_CLAMP);
    set_pass(GL_EQUAL, false, true);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    draw_objects(passes_[light + 1]);
  }

  Scene scene_;
  Mode mode_;
  Glsl glsl_;
  glm::mat4 view_projection_;
  Resources resources_{scene_.settings};
  std::vector<glm::mat4> light_views_;
  std::vector<std::vector<Program>> passes_;  ///< A program for each object.
  Program volume_{};
  GLuint drawn_ = 0;
  GLuint resolved_ = 0;
  std::vector<std::vector<ShadowVolume>> volumes_;
};

int run_peer(const Workload& workload) {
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
  Peer peer(workload);
  std::cout << rasterlab::median_milliseconds(5, [&] { peer.draw(); }) << '\n';
  return glGetError() == GL_NO_ERROR &&
                 look_alike(peer.picture(), Drawer(workload, Pipeline::fast).draw())
             ? 0
             : 1;
}

}  // namespace
}  // namespace bench

int main(int count, char** arguments) {
  for (const bench::Workload& workload : bench::workloads()) {
    if (count == 2 && workload.name == arguments[1]) return bench::run_peer(workload);
  }
  return 2;
}
