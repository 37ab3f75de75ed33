// A beginner's slips, one for each value of SLIP. With none, it is a right shader.
#include <rasterizer/rasterizer.hpp>

using namespace rasterizer;

namespace {

struct Beginners {
  template <class Real>
  struct Varyings {
    Vec3<Real> normal;
#if SLIP == 1
    float k;
#endif
    Real flat;
  };

  template <class Real>
#if SLIP == 2
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real> out) const {
#else
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
#endif
    out.normal = in.normal;
    return {in.position, 1.0f};
  }

#if SLIP == 3
  Texture picture;
  BoundTexture texture() { return {picture}; }
#elif SLIP == 4
  template <class Real>
  Real triangle(const std::array<Varyings<Real>, 3>& corners, Mask<Real> /*front*/) {
    return corners[1].flat;
  }
#endif

  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in) const {
#if SLIP == 5
    if (in.flat > 0.5f) return Vec4<Real>(std::max(in.flat, in.normal.x));
#elif SLIP == 7
    for (Real step = 0.0f; step < in.flat;) step += 1.0f;
#elif SLIP == 8
  return sample(Texture(), {}, in.normal.xy());
#elif SLIP == 9
  return {dFdx(in.normal), 1.0f};
#endif
    return {glm::normalize(in.normal) * 0.5 + 0.5, std::max(in.flat, 0.0f)};
  }
};

struct Plain {
  struct Varyings {
#if SLIP == 6
    int count;
#endif
    int flat;
  };
  static glm::vec4 vertex(const Vertex<float>& in, Varyings& /*out*/) { return {in.position, 1}; }
  static glm::vec4 fragment(const Varyings& in) { return glm::vec4(to_real(in.flat)); }
};

[[maybe_unused]] void draw_both(Framebuffer& frame) {
  frame.draw(Mesh(), Beginners{});
  frame.draw(Mesh(), Plain{});
}

}  // namespace
