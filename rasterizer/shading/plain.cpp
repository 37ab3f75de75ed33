#include <rasterizer/math/transform.hpp>
#include <rasterizer/shading/plain.hpp>

namespace rasterizer {
namespace {

struct PlainShader {
  static constexpr bool kSelfContained = true;
  glm::mat4 mvp;
  glm::vec4 color;

  template <class Real>
  struct Varyings {
    Vec4<Real> flat;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.flat = in.color * color;
    return transform(mvp, in.position);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    return in.flat;
  }
};

struct DepthShader {
  static constexpr bool kSelfContained = true;
  glm::mat4 mvp;

  template <class Real>
  struct Varyings {};

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& /*out*/) const {
    return transform(mvp, in.position);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& /*in*/) const {
    return Vec4<Real>(1.0f);
  }
};

struct SkyShader {
  static constexpr bool kSelfContained = true;
  Environment sky;
  glm::mat3 to_direction;  ///< From (x, y, 1) in normalized device coordinates.
  float far_z;

  template <class Real>
  struct Varyings {
    Vec3<Real> direction;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.direction = transform(to_direction, in.position);
    return {in.position.x, in.position.y, Real(far_z), Real(1.0f)};
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    return {sky.sample(in.direction), Real(1.0f)};
  }
};

}  // namespace

const Mesh& screen_triangle() {
  static const Mesh mesh(
      {.positions = {{-1, -1, 1}, {3, -1, 1}, {-1, 3, 1}}, .triangles = {{0, 1, 2}}});
  return mesh;
}

void draw_plain(Framebuffer& frame, const Mesh& mesh, const glm::mat4& mvp, const glm::vec4& color,
                const DrawState& state) {
  frame.draw(mesh, PlainShader{mvp, color}, state);
}

void detail::draw_depth(Framebuffer& frame, const Mesh& mesh, const glm::mat4& mvp,
                        const DrawState& state) {
  frame.draw(mesh, DepthShader{mvp}, state);
}

void draw_sky(Framebuffer& frame, const Environment& sky, const glm::mat4& view_projection,
              const DrawState& state) {
  // A direction d lands where the rows for x, y and w send it. A parallel projection has no such
  // row for w, and looks the way in which z grows towards the far plane.
  const glm::dmat4 rows = transpose(glm::dmat4(view_projection));
  const DepthRange range = state.depth.range;
  const bool is_parallel = glm::dvec3(rows[3]) == glm::dvec3(0);
  const glm::dvec3 ahead =
      is_parallel ? rows[2] * double{far_plane_z(range) - near_plane_z(range)} : rows[3];
  glm::mat3 to_direction = inverse(transpose(glm::dmat3(rows[0], rows[1], ahead)));
  if (is_parallel) to_direction[0] = to_direction[1] = glm::vec3(0);
  frame.draw(screen_triangle(), SkyShader{sky, to_direction, far_plane_z(range)}, state);
}

}  // namespace rasterizer
