#include <algorithm>

#include <rasterizer/math/color.hpp>
#include <rasterizer/texture/mip_chain.hpp>

namespace rasterizer::detail {
namespace {

/// The texels of a row of `from` that lie under one texel of a row of `to`, and their shares.
/// Halving an odd size puts parts of three under each.
struct BoxFilter {
  int first;
  int count;
  glm::vec3 shares;

  BoxFilter(int texel, int from, int to)
      : first(2 * texel), count(from == 1 ? 1 : 2 + from % 2), shares(1, 0, 0) {
    if (count == 2) shares = {0.5f, 0.5f, 0};
    if (count == 3) shares = glm::vec3(to - texel, to, texel + 1) / static_cast<float>(from);
  }
};

}  // namespace

MipChain::MipChain(const Image& image, ColorFormat stored_as)
    : decoded_(stored_as == ColorFormat::srgb8) {
  int total = 0;
  for (glm::ivec2 size(image.width(), image.height());; size = max(size / 2, 1)) {
    const auto level = static_cast<std::size_t>(levels_++);
    widths_[level] = size.x;
    heights_[level] = size.y;
    origins_[level] = total + (size.x + 2) + 1;
    total += (size.x + 2) * (size.y + 2);
    if (size == glm::ivec2(1)) break;
  }
  if (stored_as == ColorFormat::float32) {
    floats_.resize(static_cast<std::size_t>(total));
  } else {
    fixed_.resize(static_cast<std::size_t>(total));
  }

  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const glm::vec4 color = image.get(x, image.height() - 1 - y);
      opaque_ = opaque_ && color.a >= 1;
      set(0, x, y, color);
    }
  }
  for (int level = 1; level < levels_; ++level) shrink_into(level);
  for (int level = 0; level < levels_; ++level) fill_border(level);
}

glm::vec4 MipChain::texel(int level, int x, int y) const {
  const std::size_t at = index(level, x, y);
  return fixed_.empty() ? floats_[at] : glm::vec4(fixed_[at]) / kTexelOne;
}

const Texture& MipChain::undecoded() const {
  std::call_once(undecoded_once_, [this] {
    Image image(widths_[0], heights_[0], ColorFormat::linear8);
    for (int y = 0; y < image.height(); ++y) {
      for (int x = 0; x < image.width(); ++x) {
        const glm::vec4 linear = texel(0, x, image.height() - 1 - y);
        image.set(x, y, {encode_srgb(xyz(linear)), linear.a});
      }
    }
    undecoded_ = Texture(image);
  });
  return undecoded_;
}

std::size_t MipChain::index(int level, int x, int y) const {
  const auto l = static_cast<std::size_t>(level);
  const int at = origins_[l] + y * (widths_[l] + 2) + x;
  return static_cast<std::size_t>(at);
}

void MipChain::set(int level, int x, int y, const glm::vec4& color) {
  if (fixed_.empty()) {
    floats_[index(level, x, y)] = color;
  } else {
    fixed_[index(level, x, y)] = Texel16(round(color * kTexelOne));
  }
}

// Each texel is the mean of the area that it covers in the level above.
void MipChain::shrink_into(int level) {
  const auto l = static_cast<std::size_t>(level);
  for (int y = 0; y < heights_[l]; ++y) {
    const BoxFilter rows(y, heights_[l - 1], heights_[l]);
    for (int x = 0; x < widths_[l]; ++x) {
      const BoxFilter columns(x, widths_[l - 1], widths_[l]);
      glm::vec4 mean(0);
      for (int j = 0; j < rows.count; ++j) {
        for (int i = 0; i < columns.count; ++i) {
          const float share = rows.shares[j] * columns.shares[i];
          mean += share * texel(level - 1, columns.first + i, rows.first + j);
        }
      }
      set(level, x, y, mean);
    }
  }
}

void MipChain::fill_border(int level) {
  const int width = widths_[static_cast<std::size_t>(level)];
  const int height = heights_[static_cast<std::size_t>(level)];
  for (int y = 0; y < height; ++y) {
    set(level, -1, y, texel(level, width - 1, y));
    set(level, width, y, texel(level, 0, y));
  }
  for (int x = -1; x <= width; ++x) {
    set(level, x, -1, texel(level, x, height - 1));
    set(level, x, height, texel(level, x, 0));
  }
}

}  // namespace rasterizer::detail
