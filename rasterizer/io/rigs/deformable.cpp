#include <bit>
#include <map>

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/tangents.hpp>
#include <rasterizer/geometry/weld.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/skinning.hpp>
#include <rasterizer/io/rigs/deformable.hpp>

namespace rasterizer::detail {
namespace {

/// A number in two floats, each of which holds its part exactly.
glm::vec4 as_point(std::size_t number) { return {number % 65536, number / 65536, 0, 0}; }

/// Faces that lie in one plane may not do so in every pose, so each gets vertices of its own.
MeshData with_separate_faces(const MeshData& mesh) {
  MeshData separate;
  for (const auto [a, b, c] : mesh.triangles)
    separate.triangles.push_back({append_vertex(separate, mesh, a),
                                  append_vertex(separate, mesh, b),
                                  append_vertex(separate, mesh, c)});
  return separate;
}

void set_face_normals(MeshData& mesh) {
  mesh.normals.resize(mesh.positions.size());
  for (const auto [a, b, c] : mesh.triangles) {
    const glm::dvec3 normal = cross(glm::dvec3(mesh.positions[b] - mesh.positions[a]),
                                    glm::dvec3(mesh.positions[c] - mesh.positions[a]));
    mesh.normals[a] = mesh.normals[b] = mesh.normals[c] =
        length(normal) > 0 ? normalize(normal) : glm::dvec3(0, 1, 0);
  }
}

}  // namespace

Deformable::Deformable(MeshData rest, const TextureMap& normal_map,
                       std::vector<MorphTarget> targets, std::vector<Influences> influences)
    : rest_(std::move(rest)),
      is_flat_(rest_.normals.empty() && !rest_.triangles.empty()),
      targets_(std::move(targets)),
      influences_(std::move(influences)) {
  // Making normals and tangents repeats some vertices. An attribute remembers what each was.
  for (std::size_t v = 0; v < rest_.positions.size(); ++v)
    rest_.attributes[0].push_back(as_point(v));
  // The tangents are made as for the mesh at rest, before its faces are taken apart.
  if (is_flat_) rest_ = with_vertex_normals(std::move(rest_), 0);
  rest_ = with_tangents_for(complete_normals(std::move(rest_)), normal_map);
  if (normal_map && rest_.tangents.empty() && !rest_.triangles.empty())
    rest_ = with_tangents(std::move(rest_));
  if (is_flat_) set_face_normals(rest_ = with_separate_faces(rest_));
  for (const glm::uvec2 parts : std::exchange(rest_.attributes[0], {}))
    sources_.push_back(parts.x + 65536 * parts.y);
  neighbours_ = find_neighbours();
}

/// Vertices stay together if they start in one place and everything moves them alike.
Mesh Deformable::find_neighbours() const {
  const std::vector<std::uint32_t> welded = weld(rest_.positions);
  std::map<std::pair<std::uint32_t, std::uint64_t>, std::size_t> firsts;
  MeshData mesh{.triangles = rest_.triangles, .lines = rest_.lines, .points = rest_.points};
  for (std::size_t v = 0; v < welded.size(); ++v) {
    std::uint64_t hash = 0;
    const auto take = [&](const auto& list) {
      for (int k = 0; !list.empty() && k < list[0].length(); ++k)
        hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint32_t>(list[sources_[v]][k] + 0.0f)) *
               0x9e3779b97f4a7c15U;
    };
    for (const MorphTarget& target : targets_) take(target.positions);
    for (const Influences& set : influences_) {
      take(set.joints);
      take(set.weights);
    }
    mesh.positions.emplace_back(as_point(firsts.try_emplace({welded[v], hash}, v).first->second));
  }
  return Mesh(std::move(mesh));
}

void Deformable::morph(MeshData& mesh, const MorphTarget& target, float weight) const {
  for (std::size_t v = 0; v < sources_.size(); ++v) {
    if (!target.positions.empty()) mesh.positions[v] += weight * target.positions[sources_[v]];
    if (!target.normals.empty()) mesh.normals[v] += weight * target.normals[sources_[v]];
    if (!target.tangents.empty())
      mesh.tangents[v] += glm::vec4(weight * target.tangents[sources_[v]], 0);
  }
}

Mesh Deformable::pose(std::span<const double> morph_weights, std::span<const glm::dmat4> joints,
                      const glm::dmat4& unweighted) const {
  MeshData mesh = rest_;
  for (std::size_t t = 0; t < std::min(targets_.size(), morph_weights.size()); ++t) {
    if (morph_weights[t] != 0)
      morph(mesh, targets_[t], static_cast<float>(std::clamp(morph_weights[t], -1e30, 1e30)));
  }
  if (!joints.empty()) {
    Skinning skinning(sources_.size());
    for (const Influences& set : influences_) {
      for (std::size_t slot = 0; slot < 4 * sources_.size(); ++slot) {
        const auto k = static_cast<int>(slot % 4);
        const float joint = set.joints[sources_[slot / 4]][k];
        if (joint >= 0 && joint < static_cast<float>(joints.size()))
          skinning.add(slot / 4, set.weights[sources_[slot / 4]][k],
                       joints[static_cast<std::size_t>(joint)]);
      }
    }
    skinning.pose(mesh, unweighted);
  }
  if (is_flat_) set_face_normals(mesh);
  // A mirroring pose has turned the triangles over.
  return mesh.triangles == rest_.triangles ? with_neighbours(neighbours_, std::move(mesh))
                                           : Mesh(std::move(mesh));
}

}  // namespace rasterizer::detail
