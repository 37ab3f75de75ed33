#include <algorithm>
#include <cstring>

#include <rasterizer/math/color.hpp>
#include <rasterizer/texture/mip_chain.hpp>

namespace rasterizer::detail {
namespace {

/// The texels of a row of `from` that lie under one texel of a row of `to`, and their weights.
/// Halving an odd size puts parts of three under each.
struct BoxFilter {
  int first;
  int count;
  glm::vec3 weights;

  BoxFilter(int texel, int from, int to)
      : first(2 * texel), count(from == 1 ? 1 : 2 + from % 2), weights(1, 0, 0) {
    if (count == 2) weights = {0.5f, 0.5f, 0};
    if (count == 3) weights = glm::vec3(to - texel, to, texel + 1) / static_cast<float>(from);
  }
};

/// The nearest byte for each value of a fixed-point texel.
const std::vector<std::uint8_t>& bytes_for_texels(bool srgb) {
  static const auto tables = [] {
    std::array<std::vector<std::uint8_t>, 2> both;
    for (int value = 0; value < 1 << 15; ++value) {
      const float linear = min(to_real(value) / kTexelOne, 1.0f);
      both[0].push_back(static_cast<std::uint8_t>(round_to_int(255 * linear)));
      both[1].push_back(static_cast<std::uint8_t>(round_to_int(255 * encode_srgb(linear))));
    }
    return both;
  }();
  return tables[srgb ? 1 : 0];
}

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
  const bool as_floats = stored_as == ColorFormat::float32;
  const auto count = static_cast<std::size_t>(total);
  // NOLINTBEGIN(modernize-avoid-c-arrays)
  if (as_floats) {
    floats_ = std::make_unique_for_overwrite<glm::vec4[]>(count);
    with_huge_pages(floats_.get(), count * sizeof(glm::vec4));
  } else {
    fixed_ = std::make_unique_for_overwrite<Texel16[]>(count);
    with_huge_pages(fixed_.get(), count * sizeof(Texel16));
  }
  // NOLINTEND(modernize-avoid-c-arrays)

  if (!as_floats && image.format() != ColorFormat::float32) {
    copy_bytes(image);
  } else {
    for (int y = 0; y < image.height(); ++y) {
      for (int x = 0; x < image.width(); ++x) {
        const glm::vec4 color = image.get(x, image.height() - 1 - y);
        opaque_ = opaque_ && color.a >= 1;
        set(0, x, y, color);
      }
    }
  }
  fill_border(0);
}

/// What `get` and `set` would do for each pixel: by a shift, or for sRGB by a table.
void MipChain::copy_bytes(const Image& image) {
  std::array<std::uint64_t, 256> table;
  for (std::uint8_t byte = 0; std::uint64_t& linear : table)
    linear = static_cast<std::uint64_t>(std::lround(decode_srgb_byte(byte++) * kTexelOne));
  std::uint8_t alphas = 255;
  const int width = image.width();
  for (int y = 0; y < image.height(); ++y) {
    const Rgba8* from = &image.bytes()(0, image.height() - 1 - y);
    Texel16* to = &fixed_[index(0, 0, y)];
    for (int x = 0; x < width; ++x) alphas &= from[x].a;
    if (image.format() == ColorFormat::linear8) {
      std::transform(&from->r, &from->r + std::ptrdiff_t{4} * width, &to->r,
                     [](std::uint8_t byte) { return static_cast<std::int16_t>(byte << 7); });
      continue;
    }
    for (int x = 0; x < width; ++x) {
      const Rgba8 p = from[x];
      // Four 16-bit channels. Alpha is linear already, and only moves up from 8 bits to 15.
      const std::uint64_t channels =
          table[p.r] | table[p.g] << 16 | table[p.b] << 32 | std::uint64_t{p.a} << (48 + 7);
      std::memcpy(static_cast<void*>(to + x), &channels, sizeof channels);
    }
  }
  opaque_ = alphas == 255;
}

void MipChain::make_levels_once() const {
  const std::scoped_lock lock(making_levels_);
  for (int level = 1; !has_levels_ && level < levels_; ++level) {
    const auto above = static_cast<std::size_t>(level - 1);
    !holds_floats() && widths_[above] % 2 == 0 && heights_[above] % 2 == 0 ? halve_into(level)
                                                                           : shrink_into(level);
    fill_border(level);
  }
  has_levels_.store(true, std::memory_order_release);
}

glm::vec4 MipChain::texel(int level, int x, int y) const {
  if (level > 0) make_levels();
  return stored(level, x, y);
}

glm::vec4 MipChain::stored(int level, int x, int y) const {
  const std::size_t at = index(level, x, y);
  return holds_floats() ? floats_[at] : glm::vec4(fixed_[at]) / kTexelOne;
}

Image MipChain::image() const {
  Image image(widths_[0], heights_[0],
              holds_floats() ? ColorFormat::float32
              : decoded_     ? ColorFormat::srgb8
                             : ColorFormat::linear8);
  const std::vector<std::uint8_t>& colors = bytes_for_texels(decoded_);
  const std::vector<std::uint8_t>& alphas = bytes_for_texels(false);
  for (int y = 0; y < heights_[0]; ++y) {
    const std::size_t first = index(0, 0, heights_[0] - 1 - y);
    if (holds_floats()) {
      std::copy_n(&floats_[first], widths_[0], &image.floats()(0, y));
      continue;
    }
    std::transform(&fixed_[first], &fixed_[first] + widths_[0], &image.bytes()(0, y),
                   [color = colors.data(), alpha = alphas.data()](const Texel16& t) {
                     return Rgba8(color[t.r], color[t.g], color[t.b], alpha[t.a]);
                   });
  }
  return image;
}

const Texture& MipChain::undecoded() const {
  std::call_once(undecoded_once_, [this] {
    Image plain(1, 1, ColorFormat::linear8);
    plain.bytes() = std::move(image().bytes());
    undecoded_ = Texture(plain);
  });
  return undecoded_;
}

std::size_t MipChain::index(int level, int x, int y) const {
  const auto l = static_cast<std::size_t>(level);
  const int at = origins_[l] + y * (widths_[l] + 2) + x;
  return static_cast<std::size_t>(at);
}

void MipChain::set(int level, int x, int y, const glm::vec4& color) const {
  if (holds_floats()) {
    floats_[index(level, x, y)] = color;
  } else {
    fixed_[index(level, x, y)] = Texel16(color * kTexelOne + 0.5f);
  }
}

/// `shrink_into` for even sizes, in integers.
void MipChain::halve_into(int level) const {
  const auto l = static_cast<std::size_t>(level);
  const auto row = [&](int of, int y) {
    return reinterpret_cast<std::uint16_t*>(&fixed_[index(of, 0, y)]);
  };
  const auto width = static_cast<std::size_t>(widths_[l]);
  for (int y = 0; y < heights_[l]; ++y) {
    const std::uint16_t* __restrict low = row(level - 1, 2 * y);
    const std::uint16_t* __restrict high = row(level - 1, 2 * y + 1);
    std::uint16_t* __restrict mean = row(level, y);
    for (std::size_t x = 0; x < width; ++x) {
      for (std::size_t c = 0; c < 4; ++c) {
        const std::size_t k = 8 * x + c;
        mean[4 * x + c] =
            static_cast<std::uint16_t>((low[k] + low[k + 4] + high[k] + high[k + 4] + 2) / 4);
      }
    }
  }
}

// Each texel is the mean of the area that it covers in the level above.
void MipChain::shrink_into(int level) const {
  const auto l = static_cast<std::size_t>(level);
  for (int y = 0; y < heights_[l]; ++y) {
    const BoxFilter rows(y, heights_[l - 1], heights_[l]);
    for (int x = 0; x < widths_[l]; ++x) {
      const BoxFilter columns(x, widths_[l - 1], widths_[l]);
      glm::vec4 mean(0);
      for (int j = 0; j < rows.count; ++j) {
        for (int i = 0; i < columns.count; ++i) {
          const float weight = rows.weights[j] * columns.weights[i];
          mean += weight * stored(level - 1, columns.first + i, rows.first + j);
        }
      }
      set(level, x, y, mean);
    }
  }
}

void MipChain::fill_border(int level) const {
  const int width = widths_[static_cast<std::size_t>(level)];
  const int height = heights_[static_cast<std::size_t>(level)];
  for (int y = 0; y < height; ++y) {
    set(level, -1, y, stored(level, width - 1, y));
    set(level, width, y, stored(level, 0, y));
  }
  for (int x = -1; x <= width; ++x) {
    set(level, x, -1, stored(level, x, height - 1));
    set(level, x, height, stored(level, x, 0));
  }
}

}  // namespace rasterizer::detail
