#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include <rasterizer/texture/cube_faces.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {

/// How directions are laid out in an environment map.
enum class EnvironmentLayout {
  cube,      ///< Six square faces.
  sphere,    ///< The picture in a mirror ball, seen from far along +z.
  panorama,  ///< Longitude across, with -z in the middle, and latitude up.
};

namespace detail {

/// Where image-based lighting keeps its blurred levels of an environment.
struct BlurredEnvironment {
  std::once_flag once;
  std::vector<glm::vec4> texels;
};

}  // namespace detail

/// What is seen in each direction, from so far away that the viewer's position does not matter.
/// Copies share their texels.
class Environment {
 public:
  /// No map. Sampling it gives black.
  Environment() = default;

  /// From the images of `kCubeFaces`. Throws unless they are six squares of one size.
  static Environment cube(std::span<const Image> faces);
  static Environment sphere(const Image& image) { return {EnvironmentLayout::sphere, image}; }
  static Environment panorama(const Image& image) { return {EnvironmentLayout::panorama, image}; }

  /// Stores what a function gives for unit directions, in images that are `size` texels high.
  /// Only `float32` keeps light above 1.
  static Environment paint(EnvironmentLayout layout, int size,
                           const std::function<glm::vec3(glm::vec3 direction)>& color,
                           ColorFormat format = ColorFormat::srgb8);

  explicit operator bool() const { return static_cast<bool>(texture_); }

  /// The height of its images, in texels.
  int size() const;

  /// As `Texture::undecoded`. It is only for sampling.
  Environment undecoded() const;

  /// Linear light, filtered bilinearly, also across a cube's edges.
  template <class Real>
  Vec3<Real> sample(const Vec3<Real>& direction) const;

 private:
  Environment(EnvironmentLayout layout, const Image& image)
      : layout_(layout),
        texture_(image),
        blurred_(std::make_shared<detail::BlurredEnvironment>()) {}

  friend detail::BlurredEnvironment& blurred_copy(const Environment& environment) {
    return *environment.blurred_;
  }

  EnvironmentLayout layout_ = EnvironmentLayout::cube;
  Texture texture_;
  std::shared_ptr<detail::BlurredEnvironment> blurred_;
};

namespace patterns {

/// A blue sky with clouds and a sun, over a chequered plain, for `Environment::paint`.
glm::vec3 landscape(glm::vec3 direction);

/// A grey room with three bright soft boxes, as for photographing a product.
glm::vec3 studio(glm::vec3 direction);

}  // namespace patterns
}  // namespace rasterizer
