#include <rasterizer/math/transform.hpp>
#include <rasterizer/shading/smoke.hpp>

namespace rasterizer {
namespace {

struct SmokeShader {
  static constexpr bool kSelfContained = true;
  glm::mat4 mvp;
  glm::mat4 turn;
  SolidTexture solid;
  float density;

  template <class Real>
  struct Varyings {
    Vec3<Real> position;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.position = xyz(transform(turn, in.position));
    return transform(mvp, out.position);
  }

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
    const Real thinning = max(1.0f - dot(in.position, in.position), 0.0f);
    if (!any(thinning > 0.0f)) return Vec4<Real>(0.0f);
    const Vec4<Real> color = solid.at(in.position);
    return {xyz(color), 1.0f - exp(-density * color.w * thinning * (2.0f / kSmokeSlices))};
  }
};

}  // namespace

const Mesh& smoke_slices() {
  static const Mesh mesh = [] {
    MeshData slices;
    for (std::uint32_t first = 0; first < 4 * kSmokeSlices; first += 4) {
      const float z = static_cast<float>(first + 2) / (2 * kSmokeSlices) - 1;
      slices.positions.insert(slices.positions.end(),
                              {{-1, -1, z}, {1, -1, z}, {1, 1, z}, {-1, 1, z}});
      slices.triangles.push_back({first, first + 1, first + 2});
      slices.triangles.push_back({first, first + 2, first + 3});
    }
    return Mesh(std::move(slices));
  }();
  return mesh;
}

glm::mat4 facing_slices(const glm::mat4& model, const glm::vec4& viewpoint) {
  const glm::vec3 to_viewer = inverse(model) * viewpoint;
  return {frame_around(length(to_viewer) > 0 ? normalize(to_viewer) : glm::vec3(0, 0, 1))};
}

void draw_smoke(Framebuffer& frame, const SolidTexture& texture, float density,
                const glm::mat4& model, const glm::mat4& view_projection,
                const glm::vec4& viewpoint, const DrawState& state) {
  frame.draw(
      smoke_slices(),
      SmokeShader{view_projection * model, facing_slices(model, viewpoint), texture, density},
      state);
}

}  // namespace rasterizer
