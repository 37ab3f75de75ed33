#pragma once

#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/scene/portal_culling.hpp>

namespace rasterizer::detail {

/// Writes down the passes that make a frame of a scene.
class Planner {
 public:
  Planner(FramePlan& plan, const Scene& scene, const RenderOptions& options);

  /// The tuned route needs the fast pipeline.
  void plan_frame(Route route);

 private:
  // planner.cpp
  std::size_t lights_per_draw() const;
  bool has_light_passes() const;
  void add_opaque_objects(bool marks_shadows);
  void add_post_processing();
  void add_sky();
  Pass& begin(const char* title, const ShadingContext& context, const Clear& clear = {});
  void add(PlannedDraw draw);
  void add_object(DrawKind kind, std::size_t object, const DrawState& state);
  void add_fill(const glm::vec4& color, const DrawState& state);
  DrawState state_of(std::size_t object) const;
  DrawState state_of(std::size_t object, const Material& material) const;

  // plan_transparent.cpp
  void sort_transparent_object(std::size_t object, const glm::mat4& view);
  void add_transparent_objects(const glm::mat4& view, const StencilState& where = {});
  void add_blended_surfaces(std::size_t object, const glm::mat4& view, DrawState state);

  // plan_shadows.cpp
  void add_lights(std::size_t light_sample, std::size_t samples, bool marks_shadows);
  void add_visible_surfaces(DrawKind kind, DrawState state);
  void add_stencil_count(std::size_t light_sample);
  void add_batch(std::size_t first_draw, std::uint8_t write_mask);
  const std::vector<ShadowVolume>& volumes_of(std::size_t object, std::size_t light_sample);

  // fast/plan_tuned_shadows.cpp
  bool prepare_marking();
  bool has_own_depths() const;
  void add_objects_shaded_once();

  // plan_mirror.cpp
  void add_mirror(std::size_t object, const ShadingContext& own_light);

  // plan_lines.cpp
  void add_lines(std::size_t object, const Mesh& lines, glm::vec4 color, float width,
                 DrawState state = {});
  void add_ink();
  void add_outline(std::size_t object);
  void add_overlay();

  FramePlan& plan_;
  const Scene& scene_;
  const Settings& settings_;
  const Rules* rules_;
  glm::mat4 view_;
  ShadingContext context_;
  std::optional<PortalCulling> culling_;  ///< Made for the first mirror.
};

}  // namespace rasterizer::detail
