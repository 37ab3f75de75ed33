// A frame written down before it is drawn, as passes of draws. Running it all gives the picture;
// running a part of it is how the stepper reaches any moment. planner.hpp writes it.
#pragma once

#include <string>

#include <rasterizer/scene/depth_convention.hpp>
#include <rasterizer/scene/prepared_lights.hpp>
#include <rasterizer/scene/prepared_objects.hpp>
#include <rasterizer/scene/triangle_sorter.hpp>
#include <rasterizer/shading/halo.hpp>
#include <rasterizer/shadows/fast/volume_counter.hpp>
#include <rasterizer/shadows/ray_count.hpp>

namespace rasterizer::detail {

/// The textbook's passes are for looking at. The tuned ones give the same picture sooner.
enum class Route { textbook, tuned };

struct Pass {
  const char* title;
  std::optional<std::size_t> light_sample{};
  Clear clear{};  ///< Comes before its first draw.
  ShadingContext context{};
  std::size_t first_draw = 0;
  std::shared_ptr<RayCount> ray_count{};

  /// On the tuned route: after the clear, the shadows of so many light samples from `light_sample`
  /// on are marked in the stencil, a bit for each.
  std::size_t marked_samples = 0;

  /// In post-processing: how many pictures it can read. The last is the one that it finds.
  std::size_t pictures = 0;
};

enum class DrawKind {
  shaded,  ///< An object with its material.
  gloss,   ///< Just its highlights and reflections.
  tint,    ///< What glass leaves of the light from behind it.
  depth,   ///< An object with no colour.
  plain,   ///< Any mesh in one colour.
  fill,    ///< The whole screen in one colour.
  sky,
  volume,
  shadowed,  ///< The pixels of an object that the pass's ray count finds in shadow.
  halo,
  smoke,
};

struct PlannedDraw {
  DrawKind kind;
  std::optional<std::size_t> object;
  DrawState state;
  Mesh mesh;
  glm::mat4 model{1};
  glm::vec4 color{1};
  std::optional<ShadowVolume> volume{};
  std::size_t pass = 0;
  const Material* material = nullptr;  ///< The object's, or that of its opaque part.

  /// If the mesh's triangles have been sorted: the number that each has in the object's mesh.
  std::shared_ptr<const std::vector<std::uint32_t>> unsorted{};

  bool covers_screen() const {
    return kind == DrawKind::fill || kind == DrawKind::sky || kind == DrawKind::halo;
  }
};

/// From the eye space of a scene's camera to clip space.
inline glm::mat4 projection_of(const Scene& scene, const Rules* rules = nullptr) {
  if (scene.settings.reversed_z) return scene.camera.reversed_projection(scene.aspect());
  return rules != nullptr ? rules->projection(scene.camera, scene.aspect())
                          : scene.camera.projection(scene.aspect());
}

/// It refers to its scene until it is planned again.
struct FramePlan {
  const Scene* scene = nullptr;
  const Rules* rules = nullptr;
  DepthConvention depth;
  std::vector<Pass> passes;
  std::vector<PlannedDraw> draws;

  PreparedObjects objects;
  PreparedLights lights;
  std::vector<std::pair<float, std::size_t>> far_to_near;
  TriangleSorter sorter;
  std::vector<Environment> live_environments;  ///< By object; empty if none has one.
  mutable HaloPainter halos;
  mutable std::vector<FinishedPass> pictures;
  /// On the tuned route: all the casters, for each light sample in turn.
  std::vector<CountedCaster> counted;
  mutable VolumeCounter counter;
  std::size_t light_passes = 0;  ///< How many add light to what the framebuffer holds.

  std::string name_of(std::size_t pass) const;

  /// From a draw's mesh to clip space.
  glm::mat4 mvp_of(const PlannedDraw& draw) const;

  /// Does all that comes before draw number `end`, including the clear of its pass.
  void run_until(Framebuffer& frame, std::size_t end) const;

  /// Does the clears, and the marking of shadows, that lie just before a draw.
  void run_clears(Framebuffer& frame, std::size_t draw, bool with_marking = true) const;

  /// Only the clears. Post-processing then reads the pictures of the last whole run.
  void run_only_clears(Framebuffer& frame, std::size_t draw) const;

  /// Does one draw, with this state in place of its own.
  void run_draw(Framebuffer& frame, const PlannedDraw& draw, const DrawState& state) const;
};

}  // namespace rasterizer::detail
