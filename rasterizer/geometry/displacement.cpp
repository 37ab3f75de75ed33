#include <rasterizer/geometry/displacement.hpp>
#include <rasterizer/geometry/weld.hpp>

namespace rasterizer {

MeshData displaced(MeshData mesh, const std::function<float(glm::vec2)>& height,
                   float crease_angle) {
  if (mesh.normals.empty()) mesh = with_vertex_normals(std::move(mesh), crease_angle);
  detail::check(mesh);
  const std::vector<std::uint32_t> welded = detail::weld(mesh.positions);
  std::vector<glm::vec4> sums(welded.size(), glm::vec4(0));
  for (std::size_t v = 0; v < welded.size(); ++v) {
    const glm::vec2 uv = mesh.uvs.empty() ? glm::vec2(0) : mesh.uvs[v];
    sums[welded[v]] += glm::vec4(normalize_or_zero(mesh.normals[v]) * height(uv), 1);
  }
  for (std::size_t v = 0; v < welded.size(); ++v)
    mesh.positions[v] += xyz(sums[welded[v]]) / sums[welded[v]].w;
  mesh.tangents.clear();
  return with_vertex_normals(std::move(mesh), crease_angle);
}

}  // namespace rasterizer
