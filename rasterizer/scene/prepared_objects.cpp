#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/seams.hpp>
#include <rasterizer/geometry/tangents.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/scene/local_origin.hpp>
#include <rasterizer/scene/prepared_objects.hpp>
#include <rasterizer/shading/plain.hpp>

namespace rasterizer::detail {
namespace {

/// Such an object has no space of its own that a light could be brought into.
bool is_squashed_flat(const glm::mat4& model) { return determinant(glm::dmat3(model)) == 0; }

/// These depend on where the origin is.
bool needs_origin(const Material& material) {
  return material.solid || material.smoke > 0 || material.shader;
}

Mesh in_world_space(const Mesh& mesh, const glm::mat4& model) {
  MeshData data = mesh.data();
  for (glm::vec3& position : data.positions) position = xyz(transform(model, position));
  data.normals.clear();
  data.tangents.clear();
  return Mesh(std::move(data));
}

void add_line(MeshData& mesh, glm::vec3 from, glm::vec3 to) {
  const auto first = static_cast<std::uint32_t>(mesh.positions.size());
  mesh.positions.insert(mesh.positions.end(), {from, to});
  mesh.lines.push_back({first, first + 1});
}

}  // namespace

void PreparedObjects::Shape::find_neighbours() {
  if (caster) return;
  if (neighbours) {
    if (!neighbours->caster) neighbours->caster.emplace(neighbours->source);
    caster = moved_to(*neighbours->caster, drawn);
    return;
  }
  caster.emplace(drawn);
  if (std::optional<MeshData> sealed = with_sealed_seams(drawn, caster->edges())) {
    drawn = Mesh(std::move(*sealed));
    caster.emplace(drawn);
  }
}

void PreparedObjects::update(const Scene& scene, std::size_t light_samples,
                             const ShadingContext& context) {
  const Settings& settings = scene.settings;
  entries_.resize(scene.objects.size());
  for (std::size_t i = 0; const Object& object : scene.objects) {
    Entry& entry = entries_[i++];
    if (!entry.shape || entry.source != object.mesh || entry.transform != object.transform ||
        entry.needs_origin != needs_origin(object.material))
      place(entry, object);
    split_by_alpha(entry, object, settings);
    if (entry.shadows.size() > light_samples) entry.shadows.resize(light_samples);
    entry.seen.resize(settings.shadows == Shadows::volumes && object.casts_shadow ? light_samples
                                                                                  : 0);
    Shape& shape = *entry.shape;
    const MaterialShader* shader = object.material.shader.get();
    const bool needs_tangents =
        object.material.normal_map || (shader != nullptr && shader->needs().tangents);
    const bool has_volumes = settings.shadows == Shadows::volumes && object.casts_shadow;
    if (has_volumes) shape.find_neighbours();
    if (needs_tangents && shape.drawn.data().tangents.empty() && !shape.drawn.bounds().empty()) {
      shape.drawn = Mesh(with_tangents(shape.drawn.data()));
    }
    if (settings.shadows != Shadows::none && object.blocks_light())
      follow_shader(entry, object.material, context);
    if (has_volumes) entry.cast->find_neighbours();
  }
  std::erase_if(shapes_, [](const auto& known) { return known.second.expired(); });
}

void PreparedObjects::place(Entry& entry, const Object& object) {
  const bool flat = is_squashed_flat(object.transform) && !object.material.shader;
  const Mesh mesh = flat ? in_world_space(object.mesh, object.transform) : object.mesh;
  const auto shape =
      shape_of(mesh, needs_origin(object.material) ? glm::vec3(0) : local_origin(mesh.bounds()));
  if (shape != entry.shape) entry = {};
  entry.source = object.mesh;
  entry.transform = object.transform;
  entry.needs_origin = needs_origin(object.material);
  entry.shape = shape;
  if (!entry.cast) entry.cast = shape;
  entry.model = flat ? glm::mat4(1) : object.transform;
  if (shape->origin != glm::vec3(0))
    entry.model[3] = glm::dmat4(entry.model) * glm::dvec4(shape->origin, 1);
}

void PreparedObjects::follow_shader(Entry& entry, const Material& material,
                                    const ShadingContext& context) {
  if (!material.shader && entry.cast == entry.shape) return;
  const Mesh& drawn = entry.shape->drawn;
  const Mesh moved =
      material.shader ? material.shader->shape(drawn, entry.model, material, context) : drawn;
  if (moved == drawn ? entry.cast == entry.shape
                     : moved.data().positions == entry.cast->source.data().positions)
    return;
  entry.cast = moved == drawn ? entry.shape : shape_of(moved, glm::vec3(0), false);
  entry.shadows.clear();
  std::ranges::fill(entry.seen, SeenCaster());
}

void PreparedObjects::split_by_alpha(Entry& entry, const Object& object, const Settings& settings) {
  const Material& material = object.material;
  entry.is_blended = material.is_transparent();
  entry.opaque_part = entry.is_blended ? nullptr : &material;
  if (material.is_post_processing()) {
    entry.is_blended = false;
    entry.opaque_part = nullptr;
  }
  if (!material.is_partly_opaque() || !settings.sort_transparent || object.depth ||
      entry.shape->alphas.y < Material::kOpaqueAlpha)
    return;
  if (!entry.masked) entry.masked = std::make_unique<Material>();
  entry.opaque_part = &(*entry.masked = material.opaque_part());
  // Exporters mark much as blended that has an alpha of 1 all over.
  entry.is_blended = entry.shape->alphas.x < Material::kOpaqueAlpha || material.alpha_map ||
                     !material.diffuse_map.texture.is_opaque();
  if (!entry.is_blended) entry.masked->alpha = AlphaMode::ignore;
}

const std::vector<ShadowVolume>& PreparedObjects::volumes(std::size_t object,
                                                          std::size_t light_sample,
                                                          const glm::vec4& source,
                                                          const VolumeOptions& options,
                                                          const Rules* rules) {
  Entry& entry = entries_[object];
  const glm::vec4 local = to_object_space(source, entry.model);
  if (entry.shadows.size() <= light_sample) entry.shadows.resize(light_sample + 1);
  auto& kept = entry.shadows[light_sample];
  if (const std::tuple key(local, options.source, options.max_layers); kept.key != key) {
    entry.cast->find_neighbours();
    kept = {key, rules != nullptr ? rules->shadow_volumes(caster(object), local, options)
                                  : shadow_volumes(caster(object), local, options)};
    ++volumes_built_;
  }
  return kept.value;
}

const SeenCaster& PreparedObjects::seen_by(std::size_t object, std::size_t light_sample,
                                           const glm::vec4& source) {
  Entry& entry = entries_[object];
  const glm::vec4 local = to_object_space(source, entry.model);
  if (entry.seen[light_sample].light != local) {
    entry.seen[light_sample] = SeenCaster(caster(object), local);
    ++volumes_built_;
  }
  return entry.seen[light_sample];
}

const Mesh& PreparedObjects::silhouette(std::size_t object, std::size_t viewer,
                                        const glm::vec4& viewpoint) {
  Entry& entry = entries_[object];
  const glm::vec4 local = to_object_space(viewpoint, entry.model);
  auto& kept = entry.silhouettes[viewer];
  if (kept.key == local) return kept.value;
  entry.shape->find_neighbours();
  const ShadowCaster& caster = *entry.shape->caster;
  MeshData lines;
  for (const auto [a, b] : rasterizer::silhouette(caster.blockers(local))) {
    add_line(lines, caster.mesh().data().positions[a], caster.mesh().data().positions[b]);
    lines.points.push_back(lines.lines.back()[0]);
  }
  kept = {local, Mesh(std::move(lines))};
  return kept.value;
}

const Mesh& PreparedObjects::frames(std::size_t object, bool with_tangent_axes) {
  Shape& shape = *entries_[object].shape;
  std::optional<Mesh>& kept = shape.frames[with_tangent_axes ? 1 : 0];
  if (kept) return *kept;
  const MeshData mesh = with_tangents(shape.drawn.data());
  // n vertices on a ball are about 3.5 / sqrt(n) radii apart. Their axes reach less than halfway.
  constexpr float kAxisLength = 1.5f;
  constexpr float kLongestAxis = 0.15f;
  const float size =
      shape.drawn.bounds().radius() *
      min(kLongestAxis, kAxisLength / sqrt(static_cast<float>(mesh.positions.size())));
  MeshData lines;
  for (std::size_t v = 0; v < mesh.positions.size(); ++v) {
    const auto add = [&](glm::vec3 axis, glm::vec4 color) {
      add_line(lines, mesh.positions[v], mesh.positions[v] + size * normalize_or_zero(axis));
      lines.colors.resize(lines.positions.size(), color);
    };
    add(mesh.normals[v], {0.05f, 0.4f, 1, 1});
    if (!with_tangent_axes) continue;
    add(mesh.tangents[v], {1, 0.05f, 0.05f, 1});
    add(cross(mesh.normals[v], xyz(mesh.tangents[v])) * mesh.tangents[v].w, {0.05f, 1, 0.05f, 1});
  }
  return kept.emplace(std::move(lines));
}

std::shared_ptr<PreparedObjects::Shape> PreparedObjects::shape_of(const Mesh& mesh,
                                                                  const glm::vec3& origin,
                                                                  bool is_drawn) {
  std::weak_ptr<Shape>& known = shapes_[{&mesh.data(), origin != glm::vec3(0)}];
  if (auto shape = known.lock()) return shape;
  auto shape = std::make_shared<Shape>(Shape{mesh, measured_from(origin, mesh), origin});
  known = shape;
  const MeshData& data = mesh.data();
  if (is_drawn && mesh != screen_triangle() && data.normals.empty() && !data.triangles.empty())
    shape->drawn = Mesh(with_vertex_normals(shape->drawn.data()));
  if (!data.colors.empty()) {
    const auto [least, greatest] =
        std::ranges::minmax(data.colors, {}, [](const glm::vec4& color) { return color.a; });
    shape->alphas = {least.a, greatest.a};
  }
  if (const Mesh* shared = neighbours_of(mesh))
    shape->neighbours = shape_of(*shared, glm::vec3(0), false);
  return shape;
}

}  // namespace rasterizer::detail
