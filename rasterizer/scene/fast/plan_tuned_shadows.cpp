// The tuned twin of plan_shadows.cpp. A VolumeCounter marks each light's shadow with one bit of the
// stencil, and then each pixel is shaded once, for all the lights together.
#include <algorithm>

#include <rasterizer/scene/planner.hpp>

namespace rasterizer::detail {
namespace {

/// The eighth bit marks a pixel as shaded, so that of two triangles at one depth the first counts.
constexpr std::size_t kSamplesAtOnce = 7;
constexpr std::uint8_t kShadedBit = 128;
constexpr DrawState kShadeOnce{.depth = {.test = Compare::equal, .write = false},
                               .stencil = {.test = Compare::equal,
                                           .reference = 0,
                                           .pass = StencilOp::invert,
                                           .read_mask = kShadedBit,
                                           .write_mask = kShadedBit}};

/// A vertex snaps by up to 1/512 of a pixel, and a side magnifies that by the shadow's length over
/// the vertex's distance from the light. A light that is nearer to a caster than this fraction of
/// the scene's size could move a shadow by a pixel.
constexpr double kLeastClearance = 1.0 / 512;

/// No length is shortened by more than this factor.
double least_scale(const glm::mat4& model) {
  const glm::dmat3 back = inverse(glm::dmat3(model));
  return 1 / std::sqrt(dot(back[0], back[0]) + dot(back[1], back[1]) + dot(back[2], back[2]));
}

}  // namespace

/// Whether something may leave a greater depth at a pixel than an object that was drawn there.
bool Planner::has_own_depths() const {
  return std::ranges::any_of(scene_.objects, [](const Object& object) {
    return object.depth || object.material.is_mirror() || object.material.shader;
  });
}

/// Fills in the plan's casters. False if the textbook's count must be used.
bool Planner::prepare_marking() {
  const std::vector<Light>& light_samples = plan_.lights.samples();
  if (settings_.shadows != Shadows::volumes || settings_.volumes != VolumeSettings{} ||
      settings_.reversed_z || light_samples.empty() || !has_light_passes()) {
    return false;
  }
  const Camera& camera = scene_.camera;
  const bool trusts_depths = !has_own_depths();
  for (std::size_t light_sample = 0; light_sample < light_samples.size(); ++light_sample) {
    const double size = std::max({distance(camera.eye, light_samples[light_sample].position),
                                  distance(camera.eye, camera.target), camera.height.value_or(0)});
    for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
      if (!scene_.objects[object].blocks_light()) continue;
      const glm::mat4& model = plan_.objects.model(object);
      const SeenCaster& seen =
          plan_.objects.seen_by(object, light_sample, light_samples[light_sample].source());
      const glm::mat4 mvp = concatenate(context_.view_projection, model);
      const bool is_clear = seen.clearance * least_scale(model) > kLeastClearance * size;
      if (!is_clear || !is_finite(mvp * seen.light)) return false;

      const Material* material = plan_.objects.opaque_part(object);
      const bool is_whole =
          trusts_depths && material != nullptr && material->alpha != AlphaMode::mask;
      plan_.counted.push_back(
          {&plan_.objects.caster(object), &seen, mvp, is_mirroring(model),
           is_whole ? std::optional(state_for(*material, model).cull) : std::nullopt});
    }
  }
  return true;
}

void Planner::add_objects_shaded_once() {
  // Two draws may disagree by rounding on where a hole ends. So an object with holes is drawn in
  // ambient light first, as in the textbook.
  const auto has_holes = [&](std::size_t object) {
    const Material* material = plan_.objects.opaque_part(object);
    return material != nullptr && material->alpha == AlphaMode::mask;
  };
  bool colors_early = false;
  for (std::size_t object = 0; object < scene_.objects.size(); ++object)
    colors_early = colors_early || has_holes(object);
  const std::optional<glm::vec4> background = glm::vec4(scene_.background, 1);
  ShadingContext context = context_;
  context.lighting = context_.lighting.without_lights();
  begin("depth", context, {colors_early ? background : std::nullopt, plan_.depth.far_depth(), {}});
  for (std::size_t object = 0; object < scene_.objects.size(); ++object) {
    if (plan_.objects.opaque_part(object) == nullptr) continue;
    DrawState state = state_of(object);
    if (!has_holes(object)) state.color_mask = kNoColor;
    add_object(state.color_mask == kNoColor ? DrawKind::depth : DrawKind::shaded, object, state);
  }

  const std::size_t light_samples = plan_.lights.samples().size();
  const std::size_t step = std::min(kSamplesAtOnce, lights_per_draw());
  for (std::size_t first = 0; first < light_samples; first += step) {
    const std::size_t count = std::min(step, light_samples - first);
    Pass& marking = begin("shadows from light", context_, {.stencil = 0});
    marking.light_sample = first;
    marking.marked_samples = count;

    context.lighting = with_stencil_shadows(context_.lighting, first, count);
    begin("lights", context, {first == 0 && !colors_early ? background : std::nullopt});
    DrawState state = kShadeOnce;
    if (first > 0) {
      state.blend = kBlendAdd;
      ++plan_.light_passes;
    }
    add_visible_surfaces(DrawKind::shaded, state);
  }
  add_sky();
}

}  // namespace rasterizer::detail
