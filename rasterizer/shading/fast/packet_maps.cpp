#include <algorithm>

#include <rasterizer/shading/fast/packet_maps.hpp>

namespace rasterizer::detail {
namespace {

bool lie_alike(const TextureMap& a, const TextureMap& b) {
  const auto placement = [](const TextureMap& m) {
    return std::tuple(m.texture.size(), m.wrap_u, m.wrap_v, m.scale, m.offset, m.filter, m.rotation,
                      m.uv_set);
  };
  return placement(a) == placement(b);
}

bool matters(const Detailed& shader, const TextureMap& map) {
  const Material& m = shader.material;
  const bool shines =
      (shader.highlight != Highlight::none && shader.lighting.has_lights()) || shader.image_light;
  const bool has_gloss = shines || m.reflection != glm::vec3(0);
  if (!map || &map == &m.bump_map) return false;
  if (&map == &m.alpha_map) return m.alpha != AlphaMode::ignore;
  if (&map == &m.specular_map) return has_gloss;
  if (&map == &m.metallic_map) return has_gloss && m.metallic != 0;
  if (&map == &m.shininess_map) return shines && !m.roughness && !m.roughness_map;
  if (&map == &m.roughness_map) return shines;
  if (&map == &m.emissive_map) return shader.surface.emissive != glm::vec3(0);
  if (&map == &m.occlusion_map) return shader.surface.ambient != glm::vec3(0) || shader.image_light;
  return &map != &m.thickness_map || m.translucency != 0;
}

}  // namespace

PacketMaps::PacketMaps(const Detailed& shader) {
  const auto maps = maps_of(shader.material);
  const auto is_left = [&](std::size_t k) { return !places_[k] && matters(shader, *maps[k]); };
  for (std::size_t leader = 0; leader < kMaps; ++leader) {
    if (!is_left(leader)) continue;
    const std::size_t group = read_.size();
    starts_group_[group] = true;
    for (std::size_t k = leader; k < kMaps; ++k) {
      if (!is_left(k) || (k != leader && !lie_alike(*maps[leader], *maps[k]))) continue;
      std::size_t place = group;
      while (place < read_.size() && maps[read_[place]]->texture != maps[k]->texture) ++place;
      if (place == read_.size()) read_.push_back(static_cast<std::uint8_t>(k));
      places_[k] = static_cast<std::uint8_t>(place);
    }
  }
}

std::optional<std::size_t> PacketMaps::place_of(const Detailed& shader,
                                                const TextureMap& map) const {
  const auto maps = maps_of(shader.material);
  return places_[static_cast<std::size_t>(std::ranges::find(maps, &map) - maps.begin())];
}

void PacketMaps::sample(const Detailed& shader, const QueuedFragments& fragments,
                        std::array<PacketColors, kMaps>& texels) const {
  const auto maps = maps_of(shader.material);
  for (std::size_t first = 0; first < read_.size();) {
    std::array<const Texture*, kMaps> textures;
    std::size_t count = 0;
    do {
      textures[count] = &maps[read_[first + count]]->texture;
      ++count;
    } while (first + count < read_.size() && !starts_group_[first + count]);
    const TextureMap& map = *maps[read_[first]];
    const MapUvs uvs(map, fragments);
    sample_packets({textures.data(), count}, shader.sampler_for(map),
                   {{uvs.at.data(), fragments.count}, uvs.ddx.data(), uvs.ddy.data()},
                   &texels[first]);
    first += count;
  }
}

RASTERIZER_FLATTEN MapUvs::MapUvs(const TextureMap& map, const QueuedFragments& fragments) {
  const std::size_t set = map.uv_set == 1 ? 1 : 0;
  const std::size_t uv = fragments.layout.uvs[set];
  const std::size_t steps = fragments.layout.uv_steps[set];
  const auto fill = [&](auto placed, glm::vec2 offset) {
    for (std::size_t i = 0; i < fragments.count; ++i) {
      at[i] = placed(fragments.get<2>(i, uv)) + offset;
      ddx[i] = placed(fragments.get<2>(i, steps));
      ddy[i] = placed(fragments.get<2>(i, steps + 2));
    }
  };
  if (map.rotation == 0) {
    fill([scale = map.scale](const Vec2<Lanes>& step) { return step * scale; }, map.offset);
    return;
  }
  const glm::mat2 axes(step_in(map, glm::vec2(1, 0)), step_in(map, glm::vec2(0, 1)));
  fill([&](const Vec2<Lanes>& step) { return axes[0] * step.x + axes[1] * step.y; }, map.offset);
}

}  // namespace rasterizer::detail
