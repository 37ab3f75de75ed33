#include <algorithm>
#include <cmath>

#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/shadows/stencil_count.hpp>

namespace rasterizer::detail {

std::string Pass::name() const {
  switch (kind) {
    case PassKind::opaque: return "opaque objects";
    case PassKind::ambient: return "ambient light and depth";
    case PassKind::volumes: return "shadow volumes of light " + std::to_string(light);
    case PassKind::light: return "light " + std::to_string(light);
    case PassKind::transparent: break;
  }
  return "transparent objects";
}

void FramePlan::update(const Scene& scene, const ShaderParts* parts) {
  scene_ = &scene;
  objects_.update(scene);
  update_lighting();
  passes_.clear();
  draws_.clear();

  const Settings& settings = scene.settings;
  const ShadingContext context{.view_projection = scene.camera.view_projection(scene.aspect()),
                               .viewpoint = scene.camera.viewpoint(),
                               .lighting = lighting_,
                               .shading = settings.shading,
                               .highlight = settings.specular,
                               .filter = settings.filter,
                               .srgb = settings.srgb,
                               .parts = parts};
  const Clear everything{glm::vec4(scene.background, 1), 1.0f, 0};
  const bool lit = settings.shading != Shading::unlit && settings.shading != Shading::normals;
  if (lit && settings.shadows == Shadows::volumes) {
    begin({.kind = PassKind::ambient, .clear = everything, .context = context});
    passes_.back().context.lighting = lighting_.without_lights();
    add_opaque_objects();
    for (std::size_t light = 0; light < scene.lights.size(); ++light) add_light(light, context);
  } else {
    begin({.kind = PassKind::opaque, .clear = everything, .context = context});
    add_opaque_objects();
  }

  begin({.kind = PassKind::transparent, .context = context});
  add_transparent_objects();
  if (passes_.back().first_draw == draws_.size()) passes_.pop_back();
}

void FramePlan::update_lighting() {
  if (ambient_ == scene_->ambient && lights_ == scene_->lights) return;
  ambient_ = scene_->ambient;
  lights_ = scene_->lights;
  lighting_ = Lighting(ambient_, lights_);
}

void FramePlan::begin(Pass pass) {
  pass.first_draw = draws_.size();
  passes_.push_back(std::move(pass));
}

DrawState FramePlan::state_of(std::size_t object) const {
  return state_for(scene_->objects[object].material, objects_.model(object));
}

void FramePlan::add_opaque_objects(const DrawState* light_pass) {
  for (std::size_t object = 0; object < scene_->objects.size(); ++object) {
    if (scene_->objects[object].material.is_transparent()) continue;
    const DrawState own = state_of(object);
    DrawState state = light_pass != nullptr ? *light_pass : own;
    state.cull = own.cull;
    state.front_face = own.front_face;
    draws_.push_back({passes_.size() - 1, object, state});
  }
}

// The stencil algorithm: count the light's volumes, then add the light where the count is zero.
void FramePlan::add_light(std::size_t light, const ShadingContext& context) {
  begin({.kind = PassKind::volumes, .light = light, .clear = {.stencil = 0}, .context = context});
  for (std::size_t object = 0; object < scene_->objects.size(); ++object) {
    if (!scene_->objects[object].casts_shadow) continue;
    DrawState state = kZFail;
    state.front_face = state_of(object).front_face;
    const ShadowVolume& volume = objects_.volume(object, light, scene_->lights[light].source());
    draws_.push_back({passes_.size() - 1, object, state, &volume});
  }

  begin({.kind = PassKind::light, .light = light, .context = context});
  passes_.back().context.lighting = lighting_.only_light(light);
  add_opaque_objects(&kLightPass);
}

void FramePlan::add_transparent_objects() {
  const glm::mat4 view = scene_->camera.view();
  far_to_near_.clear();
  for (std::size_t number = 0; const Object& object : scene_->objects) {
    if (object.material.is_transparent()) {
      const float z = transform(view * object.transform, object.mesh.bounds().center()).z;
      far_to_near_.emplace_back(std::isnan(z) ? 0 : z, number);
    }
    ++number;
  }
  std::ranges::sort(far_to_near_);
  for (const auto& [z, object] : far_to_near_) {
    draws_.push_back({passes_.size() - 1, object, state_of(object)});
  }
}

const Mesh& FramePlan::mesh(const PlannedDraw& draw) const {
  return draw.volume != nullptr ? draw.volume->mesh : objects_.mesh(draw.object);
}

void FramePlan::run_until(Framebuffer& frame, std::size_t end) const {
  for (std::size_t number = 0; number < end; ++number) {
    run_clears(frame, number);
    run_draw(frame, draws_[number], draws_[number].state);
  }
  run_clears(frame, end);
}

void FramePlan::run_clears(Framebuffer& frame, std::size_t draw) const {
  for (const Pass& pass : std::ranges::equal_range(passes_, draw, {}, &Pass::first_draw)) {
    if (pass.clear.color || pass.clear.depth || pass.clear.stencil) frame.clear_only(pass.clear);
  }
}

void FramePlan::run_draw(Framebuffer& frame, const PlannedDraw& draw,
                         const DrawState& state) const {
  const ShadingContext& context = passes_[draw.pass].context;
  const glm::mat4& model = objects_.model(draw.object);
  if (draw.volume != nullptr) {
    draw_volume(frame, *draw.volume, concatenate(context.view_projection, model), state);
  } else {
    draw_shaded(frame, mesh(draw), model, scene_->objects[draw.object].material, context, state);
  }
}

}  // namespace rasterizer::detail
