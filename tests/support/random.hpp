#pragma once

#include <random>

#include <tests/support/drawing.hpp>

namespace test {

/// The same numbers for the same seed, with every standard library.
class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  int below(int end) { return static_cast<int>(engine_() % static_cast<unsigned>(end)); }
  bool coin() { return below(2) == 0; }
  float between(float low, float high) {
    return mix(low, high, to_real(below(1 << 24)) * 0x1p-24f);
  }
  vec3 point(float low, float high) {
    return {between(low, high), between(low, high), between(low, high)};
  }
  vec3 direction() { return normalize(point(-1, 1)); }

  /// Any value of an enumeration, up to `last`.
  template <class Enum>
  Enum up_to(Enum last) {
    return static_cast<Enum>(below(static_cast<int>(last) + 1));
  }

  /// Loose triangles with colours, each within `size` of a point within `reach` of the origin.
  MeshData soup(int triangles, float reach, float size);

 private:
  std::mt19937 engine_;
};

StencilState random_stencil(Random& random);

/// Only the state that `Mesa::set` passes on.
DrawState random_opengl_state(Random& random);

Image noise_image(Random& random, int width, int height, ColorFormat format);

inline const glm::mat4 kCutsThroughTheSoup =
    Camera{.eye = {0.3f, 0.2f, 2}, .fov = 70, .near_plane = 0.5f, .far_plane = 3}.view_projection(
        1.3f);

/// Tries a property with the seeds from 1 to `cases`. The property gets a size from 1 to `largest`,
/// which is shrunk after a failure, and returns what went wrong or nothing.
void for_random_cases(int cases, int largest,
                      const std::function<std::string(Random& random, int size)>& property);

}  // namespace test
