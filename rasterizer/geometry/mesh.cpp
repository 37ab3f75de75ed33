#include <optional>
#include <span>
#include <string>

#include <rasterizer/error.hpp>
#include <rasterizer/geometry/mesh.hpp>
#include <rasterizer/geometry/meshlets.hpp>

namespace rasterizer {
namespace {

void check_length(const char* attribute, std::size_t length, std::size_t positions) {
  if (length == 0 || length == positions) return;
  throw Error("a mesh with " + std::to_string(positions) + " positions has " +
              std::to_string(length) + " " + attribute + ": give one for each position, or none");
}

void check_indices(const char* kind, std::size_t number, std::span<const std::uint32_t> indices,
                   std::size_t positions) {
  for (const std::uint32_t index : indices) {
    if (index < positions) continue;
    throw Error(std::string(kind) + " " + std::to_string(number) + " names vertex " +
                std::to_string(index) + ", but the mesh has only " + std::to_string(positions) +
                " (counted from 0)");
  }
}

}  // namespace

void detail::check(const MeshData& data) {
  const std::size_t positions = data.positions.size();
  const Vertex<float> any;
  for_each_attribute(data, any, [&](const char* name, const auto& array, const auto& /*member*/) {
    check_length(name, array.size(), positions);
  });
  for (std::size_t i = 0; i < data.triangles.size(); ++i) {
    check_indices("triangle", i, data.triangles[i], positions);
  }
  for (std::size_t i = 0; i < data.lines.size(); ++i) {
    check_indices("line", i, data.lines[i], positions);
  }
  for (std::size_t i = 0; i < data.points.size(); ++i) {
    check_indices("point", i, {&data.points[i], 1}, positions);
  }
}

std::uint32_t detail::append_vertex(MeshData& to, const MeshData& from, std::uint32_t index) {
  Vertex<float> vertex;
  unsigned present = 0;
  unsigned bit = 1;
  for_each_attribute(from, vertex, [&](const char* /*name*/, const auto& array, auto& member) {
    if (!array.empty()) member = array[index];
    present |= array.empty() ? 0 : bit;
    bit *= 2;
  });
  for_each_attribute(to, vertex, [&](const char* /*name*/, auto& array, const auto& member) {
    if (present % 2 == 1) array.push_back(member);
    present /= 2;
  });
  return static_cast<std::uint32_t>(to.positions.size() - 1);
}

struct Mesh::Contents {
  MeshData data;
  Bounds bounds;
  std::vector<detail::Meshlet> meshlets;
  std::optional<Mesh> neighbours;
};

Mesh::Mesh() {
  static const auto nothing = std::make_shared<const Contents>();
  contents_ = nothing;
}

Mesh::Mesh(MeshData data) {
  detail::check(data);
  auto contents = std::make_shared<Contents>();
  for (const glm::vec3& position : data.positions) contents->bounds.include(position);
  contents->meshlets = detail::split_into_meshlets(data);
  contents->data = std::move(data);
  contents_ = std::move(contents);
}

Mesh with_neighbours(const Mesh& neighbours, MeshData data) {
  auto contents = std::make_shared<Mesh::Contents>();
  for (const glm::vec3& position : data.positions) contents->bounds.include(position);
  contents->meshlets = meshlets_of(neighbours);
  contents->neighbours = neighbours;
  contents->data = std::move(data);
  Mesh mesh;
  mesh.contents_ = std::move(contents);
  return mesh;
}

const Mesh* neighbours_of(const Mesh& mesh) {
  return mesh.contents_->neighbours ? &*mesh.contents_->neighbours : nullptr;
}

const MeshData& Mesh::data() const { return contents_->data; }

const Bounds& Mesh::bounds() const { return contents_->bounds; }

Vertex<float> Mesh::vertex(std::uint32_t index) const {
  const MeshData& arrays = data();
  if (index >= arrays.positions.size()) {
    throw Error("the mesh has no vertex " + std::to_string(index));
  }
  return detail::vertex_of(arrays, index);
}

std::size_t Mesh::primitive_count() const {
  return data().triangles.size() + data().lines.size() + data().points.size();
}

const std::vector<detail::Meshlet>& meshlets_of(const Mesh& mesh) {
  return mesh.contents_->meshlets;
}

}  // namespace rasterizer
