#include <rasterizer/error.hpp>
#include <rasterizer/math/blocks.hpp>
#include <rasterizer/texture/texture_3d.hpp>

namespace rasterizer {

Texture3D::Texture3D(glm::ivec3 size, const std::function<glm::vec4(glm::vec3)>& color)
    : size_(size) {
  if (size != clamp(size, 1, kMaxSize))
    throw Error("each side of a 3D texture must be from 1 to 256");
  auto texels = std::make_shared<std::vector<glm::vec4>>();
  for (int z = 0; z < size.z; ++z) {
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x)
        texels->push_back(color((glm::vec3(x, y, z) + 0.5f) / glm::vec3(size)));
    }
  }
  texels_ = std::move(texels);
}

template <class Real>
Vec4<Real> Texture3D::sample(const Vec3<Real>& point) const {
  if (!texels_) return Vec4<Real>(1.0f);
  const auto position = [](Real u, int size) {
    return clamp(u * to_real(size) - 0.5f, 0.0f, to_real(size - 1));
  };
  const Vec3<Real> p(position(point.x, size_.x), position(point.y, size_.y),
                     position(point.z, size_.z));
  const auto texel = [](Real x, int step, int size) {
    return min(round_to_int(floor(x)) + step, size - 1);
  };
  const auto row = [&](int j, int k) {
    const Int<Real> start = (texel(p.z, k, size_.z) * size_.y + texel(p.y, j, size_.y)) * size_.x;
    return mix(detail::gather_vec4(texels_->data(), start + texel(p.x, 0, size_.x)),
               detail::gather_vec4(texels_->data(), start + texel(p.x, 1, size_.x)), fract(p.x));
  };
  return mix(mix(row(0, 0), row(1, 0), fract(p.y)), mix(row(0, 1), row(1, 1), fract(p.y)),
             fract(p.z));
}

template glm::vec4 Texture3D::sample(const glm::vec3&) const;
template Vec4<Lanes> Texture3D::sample(const Vec3<Lanes>&) const;

}  // namespace rasterizer
