#include <rasterizer/error.hpp>
#include <rasterizer/math/blocks.hpp>
#include <rasterizer/texture/texture_3d.hpp>

namespace rasterizer {

namespace {

/// Mixes the eight texels from `first` on, along x, then y, then z. `steps` lead to the next row
/// and the next layer.
glm::vec4 mix_cell(const glm::vec4* texels, std::int32_t first, glm::ivec2 steps,
                   const glm::vec3& t) {
  const auto row = [&](int start) {
    return detail::quick_mix(texels[first + start], texels[first + start + 1], t.x);
  };
  return detail::quick_mix(detail::quick_mix(row(0), row(steps.x), t.y),
                           detail::quick_mix(row(steps.y), row(steps.x + steps.y), t.y), t.z);
}

/// Its twin mixes the texels as they lie in memory, and only sorts the result by channel.
RASTERIZER_INLINE Vec4<Lanes> mix_cell(const glm::vec4* texels, IntLanes first, glm::ivec2 steps,
                                       const Vec3<Lanes>& t) {
  using namespace detail;
  const PerLane<std::int32_t> at = spill(first);
  const auto every_fourth = [&]<int K>() {
    const auto weight = [](Lanes all) { return Lanes(hn::Broadcast<K>(all.raw())); };
    const auto texel = [&](int start) {
      return from_bits(
          load_every_fourth([&](std::size_t lane) { return texels + start + at[lane]; }, K));
    };
    const auto row = [&](int start) { return mix(texel(start), texel(start + 1), weight(t.x)); };
    return bits_of(mix(mix(row(0), row(steps.x), weight(t.y)),
                       mix(row(steps.y), row(steps.x + steps.y), weight(t.y)), weight(t.z)));
  };
  const auto [r, g, b, a] = transpose({every_fourth.operator()<0>(), every_fourth.operator()<1>(),
                                       every_fourth.operator()<2>(), every_fourth.operator()<3>()});
  return {from_bits(r), from_bits(g), from_bits(b), from_bits(a)};
}

}  // namespace

// One more texel along each axis, which always gets a weight of 0, keeps every cell whole.
Texture3D::Texture3D(glm::ivec3 size, const std::function<glm::vec4(glm::vec3)>& color)
    : size_(size) {
  if (size != clamp(size, 1, kMaxSize))
    throw Error("each side of a 3D texture must be from 1 to 256");
  auto texels = std::make_shared<std::vector<glm::vec4>>(
      static_cast<std::size_t>((size.x + 1) * (size.y + 1) * (size.z + 1)), glm::vec4(0));
  for (int z = 0; z < size.z; ++z) {
    for (int y = 0; y < size.y; ++y) {
      glm::vec4* row = texels->data() + std::ptrdiff_t{z * (size.y + 1) + y} * (size.x + 1);
      for (int x = 0; x < size.x; ++x)
        row[x] = color((glm::vec3(x, y, z) + 0.5f) / glm::vec3(size));
    }
  }
  texels_ = std::move(texels);
}

template <class Real>
RASTERIZER_FLATTEN Vec4<Real> Texture3D::sample(const Vec3<Real>& point) const {
  if (!texels_) return Vec4<Real>(1.0f);
  const auto position = [](Real u, int size) {
    return clamp(u * to_real(size) - 0.5f, 0.0f, to_real(size - 1));
  };
  const Vec3<Real> p(position(point.x, size_.x), position(point.y, size_.y),
                     position(point.z, size_.z));
  const auto cell = [](Real x) { return round_to_int(floor(x)); };
  const glm::ivec2 steps(size_.x + 1, (size_.x + 1) * (size_.y + 1));
  return mix_cell(texels_->data(), cell(p.x) + cell(p.y) * steps.x + cell(p.z) * steps.y, steps,
                  Vec3<Real>(fract(p.x), fract(p.y), fract(p.z)));
}

template glm::vec4 Texture3D::sample(const glm::vec3&) const;
template Vec4<Lanes> Texture3D::sample(const Vec3<Lanes>&) const;

}  // namespace rasterizer
