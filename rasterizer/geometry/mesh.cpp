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
  check_length("normals", data.normals.size(), positions);
  check_length("uvs", data.uvs.size(), positions);
  check_length("colors", data.colors.size(), positions);
  check_length("tangents", data.tangents.size(), positions);
  check_length("light_uvs", data.light_uvs.size(), positions);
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
  const auto copy = [&](auto attribute) {
    if (!(from.*attribute).empty()) (to.*attribute).push_back((from.*attribute)[index]);
  };
  copy(&MeshData::positions);
  copy(&MeshData::normals);
  copy(&MeshData::uvs);
  copy(&MeshData::colors);
  copy(&MeshData::tangents);
  copy(&MeshData::light_uvs);
  return static_cast<std::uint32_t>(to.positions.size() - 1);
}

struct Mesh::Contents {
  MeshData data;
  Bounds bounds;
  std::vector<detail::Meshlet> meshlets;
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

const MeshData& Mesh::data() const { return contents_->data; }

const Bounds& Mesh::bounds() const { return contents_->bounds; }

Vertex<float> Mesh::vertex(std::uint32_t index) const {
  const MeshData& arrays = data();
  if (index >= arrays.positions.size()) {
    throw Error("the mesh has no vertex " + std::to_string(index));
  }
  Vertex<float> vertex{.position = arrays.positions[index]};
  if (!arrays.normals.empty()) vertex.normal = arrays.normals[index];
  if (!arrays.uvs.empty()) vertex.uv = arrays.uvs[index];
  if (!arrays.colors.empty()) vertex.color = arrays.colors[index];
  if (!arrays.tangents.empty()) vertex.tangent = arrays.tangents[index];
  if (!arrays.light_uvs.empty()) vertex.light_uv = arrays.light_uvs[index];
  return vertex;
}

std::size_t Mesh::primitive_count() const {
  return data().triangles.size() + data().lines.size() + data().points.size();
}

const std::vector<detail::Meshlet>& meshlets_of(const Mesh& mesh) {
  return mesh.contents_->meshlets;
}

}  // namespace rasterizer
