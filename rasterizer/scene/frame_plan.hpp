// A frame written down before it is drawn, as passes of draws. Running it all gives the picture;
// running a part of it is how the stepper reaches any moment.
#pragma once

#include <string>
#include <vector>

#include <rasterizer/scene/prepared_objects.hpp>

namespace rasterizer::detail {

enum class PassKind { opaque, ambient, volumes, light, transparent };

struct Pass {
  PassKind kind;
  std::size_t light = 0;  ///< For `volumes` and `light`.
  Clear clear{};          ///< Comes before its first draw.
  ShadingContext context{};
  std::size_t first_draw = 0;

  std::string name() const;
};

struct PlannedDraw {
  std::size_t pass;
  std::size_t object;
  DrawState state;
  const ShadowVolume* volume = nullptr;  ///< Drawn in place of the object.
};

class FramePlan {
 public:
  /// Plans a frame. The plan refers to the scene and the parts until it is updated again.
  void update(const Scene& scene, const ShaderParts* parts);

  const Scene& scene() const { return *scene_; }
  const std::vector<Pass>& passes() const { return passes_; }
  const std::vector<PlannedDraw>& draws() const { return draws_; }
  const PreparedObjects& objects() const { return objects_; }

  const Mesh& mesh(const PlannedDraw& draw) const;

  /// Does all that comes before draw number `end`, including the clear of its pass.
  void run_until(Framebuffer& frame, std::size_t end) const;

  /// Does the clears that lie just before a draw.
  void run_clears(Framebuffer& frame, std::size_t draw) const;

  /// Does one draw, with this state in place of its own.
  void run_draw(Framebuffer& frame, const PlannedDraw& draw, const DrawState& state) const;

 private:
  void update_lighting();
  void begin(Pass pass);
  DrawState state_of(std::size_t object) const;
  void add_opaque_objects(const DrawState* light_pass = nullptr);
  void add_light(std::size_t light, const ShadingContext& context);
  void add_transparent_objects();

  const Scene* scene_ = nullptr;
  PreparedObjects objects_;
  std::vector<Pass> passes_;
  std::vector<PlannedDraw> draws_;
  std::vector<std::pair<float, std::size_t>> far_to_near_;

  glm::vec3 ambient_{0};
  std::vector<Light> lights_;
  Lighting lighting_;
};

}  // namespace rasterizer::detail
