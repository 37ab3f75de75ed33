#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include <rasterizer/math/bounds.hpp>
#include <rasterizer/math/vector.hpp>

namespace rasterizer {

/// How many attributes of your own a mesh may have.
inline constexpr std::size_t kMaxAttributes = 8;

/// One vertex of a mesh, as a vertex shader gets it. What the mesh lacks has the value given here.
template <class Real>
struct Vertex {
  Vec3<Real> position{0.0f};
  Vec3<Real> normal{0.0f};
  Vec2<Real> uv{0.0f};
  Vec4<Real> color{1.0f};     ///< Linear light and alpha.
  Vec4<Real> tangent{0.0f};   ///< The way that u grows; w is -1 where the UVs are mirrored, else 1.
  Vec2<Real> light_uv{0.0f};  ///< A second set of UVs. For a light map, no triangles overlap.
  std::array<Vec4<Real>, kMaxAttributes> attributes{};  ///< Your own: see MeshData.
  Real number = 0.0f;                                   ///< Its index in the mesh.
  Real instance = 0.0f;                                 ///< From 0 up to the draw's `instances`.
};

/// Indices of three vertices, counter-clockwise when seen from the front.
using Triangle = std::array<std::uint32_t, 3>;

/// Indices of a line's two ends.
using Line = std::array<std::uint32_t, 2>;

/// The arrays that a mesh is made from. Each attribute is empty or as long as `positions`.
struct MeshData {
  std::vector<glm::vec3> positions{};
  std::vector<glm::vec3> normals{};
  std::vector<glm::vec2> uvs{};
  std::vector<glm::vec4> colors{};
  std::vector<glm::vec4> tangents{};
  std::vector<glm::vec2> light_uvs{};
  std::vector<Triangle> triangles{};
  std::vector<Line> lines{};
  std::vector<std::uint32_t> points{};

  /// Whatever else your vertex shader needs, such as joints and weights.
  std::array<std::vector<glm::vec4>, kMaxAttributes> attributes{};
};

namespace detail {

struct Meshlet;

/// The one list of the attributes. It calls `visit(name, array, member)` for each.
RASTERIZER_INLINE void for_each_attribute(auto& mesh, auto& vertex, auto visit) {
  visit("positions", mesh.positions, vertex.position);
  visit("normals", mesh.normals, vertex.normal);
  visit("uvs", mesh.uvs, vertex.uv);
  visit("colors", mesh.colors, vertex.color);
  visit("tangents", mesh.tangents, vertex.tangent);
  visit("light_uvs", mesh.light_uvs, vertex.light_uv);
  // Without a loop, the compiler sees which of them a shader never reads.
  [&]<std::size_t... K>(std::index_sequence<K...>) {
    (visit("attributes", mesh.attributes[K], vertex.attributes[K]), ...);
  }(std::make_index_sequence<kMaxAttributes>());
}

/// The index must be in range.
RASTERIZER_INLINE Vertex<float> vertex_of(const MeshData& mesh, std::uint32_t index) {
  Vertex<float> vertex{.number = static_cast<float>(index)};
  for_each_attribute(mesh, vertex, [&](const char* /*name*/, const auto& array, auto& member) {
    if (!array.empty()) member = array[index];
  });
  return vertex;
}

/// Throws what the constructor of Mesh would.
void check(const MeshData& data);

/// Adds a copy of a vertex to a mesh, which may be the one that it comes from. Returns its index.
std::uint32_t append_vertex(MeshData& to, const MeshData& from, std::uint32_t index);

}  // namespace detail

/// Geometry that is ready to draw: its triangles, then its lines, then its points.
/// It never changes, and copies of it share their arrays, so pass and keep it by value.
class Mesh {
 public:
  /// Nothing to draw.
  Mesh();

  /// Throws if an index is out of range or an attribute has the wrong length.
  explicit Mesh(MeshData data);

  const MeshData& data() const;

  /// The box around the positions.
  const Bounds& bounds() const;

  /// All the attributes of one vertex. Throws if there is no such vertex.
  Vertex<float> vertex(std::uint32_t index) const;

  /// How many triangles, lines and points there are together.
  std::size_t primitive_count() const;

  /// Whether both share their arrays.
  bool operator==(const Mesh&) const = default;

 private:
  struct Contents;

  /// A pose of a rigged mesh. `neighbours` has the same triangles, and two of its vertices lie
  /// together just if they do in every pose. So its adjacency serves them all.
  friend Mesh with_neighbours(const Mesh& neighbours, MeshData data);
  friend const Mesh* neighbours_of(const Mesh& mesh);
  friend const std::vector<detail::Meshlet>& meshlets_of(const Mesh& mesh);

  std::shared_ptr<const Contents> contents_;
};

}  // namespace rasterizer
