#include <tuple>
#include <utility>

#include <rasterizer/inspect/diagnosis/trial_painter.hpp>
#include <rasterizer/pipeline/pipelines.hpp>
#include <rasterizer/scene/frame_plan.hpp>

namespace rasterizer::detail {
namespace {

bool cast_alike(const Scene& a, const Scene& b) {
  const auto shape = [](const Object& object) { return std::tie(object.mesh, object.transform); };
  return a.lights == b.lights && a.settings.shadows == b.settings.shadows &&
         std::ranges::equal(a.objects, b.objects, {}, shape, shape);
}

/// A shader of the user's may read any pixel that was drawn before it.
const Image& render_only(Renderer& renderer, const Scene& scene, const OwnedPixels* only) {
  const FramePlan& plan = plan_frame(renderer, scene, Route::tuned);
  pipelines_of(renderer.framebuffer()).owned = has_own_shaders(scene) ? nullptr : only;
  plan.run_until(renderer.framebuffer(), plan.draws.size());
  return finish_frame(renderer, std::nullopt);
}

}  // namespace

TrialPainter::TrialPainter(const Comparison& comparison, int threads)
    : comparison_(comparison),
      fast_({.threads = threads}),
      fast_with_other_shadows_({.threads = threads}),
      reference_({.threads = threads, .rules = rules_}) {}

Drawing TrialPainter::draw(const Scene& given, std::span<const Variation* const> variations,
                           const OwnedPixels* only) {
  Rules& rules = *rules_ = Rules();
  for (const Variation* variation : variations) variation->make(rules);
  Scene scene = given;
  if (const auto edit_scene = std::exchange(rules.edit_scene, {})) edit_scene(scene);
  const bool keeps_shadows = only == nullptr || cast_alike(scene, given);
  const auto edit_picture = std::exchange(rules.edit_picture, {});

  Renderer& renderer = std::ranges::any_of(variations, &Variation::replaces_rules) ? reference_
                       : keeps_shadows                                             ? fast_
                                       : fast_with_other_shadows_;
  Image picture = render_only(renderer, scene, only);
  Image background(1, 1, picture.format());
  background.bytes()(0, 0) = background_of(scene);
  if (edit_picture) {
    edit_picture(picture, renderer.framebuffer().color());
    edit_picture(background, Image(1, 1));
  }

  const Rgba8 ours = background.rgba8(0, 0);
  const Rgba8 theirs = comparison_.background();
  bool is_replaced = false;
  if (Grid<Rgba8>& pixels = picture.bytes(); levels_apart(ours, theirs) > 2) {
    const int side = scene.settings.supersample;
    for_each_pixel(pixels, [&](int x, int y) {
      if (only != nullptr && !only->owns(x * side, y * side)) return;
      if (levels_apart(pixels(x, y), ours) > 1) return;
      if (comparison_.error(x, y, theirs) >= comparison_.error(x, y, ours)) return;
      pixels(x, y) = theirs;
      is_replaced = true;
    });
  }
  return {std::move(scene), std::move(picture), is_replaced};
}

}  // namespace rasterizer::detail
