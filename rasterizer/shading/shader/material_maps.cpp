#include <algorithm>
#include <tuple>

#include <rasterizer/shading/shader/uniforms.hpp>

namespace rasterizer::detail {
namespace {

bool share_addresses(const TextureMap& a, const TextureMap& b) {
  const auto placement = [](const TextureMap& m) {
    return std::tuple(m.texture.size(), m.wrap_u, m.wrap_v, m.scale, m.offset, m.filter, m.rotation,
                      m.uv_set);
  };
  return placement(a) == placement(b);
}

}  // namespace

template <class Real>
RASTERIZER_FLATTEN void find_uvs(const TextureMap& map, const Uniforms& shader,
                                 const FragmentBatch<Real>& pixels, BatchUvs<Real>& uvs) {
  const std::size_t first = *shader.places.uvs[map.uv_set == 1 ? 1 : 0];
  const Rows<Real> at = pixels.varyings.from(first);
  const Rows<Real> ddx = pixels.ddx(first);
  const Rows<Real> ddy = pixels.ddy(first);
  const auto fill = [&, offset = map.offset, count = pixels.count](auto placed) {
    for (std::size_t i = 0; i < count; ++i) {
      uvs.at[i] = placed(at.template get<2>(i, 0)) + offset;
      uvs.ddx[i] = placed(ddx.template get<2>(i, 0));
      uvs.ddy[i] = placed(ddy.template get<2>(i, 0));
    }
  };
  if (map.rotation == 0)
    return fill([scale = map.scale](const Vec2<Real>& step) { return step * scale; });
  const glm::mat2 axes(step_in(map, glm::vec2(1, 0)), step_in(map, glm::vec2(0, 1)));
  fill([&](const Vec2<Real>& step) { return axes[0] * step.x + axes[1] * step.y; });
}

namespace {

/// Textures that lie as `map` does. Unless that is moved, its varyings are read where they are.
template <class Real>
void sample_group(std::span<const Texture* const> textures, const TextureMap& map,
                  const Uniforms& shader, const FragmentBatch<Real>& pixels,
                  PerElement<Vec4<Real>>* texels) {
  const Sampler sampler = shader.details->sampler_for(map);
  if constexpr (std::same_as<Real, Lanes>) {
    const std::size_t k = *shader.places.uvs[map.uv_set == 1 ? 1 : 0];
    const auto pairs = [&](Rows<Lanes> rows) {
      return PacketPairs{reinterpret_cast<const Lanes*>(rows.numbers), pixels.count, rows.width};
    };
    if (map.rotation == 0 && map.scale == glm::vec2(1) && map.offset == glm::vec2(0))
      return sample_packets(
          textures, sampler,
          {pairs(pixels.varyings.from(k)), pairs(pixels.ddx(k)), pairs(pixels.ddy(k))}, texels);
  }
  BatchUvs<Real> uvs;
  find_uvs(map, shader, pixels, uvs);
  pixels.sample(textures, sampler, uvs, texels);
}

}  // namespace

MaterialMaps::MaterialMaps(const Material& material) {
  const auto maps = maps_of(material);
  const auto is_left = [&](std::size_t k) {
    return *maps[k] && !places_[k] && maps[k] != &material.bump_map;
  };
  for (std::size_t leader = 0; leader < kCount; ++leader) {
    if (*maps[leader]) uses_uvs_[maps[leader]->uv_set == 1 ? 1 : 0] = true;
    if (!is_left(leader)) continue;
    const std::size_t group = sampled_.size();
    starts_group_[group] = true;
    for (std::size_t k = leader; k < kCount; ++k) {
      if (!is_left(k) || (k != leader && !share_addresses(*maps[leader], *maps[k]))) continue;
      std::size_t place = group;
      while (place < sampled_.size() && maps[sampled_[place]]->texture != maps[k]->texture) ++place;
      if (place == sampled_.size()) sampled_.push_back(static_cast<std::uint8_t>(k));
      places_[k] = static_cast<std::uint8_t>(place);
    }
  }
}

std::size_t MaterialMaps::place_of(const Material& material, const TextureMap& map) const {
  const auto maps = maps_of(material);
  return places_.at(static_cast<std::size_t>(std::ranges::find(maps, &map) - maps.begin()))
      .value_or(0);
}

template <class Real>
void MaterialMaps::sample(const Uniforms& shader, const FragmentBatch<Real>& pixels,
                          Texels<Real>& texels) const {
  const auto maps = maps_of(shader.material());
  for (std::size_t first = 0; first < sampled_.size();) {
    std::array<const Texture*, kCount> textures;
    std::size_t count = 0;
    do {
      textures[count] = &maps[sampled_[first + count]]->texture;
      ++count;
    } while (first + count < sampled_.size() && !starts_group_[first + count]);

    const TextureMap& map = *maps[sampled_[first]];
    sample_group({textures.data(), count}, map, shader, pixels, &texels[first]);
    first += count;
  }
}

template void find_uvs(const TextureMap&, const Uniforms&, const FragmentBatch<float>&,
                       BatchUvs<float>&);
template void find_uvs(const TextureMap&, const Uniforms&, const FragmentBatch<Lanes>&,
                       BatchUvs<Lanes>&);
template void MaterialMaps::sample(const Uniforms&, const FragmentBatch<float>&,
                                   Texels<float>&) const;
template void MaterialMaps::sample(const Uniforms&, const FragmentBatch<Lanes>&,
                                   Texels<Lanes>&) const;

}  // namespace rasterizer::detail
