#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/scene/planner.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shading/smoke.hpp>

namespace rasterizer::detail {
namespace {

constexpr std::size_t kMaxDraws = 6'000'000;

/// Objects and lights are each within their own limits, but a frame holds their product.
void check_light_passes(const Scene& scene, std::size_t light_samples) {
  constexpr std::size_t kMaxLitObjects = 2'100'000;
  constexpr std::size_t kMaxVolumeTriangles = 250'000'000;
  if (scene.objects.size() * light_samples > kMaxLitObjects) {
    throw Error("these shadows draw each object once for each light, and " +
                std::to_string(scene.objects.size()) + " objects times " +
                std::to_string(light_samples) + " lights is over the limit of 2,100,000");
  }
  std::size_t triangles = 0;
  for (const Object& object : scene.objects)
    triangles += object.blocks_light() ? object.mesh.data().triangles.size() : 0;
  if (scene.settings.shadows == Shadows::volumes &&
      triangles * light_samples > kMaxVolumeTriangles) {
    throw Error("each light has its own shadow volumes, and " + std::to_string(triangles) +
                " triangles times " + std::to_string(light_samples) +
                " lights is over the limit of 250,000,000");
  }
}

}  // namespace

Planner::Planner(FramePlan& plan, const Scene& scene, const RenderOptions& options)
    : plan_(plan),
      scene_(scene),
      settings_(scene.settings),
      rules_(options.rules.get()),
      view_(rules_ != nullptr ? rules_->view(scene.camera) : scene.camera.view()) {
  plan.scene = &scene;
  plan.rules = rules_;
  plan.passes.clear();
  plan.draws.clear();
  plan.far_to_near.clear();
  plan.counted.clear();
  plan.light_passes = 0;
  plan.depth = DepthConvention(settings_.reversed_z);
  plan.lights.update(scene);
  if (has_light_passes()) check_light_passes(scene, plan.lights.samples().size());

  const Camera& camera = scene.camera;
  context_ = {.view_projection = projection_of(scene, rules_) * view_,
              .viewpoint = settings_.distant_viewer ? glm::vec4(camera.eye - camera.target, 0)
                                                    : camera.viewpoint(),
              .lighting = plan.lights.unshadowed(),
              .shading = settings_.shading,
              .highlight = settings_.specular,
              .filter = settings_.filter,
              .max_taps = settings_.max_taps,
              .tint_mip_levels = settings_.overlay == Overlay::mip_levels,
              .environment = scene.environment,
              .style = settings_.style,
              .srgb = rules_ != nullptr ? rules_->uses_srgb(settings_) : settings_.srgb,
              .parts = rules_ != nullptr ? &rules_->parts : nullptr};
  if (has_own_shaders(scene)) {
    const auto side = to_real(settings_.supersample);
    context_.frame = {view_,
                      rules_ != nullptr ? rules_->projection(camera, scene.aspect())
                                        : camera.projection(scene.aspect()),
                      glm::vec2(scene.size) * side,
                      scene.time,
                      scene.mouse * side,
                      bounds_of(scene.objects),
                      plan.lights.in_world()};
  }
  plan.objects.update(scene, plan.lights.samples().size(), context_);
  plan.lights.update_shadows(scene, plan.objects, options);
  context_.lighting = plan.lights.lighting();
}

/// How many light samples one draw can take with their shadows.
std::size_t Planner::lights_per_draw() const {
  if (lit_at(settings_.shading) == LitAt::pixel) return std::numeric_limits<std::size_t>::max();
  return most_interpolated_lights(std::ranges::any_of(
      scene_.objects, [](const Object& object) { return object.material.fresnel.has_value(); }));
}

bool Planner::has_light_passes() const {
  if (lit_at(settings_.shading) == LitAt::nowhere) return false;
  return settings_.shadows == Shadows::volumes ||
         (settings_.shadows == Shadows::maps && plan_.lights.samples().size() > lights_per_draw());
}

void Planner::plan_frame(Route route) {
  const std::size_t objects = scene_.objects.size();
  const bool marks_shadows = route == Route::tuned && prepare_marking();
  if (marks_shadows && !has_own_depths()) {
    add_objects_shaded_once();
  } else {
    add_opaque_objects(marks_shadows);
  }
  if (settings_.shading == Shading::toon && settings_.ink_width > 0) add_ink();

  begin("transparent objects", context_);
  for (std::size_t object = 0; object < objects; ++object) {
    if (plan_.objects.is_blended(object)) sort_transparent_object(object, view_);
  }
  add_transparent_objects(view_);
  if (plan_.passes.back().first_draw == plan_.draws.size()) plan_.passes.pop_back();
  add_post_processing();

  for (std::size_t object = 0; object < objects; ++object) {
    if (scene_.objects[object].outline) add_outline(object);
  }
  add_overlay();
}

void Planner::add_opaque_objects(bool marks_shadows) {
  const std::size_t objects = scene_.objects.size();
  const std::size_t light_samples = plan_.lights.samples().size();
  const bool light_passes = has_light_passes();
  ShadingContext first = context_;
  if (light_passes) first.lighting = context_.lighting.without_lights();

  begin(light_passes ? "ambient light and depth" : "opaque objects", first,
        {glm::vec4(scene_.background, 1), plan_.depth.far_depth(), 0});
  for (std::size_t object = 0; object < objects; ++object) {
    const Material* material = plan_.objects.opaque_part(object);
    if (material != nullptr && !material->is_mirror())
      add_object(DrawKind::shaded, object, state_of(object));
  }
  add_sky();
  for (std::size_t object = 0; object < objects; ++object) {
    if (scene_.objects[object].material.is_mirror()) add_mirror(object, first);
  }
  const std::size_t step =
      settings_.shadows == Shadows::maps && light_passes ? lights_per_draw() : 1;
  for (std::size_t sample = 0; light_passes && sample < light_samples; sample += step)
    add_lights(sample, std::min(step, light_samples - sample), marks_shadows);
}

/// Each such object has a pass of its own, which can read all the pictures before it.
void Planner::add_post_processing() {
  for (std::size_t object = 0, count = 0; object < scene_.objects.size(); ++object) {
    if (!scene_.objects[object].material.is_post_processing()) continue;
    if (count == 64) throw Error("there are more post-processing passes than the limit of 64");
    begin("post-processing", context_).pictures = ++count;
    DrawState state = state_of(object);
    state.depth = scene_.objects[object].depth.value_or(DepthState{Compare::always, false});
    add_object(DrawKind::shaded, object, state);
  }
}

void Planner::add_sky() {
  if (scene_.environment && scene_.sky)
    add({DrawKind::sky, {}, {.depth = {Compare::less_equal}}, screen_triangle()});
}

Pass& Planner::begin(const char* title, const ShadingContext& context, const Clear& clear) {
  return plan_.passes.emplace_back(Pass{title, {}, clear, context, plan_.draws.size()});
}

void Planner::add(PlannedDraw draw) {
  if (plan_.draws.size() == kMaxDraws)
    throw Error("with its mirrors and shadows, the frame is over the limit of 6,000,000 draws");
  draw.pass = plan_.passes.size() - 1;
  if (draw.object && draw.material == nullptr)
    draw.material = &scene_.objects[*draw.object].material;
  draw.state.depth = plan_.depth.state(draw.state.depth);
  // Eight bits clamp light before they blend it. Floats must give the same picture.
  if (settings_.tone_map == ToneMap::clamp && draw.state.blend != Blend{} &&
      draw.state.blend != kBlendAdd)
    draw.state.blend_limit = 1 / settings_.exposure;
  plan_.draws.push_back(std::move(draw));
}

/// Its opaque part, if it has one.
void Planner::add_object(DrawKind kind, std::size_t object, const DrawState& state) {
  add({.kind = kind,
       .object = object,
       .state = state,
       .mesh = plan_.objects.mesh(object),
       .model = plan_.objects.model(object),
       .material = plan_.objects.opaque_part(object)});
}

void Planner::add_fill(const glm::vec4& color, const DrawState& state) {
  add({DrawKind::fill, {}, state, screen_triangle(), glm::mat4(1), color});
}

/// For `add_object`.
DrawState Planner::state_of(std::size_t object) const {
  const Material* opaque = plan_.objects.opaque_part(object);
  return state_of(object, opaque != nullptr ? *opaque : scene_.objects[object].material);
}

DrawState Planner::state_of(std::size_t object, const Material& material) const {
  DrawState state = state_for(material, plan_.objects.model(object));
  state.depth = scene_.objects[object].depth.value_or(state.depth);
  state.perspective_correct = settings_.perspective_correct;
  state.line_width = to_real(settings_.supersample);
  state.point_size = 2 * state.line_width;
  return state;
}

}  // namespace rasterizer::detail
