// How far one of our pictures is from the learner's, in units of what is harmless at each pixel.
#pragma once

#include <string_view>
#include <vector>

#include <rasterizer/inspect/diagnosis/pixels.hpp>
#include <rasterizer/math/rect.hpp>
#include <rasterizer/scene/scene.hpp>

namespace rasterizer::detail {

/// Truncating, rounding twice and an 8-bit texture filter stay within so many levels together.
inline constexpr float kRounding = 3;

struct Mismatch {
  Flags is_wrong;
  std::size_t count = 0;
  Rect region{};
  bool is_harmless = false;  ///< Only a few scattered pixels, as rounding at edges leaves.
};

/// The colour that a scene's picture has where nothing is drawn.
Rgba8 background_of(const Scene& scene);

class Comparison {
 public:
  /// `correct` is the scene's picture. The learner's must outlive this.
  Comparison(const Scene& scene, const Image& picture, const Image& correct, int threads);

  const Grid<Rgba8>& picture() const { return picture_; }

  /// The colour that the learner cleared the picture to.
  Rgba8 background() const { return background_; }
  bool shows_background(int x, int y) const { return error(x, y, background_) <= 1; }
  bool is_blank() const { return is_blank_; }

  /// Any of "jpeg" and "smooth_edges".
  const std::vector<std::string_view>& losses() const { return losses_; }

  /// Above 1, the learner's pixel is not this colour.
  float error(int x, int y, Rgba8 color) const {
    const glm::vec2 tolerance = tolerance_(x, y);
    if (!is_jpeg_) return static_cast<float>(levels_apart(picture_(x, y), color)) / tolerance.x;
    const glm::vec3 apart = glm::abs(luma_and_chroma(glm::vec3(picture_(x, y)) - glm::vec3(color)));
    return std::max(apart.x / tolerance.x, std::max(apart.y, apart.z) / tolerance.y);
  }

  /// Whether the learner's pixel lies among the colours that `drawn` has at it and around it.
  bool is_like_neighbours(int x, int y, const Grid<Rgba8>& drawn) const;

  Mismatch mismatch(const Image& drawn) const;

 private:
  void allow(const Grid<glm::vec3>& range, float share);
  void allow_for_jpeg(const Image& correct);
  void allow_for_techniques(const Scene& scene, const Image& correct, int threads);

  const Grid<Rgba8>& picture_;
  Rgba8 background_;
  bool is_blank_;
  bool is_jpeg_;
  std::vector<std::string_view> losses_;
  Grid<glm::vec2> tolerance_;  ///< In levels: of each channel, or after JPEG, of luma and chroma.
};

// losses.cpp
/// Whether it has been through JPEG, whatever file it is in now.
bool has_jpeg_losses(const Grid<Rgba8>& picture);

/// The fraction of the steps from the background to an object that take more than one pixel. It is
/// high after antialiasing or a smooth change of size.
double share_of_soft_edges(const Grid<Rgba8>& picture, Rgba8 background);

}  // namespace rasterizer::detail
