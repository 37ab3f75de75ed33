#pragma once

#include <tests/support/drawing.hpp>

namespace test {

/// Uses an attribute, both numbers, two targets and, if asked, its own depth.
struct UsesEverything {
  glm::mat4 mvp;
  bool writes_depth;

  template <class Real>
  struct Varyings {
    Vec4<Real> color;
    Vec4<Real> own;
  };

  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {in.color,
           {in.attributes[7].x, in.attributes[2].w, in.number / 256.0f, in.instance / 4.0f}};
    return transform(mvp, Vec3<Real>(in.position + 0.25f * in.instance));
  }

  template <class Real>
  Outputs<Real, 2> fragment(const Varyings<Real>& in) const {
    return {{in.color, in.own}, writes_depth ? std::optional(in.color.z) : std::nullopt};
  }
};

}  // namespace test
