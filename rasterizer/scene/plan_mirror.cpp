// A flat mirror is a window on a reflected copy of the scene. The stencil buffer is its frame.
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/scene/planner.hpp>
#include <rasterizer/shading/plain.hpp>

namespace rasterizer::detail {
namespace {

constexpr StencilState kInMirror{.test = Compare::equal, .reference = 1};

/// The plane of a mesh's first triangle: its dot product with a point is the distance in front.
glm::vec4 plane_of(const MeshData& mesh, const glm::mat4& model, const glm::vec4& viewpoint) {
  const auto vertex = [&](std::size_t k) {
    return xyz(transform(model, mesh.positions[mesh.triangles[0][k]]));
  };
  const glm::vec3 normal = face_normal(vertex(0), vertex(1), vertex(2));
  const glm::vec4 plane(normal, -dot(normal, vertex(0)));
  return dot(plane, viewpoint) < 0 ? -plane : plane;
}

/// No point in view is further from a plane in view than this many times its w.
float most_distance_per_w(const Scene& scene) {
  const Camera& camera = scene.camera;
  const float diagonal = std::hypot(1.0f, scene.aspect());
  return camera.height ? camera.far_plane + *camera.height * diagonal
                       : std::hypot(1.0f, std::tan(glm::radians(camera.fov / 2)) * diagonal);
}

}  // namespace

void Planner::add_mirror(std::size_t object, const ShadingContext& own_light) {
  const MeshData& mesh = plan_.objects.mesh(object).data();
  if (mesh.triangles.empty()) return;
  const glm::vec4 plane = plane_of(mesh, plan_.objects.model(object), scene_.camera.viewpoint());
  const glm::mat4 reflection = glm::mat4(1) - 2.0f * outerProduct(glm::vec4(xyz(plane), 0), plane);

  begin("mark the mirror", context_, {.stencil = 0});
  DrawState state = state_of(object);
  state.stencil = {.reference = 1, .pass = StencilOp::replace};
  state.color_mask = kNoColor;
  add_object(DrawKind::plain, object, state);

  ShadingContext reflected = context_;
  reflected.view_projection = context_.view_projection * reflection;
  reflected.viewpoint = reflection * context_.viewpoint;
  begin("clear the mirror", reflected);
  const DrawState everywhere{.depth = {.test = Compare::always}, .stencil = kInMirror};
  add_fill({scene_.background, 1}, everywhere);
  if (scene_.environment && scene_.sky) add({DrawKind::sky, {}, everywhere, screen_triangle()});

  // The mirror becomes the near plane, so that what stands behind it is not reflected out of it.
  reflected.view_projection =
      plan_.depth.with_near_plane(reflected.view_projection, plane, most_distance_per_w(scene_));
  reflected.frame.view = view_ * reflection;
  reflected.frame.projection = DepthConvention().with_near_plane(
      context_.frame.projection, plane * inverse(reflected.frame.view),
      most_distance_per_w(scene_));
  begin("the reflected scene", reflected);
  // Only what shows in this mirror is drawn, or many mirrors would each draw every object.
  if (!culling_) culling_.emplace(scene_);
  const Bounds window = screen_extent(plan_.objects.mesh(object).bounds(),
                                      context_.view_projection * plan_.objects.model(object));
  for (const std::size_t other : culling_->seen_through(window, plane, reflected.view_projection)) {
    if (other == object) continue;
    if (plan_.objects.is_blended(other)) sort_transparent_object(other, view_ * reflection);
    if (plan_.objects.opaque_part(other) == nullptr) continue;
    state = state_of(other);
    state.stencil = kInMirror;
    state.front_face = reversed(state.front_face);
    add_object(DrawKind::shaded, other, state);
  }
  add_transparent_objects(view_ * reflection, kInMirror);

  begin("the mirror's own surface", own_light);
  add_fill({scene_.objects[object].material.mirror, 1},
           {.depth = everywhere.depth, .stencil = kInMirror, .blend = kBlendMultiply});
  state = state_of(object);
  state.stencil = kInMirror;
  state.blend = kBlendAdd;
  add_object(DrawKind::shaded, object, state);
}

}  // namespace rasterizer::detail
