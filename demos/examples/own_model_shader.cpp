// Draws each part of a model, with its own map, by a shader of our own.
#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/rasterizer.hpp>

using namespace rasterizer;

struct PartShader {
  const Object& part;
  glm::mat4 view_projection;
  glm::mat3 for_normals = transpose(inverse(glm::mat3(part.transform)));

  template <class Real>
  struct Varyings {
    Vec3<Real> normal;
    Vec2<Real> uv;
  };
  static constexpr auto kVaryingNames = "vec3 normal, vec2 uv";

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {transform(for_normals, in.normal), in.uv};
    return transform(view_projection * part.transform, in.position);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in, const Fragment<Varyings<Real>>& pixel) const {
    const Vec4<Real> base = sample(part.material.diffuse_map, in.uv, pixel.ddx.uv, pixel.ddy.uv);
    const Real sky = 0.55f + 0.45f * normalize(in.normal).y;
    watch("sky", sky);
    return {xyz(base) * part.material.diffuse * sky, Real(1.0f)};
  }
};

int main(int count, char** arguments) {
  const std::vector<Object> parts =
      count > 1 ? load_model(arguments[1]).objects : std::vector<Object>{{shapes::torus()}};
  Bounds all;
  for (const Object& part : parts) all.include(part.mesh.bounds(), part.transform);
  const Camera camera{.eye = all.center() + all.radius() * glm::vec3(1, 1, 2),
                      .target = all.center(),
                      .near_plane = all.radius(),
                      .far_plane = 4 * all.radius()};
  Framebuffer frame(640, 480);
  for (const Object& part : parts)
    frame.draw(part.mesh, PartShader{part, camera.view_projection(frame.aspect())},
               {.cull = Cull::none});
  save_png("own_model_shader.png", frame.color());
}
