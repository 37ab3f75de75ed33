// Where to look at a model from, if its file does not say.
#include <algorithm>
#include <array>

#include <glm/gtc/matrix_transform.hpp>

#include <rasterizer/io/staging/measures.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shadows/shadow_volume.hpp>

namespace rasterizer::detail {
namespace {

/// Whether a model is open, like a card, and shows its fronts to -z.
bool faces_away(const std::vector<Object>& objects) {
  double towards = 0;
  double all = 0;
  for (const Object& object : objects) {
    const std::vector<glm::vec3>& p = object.mesh.data().positions;
    const glm::dmat3 linear(object.transform);
    const double side = is_mirroring(object.transform) ? -1 : 1;
    for (const auto [a, b, c] : object.mesh.data().triangles) {
      const glm::dvec3 area =
          side * cross(linear * glm::dvec3(p[b] - p[a]), linear * glm::dvec3(p[c] - p[a]));
      towards += area.z;
      all += length(area);
    }
  }
  return towards < -0.1 * all;
}

/// The sides of a model's box. Each is followed by its opposite, and the likeliest opening comes
/// first.
enum Side : std::size_t { kFront, kBack, kRight, kLeft, kTop, kBottom };

/// What is seen from straight outside one side.
struct Elevation {
  float covered;  ///< The fraction of the side in which anything is seen.
  float closed;   ///< That in which it lies close to the side.

  bool is_wall() const { return closed > 0.7f; }
  bool is_opening() const { return closed < 0.3f && covered > 0.8f; }
};

Elevation elevation(const std::vector<Object>& objects, const Bounds& box, std::size_t side,
                    Framebuffer& frame) {
  const int axis = std::array{2, 0, 1}[side / 2];
  const glm::vec3 per_length = 2.0f / (box.high - box.low);
  glm::mat3 to_ndc(0);
  for (int k = 0; k < 3; ++k) to_ndc[(axis + 1 + k) % 3][k] = per_length[(axis + 1 + k) % 3];
  to_ndc[axis] *= side % 2 == 0 ? -0.99f : 0.99f;
  const glm::mat4 view = translate(glm::mat4(to_ndc), -box.center());

  frame.clear();
  for (const Object& object : objects)
    draw_depth(frame, object.mesh, view * object.transform,
               {.cull = Cull::none, .color_mask = kNoColor});
  const std::span<const float> depths = frame.depth().values();
  const auto fraction_before = [&](float limit) {
    return static_cast<float>(
               std::ranges::count_if(depths, [&](float depth) { return depth < limit; })) /
           static_cast<float>(depths.size());
  };
  return {fraction_before(1), fraction_before(0.15f)};
}

/// A room has an opening, a wall across from that, and at least two more. Its winding does not
/// matter.
std::optional<std::size_t> open_side_of_room(const std::vector<Object>& objects,
                                             const Bounds& box) {
  const glm::vec3 size = box.high - box.low;
  if (!(std::min({size.x, size.y, size.z}) > 0.1f)) return std::nullopt;
  Framebuffer frame(24, 24, {.threads = 1});
  std::array<Elevation, 6> sides{};
  std::size_t others = 0;  // Most models are known to be no room after a few.
  for (std::size_t side = 0; side < sides.size(); ++side) {
    sides[side] = elevation(objects, box, side, frame);
    if (!sides[side].is_wall() && ++others > 3) return std::nullopt;
  }
  for (std::size_t side = 0; side < kBottom; ++side) {
    if (sides[side].is_opening() && sides[side ^ 1].is_wall()) return side;
  }
  return std::nullopt;
}

/// A pose for each frame, or as many as are quick to make.
Bounds bounds_of_motion(const Model& model, std::span<const std::size_t> animations) {
  Bounds bounds = bounds_of(model.objects);
  if (animations.empty()) return bounds;
  std::size_t vertices = 1;
  for (const Object& object : model.objects) vertices += object.mesh.data().positions.size() + 20;
  const float seconds = duration_of(model, animations);
  const int steps =
      round_to_int(clamp(min(30 * seconds, 1e6f / static_cast<float>(vertices)), 8.0f, 1000.0f));
  for (int step = 0; step <= steps; ++step)
    bounds.include(bounds_of(posed(model, animations, seconds * to_real(step) / to_real(steps))));
  return bounds;
}

/// From the front, a little above and to the side; from higher up for something that lies flat.
glm::vec3 way_to_eye(const glm::vec3& extent) {
  const bool lies_flat = extent.y < 0.2f * std::min(extent.x, extent.z);
  const bool faces_sideways = extent.x < 0.1f * std::min(extent.y, extent.z);
  return {faces_sideways ? 2.0f : 0.42f, lies_flat ? 0.6f : 0.38f, 1};
}

}  // namespace

float duration_of(const Model& model, std::span<const std::size_t> animations) {
  float longest = 0;
  for (const std::size_t animation : animations)
    longest = max(model.animations.at(animation).duration, longest);
  return longest;
}

Framing frame_model(const Model& model, std::span<const std::size_t> animations) {
  const Bounds still = bounds_of(model.objects);
  const std::optional<std::size_t> opening =
      still.empty() ? std::nullopt : open_side_of_room(model.objects, still);
  Framing framing{.is_room = opening && opening != kTop};
  if (framing.is_room)
    framing.placement.rotate.y = std::array{0.0f, 180.0f, -90.0f, 90.0f}[*opening];
  if (!opening && faces_away(model.objects)) framing.placement.rotate.y = 180;

  Bounds box;
  box.include(bounds_of_motion(model, animations), framing.placement.matrix());
  if (box.empty() || !is_finite(box.high - box.low)) box = {{-1, 0, -1}, {1, 2, 1}};
  glm::vec3 extent = box.high - box.low;
  if (!animations.empty()) {
    const float scale = 2 / std::max({extent.x, extent.y, extent.z, 2.0f});
    framing.placement.scale = glm::vec3(scale);
    framing.placement.translate = -scale * glm::vec3(box.center().x, box.low.y, box.center().z);
    extent *= scale;
  }

  const glm::vec3 to_eye = framing.is_room ? glm::vec3(0.1f, 0.08f, 1)
                           : opening       ? glm::vec3(0.42f, 1.2f, 1)
                                           : way_to_eye(extent);
  Camera& camera = framing.camera = {.target = {0, extent.y / 2, 0}, .fov = 35};
  const float distance =
      std::max(length(extent) / 2, 1.0f) / std::sin(glm::radians(camera.fov / 2));
  camera.eye = camera.target + 0.95f * distance * normalize(to_eye);
  return framing;
}

bool shows_only_backs(const std::vector<Object>& objects, const glm::vec3& eye) {
  return std::ranges::all_of(objects, [&](const Object& object) {
    const MeshData& mesh = object.mesh.data();
    const glm::vec3 local_eye = to_object_space({eye, 1}, object.transform);
    const auto is_back = [&](const Triangle& t) {
      const auto from_eye = [&](std::size_t k) {
        return glm::dvec3(mesh.positions[t[k]] - local_eye);
      };
      return determinant(glm::dmat3(from_eye(0), from_eye(1), from_eye(2))) > 0;
    };
    return !object.material.two_sided && !mesh.triangles.empty() &&
           std::ranges::all_of(mesh.triangles, is_back);
  });
}

}  // namespace rasterizer::detail
