// A triangle names a group of properties, and one entry of it for each vertex: a colour, or UVs.

#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/limits.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/three_mf.hpp>
#include <rasterizer/io/models/three_mf_properties.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail::three_mf {
namespace {

class MeshReader {
 public:
  MeshReader(const Resources& resources, const ZipArchive& archive, ModelSource& source)
      : properties_(resources, archive, source), source_(source) {}

  Model read(pugi::xml_node object) {
    const pugi::xml_node mesh = child(object, "mesh");
    for (const pugi::xml_node vertex : child(mesh, "vertices"))
      mesh_.positions.push_back(
          origin_.localize({number_of(vertex, "x", source_), number_of(vertex, "y", source_),
                            number_of(vertex, "z", source_)}));
    if (mesh_.positions.size() > kMaxModelTriangles)
      source_.fail("the model has too many vertices");
    vertex_count_ = mesh_.positions.size();
    for (const pugi::xml_node triangle : child(mesh, "triangles")) read_triangle(triangle, object);
    if (!child(mesh, "beamlattice").empty()) source_.warn("beam lattices are not drawn");
    decode_colors(mesh_, source_.options());
    return build_model(with_vertex_normals(std::move(mesh_), kCadCreaseAngle), runs_,
                       origin_.transform(), source_);
  }

 private:
  void read_triangle(pugi::xml_node triangle, pugi::xml_node object) {
    // Without a p1 of its own, a triangle has the object's property.
    const bool has_own = !attribute(triangle, "p1").empty();
    const std::string_view own_group = has_own ? attribute(triangle, "pid") : "";
    const PropertyGroup& group =
        properties_.group(own_group.empty() ? attribute(object, "pid") : own_group);
    std::string_view first = has_own ? attribute(triangle, "p1") : attribute(object, "pindex");
    if (first.empty()) first = "0";
    const bool varies = has_own && !group.is_material && !attribute(triangle, "p2").empty() &&
                        !attribute(triangle, "p3").empty();

    Triangle indices{};
    for (std::size_t k = 0; k < 3; ++k) {
      const std::string digit = std::to_string(k + 1);
      indices[k] = index_of(attribute(triangle, "v" + digit), vertex_count_, "vertex", source_);
      const std::string_view entry = varies ? attribute(triangle, "p" + digit) : first;
      const Property property =
          group.entries.empty()
              ? Property()
              : group.entries[index_of(entry, group.entries.size(), "colour", source_)];
      if (k == 0) use_map(property.map);
      if (!group.entries.empty())
        indices[k] = with_property(indices[k], property, group.is_material);
    }
    add_polygon(mesh_, indices, source_);
  }

  void use_map(const TextureMap& map) {
    if (!runs_.empty() && map == map_) return;
    if (runs_.size() > kMaxObjects)
      source_.fail("the model has more parts than the limit of 1,000,000");
    map_ = map;
    runs_.push_back({mesh_.triangles.size()});
    if (map_) runs_.back().material = {.diffuse = glm::vec3(1), .diffuse_map = map_};
  }

  /// A copy of a vertex. A colour's alpha only blends it with other layers: the surface is opaque.
  std::uint32_t with_property(std::uint32_t vertex, const Property& property, bool is_material) {
    const std::uint32_t copy = append_vertex(mesh_, mesh_, vertex);
    mesh_.colors.resize(mesh_.positions.size(), glm::vec4(1));
    mesh_.colors.back() = {xyz(property.color), is_material ? property.color.a : 1};
    if (!property.map) return copy;
    mesh_.uvs.resize(mesh_.positions.size());
    mesh_.uvs.back() = property.uv;
    return copy;
  }

  Properties properties_;
  ModelSource& source_;
  LocalOrigin origin_;
  MeshData mesh_;
  std::size_t vertex_count_ = 0;

  std::vector<MaterialRun> runs_;
  TextureMap map_;
};

}  // namespace

Model read_mesh(pugi::xml_node object, const Resources& resources, const ZipArchive& archive,
                ModelSource& source) {
  return MeshReader(resources, archive, source).read(object);
}

}  // namespace rasterizer::detail::three_mf
