#pragma once

#include <functional>

#include <rasterizer/math/transform.hpp>
#include <rasterizer/shading/reflection.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {

/// The rules that the built-in shaders follow on the reference pipeline. Like `Stages`, each starts
/// as the library's own function and can be replaced.
struct ShaderParts {
  std::function<glm::mat3(const glm::mat4& model)> normal_matrix = rasterizer::normal_matrix;

  /// Interpolation shortens a normal. This restores its length.
  std::function<glm::vec3(const glm::vec3& normal)> renormalize = [](const glm::vec3& normal) {
    return glm::normalize(normal);
  };

  std::function<Reflection<float>(const Directions<float>& directions, Highlight highlight,
                                  float shininess)>
      reflect_light = rasterizer::reflect_light<float>;
};

namespace detail {

/// Calls the replaceable part for one pixel, and the library's function for a packet.
class Parts {
 public:
  /// Null stands for the library's own.
  explicit Parts(const ShaderParts* parts = nullptr) : parts_(parts != nullptr ? parts : &own()) {}

  bool are_replaced() const { return parts_ != &own(); }

  glm::mat3 normal_matrix(const glm::mat4& model) const { return parts_->normal_matrix(model); }

  glm::vec3 renormalize(const glm::vec3& normal) const { return parts_->renormalize(normal); }
  static Vec3<Lanes> renormalize(const Vec3<Lanes>& normal) { return normalize(normal); }

  Reflection<float> reflect_light(const Directions<float>& d, Highlight model, float n) const {
    return parts_->reflect_light(d, model, n);
  }

 private:
  static const ShaderParts& own();

  const ShaderParts* parts_;
};

}  // namespace detail
}  // namespace rasterizer
