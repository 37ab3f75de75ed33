// The passes that draw lines: toon shading's ink, outlines, and overlays.
#include <glm/gtc/matrix_transform.hpp>

#include <rasterizer/scene/planner.hpp>

namespace rasterizer::detail {
namespace {

/// Moves everything a little towards the viewer, but nowhere on the screen, so that a line is not
/// hidden by the surface that it lies on.
glm::mat4 pulled_closer(const Camera& camera) {
  constexpr float kShare = 0.006f;
  if (camera.height)
    return translate(glm::mat4(1),
                     2 * kShare * *camera.height * normalize(camera.eye - camera.target));
  return scale(translate(glm::mat4(1), kShare * camera.eye), glm::vec3(1 - kShare));
}

}  // namespace

void Planner::add_lines(std::size_t object, const Mesh& lines, glm::vec4 color, float width,
                        DrawState state) {
  state.line_width = state.point_size =
      clamp(width * to_real(settings_.supersample), 0.01f, 1024.0f);
  add({DrawKind::plain, object, state, lines,
       pulled_closer(scene_.camera) * plan_.objects.model(object), color});
}

void Planner::add_ink() {
  begin("silhouettes", context_);
  for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
    if (plan_.objects.is_blended(object)) continue;
    add_lines(object, plan_.objects.silhouette(object, 0, scene_.camera.viewpoint()), {0, 0, 0, 1},
              2 * settings_.ink_width);  // The surface hides the inner half.
  }
}

// The object is marked in the stencil buffer, and a thick silhouette is drawn everywhere else.
void Planner::add_outline(std::size_t object) {
  constexpr DepthState kOverAll{.test = Compare::always, .write = false};
  begin("outline", context_, {.stencil = 0});
  add_object(DrawKind::plain, object,
             {.cull = Cull::none,
              .depth = kOverAll,
              .stencil = {.reference = 1, .pass = StencilOp::replace},
              .color_mask = kNoColor});
  add_lines(object, plan_.objects.silhouette(object, 0, scene_.camera.viewpoint()),
            {*scene_.objects[object].outline, 1}, 2 * scene_.objects[object].outline_width,
            {.depth = kOverAll, .stencil = {.test = Compare::not_equal, .reference = 1}});
}

void Planner::add_overlay() {
  const Overlay overlay = settings_.overlay;
  const bool shows_frames = overlay == Overlay::normals || overlay == Overlay::tangents;
  if (overlay == Overlay::none || overlay == Overlay::mip_levels ||
      (!shows_frames && scene_.lights.empty()))
    return;
  begin("overlay", context_);
  for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
    if (!scene_.objects[object].blocks_light()) continue;
    if (shows_frames) {
      add_lines(object, plan_.objects.frames(object, overlay == Overlay::tangents), glm::vec4(1),
                1.5f);
      continue;
    }
    add_lines(object, plan_.objects.silhouette(object, 1, plan_.lights.samples()[0].source()),
              {1, 0.8f, 0, 1}, 3);
    if (overlay != Overlay::volumes) continue;
    for (const ShadowVolume& volume : volumes_of(object, 0)) {
      DrawState state{.front_face = state_of(object).front_face,
                      .depth = {.write = false, .clamp = DepthClamp::far_plane},
                      .blend = kBlendOver,
                      .primitives = {volume.near_cap_triangles, volume.side_triangles}};
      for (const auto& [cull, color] : {std::pair(Cull::front, glm::vec4(0.1f, 0.4f, 1, 0.12f)),
                                        {Cull::back, {1, 0.6f, 0.05f, 0.25f}}}) {
        state.cull = cull;
        add({DrawKind::volume, object, state, volume.mesh, plan_.objects.model(object), color,
             volume});
      }
    }
  }
}

}  // namespace rasterizer::detail
