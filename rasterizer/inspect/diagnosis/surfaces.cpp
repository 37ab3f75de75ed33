#include <cmath>

#include <rasterizer/inspect/catalogue/edits.hpp>
#include <rasterizer/inspect/diagnosis/surfaces.hpp>
#include <rasterizer/pipeline/reference/observer.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer::detail {
namespace {

/// Leaves one sample for each pixel, and nothing that is drawn besides the objects.
void keep_to_objects(Scene& scene) {
  scene.settings.supersample = scene.settings.multisample = 1;
  scene.settings.overlay = Overlay::none;
  scene.settings.reversed_z = false;
  scene.settings.ink_width = 0;
  scene.sky = false;
  for (Object& object : scene.objects) {
    object.outline.reset();
    object.material.mirror = glm::vec3(0);
    object.material.live_environment = false;
  }
}

/// Watches a frame in which nothing is culled, and does the culling and the depth test itself.
class SurfaceFinder final : public Observer {
 public:
  SurfaceFinder(const Comparison& comparison, const Flags& is_wrong, bool srgb)
      : pixels(is_wrong.width(), is_wrong.height()),
        comparison_(comparison),
        color_(1, 1, srgb ? ColorFormat::srgb8 : ColorFormat::linear8) {
    // Shading every face is slow, and a sample of the wrong pixels tells as much.
    constexpr int kMostShaded = 20'000;
    const int spacing =
        1 + static_cast<int>(std::ranges::count(is_wrong.values(), 1)) / kMostShaded;
    int count = 0;
    for_each_pixel(is_wrong, [&](int x, int y) {
      if (is_wrong(x, y) != 0 && count++ % spacing == 0) pixels(x, y).stands_for = spacing;
    });
  }

  void on_draw(const Mesh& /*mesh*/, const DrawState& state) override {
    state_ = state;
    ++object_;
  }

  void on_primitive(std::size_t /*number*/) override { ++triangle_; }

  void on_setup(const SetupRecord& setup) override {
    is_culled_ = is_culled(is_front_facing(setup.signed_area, state_.front_face), state_.cull);
    for (std::size_t k = 0; k < 3; ++k) {
      const SubpixelPoint a = setup.corners[(k + 1) % 3].point;
      const SubpixelPoint b = setup.corners[(k + 2) % 3].point;
      one_pixel_[k] = kSubpixels * std::hypot(a.x - b.x, a.y - b.y);
    }
  }

  void on_coverage(const CoverageRecord& coverage) override {
    wants_color = pixels(coverage.pixel.x, coverage.pixel.y).stands_for != 0;
    if (is_culled_) return;
    SurfacePixel& pixel = pixels(coverage.pixel.x, coverage.pixel.y);
    pixel.is_in_box = true;
    double inside = 2;  // How many pixels it is from the nearest edge.
    for (std::size_t k = 0; k < 3; ++k)
      inside = std::min(inside, static_cast<double>(coverage.edge_values[k]) / one_pixel_[k]);
    if (std::abs(inside) <= 1) pixel.is_near_edge = true;
  }

  void on_fragment(const FragmentRecord& f, std::span<const float> /*varyings*/) override {
    if (f.outcome == Outcome::discarded || f.outcome == Outcome::beyond_far_plane) return;
    SurfacePixel& pixel = pixels(f.pixel.x, f.pixel.y);
    if (!is_culled_ && f.depth < pixel.depth) {
      pixel.triangle = triangle_;
      pixel.object = object_;
      pixel.depth = f.depth;
    }
    if (!f.shaded || !wants_color) return;
    color_.set(0, 0, f.source);
    if (comparison_.error(f.pixel.x, f.pixel.y, color_.rgba8(0, 0)) <= 1)
      (is_culled_ ? pixel.shows_culled_face : pixel.shows_a_face) = true;
  }

  Grid<SurfacePixel> pixels;
  bool wants_color = false;  ///< For the fragment in hand.

 private:
  const Comparison& comparison_;
  Image color_;
  DrawState state_;
  int object_ = 0;
  int triangle_ = 0;
  bool is_culled_ = false;
  std::array<double, 3> one_pixel_{};  ///< Each edge function, a pixel away from its edge.
};

}  // namespace

Grid<SurfacePixel> find_surfaces(Scene scene, const Comparison& comparison, const Flags& is_wrong) {
  keep_to_objects(scene);
  // Volumes shadow only what is seen, and in passes of their own.
  if (scene.settings.shadows != Shadows::none) {
    const bool is_one_pass =
        lit_at(scene.settings.shading) == LitAt::pixel && scene.lights.size() <= 8;
    scene.settings.shadows = is_one_pass ? Shadows::maps : Shadows::none;
  }
  SurfaceFinder finder(comparison, is_wrong, scene.settings.srgb);
  const auto rules = std::make_shared<Rules>();
  rules->stages.is_front_facing = [](std::int64_t /*area*/, Winding /*front*/) { return true; };
  rules->stages.passes_depth = [&](Compare /*compare*/, float /*incoming*/, float /*stored*/) {
    return finder.wants_color;
  };
  Renderer renderer({.rules = rules});
  renderer.render({.size = scene.size, .settings = scene.settings});  // It makes the framebuffer.
  renderer.framebuffer().set_observer(&finder);
  renderer.render(scene);
  return std::move(finder.pixels);
}

ShadingTerms find_shading_terms(Scene scene, int threads) {
  keep_to_objects(scene);
  keep_unclamped_light(scene);
  Renderer renderer({.threads = threads});
  const auto light = [&] {
    renderer.render(scene);
    return renderer.framebuffer().color().floats();
  };
  ShadingTerms terms;
  terms.specular = light();
  scene.settings.specular = Highlight::none;
  terms.diffuse = light();
  for (Light& each : scene.lights) each.diffuse = each.specular = glm::vec3(0);
  scene.settings.shadows = Shadows::none;
  terms.ambient = light();
  for_each_pixel(terms.ambient, [&](int x, int y) {
    terms.specular(x, y) -= terms.diffuse(x, y);
    terms.diffuse(x, y) -= terms.ambient(x, y);
  });
  scene.settings.shading = Shading::unlit;
  std::vector<glm::vec3> speculars;
  for (Object& object : scene.objects) {
    const Material& own = object.material;
    speculars.push_back(own.specular);
    object.material = {.diffuse = glm::vec3(1),
                       .two_sided = own.two_sided,
                       .diffuse_map = own.diffuse_map,
                       .solid = own.solid};
  }
  terms.base = light();
  for (std::size_t k = 0; Object & object : scene.objects)
    object.material = {.diffuse = speculars[k++], .two_sided = object.material.two_sided};
  const Grid<glm::vec4> specular = light();
  terms.is_shiny = Flags(specular.width(), specular.height());
  for_each_pixel(specular, [&](int x, int y) {
    terms.is_shiny(x, y) = glm::vec3(specular(x, y)) != glm::vec3(0) ? 1 : 0;
  });
  return terms;
}

}  // namespace rasterizer::detail
