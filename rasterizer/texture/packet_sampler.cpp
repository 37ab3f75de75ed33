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

RASTERIZER_INLINE Colors mix16(const Colors& a, const Colors& b, IntLanes weight) {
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

/// The border repeats the opposite side. The other wrap modes stop at the edge texel's centre.
RASTERIZER_INLINE Lanes footprint_start(Lanes u, IntLanes size, Wrap wrap) {
  const Lanes position = mul_add(u, to_real(size), -0.5f);
  return wrap == Wrap::repeat ? position : clamp(position, 0.0f, to_real(size - 1));
}

/// Where each lane's four texels of one level are, and how to mix them.
struct Footprints {
  PerLane<std::int32_t> below;
  PerLane<std::int32_t> above;
  IntLanes across;
  IntLanes up;
};

RASTERIZER_INLINE void locate(const MipChain& chain, const Sampler& sampler, const Vec2<Lanes>& uv,
                              IntLanes level, Footprints& found) {
  const IntLanes width = look_up(chain.widths(), level);
  const Lanes x = footprint_start(uv.x, width, sampler.wrap_u);
  const Lanes y = footprint_start(uv.y, look_up(chain.heights(), level), sampler.wrap_v);
  const IntLanes row = width + 2;
  const IntLanes index =
      look_up(chain.origins(), level) + round_to_int(floor(y)) * row + round_to_int(floor(x));
  index.store(found.below.data());
  (index + row).store(found.above.data());
  found.across = to_weight(fract(x));
  found.up = to_weight(fract(y));
}

RASTERIZER_INLINE Colors bilinear(const Texel16* texels, const Footprints& at) {
  const Pairs below = fetch_pairs(texels, at.below);
  const Pairs above = fetch_pairs(texels, at.above);
  return mix16(mix16(below.left, below.right, at.across), mix16(above.left, above.right, at.across),
               at.up);
}

/// All that a trilinear sample needs but the texels.
struct Plan {
  Footprints finer;
  Footprints coarser;
  IntLanes towards_coarser;
  bool has_coarser;
};

RASTERIZER_INLINE void make_plan(const MipChain& chain, const Sampler& sampler,
                                 const Vec2<Lanes>& wrapped, Lanes level, Plan& plan) {
  level = clamp(level, 0.0f, to_real(chain.levels() - 1));
  if (sampler.filter == Filter::bilinear) level = 0.0f;
  if (sampler.filter == Filter::mipmap) level = to_real(round_to_int(level));
  const IntLanes finer = round_to_int(floor(level));
  locate(chain, sampler, wrapped, finer, plan.finer);
  plan.has_coarser = any(fract(level) > 0.0f);
  if (!plan.has_coarser) return;
  locate(chain, sampler, wrapped, min(finer + 1, chain.levels() - 1), plan.coarser);
  plan.towards_coarser = to_weight(fract(level));
}

RASTERIZER_INLINE Vec4<Lanes> follow(const Texel16* texels, const Plan& plan) {
  asm("" : : "r"(&plan) : "memory");  // See `spill`.
  const Colors finer = bilinear(texels, plan.finer);
  if (!plan.has_coarser) return to_channels(finer);
  return to_channels(mix16(finer, bilinear(texels, plan.coarser), plan.towards_coarser));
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
  Plan plan;
  make_plan(chain, sampler, wrapped(sampler, uv), level, plan);
  return follow(chain.fixed_texels(), plan);
}

RASTERIZER_INLINE glm::vec2 size_of(const MipChain& chain) {
  return {chain.widths()[0], chain.heights()[0]};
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
  const Lanes level =
      mip_level<Lanes>(size_of(*mip_chain(texture)), {du_dx, dv_dx}, {du_dy, dv_dy});
  return filter(texture, sampler, {u, v}, level);
}

// Each step waits for the one before, and a processor looks only so far ahead. With a short loop
// for each step, it works on several packets at once.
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
  std::array<Lanes, kPacketsAtOnce> levels;
  std::array<Plan, kPacketsAtOnce> plans;
  for (std::size_t i = 0; i < uvs.size(); ++i)
    levels[i] = mip_level(size_of(chain), ddx(i), ddy(i));
  for (std::size_t i = 0; i < uvs.size(); ++i) {
    make_plan(chain, sampler, wrapped(sampler, uvs[i]), levels[i], plans[i]);
  }
  const Texel16* texels = chain.fixed_texels();
  for (std::size_t i = 0; i < uvs.size(); ++i) colors[i] = follow(texels, plans[i]);
}

}  // namespace rasterizer
