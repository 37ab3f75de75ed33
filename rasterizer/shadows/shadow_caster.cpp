#include <numeric>

#include <rasterizer/shadows/shadow_caster.hpp>

namespace rasterizer {
namespace {

/// Sets of numbers that can be merged (union-find).
class Groups {
 public:
  explicit Groups(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0U);
  }

  std::uint32_t leader(std::uint32_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  void merge(std::uint32_t a, std::uint32_t b) { parents_[leader(a)] = leader(b); }

 private:
  std::vector<std::uint32_t> parents_;
};

bool is_near(const Bounds& bounds, const glm::vec4& light) {
  if (light.w == 0) return false;
  constexpr float kMargin = 1e-3f;  // Of the radius. A light on the box's surface counts as in it.
  const glm::vec3 point = xyz(light) / light.w;
  return distance(point, clamp(point, bounds.low, bounds.high)) <= kMargin * bounds.radius();
}

}  // namespace

ShadowCaster::ShadowCaster(const Mesh& mesh) : mesh_(mesh), edges_(mesh.data()) {
  Groups joined(edges_.lines.size());
  for (const auto [a, b, c] : edges_.of_triangles) {
    joined.merge(b, a);
    joined.merge(c, a);
  }

  constexpr std::uint32_t kNone = ~0U;
  std::vector<std::uint32_t> shell_of_leader(edges_.lines.size(), kNone);
  for (std::size_t t = 0; t < edges_.triangles.size(); ++t) {
    std::uint32_t& number = shell_of_leader[joined.leader(edges_.of_triangles[t][0])];
    if (number == kNone) {
      number = static_cast<std::uint32_t>(shells_.size());
      shells_.emplace_back();
    }
    triangle_shells_.push_back(number);
  }

  const std::vector<int> counts = edges_.signed_counts([](std::size_t) { return 1; });
  for (std::uint32_t e = 0; e < counts.size(); ++e) {
    if (counts[e] != 0) shells_[shell_of_leader[joined.leader(e)]].closed = false;
  }
  measure_shells();
}

void ShadowCaster::measure_shells() {
  const std::vector<glm::vec3>& positions = mesh_.data().positions;
  for (Shell& shell : shells_) shell = {.closed = shell.closed};
  for (std::size_t t = 0; const auto [a, b, c] : edges_.triangles) {
    Shell& shell = shells_[triangle_shells_[t++]];
    if (shell.bounds.empty()) shell.origin = positions[a];
    const auto from_origin = [&](std::uint32_t v) {
      return glm::dvec3(positions[v]) - shell.origin;
    };
    shell.volume += dot(from_origin(a), cross(from_origin(b), from_origin(c))) / 6;
    for (const std::uint32_t v : {a, b, c}) shell.bounds.include(positions[v]);
  }
}

ShadowCaster moved_to(ShadowCaster caster, const Mesh& mesh) {
  caster.mesh_ = mesh;
  caster.measure_shells();
  return caster;
}

std::vector<std::int8_t> lit_sides(const ShadowCaster& caster, const glm::vec4& light) {
  // From outside, a ray meets a solid's outer side first, and the inner one adds no shadow.
  std::vector<int> needless_side;
  needless_side.reserve(caster.shells_.size());
  for (const ShadowCaster::Shell& shell : caster.shells_) {
    const bool solid = shell.closed && !is_near(shell.bounds, light);
    needless_side.push_back(!solid ? 0 : shell.volume < 0 ? 1 : -1);
  }

  const std::vector<glm::vec3>& positions = caster.mesh_.data().positions;
  const glm::dvec3 source(light);
  std::vector<std::int8_t> sides(caster.edges_.triangles.size());
  for (std::size_t t = 0; t < sides.size(); ++t) {
    const auto [a, b, c] = caster.edges_.triangles[t];
    const glm::dvec3 first_vertex(positions[a]);
    const glm::dvec3 normal =
        cross(glm::dvec3(positions[b]) - first_vertex, glm::dvec3(positions[c]) - first_vertex);
    const glm::dvec3 to_light = source - first_vertex * double{light.w};
    const double facing = dot(normal, to_light);

    // With the light in its plane, a triangle hides nothing, and rounding could turn its volume
    // over.
    constexpr double kLeastSquaredCosine =
        1e-12;  // Float positions cannot settle a cosine of 1e-6.
    const bool edge_on =
        !(facing * facing > kLeastSquaredCosine * dot(normal, normal) * dot(to_light, to_light));
    const std::int8_t side = facing > 0 ? 1 : -1;
    if (side != needless_side[caster.triangle_shells_[t]] && !edge_on) sides[t] = side;
  }
  return sides;
}

std::vector<Triangle> ShadowCaster::blockers(const glm::vec4& light) const {
  const std::vector<std::int8_t> sides = lit_sides(*this, light);
  std::vector<Triangle> found;
  found.reserve(sides.size());
  for (std::size_t t = 0; t < sides.size(); ++t) {
    const auto [a, b, c] = edges_.triangles[t];
    if (sides[t] != 0) found.push_back(sides[t] > 0 ? Triangle{a, b, c} : Triangle{a, c, b});
  }
  return found;
}

}  // namespace rasterizer
