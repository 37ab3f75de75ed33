// The filters of sampler.cpp for a packet of pixels. Fetching is most of the cost, so texels are
// loaded in adjacent pairs and mixed as they lie in memory, 16 bits a channel. Only the result is
// sorted into a register per channel.
#include <rasterizer/math/blocks.hpp>
#include <rasterizer/texture/mip_chain.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer {
namespace {

using namespace detail;

constexpr hn::ScalableTag<std::int16_t> kI16;

/// A colour for each lane. Each block holds two: those of a quad's first or its last two lanes.
struct Colors {
  IntLanes first_two;
  IntLanes last_two;
};

/// A number from 0 to 1 in 15 bits, in both halves of its lane.
RASTERIZER_INLINE IntLanes to_weight(Lanes t) {
  const IntLanes weight = round_to_int(t * 32767.0f);
  return weight | weight << 16;
}

/// `mix` for every 16-bit channel.
RASTERIZER_INLINE IntLanes mix16(IntLanes a, IntLanes b, IntLanes weight) {
  const auto from = BitCast(kI16, a.raw);
  const auto step = MulFixedPoint15(BitCast(kI16, b.raw) - from, BitCast(kI16, weight.raw));
  return IntLanes(BitCast(kI32, from + step));
}

RASTERIZER_INLINE Colors mix16(const Colors& a, const Colors& b, Lanes t) {
  const IntLanes weight = to_weight(t);
  return {mix16(a.first_two, b.first_two, zip_lower<std::int32_t>(weight, weight)),
          mix16(a.last_two, b.last_two, zip_upper<std::int32_t>(weight, weight))};
}

RASTERIZER_INLINE Vec4<Lanes> to_channels(const Colors& colors) {
  const IntLanes even = zip_lower<std::int32_t>(colors.first_two, colors.last_two);
  const IntLanes odd = zip_upper<std::int32_t>(colors.first_two, colors.last_two);
  const IntLanes red_green = zip_lower<std::int32_t>(even, odd);
  const IntLanes blue_alpha = zip_upper<std::int32_t>(even, odd);
  const auto scaled = [](IntLanes channel) { return to_real(channel) * (1 / kTexelOne); };
  return {scaled(red_green & 0xffff), scaled(red_green >> 16), scaled(blue_alpha & 0xffff),
          scaled(blue_alpha >> 16)};
}

/// The texel at each lane's index, and the one to its right.
struct Pairs {
  Colors left;
  Colors right;
};

RASTERIZER_INLINE Pairs fetch_pairs(const Texel16* texels, IntLanes index) {
  const PerLane<std::int32_t> at = spill(index);
  const auto address = [&](std::size_t lane) { return texels + at[lane]; };
  const IntLanes a = load_every_fourth(address, 0);
  const IntLanes b = load_every_fourth(address, 1);
  const IntLanes c = load_every_fourth(address, 2);
  const IntLanes d = load_every_fourth(address, 3);
  return {{zip_lower<std::int64_t>(a, b), zip_lower<std::int64_t>(c, d)},
          {zip_upper<std::int64_t>(a, b), zip_upper<std::int64_t>(c, d)}};
}

RASTERIZER_INLINE Colors nearest(const MipChain& chain, const Vec2<Lanes>& uv) {
  const auto texel = [](Lanes u, int size) {
    return min(round_to_int(floor(u * to_real(size))), size - 1);
  };
  const int width = chain.widths()[0];
  const IntLanes index = texel(uv.y, chain.heights()[0]) * (width + 2) + texel(uv.x, width);
  return fetch_pairs(chain.fixed_texels() + chain.origins()[0], index).left;
}

/// The border repeats the opposite side. The other wrap modes stop at the edge texel's centre.
RASTERIZER_INLINE Lanes footprint_start(Lanes u, IntLanes size, Wrap wrap) {
  const Lanes position = mul_add(u, to_real(size), -0.5f);
  return wrap == Wrap::repeat ? position : clamp(position, 0.0f, to_real(size - 1));
}

RASTERIZER_INLINE Colors bilinear(const MipChain& chain, const Sampler& sampler,
                                  const Vec2<Lanes>& uv, IntLanes level) {
  const IntLanes width = look_up(chain.widths(), level);
  const Lanes x = footprint_start(uv.x, width, sampler.wrap_u);
  const Lanes y = footprint_start(uv.y, look_up(chain.heights(), level), sampler.wrap_v);
  const IntLanes row = width + 2;
  const IntLanes index =
      look_up(chain.origins(), level) + round_to_int(floor(y)) * row + round_to_int(floor(x));

  const Pairs below = fetch_pairs(chain.fixed_texels(), index);
  const Pairs above = fetch_pairs(chain.fixed_texels(), index + row);
  return mix16(mix16(below.left, below.right, fract(x)), mix16(above.left, above.right, fract(x)),
               fract(y));
}

RASTERIZER_INLINE Colors trilinear(const MipChain& chain, const Sampler& sampler,
                                   const Vec2<Lanes>& uv, Lanes level) {
  const IntLanes finer = round_to_int(floor(level));
  const Colors colors = bilinear(chain, sampler, uv, finer);
  if (!any(fract(level) > 0.0f)) return colors;
  const IntLanes coarser = min(finer + 1, chain.levels() - 1);
  return mix16(colors, bilinear(chain, sampler, uv, coarser), fract(level));
}

/// Float textures have no tuned filter.
[[gnu::noinline]] Vec4<Lanes> lane_by_lane(const Texture& texture, const Sampler& sampler,
                                           const Vec2<Lanes>& uv, Lanes level) {
  const PerLane<float> u = spill(uv.x);
  const PerLane<float> v = spill(uv.y);
  const PerLane<float> levels = spill(level);
  PerLane<glm::vec4> colors;
  for (std::size_t lane = 0; lane < colors.size(); ++lane) {
    colors[lane] = sample_level(texture, sampler, {u[lane], v[lane]}, levels[lane]);
  }
  const auto [r, g, b, a] = gather_records([&](std::size_t lane) { return &colors[lane]; });
  return {from_bits(r), from_bits(g), from_bits(b), from_bits(a)};
}

RASTERIZER_INLINE Vec4<Lanes> filter(const Texture& texture, const Sampler& sampler,
                                     const Vec2<Lanes>& uv, Lanes level) {
  const MipChain& chain = *mip_chain(texture);
  if (chain.fixed_texels() == nullptr) return lane_by_lane(texture, sampler, uv, level);

  const Vec2<Lanes> wrapped(wrap_coordinate(uv.x, sampler.wrap_u),
                            wrap_coordinate(uv.y, sampler.wrap_v));
  if (sampler.filter == Filter::nearest) return to_channels(nearest(chain, wrapped));

  level = clamp(level, 0.0f, to_real(chain.levels() - 1));
  if (sampler.filter == Filter::bilinear) level = 0.0f;
  if (sampler.filter == Filter::mipmap) level = to_real(round_to_int(level));
  return to_channels(trilinear(chain, sampler, wrapped, level));
}

}  // namespace

Vec4<Lanes> sample_level(const Texture& texture, const Sampler& sampler, const Vec2<Lanes>& uv,
                         Lanes level) {
  return texture ? filter(texture, sampler, uv, level) : Vec4<Lanes>(1.0f);
}

Vec4<Lanes> sample(const Texture& texture, const Sampler& sampler, const Vec2<Lanes>& uv,
                   const Vec2<Lanes>& ddx, const Vec2<Lanes>& ddy) {
  if (!texture) return Vec4<Lanes>(1.0f);
  const MipChain& chain = *mip_chain(texture);
  return filter(texture, sampler, uv, mip_level({chain.widths()[0], chain.heights()[0]}, ddx, ddy));
}

}  // namespace rasterizer
