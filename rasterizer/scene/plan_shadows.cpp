// The stencil algorithm: count a light's volumes, then add the light where the count is zero.
#include <rasterizer/scene/planner.hpp>
#include <rasterizer/shadows/stencil_count.hpp>

namespace rasterizer::detail {
namespace {

/// The low seven bits count one batch of volumes. The high bit says that an earlier batch shadows.
constexpr std::uint8_t kBatchBits = 127;
constexpr std::uint8_t kShadowedBit = 128;

/// Wherever a batch has left a count, this leaves just the high bit.
constexpr DrawState kFold{.depth = {.test = Compare::always, .write = false},
                          .stencil = {.test = Compare::not_equal,
                                      .reference = kShadowedBit,
                                      .pass = StencilOp::replace,
                                      .read_mask = kBatchBits},
                          .color_mask = kNoColor};

constexpr DrawState kMarkVisible{.depth = {.test = Compare::equal, .write = false},
                                 .stencil = {.reference = 1, .pass = StencilOp::replace},
                                 .color_mask = kNoColor};

DrawState counting_state(const VolumeSettings& settings, const DrawState& z_fail) {
  DrawState state = settings.count == VolumeCount::z_pass ? kZPass : z_fail;
  if (!state.back_stencil) state.back_stencil = state.stencil;
  if (settings.overflow != VolumeOverflow::saturate) return state;
  for (StencilState* side : {&state.stencil, &*state.back_stencil}) {
    for (StencilOp* op : {&side->depth_fail, &side->pass}) {
      if (*op == StencilOp::increment_wrap) *op = StencilOp::increment;
      if (*op == StencilOp::decrement_wrap) *op = StencilOp::decrement;
    }
  }
  return state;
}

}  // namespace

/// With volumes, a pass has one light sample.
void Planner::add_lights(std::size_t light_sample, std::size_t samples, bool marks_shadows) {
  const bool has_volumes = settings_.shadows == Shadows::volumes && !marks_shadows;
  if (has_volumes)
    begin("shadow volumes of light", context_, {.stencil = 0}).light_sample = light_sample;
  if (has_volumes && settings_.volumes.count != VolumeCount::ray) add_stencil_count(light_sample);
  if (has_volumes && settings_.volumes.count == VolumeCount::ray) {
    const auto count = std::make_shared<RayCount>(scene_.camera.eye,
                                                  plan_.lights.samples()[light_sample].source());
    for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
      for (const ShadowVolume& volume : volumes_of(object, light_sample))
        count->add(volume, plan_.objects.model(object));
    }
    plan_.passes.back().ray_count = count;
    add_visible_surfaces(DrawKind::shadowed, kMarkVisible);
  }

  Pass& pass = begin("light", context_, has_volumes ? Clear{} : Clear{.stencil = 0});
  pass.light_sample = light_sample;
  pass.marked_samples = marks_shadows ? 1 : 0;
  ++plan_.light_passes;
  pass.context.lighting = only_light_samples(context_.lighting, light_sample, samples);
  add_visible_surfaces(DrawKind::shaded, kLightPass);
}

void Planner::add_visible_surfaces(DrawKind kind, DrawState state) {
  for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
    const Material* material = plan_.objects.opaque_part(object);
    if (material == nullptr || material->shader) continue;
    // A light map holds the lights already, for every mode that uses it.
    if (material->light_map && state.blend == kBlendAdd && settings_.shading != Shading::gooch)
      continue;
    DrawState own = state_of(object);
    own.depth.test = state.depth.test;
    own.depth.write = state.depth.write;
    own.stencil = state.stencil;
    own.blend = state.blend;
    own.color_mask = state.color_mask;
    add_object(kind, object, own);
  }
}

const std::vector<ShadowVolume>& Planner::volumes_of(std::size_t object, std::size_t light_sample) {
  static const std::vector<ShadowVolume> none;
  if (!scene_.objects[object].blocks_light()) return none;
  VolumeOptions options{settings_.volumes.source};
  if (settings_.volumes.overflow == VolumeOverflow::fold) options.max_layers = kBatchBits;
  if (rules_ != nullptr) options.silhouette = rules_->silhouette;
  return plan_.objects.volumes(object, light_sample, plan_.lights.samples()[light_sample].source(),
                               options, rules_);
}

void Planner::add_stencil_count(std::size_t light_sample) {
  std::int64_t layers = 0;
  for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
    for (const ShadowVolume& volume : volumes_of(object, light_sample)) layers += volume.layers;
  }
  const bool folds = settings_.volumes.overflow == VolumeOverflow::fold && layers > 255;

  std::size_t first_draw = plan_.draws.size();
  DrawState state = counting_state(settings_.volumes, rules_ != nullptr ? rules_->z_fail : kZFail);
  layers = 0;
  for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
    state.front_face = state_of(object).front_face;
    for (const ShadowVolume& volume : volumes_of(object, light_sample)) {
      if (folds && layers + volume.layers > kBatchBits) {
        add_batch(first_draw, kBatchBits);
        add_fill({}, kFold);
        first_draw = plan_.draws.size();
        layers = 0;
      }
      layers += volume.layers;
      add({DrawKind::volume, object, state, volume.mesh, plan_.objects.model(object), {}, volume});
    }
  }
  add_batch(first_draw, folds ? kBatchBits : 255);
}

/// Finishes the draws from `first_draw` on.
void Planner::add_batch(std::size_t first_draw, std::uint8_t write_mask) {
  const bool fronts_increment = settings_.volumes.count == VolumeCount::z_pass;
  for (std::size_t number = first_draw, end = plan_.draws.size(); number < end; ++number) {
    DrawState& state = plan_.draws[number].state;
    state.stencil.write_mask = state.back_stencil->write_mask = write_mask;
    if (!settings_.volumes.two_passes) continue;
    state.cull = fronts_increment ? Cull::back : Cull::front;
    plan_.draws.push_back(plan_.draws[number]);
    plan_.draws.back().state.cull = fronts_increment ? Cull::front : Cull::back;
  }
}

}  // namespace rasterizer::detail
