#include <algorithm>

#include <glm/gtc/matrix_transform.hpp>

#include <rasterizer/math/color.hpp>
#include <rasterizer/math/transform.hpp>
#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shading/smoke.hpp>
#include <rasterizer/shadows/stencil_count.hpp>

namespace rasterizer::detail {
namespace {

void draw_object(const FramePlan& plan, Framebuffer& frame, const PlannedDraw& draw,
                 const Material& material, const DrawState& state) {
  const auto draw_in = [&](const ShadingContext& context) {
    if (plan.rules != nullptr)
      return plan.rules->draw_shaded(frame, draw.mesh, draw.model, material, context, state);
    draw_shaded(frame, draw.mesh, draw.model, material, context, state);
  };
  if (!material.live_environment && !material.shader)
    return draw_in(plan.passes[draw.pass].context);
  ShadingContext own = plan.passes[draw.pass].context;
  if (material.live_environment) own.environment = plan.live_environments[*draw.object];
  // A material's own shader is drawn once, and does its own lighting.
  if (material.shader) own.lighting = plan.lights.lighting();
  own.frame.passes = std::span(plan.pictures)
                         .first(std::min(plan.pictures.size(), plan.passes[draw.pass].pictures));
  draw_in(own);
}

FinishedPass copy_of(const Framebuffer& frame, bool srgb, DepthRange range) {
  Image stored = frame.color();
  if (stored.format() == ColorFormat::srgb8) {
    stored = Image(frame.width(), frame.height(), ColorFormat::linear8);
    stored.bytes() = frame.color().bytes();
  } else if (stored.format() == ColorFormat::float32 && srgb) {
    for (glm::vec4& pixel : stored.floats().values()) pixel = {encode_srgb(xyz(pixel)), pixel.a};
  }
  const auto depth = std::make_shared<Grid<float>>(frame.depth());
  if (range == DepthRange::zero_to_one) {
    for (float& value : depth->values()) value = 1 - value;
  }
  return {Texture(stored), depth};
}

void clear_for(const Pass& pass, Framebuffer& frame) {
  if (pass.clear.color || pass.clear.depth || pass.clear.stencil) frame.clear_only(pass.clear);
}

void mark_shadows(const FramePlan& plan, Framebuffer& frame, const Pass& pass) {
  if (pass.light_sample == 0) plan.counter.look_at(frame);
  const std::size_t each = plan.counted.size() / plan.lights.samples().size();
  for (std::size_t k = 0; k < pass.marked_samples; ++k) {
    plan.counter.mark_shadows(
        frame, std::span(plan.counted).subspan((*pass.light_sample + k) * each, each),
        static_cast<std::uint8_t>(1U << k));
  }
}

}  // namespace

std::string FramePlan::name_of(std::size_t pass) const {
  const std::optional<std::size_t> light_sample = passes[pass].light_sample;
  if (!light_sample) return passes[pass].title;
  return passes[pass].title +
         (" " + std::to_string(light_samples_of(lights.lighting())[*light_sample].number));
}

glm::mat4 FramePlan::mvp_of(const PlannedDraw& draw) const {
  if (draw.covers_screen()) return scale(glm::mat4(1), {1, 1, far_plane_z(depth.range())});
  return concatenate(passes[draw.pass].context.view_projection, draw.model);
}

void FramePlan::run_until(Framebuffer& frame, std::size_t end) const {
  for (std::size_t number = 0; number < end; ++number) {
    run_clears(frame, number);
    run_draw(frame, draws[number], draws[number].state);
  }
  run_clears(frame, end);
}

void FramePlan::run_only_clears(Framebuffer& frame, std::size_t draw) const {
  for (const Pass& pass : std::ranges::equal_range(passes, draw, {}, &Pass::first_draw))
    clear_for(pass, frame);
}

void FramePlan::run_clears(Framebuffer& frame, std::size_t draw, bool with_marking) const {
  for (const Pass& pass : std::ranges::equal_range(passes, draw, {}, &Pass::first_draw)) {
    clear_for(pass, frame);
    if (with_marking && pass.marked_samples > 0) mark_shadows(*this, frame, pass);
    if (pass.pictures == 0) continue;
    pictures.resize(pass.pictures);
    pictures.back() = copy_of(frame, pass.context.srgb, depth.range());
  }
}

void FramePlan::run_draw(Framebuffer& frame, const PlannedDraw& draw,
                         const DrawState& state) const {
  const Pass& pass = passes[draw.pass];
  const glm::mat4& view_projection = pass.context.view_projection;
  const auto material = [&]() -> const Material& { return *draw.material; };
  switch (draw.kind) {
    case DrawKind::shaded: return draw_object(*this, frame, draw, material(), state);
    case DrawKind::gloss: {
      Material glass = material();
      glass.ambient = glass.diffuse = glm::vec3(0);
      return draw_object(*this, frame, draw, glass, state);
    }
    case DrawKind::tint:
      return draw_tint(frame, draw.mesh, draw.model, material(), pass.context, state);
    case DrawKind::depth: return draw_depth(frame, draw.mesh, mvp_of(draw), state);
    case DrawKind::plain:
    case DrawKind::fill: return draw_plain(frame, draw.mesh, mvp_of(draw), draw.color, state);
    case DrawKind::sky: return draw_sky(frame, scene->environment, view_projection, state);
    case DrawKind::volume: return draw_volume(frame, *draw.volume, mvp_of(draw), state, draw.color);
    case DrawKind::shadowed:
      return pass.ray_count->draw_shadowed(frame, draw.mesh, draw.model, view_projection, state);
    case DrawKind::halo:
      return halos.draw(frame, objects.mesh(*draw.object), draw.model, view_projection,
                        material().absorption, state);
    case DrawKind::smoke:
      return draw_smoke(frame, material().solid.value_or(SolidTexture{SolidPattern::turbulence}),
                        material().smoke, objects.model(*draw.object), view_projection,
                        pass.context.viewpoint, state);
  }
}

}  // namespace rasterizer::detail
