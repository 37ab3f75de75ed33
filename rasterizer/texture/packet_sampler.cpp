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

/// A colour for each lane. Each block holds two: those of a quad's first or its last two lanes.
struct Colors {
  IntLanes first_two;
  IntLanes last_two;
};

/// Places between texels, and weights, are in fixed point with this many bits after the point.
constexpr int kWeightBits = 15;
constexpr std::int32_t kWeightOne = 1 << kWeightBits;

/// Copies the weights of two lanes of each quad to the four channels of a colour each.
template <std::int32_t kFirst, std::int32_t kSecond>
RASTERIZER_INLINE IntLanes spread(IntLanes weights) {
#if HWY_ARCH_WASM
  // V8 builds the pattern of a shuffle of bytes anew at each use. One of whole lanes needs none.
  const auto both = (weights | weights << 16).raw().raw;
  return IntLanes(IntRegister{wasm_i32x4_shuffle(both, both, kFirst, kFirst, kSecond, kSecond)});
#else
  const IntLanes bytes = (IntLanes::indices() & 2) * ((kSecond - kFirst) * 0x02020202) +
                         (0x01000100 + kFirst * 0x04040404);
  return IntLanes(TableLookupBytes(weights.raw(), bytes.raw()));
#endif
}

RASTERIZER_INLINE Colors mix16(const Colors& a, const Colors& b, IntLanes weight) {
  return {detail::mix16(a.first_two, b.first_two, spread<0, 1>(weight)),
          detail::mix16(a.last_two, b.last_two, spread<2, 3>(weight))};
}

RASTERIZER_INLINE Vec4<Lanes> to_channels(const Colors& colors) {
  const IntLanes even = zip_lower<std::int32_t>(colors.first_two, colors.last_two);
  const IntLanes odd = zip_upper<std::int32_t>(colors.first_two, colors.last_two);
  const IntLanes red_green = zip_lower<std::int32_t>(even, odd);
  const IntLanes blue_alpha = zip_upper<std::int32_t>(even, odd);
  // Masking would tell Clang that a number is not negative, and for WebAssembly it would then pick
  // a slower conversion.
  const auto low = [](IntLanes pair) { return to_real(pair << 16) * (0x1p-16f / kTexelOne); };
  const auto high = [](IntLanes pair) { return to_real(pair >> 16) * (1 / kTexelOne); };
  return {low(red_green), high(red_green), low(blue_alpha), high(blue_alpha)};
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

RASTERIZER_INLINE IntLanes nearest_index(const MipChain& chain, const Vec2<Lanes>& uv) {
  const auto texel = [](Lanes u, int size) {
    return min(round_to_int(floor(u * to_real(size))), size - 1);
  };
  const int width = chain.widths()[0];
  return texel(uv.y, chain.heights()[0]) * (width + 2) + texel(uv.x, width) + chain.origins()[0];
}

/// The size and the place of each lane's mip level.
struct Level {
  Level() = default;
  RASTERIZER_INLINE Level(IntLanes width, IntLanes height, IntLanes first)
      : size(to_real(width << kWeightBits), to_real(height << kWeightBits)),
        last{(width - 1) << kWeightBits, (height - 1) << kWeightBits},
        stride(width + 2),
        origin(first) {}

  Vec2<Lanes> size;  ///< In fixed point, as is the last texel's centre.
  std::array<IntLanes, 2> last;
  IntLanes stride, origin;
};

RASTERIZER_INLINE Level level_of(const MipChain& chain, IntLanes level) {
  return {look_up(chain.widths(), level), look_up(chain.heights(), level),
          look_up(chain.origins(), level)};
}

RASTERIZER_INLINE Level level_of(const MipChain& chain, std::int32_t level) {
  const auto at = static_cast<std::size_t>(level);
  return {chain.widths()[at], chain.heights()[at], chain.origins()[at]};
}

/// The border repeats the opposite side. The other wrap modes stop at the edge texel's centre.
RASTERIZER_INLINE IntLanes footprint_start(Lanes u, Lanes size, IntLanes last, Wrap wrap) {
  const IntLanes position = round_to_int(mul_add(u, size, -0.5f * kWeightOne));
  return wrap == Wrap::repeat ? position : min(max(position, 0), last);
}

/// Where each lane's four texels of one level are, and how to mix them.
struct Footprints {
  PerLane<std::int32_t> below;
  PerLane<std::int32_t> strides;
  IntLanes across;
  IntLanes up;

  RASTERIZER_INLINE void find(const Level& level, const Sampler& sampler, const Vec2<Lanes>& uv) {
    const IntLanes x = footprint_start(uv.x, level.size.x, level.last[0], sampler.wrap_u);
    const IntLanes y = footprint_start(uv.y, level.size.y, level.last[1], sampler.wrap_v);
    ((y >> kWeightBits) * level.stride + (x >> kWeightBits) + level.origin).store(below.data());
    level.stride.store(strides.data());
    across = x & (kWeightOne - 1);
    up = y & (kWeightOne - 1);
  }

  RASTERIZER_INLINE void prefetch(const Texel16* texels) const {
    __builtin_prefetch(texels + below[0]);
    __builtin_prefetch(texels + below[0] + strides[0]);
    __builtin_prefetch(texels + below[kLanes - 1]);
    __builtin_prefetch(texels + below[kLanes - 1] + strides[kLanes - 1]);
  }

  RASTERIZER_INLINE Vec4<Lanes> bilinear(const glm::vec4* texels) const {
    const IntLanes low = IntLanes::load(below.data());
    const auto row = [&](IntLanes left) {
      return mix(gather_vec4(texels, left), gather_vec4(texels + 1, left),
                 to_real(across) * (1.0f / kWeightOne));
    };
    return mix(row(low), row(low + IntLanes::load(strides.data())),
               to_real(up) * (1.0f / kWeightOne));
  }

  /// A lane of each quad at a time, so that each address is used up while it is in a register.
  template <bool kSharesLevel>
  RASTERIZER_INLINE Colors bilinear(const Texel16* texels) const {
    const Texel16* row_above = texels + strides[0];
    const auto pairs = [&]<int kLane>() {
      const auto low = [&](std::size_t lane) { return texels + below[lane]; };
      const auto high = [&](std::size_t lane) {
        return (kSharesLevel ? row_above : texels + strides[lane]) + below[lane];
      };
      return detail::mix16(load_every_fourth(low, kLane), load_every_fourth(high, kLane),
                           spread<kLane, kLane>(up));
    };
    const IntLanes a = pairs.template operator()<0>();
    const IntLanes b = pairs.template operator()<1>();
    const IntLanes c = pairs.template operator()<2>();
    const IntLanes d = pairs.template operator()<3>();
    return mix16({zip_lower<std::int64_t>(a, b), zip_lower<std::int64_t>(c, d)},
                 {zip_upper<std::int64_t>(a, b), zip_upper<std::int64_t>(c, d)}, across);
  }
};

RASTERIZER_INLINE const Texel16* texels_for(const MipChain& chain, const Sampler& sampler) {
  return chain.fixed_texels(sampler.filter != Filter::bilinear);
}

/// The level that a filter reads, in fixed point.
RASTERIZER_INLINE IntLanes used_level(const MipChain& chain, Filter filter, Lanes level) {
  if (filter == Filter::bilinear) return 0;
  level = clamp(level, 0.0f, to_real(chain.levels() - 1));
  return filter == Filter::mipmap ? round_to_int(level) << kWeightBits
                                  : round_to_int(level * to_real(kWeightOne));
}

RASTERIZER_INLINE Colors between(const Colors& a, const Colors& b, IntLanes weight) {
  return mix16(a, b, weight);
}
RASTERIZER_INLINE Vec4<Lanes> between(const Vec4<Lanes>& a, const Vec4<Lanes>& b, IntLanes weight) {
  return select(weight > 0, mix(a, b, to_real(weight) * (1.0f / kWeightOne)), a);
}

/// `finer` is the whole part of `level`: one number if all lanes share it, or one for each.
template <class Texel, class Number>
RASTERIZER_INLINE auto trilinear(const MipChain& chain, const Texel* texels, const Sampler& sampler,
                                 const Vec2<Lanes>& wrapped, IntLanes level, Number finer) {
  const auto read = [&](Number number) {
    Footprints at;
    at.find(level_of(chain, number), sampler, wrapped);
    keep_in_memory(at.below);
    if constexpr (std::same_as<Texel, Texel16>) {
      return at.bilinear<std::integral<Number>>(texels);
    } else {
      return at.bilinear(texels);
    }
  };
  const auto fine = read(finer);
  const IntLanes towards_coarser = level & (kWeightOne - 1);
  if (!any(towards_coarser > 0)) return fine;
  return between(fine, read(min(finer + 1, Number(chain.levels() - 1))), towards_coarser);
}

RASTERIZER_INLINE Vec2<Lanes> wrapped(const Sampler& sampler, const Vec2<Lanes>& uv) {
  return {wrap_coordinate(uv.x, sampler.wrap_u), wrap_coordinate(uv.y, sampler.wrap_v)};
}

[[gnu::noinline]] RASTERIZER_FLATTEN Vec4<Lanes> filter_floats(const MipChain& chain,
                                                               const Sampler& sampler,
                                                               const Vec2<Lanes>& uv, Lanes level) {
  if (sampler.filter == Filter::nearest)
    return gather_vec4(chain.float_texels(false), nearest_index(chain, wrapped(sampler, uv)));
  const IntLanes used = used_level(chain, sampler.filter, level);
  return trilinear(chain, chain.float_texels(sampler.filter != Filter::bilinear), sampler,
                   wrapped(sampler, uv), used, used >> kWeightBits);
}

RASTERIZER_INLINE Vec4<Lanes> filter(const Texture& texture, const Sampler& sampler,
                                     const Vec2<Lanes>& uv, Lanes level) {
  const MipChain& chain = *mip_chain(texture);
  if (chain.holds_floats()) return filter_floats(chain, sampler, uv, level);

  const Vec2<Lanes> at = wrapped(sampler, uv);
  if (sampler.filter == Filter::nearest)
    return to_channels(
        fetch_pairs(chain.fixed_texels(false), spill(nearest_index(chain, at))).left);
  const Texel16* texels = texels_for(chain, sampler);
  const IntLanes used = used_level(chain, sampler.filter, level);
  const IntLanes numbers = used >> kWeightBits;
  const std::int32_t first = GetLane(numbers.raw());
  return to_channels(all(numbers == first) ? trilinear(chain, texels, sampler, at, used, first)
                                           : trilinear(chain, texels, sampler, at, used, numbers));
}

RASTERIZER_INLINE glm::vec2 size_of(const MipChain& chain) {
  return {chain.widths()[0], chain.heights()[0]};
}

/// A quad has one level, so the levels of four packets fit one register, and are worked out at
/// once.
RASTERIZER_INLINE void find_levels(const MipChain& chain, Filter filter, PacketPairs uvs,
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

/// Where some packets' texels are, in any texture of one size. Each step waits for the one before,
/// and a processor looks only so far ahead: with a short loop for each, it works on several packets
/// at once.
class Addresses {
 public:
  RASTERIZER_INLINE void find(const MipChain& chain, const Sampler& sampler, PacketPairs uvs) {
    // The usual wrap mode gets a copy of the loop with no test of it inside.
    constexpr Sampler kRepeating{.wrap_u = Wrap::repeat, .wrap_v = Wrap::repeat};
    sampler.wrap_u == Wrap::repeat&& sampler.wrap_v == Wrap::repeat
        ? find_each(chain, kRepeating, uvs)
        : find_each(chain, sampler, uvs);
  }

  RASTERIZER_INLINE void prefetch(const Texel16* texels) const {
    for (const Packet& packet : std::span(packets_).first(count_)) {
      packet.finer.prefetch(texels);
      if (packet.has_coarser) packet.coarser.prefetch(texels);
    }
  }

  RASTERIZER_INLINE void fetch(const Texel16* texels, Vec4<Lanes>* __restrict colors) const {
    for (std::size_t i = 0; i < count_; ++i) {
      const Packet& packet = packets_[i];
      const auto both = [&]<bool kSharesLevel>() {
        const Colors finer = packet.finer.template bilinear<kSharesLevel>(texels);
        if (!packet.has_coarser) return finer;
        return mix16(finer, packet.coarser.template bilinear<kSharesLevel>(texels),
                     levels[i] & (kWeightOne - 1));
      };
      colors[i] =
          to_channels(packet.shares_level ? both.operator()<true>() : both.operator()<false>());
    }
  }

  ForEachPacket<IntLanes> levels;  ///< As `used_level` gives them. They must be set first.

 private:
  struct Packet {
    Footprints finer, coarser;
    bool shares_level, has_coarser;
  };

  RASTERIZER_INLINE void find_each(const MipChain& chain, const Sampler& sampler, PacketPairs uvs) {
    count_ = uvs.size();
    const std::int32_t last = chain.levels() - 1;
    IntLanes shared_number = -1;
    std::array<Level, 2> shared;
    for (std::size_t i = 0; i < uvs.size(); ++i) {
      const Vec2<Lanes> uv = wrapped(sampler, uvs[i]);
      const IntLanes numbers = levels[i] >> kWeightBits;
      Packet& packet = packets_[i];
      packet.shares_level = true;
      if (!all(numbers == shared_number)) [[unlikely]] {
        const std::int32_t number = GetLane(numbers.raw());
        shared_number = number;
        shared = {level_of(chain, number), level_of(chain, min(number + 1, last))};
        packet.shares_level = all(numbers == number);
      }
      packet.has_coarser = any((levels[i] & (kWeightOne - 1)) > 0);
      if (packet.shares_level) {
        packet.finer.find(shared[0], sampler, uv);
        if (packet.has_coarser) packet.coarser.find(shared[1], sampler, uv);
      } else {
        packet.finer.find(level_of(chain, numbers), sampler, uv);
        packet.coarser.find(level_of(chain, min(numbers + 1, last)), sampler, uv);
      }
    }
  }

  std::size_t count_;
  ForEachPacket<Packet> packets_;
};

bool has_tuned_filter(const Texture& texture, Filter filter) {
  return !mip_chain(texture)->holds_floats() && filter != Filter::anisotropic;
}

RASTERIZER_INLINE void nearest_for_each(const MipChain& chain, const Sampler& sampler,
                                        PacketPairs uvs, Vec4<Lanes>* __restrict colors) {
  ForEachPacket<PerLane<std::int32_t>> indices;
  for (std::size_t i = 0; i < uvs.size(); ++i)
    nearest_index(chain, wrapped(sampler, uvs[i])).store(indices[i].data());
  for (std::size_t i = 0; i < uvs.size(); ++i)
    colors[i] = to_channels(fetch_pairs(chain.fixed_texels(false), indices[i]).left);
}

}  // namespace

RASTERIZER_FLATTEN Vec4<Lanes> sample_level(const Texture& texture, const Sampler& sampler,
                                            const Vec2<Lanes>& uv, Lanes level) {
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
    return sum_taps<Lanes>(taps, {u, v}, [&](const Vec2<Lanes>& at, Lanes weight) {
      return filter(texture, sampler, at, taps.level) * weight;
    });
  }
  const auto level = mip_level<Lanes>(size_of(*mip_chain(texture)), {du_dx, dv_dx}, {du_dy, dv_dy});
  return filter(texture, sampler, {u, v}, level);
}

RASTERIZER_FLATTEN void detail::sample_packets(const Texture& texture, Sampler sampler,
                                               PacketPairs uvs, Vec4<Lanes>* __restrict colors) {
  const MipChain& chain = *mip_chain(texture);
  if (!has_tuned_filter(texture, sampler.filter)) {
    for (std::size_t i = 0; i < uvs.size(); ++i) {
      colors[i] = sample_packet(texture, sampler, uvs[i].x, uvs[i].y, quad_ddx(uvs[i].x),
                                quad_ddx(uvs[i].y), quad_ddy(uvs[i].x), quad_ddy(uvs[i].y));
    }
    return;
  }
  if (sampler.filter == Filter::nearest) return nearest_for_each(chain, sampler, uvs, colors);
  Addresses addresses;
  find_levels(chain, sampler.filter, uvs, addresses.levels);
  addresses.find(chain, sampler, uvs);
  addresses.fetch(texels_for(chain, sampler), colors);
}

RASTERIZER_FLATTEN void detail::sample_packets(std::span<const Texture* const> textures,
                                               Sampler sampler, const PacketUvs uvs,
                                               ForEachPacket<Vec4<Lanes>>* colors) {
  const MipChain& first = *mip_chain(*textures[0]);
  Addresses addresses;
  if (sampler.filter != Filter::nearest && sampler.filter != Filter::anisotropic) {
    for (std::size_t i = 0; i < uvs.at.size(); ++i)
      addresses.levels[i] =
          used_level(first, sampler.filter, mip_level(size_of(first), uvs.ddx[i], uvs.ddy[i]));
    addresses.find(first, sampler, uvs.at);
  }
  for (const Texture* texture : textures) {
    Vec4<Lanes>* out = colors++->data();
    if (!has_tuned_filter(*texture, sampler.filter)) {
      for (std::size_t i = 0; i < uvs.at.size(); ++i)
        out[i] = sample(*texture, sampler, uvs.at[i], uvs.ddx[i], uvs.ddy[i]);
    } else if (sampler.filter == Filter::nearest) {
      nearest_for_each(*mip_chain(*texture), sampler, uvs.at, out);
    } else {
      const Texel16* texels = texels_for(*mip_chain(*texture), sampler);
      addresses.prefetch(texels);
      addresses.fetch(texels, out);
    }
  }
}

}  // namespace rasterizer
