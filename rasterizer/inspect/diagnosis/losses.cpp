// What may have happened to a picture after it was drawn.
#include <array>
#include <cmath>
#include <numbers>

#include <rasterizer/inspect/diagnosis/comparison.hpp>

namespace rasterizer::detail {
namespace {

using Block = std::array<std::array<float, 8>, 8>;

/// The orthonormal DCT-II of each row, transposed. Twice over, it is JPEG's transform.
Block cosine_transform(const Block& block) {
  static const Block basis = [] {
    Block rows{};
    for (std::size_t k = 0; k < 64; ++k) {
      const std::size_t frequency = k / 8;
      const auto phase = static_cast<float>(frequency * (2 * (k % 8) + 1));
      rows[frequency][k % 8] =
          std::cos(phase * std::numbers::pi_v<float> / 16) / std::sqrt(k < 8 ? 8.0f : 4.0f);
    }
    return rows;
  }();
  Block result{};
  for (std::size_t row = 0; row < 8; ++row) {
    for (std::size_t k = 0; k < 64; ++k)
      result[k / 8][row] += basis[k / 8][k % 8] * block[row][k % 8];
  }
  return result;
}

/// How many high frequencies of luma are small but not 0, in blocks that start at `offset`.
int small_coefficients(const Grid<Rgba8>& picture, int offset) {
  int count = 0;
  for (int top = offset; top + 12 - offset <= picture.height(); top += 8) {
    for (int left = offset; left + 12 - offset <= picture.width(); left += 8) {
      Block block{};
      for (int k = 0; k < 64; ++k) {
        block[static_cast<std::size_t>(k / 8)][static_cast<std::size_t>(k % 8)] =
            luma_and_chroma(picture(left + k % 8, top + k / 8)).x;
      }
      block = cosine_transform(cosine_transform(block));
      for (std::size_t k = 0; k < 64; ++k) {
        const float size = std::abs(block[k / 8][k % 8]);
        count += k / 8 + k % 8 >= 7 && size > 1.5f && size < 4 ? 1 : 0;
      }
    }
  }
  return count;
}

}  // namespace

/// JPEG rounds high frequencies to coarse steps, so its own blocks have few small ones. Blocks that
/// straddle those have the usual number.
bool has_jpeg_losses(const Grid<Rgba8>& picture) {
  const int straddling = small_coefficients(picture, 4);
  if (straddling < 30 || 2 * small_coefficients(picture, 0) > straddling) return false;
  // Shapes whose edges lie on the blocks' do that too, but they have few colours.
  const double faint_steps = count_pixels(picture, [&](int x, int y) {
    const int step = levels_apart(picture(x, y), picture(std::max(x - 1, 0), y));
    return step >= 1 && step <= 8;
  });
  return faint_steps > straddling / 2.0;
}

double share_of_soft_edges(const Grid<Rgba8>& picture, Rgba8 background) {
  double edges = 20;  // A few edges prove nothing.
  double soft = 0;
  for_each_pixel(picture, [&](int x, int y) {
    if (levels_apart(picture(x, y), background) > 0) return;
    for (const glm::ivec2 step : {glm::ivec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
      const glm::ivec2 end = glm::ivec2(x, y) + 5 * step;
      if (end.x < 0 || end.y < 0 || end.x >= picture.width() || end.y >= picture.height()) continue;
      const auto height = [&](int k) {
        return levels_apart(picture(x + k * step.x, y + k * step.y), background);
      };
      if (height(1) > 0 || height(2) > 2 || height(3) <= 2 || height(5) < 32) continue;
      ++edges;
      soft += 10 * height(3) < 8 * std::min(height(4), height(5)) ? 1 : 0;
    }
  });
  return soft / edges;
}

}  // namespace rasterizer::detail
