#include <cstdlib>

#include <rasterizer/shadows/shadow_volume.hpp>

namespace rasterizer {
namespace {

/// Gives each vertex of the caster that the volume uses a near and a far copy.
class VolumeVertices {
 public:
  VolumeVertices(const ShadowCaster& caster, MeshData& volume)
      : positions_(caster.mesh().data().positions),
        volume_(volume),
        copies_(2 * positions_.size(), kNone) {}

  std::uint32_t near_copy(std::uint32_t vertex) { return copy(vertex, 0); }
  std::uint32_t far_copy(std::uint32_t vertex) { return copy(vertex, 1); }

 private:
  static constexpr std::uint32_t kNone = ~0U;

  std::uint32_t copy(std::size_t vertex, std::size_t u) {
    std::uint32_t& index = copies_[2 * vertex + u];
    if (index == kNone) {
      index = static_cast<std::uint32_t>(volume_.positions.size());
      volume_.positions.push_back(positions_[vertex]);
      volume_.uvs.emplace_back(u, 0);
    }
    return index;
  }

  const std::vector<glm::vec3>& positions_;
  MeshData& volume_;
  std::vector<std::uint32_t> copies_;
};

}  // namespace

std::vector<Line> silhouette(const Edges& edges, std::span<const std::int8_t> sides) {
  const std::vector<int> counts = edges.signed_counts([&](std::size_t t) { return sides[t]; });
  std::vector<Line> outline;
  for (std::size_t e = 0; e < counts.size(); ++e) {
    const auto [a, b] = edges.lines[e];
    for (int layer = 0; layer < std::abs(counts[e]); ++layer) {
      outline.push_back(counts[e] > 0 ? Line{a, b} : Line{b, a});
    }
  }
  return outline;
}

ShadowVolume shadow_volume(const ShadowCaster& caster, const glm::vec4& light,
                           std::span<const std::int8_t> sides) {
  MeshData volume;
  VolumeVertices vertices(caster, volume);
  const auto for_each_blocker = [&](auto add) {
    for (std::size_t t = 0; t < sides.size(); ++t) {
      const auto [a, b, c] = caster.edges().triangles[t];
      if (sides[t] != 0) add(a, sides[t] > 0 ? b : c, sides[t] > 0 ? c : b);
    }
  };

  for_each_blocker([&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
    volume.triangles.push_back(
        {vertices.near_copy(a), vertices.near_copy(b), vertices.near_copy(c)});
  });
  const std::size_t near_cap = volume.triangles.size();

  // Parallel rays meet in one point at infinity: the sides are triangles, and there is no far cap.
  const bool parallel = light.w == 0;
  for (const auto [a, b] : silhouette(caster.edges(), sides)) {
    const std::uint32_t far_a = vertices.far_copy(parallel ? caster.edges().triangles[0][0] : a);
    volume.triangles.push_back({vertices.near_copy(b), vertices.near_copy(a), far_a});
    if (!parallel) volume.triangles.push_back({vertices.near_copy(b), far_a, vertices.far_copy(b)});
  }
  const std::size_t side_triangles = volume.triangles.size() - near_cap;

  if (!parallel) {
    for_each_blocker([&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
      volume.triangles.push_back(
          {vertices.far_copy(a), vertices.far_copy(c), vertices.far_copy(b)});
    });
  }

  // A direction as long as the caster is large gives `nearness` the same meaning for every light.
  const float size = caster.mesh().bounds().radius();
  return {Mesh(std::move(volume)), parallel ? normalize(light) * size : light / light.w, near_cap,
          side_triangles};
}

ShadowVolume shadow_volume(const ShadowCaster& caster, const glm::vec4& light) {
  return shadow_volume(caster, light, caster.blocking_sides(light));
}

glm::vec4 to_object_space(const glm::vec4& light, const glm::mat4& model) {
  const glm::dvec3 offset = glm::dvec3(light) - glm::dvec3(model[3]) * double{light.w};
  const glm::dmat3 linear(model);
  return {inverse(linear) * offset, light.w};
}

}  // namespace rasterizer
