#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/scene/prepared_objects.hpp>

namespace rasterizer::detail {
namespace {

/// Such an object has no space of its own that a light could be brought into.
bool is_squashed_flat(const glm::mat4& model) { return determinant(glm::dmat3(model)) == 0; }

Mesh in_world_space(const Mesh& mesh, const glm::mat4& model) {
  MeshData data = mesh.data();
  for (glm::vec3& position : data.positions) position = xyz(transform(model, position));
  data.normals.clear();
  return Mesh(std::move(data));
}

}  // namespace

void PreparedObjects::update(const Scene& scene) {
  entries_.resize(scene.objects.size());
  for (std::size_t i = 0; const Object& object : scene.objects) {
    Entry& entry = entries_[i++];
    entry.shadows.resize(scene.lights.size());
    const bool same_mesh = entry.shape != nullptr && entry.source == object.mesh;
    if (same_mesh && entry.transform == object.transform) continue;

    const bool flat = is_squashed_flat(object.transform);
    const auto shape = shape_of(flat ? in_world_space(object.mesh, object.transform) : object.mesh);
    if (shape != entry.shape) entry.shadows.assign(scene.lights.size(), {});
    entry.source = object.mesh;
    entry.transform = object.transform;
    entry.shape = shape;
    entry.model = flat ? glm::mat4(1) : object.transform;
  }
  std::erase_if(shapes_, [](const auto& known) { return known.second.expired(); });
}

const ShadowVolume& PreparedObjects::volume(std::size_t object, std::size_t light,
                                            const glm::vec4& source) {
  Entry& entry = entries_[object];
  Shadow& shadow = entry.shadows[light];
  const glm::vec4 local = to_object_space(source, entry.model);
  if (shadow.light != local) {
    Shape& shape = *entry.shape;
    if (!shape.caster) shape.caster.emplace(shape.drawn);
    shadow = {local, shadow_volume(*shape.caster, local)};
    ++volumes_built_;
  }
  return shadow.volume;
}

std::shared_ptr<PreparedObjects::Shape> PreparedObjects::shape_of(const Mesh& mesh) {
  std::weak_ptr<Shape>& known = shapes_[&mesh.data()];
  if (auto shape = known.lock()) return shape;
  const bool lacks_normals = mesh.data().normals.empty();
  auto shape = std::make_shared<Shape>(
      Shape{mesh, lacks_normals ? Mesh(with_vertex_normals(mesh.data())) : mesh});
  known = shape;
  return shape;
}

}  // namespace rasterizer::detail
