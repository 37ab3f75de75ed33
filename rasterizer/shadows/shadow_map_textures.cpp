// A shadow map in the forms that a GLSL shader reads.
#include <rasterizer/shadows/shadow_map.hpp>
#include <rasterizer/texture/cube_faces.hpp>
#include <rasterizer/texture/image_sampler.hpp>

namespace rasterizer {

float ShadowMap::distance_along(const glm::vec3& direction) const {
  const auto cube_face = static_cast<int>(cube_point<float>(direction).face);
  for (const Face& face : faces_) {
    const detail::LightView& view = face.view;
    const glm::vec3 p = glm::mat3(view.from_world) * direction;
    const glm::vec2 at = (glm::vec2(p) / p.z - view.low) / (view.high - view.low);
    if ((view.cube_face < 0 || view.cube_face == cube_face) && p.z > 0 && at == saturate(at)) {
      const int texel = detail::pixel_index<float>(face.distances, at * to_real(options_.size));
      return face.distances.values()[static_cast<std::size_t>(texel)] * length(p) / p.z;
    }
  }
  return detail::kInfinity;
}

ShadowMap::DepthTexture ShadowMap::depth_texture(const Bounds& receivers) const {
  if (!whole_view_) return {};
  detail::LightView view = *whole_view_;
  for (int corner = 0; corner < 8 && !receivers.empty(); ++corner)
    view.far_plane = max(view.far_plane, transform(view.from_world, receivers.corner(corner)).z);
  const glm::mat4 from_world = view.projection() * view.from_world;
  const std::scoped_lock lock(kept_->mutex);
  if (kept_->texture.depths && kept_->texture.from_world == from_world) return kept_->texture;

  const auto depths = std::make_shared<Grid<float>>(faces_[0].distances);
  const glm::mat3 to_world = transpose(glm::mat3(view.from_world));
  for (int y = 0; faces_.size() > 1 && y < options_.size; ++y) {
    for (int x = 0; x < options_.size; ++x) {
      const glm::vec2 at = (glm::vec2(x, y) + 0.5f) / to_real(options_.size);
      const glm::vec3 ray(view.low + at * (view.high - view.low), 1);
      (*depths)(x, y) = distance_along(to_world * ray) / length(ray);
    }
  }
  for (float& value : depths->values()) value = view.depth_at(value);
  return kept_->texture = {depths, from_world};
}

}  // namespace rasterizer
