// The filters of sampler.cpp for a packet of pixels. Fetching is most of the cost, so texels are
// loaded in adjacent pairs and mixed as they lie in memory, 16 bits a channel. Only the result is
// sorted into a register per channel.
#include <rasterizer/math/blocks.hpp>
#include <rasterizer/texture/anisotropic.hpp>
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

/// Places between texels, and weights, are in fixed point with this many bits after the point.
constexpr int kWeightBits = 15;
constexpr std::int32_t kWeightOne = 1 << kWeightBits;

/// Copies the weights of two lanes of each quad, from `first` on, to the four channels of each.
template <std::int32_t kFirst>
RASTERIZER_INLINE IntLanes spread(IntLanes weights) {
  const IntLanes bytes =
      (IntLanes::indices() & 2) * 0x02020202 + (0x01000100 + kFirst * 0x04040404);
  return IntLanes(TableLookupBytes(weights.raw(), bytes.raw()));
}

/// `mix` for every 16-bit channel.
RASTERIZER_INLINE IntLanes mix16(IntLanes a, IntLanes b, IntLanes weight) {
  const auto from = BitCast(kI16, a.raw());
  const auto step = MulFixedPoint15(BitCast(kI16, b.raw()) - from, BitCast(kI16, weight.raw()));
  return IntLanes(BitCast(kI32, from + step));
}

RASTERIZER_INLINE Colors mix16(const Colors& a, const Colors& b, IntLanes weight) {
  return {mix16(a.first_two, b.first_two, spread<0>(weight)),
          mix16(a.last_two, b.last_two, spread<2>(weight))};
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

RASTERIZER_INLINE Pairs fetch_pairs(const Texel16* texels, const PerLane<std::int32_t>& at) {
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
  return fetch_pairs(chain.fixed_texels() + chain.origins()[0], spill(index)).left;
}

/// The size and the place of a mip level: of each lane's own, or as plain numbers if they share it.
template <class Integer>
struct Level {
  Integer width, height, origin;
};

RASTERIZER_INLINE Level<IntLanes> level_of(const MipChain& chain, IntLanes level) {
  return {look_up(chain.widths(), level), look_up(chain.heights(), level),
          look_up(chain.origins(), level)};
}

RASTERIZER_INLINE Level<std::int32_t> level_of(const MipChain& chain, std::int32_t level) {
  const auto at = static_cast<std::size_t>(level);
  return {chain.widths()[at], chain.heights()[at], chain.origins()[at]};
}

/// The border repeats the opposite side. The other wrap modes stop at the edge texel's centre.
template <class Integer>
RASTERIZER_INLINE IntLanes footprint_start(Lanes u, Integer size, Wrap wrap) {
  const IntLanes position =
      round_to_int(mul_add(u, to_real(size << kWeightBits), -0.5f * kWeightOne));
  return wrap == Wrap::repeat ? position
                              : min(max(position, 0), IntLanes((size - 1) << kWeightBits));
}

/// Where each lane's four texels of one level are, and how to mix them.
struct Footprints {
  PerLane<std::int32_t> below;
  IntLanes across;
  IntLanes up;
};

template <class Integer>
RASTERIZER_INLINE void locate(const Level<Integer>& level, const Sampler& sampler,
                              const Vec2<Lanes>& uv, Footprints& found) {
  const IntLanes x = footprint_start(uv.x, level.width, sampler.wrap_u);
  const IntLanes y = footprint_start(uv.y, level.height, sampler.wrap_v);
  ((y >> kWeightBits) * (level.width + 2) + (x >> kWeightBits) + level.origin)
      .store(found.below.data());
  found.across = x & (kWeightOne - 1);
  found.up = y & (kWeightOne - 1);
}

template <class Integer>
RASTERIZER_INLINE Colors bilinear(const Texel16* texels, const Level<Integer>& level,
                                  const Footprints& at) {
  const Pairs below = fetch_pairs(texels, at.below);
  Pairs above;
  if constexpr (std::same_as<Integer, IntLanes>) {
    above = fetch_pairs(texels + 2, spill(IntLanes::load(at.below.data()) + level.width));
  } else {
    above = fetch_pairs(texels + 2 + level.width, at.below);
  }
  return mix16(mix16(below.left, below.right, at.across), mix16(above.left, above.right, at.across),
               at.up);
}

/// The level that a filter reads, in fixed point.
RASTERIZER_INLINE IntLanes used_level(const MipChain& chain, Filter filter, Lanes level) {
  if (filter == Filter::bilinear) return 0;
  level = clamp(level, 0.0f, to_real(chain.levels() - 1));
  return filter == Filter::mipmap ? round_to_int(level) << kWeightBits
                                  : round_to_int(level * to_real(kWeightOne));
}

/// Each lane may read other levels.
RASTERIZER_INLINE Vec4<Lanes> trilinear(const MipChain& chain, const Sampler& sampler,
                                        const Vec2<Lanes>& wrapped, IntLanes level) {
  const auto read = [&](IntLanes number) {
    Footprints at;
    locate(level_of(chain, number), sampler, wrapped, at);
    asm("" : "+m"(at.below));  // See `spill`.
    return bilinear(chain.fixed_texels(), level_of(chain, number), at);
  };
  const Colors finer = read(level >> kWeightBits);
  const IntLanes towards_coarser = level & (kWeightOne - 1);
  if (!any(towards_coarser > 0)) return to_channels(finer);
  return to_channels(
      mix16(finer, read(min((level >> kWeightBits) + 1, chain.levels() - 1)), towards_coarser));
}

RASTERIZER_INLINE Vec2<Lanes> wrapped(const Sampler& sampler, const Vec2<Lanes>& uv) {
  return {wrap_coordinate(uv.x, sampler.wrap_u), wrap_coordinate(uv.y, sampler.wrap_v)};
}

/// Float textures have no tuned filter.
[[gnu::noinline]] Vec4<Lanes> lane_by_lane(const Texture& texture, const Sampler& sampler,
                                           const Vec2<Lanes>& uv, Lanes level) {
  const PerLane<float> u = spill(uv.x);
  const PerLane<float> v = spill(uv.y);
  const PerLane<float> levels = spill(level);
  PerLane<glm::vec4> colors;
  for (std::size_t lane = 0; lane < colors.size(); ++lane) {
    colors[lane] = sample_level(texture, sampler, glm::vec2(u[lane], v[lane]), levels[lane]);
  }
  const auto [r, g, b, a] = gather_records([&](std::size_t lane) { return &colors[lane]; });
  return {from_bits(r), from_bits(g), from_bits(b), from_bits(a)};
}

RASTERIZER_INLINE Vec4<Lanes> filter(const Texture& texture, const Sampler& sampler,
                                     const Vec2<Lanes>& uv, Lanes level) {
  const MipChain& chain = *mip_chain(texture);
  if (chain.fixed_texels() == nullptr) return lane_by_lane(texture, sampler, uv, level);

  if (sampler.filter == Filter::nearest) return to_channels(nearest(chain, wrapped(sampler, uv)));
  return trilinear(chain, sampler, wrapped(sampler, uv), used_level(chain, sampler.filter, level));
}

RASTERIZER_INLINE glm::vec2 size_of(const MipChain& chain) {
  return {chain.widths()[0], chain.heights()[0]};
}

template <class T>
using ForEachPacket = std::array<T, kPacketsAtOnce>;

/// A quad has one level, so the levels of four packets fit one register, and are worked out at
/// once.
RASTERIZER_INLINE void find_levels(const MipChain& chain, Filter filter,
                                   std::span<const Vec2<Lanes>> uvs,
                                   ForEachPacket<IntLanes>& levels) {
  for (std::size_t first = 0; first < uvs.size(); first += 4) {
    const auto corners = [&](int axis) {
      const auto of = [&](std::size_t k) {
        return bits_of(uvs[std::min(first + k, uvs.size() - 1)][axis]);
      };
      const auto [origin, right, below, unused] = transpose({of(0), of(1), of(2), of(3)});
      return Vec2<Lanes>(from_bits(right), from_bits(below)) - from_bits(origin);
    };
    const Vec2<Lanes> du = corners(0);
    const Vec2<Lanes> dv = corners(1);
    const IntLanes four =
        used_level(chain, filter, mip_level<Lanes>(size_of(chain), {du.x, dv.x}, {du.y, dv.y}));
    levels[first] = IntLanes(hn::Broadcast<0>(four.raw()));
    levels[first + 1] = IntLanes(hn::Broadcast<1>(four.raw()));
    levels[first + 2] = IntLanes(hn::Broadcast<2>(four.raw()));
    levels[first + 3] = IntLanes(hn::Broadcast<3>(four.raw()));
  }
}

/// Packets whose lanes all read one level, or one pair of them. Each step waits for the one before,
/// and a processor looks only so far ahead: with a short loop for each, it works on several packets
/// at once.
template <bool kHasCoarser>
RASTERIZER_INLINE void sample_run(const MipChain& chain, const Sampler& sampler,
                                  std::int32_t number, std::span<const Vec2<Lanes>> uvs,
                                  const IntLanes* levels, Vec4<Lanes>* __restrict colors) {
  const Level<std::int32_t> finer = level_of(chain, number);
  const Level<std::int32_t> coarser = level_of(chain, kHasCoarser ? number + 1 : number);
  ForEachPacket<std::array<Footprints, 2>> footprints;
  for (std::size_t i = 0; i < uvs.size(); ++i) {
    const Vec2<Lanes> uv = wrapped(sampler, uvs[i]);
    locate(finer, sampler, uv, footprints[i][0]);
    if (kHasCoarser) locate(coarser, sampler, uv, footprints[i][1]);
  }
  const Texel16* texels = chain.fixed_texels();
  for (std::size_t i = 0; i < uvs.size(); ++i) {
    const Colors color = bilinear(texels, finer, footprints[i][0]);
    colors[i] = to_channels(kHasCoarser ? mix16(color, bilinear(texels, coarser, footprints[i][1]),
                                                levels[i] & (kWeightOne - 1))
                                        : color);
  }
}

}  // namespace

Vec4<Lanes> sample_level(const Texture& texture, const Sampler& sampler, const Vec2<Lanes>& uv,
                         Lanes level) {
  return texture ? filter(texture, sampler, uv, level) : Vec4<Lanes>(1.0f);
}

[[gnu::noinline]] RASTERIZER_FLATTEN Vec4<Lanes> detail::sample_packet(const Texture& texture,
                                                                       const Sampler& sampler,
                                                                       Lanes u, Lanes v,
                                                                       Lanes du_dx, Lanes dv_dx,
                                                                       Lanes du_dy, Lanes dv_dy) {
  if (!texture) return Vec4<Lanes>(1.0f);
  if (sampler.filter == Filter::anisotropic) {
    const Taps<Lanes> taps = plan_taps<Lanes>(size_of(*mip_chain(texture)), sampler.max_taps,
                                              {du_dx, dv_dx}, {du_dy, dv_dy});
    return sum_taps<Lanes>(taps, {u, v}, [&](const Vec2<Lanes>& at, Lanes share) {
      return filter(texture, sampler, at, taps.level) * share;
    });
  }
  const auto level = mip_level<Lanes>(size_of(*mip_chain(texture)), {du_dx, dv_dx}, {du_dy, dv_dy});
  return filter(texture, sampler, {u, v}, level);
}

RASTERIZER_FLATTEN void detail::sample_packets(const Texture& texture, Sampler sampler,
                                               std::span<const Vec2<Lanes>> uvs,
                                               Vec4<Lanes>* __restrict colors) {
  const MipChain& chain = *mip_chain(texture);
  const auto ddx = [&](std::size_t i) {
    return Vec2<Lanes>(quad_ddx(uvs[i].x), quad_ddx(uvs[i].y));
  };
  const auto ddy = [&](std::size_t i) {
    return Vec2<Lanes>(quad_ddy(uvs[i].x), quad_ddy(uvs[i].y));
  };
  if (chain.fixed_texels() == nullptr || sampler.filter == Filter::nearest ||
      sampler.filter == Filter::anisotropic) {
    for (std::size_t i = 0; i < uvs.size(); ++i)
      colors[i] = sample(texture, sampler, uvs[i], ddx(i), ddy(i));
    return;
  }
  ForEachPacket<IntLanes> levels;
  find_levels(chain, sampler.filter, uvs, levels);
  for (std::size_t first = 0; first < uvs.size();) {
    const std::int32_t number = GetLane(levels[first].raw()) >> kWeightBits;
    IntLanes fractions = 0;
    std::size_t end = first;
    for (; end < uvs.size() && all((levels[end] >> kWeightBits) == number); ++end)
      fractions = fractions | levels[end];
    if (end == first) {
      colors[first] = trilinear(chain, sampler, wrapped(sampler, uvs[first]), levels[first]);
      ++end;
    } else if (any((fractions & (kWeightOne - 1)) > 0)) {
      sample_run<true>(chain, sampler, number, uvs.subspan(first, end - first), &levels[first],
                       colors + first);
    } else {
      sample_run<false>(chain, sampler, number, uvs.subspan(first, end - first), &levels[first],
                        colors + first);
    }
    first = end;
  }
}

}  // namespace rasterizer
