#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/blend.hpp>
#include <rasterizer/pipeline/fast/back_end.hpp>
#include <rasterizer/pipeline/fast/blend_bytes.hpp>

namespace rasterizer::detail {
namespace {

struct BlendTask {
  const DrawState& state;
  std::span<const LivePacket> packets;
  const Vec4<Lanes>* colors;
  Tile& tile;
  ColorFormat format = written_format(tile.format(), state);
};

/// A difference of two bright colours is dark, where the polynomial's small error would show.
[[gnu::noinline]] Vec4<Lanes> decode_exactly(IntLanes packed) {
  static const std::array<float, 256> table = [] {
    std::array<float, 256> decoded{};
    for (int level = 0; float& value : decoded) value = decode_srgb(to_real(level++) / 255);
    return decoded;
  }();
  const auto channel = [&](int shift) { return gather(table.data(), packed >> shift & 255); };
  return {channel(0), channel(8), channel(16), unpack_color(packed, false).w};
}

RASTERIZER_INLINE void blend_bytes(const Blend& equations, ColorMask mask, bool srgb,
                                   const BlendTask& task) {
  const int channels = pack_color(glm::vec4(mask.red, mask.green, mask.blue, mask.alpha), false);
  const Vec4<Lanes>* source = task.colors;
  IntLanes* tile = task.tile.packed_color.data();
  const bool may_cancel = srgb && equations != kBlendOver && equations != kBlendAdd;
  for (const LivePacket packet : task.packets) {
    if (equations == kBlendOver && !any(source->w > 0.0f)) {
      ++source;
      continue;
    }
    const IntLanes stored = tile[packet.index];
    const Vec4<Lanes> blended =
        equations == Blend{}
            ? *source
            : blend(equations, saturate(*source),
                    may_cancel ? decode_exactly(stored) : unpack_color(stored, srgb));
    ++source;
    const IntLanes packed = (pack_color(blended, srgb) & channels) | (stored & ~channels);
    tile[packet.index] = select(packet.mask(), packed, stored);
  }
}

RASTERIZER_INLINE void blend_floats(const Blend& equations, ColorMask mask, const BlendTask& task) {
  const Vec4<Lanes>* source = task.colors;
  for (const LivePacket& packet : task.packets) {
    Vec4<Lanes>& stored = task.tile.float_color[packet.index];
    Vec4<Lanes> color = *source++;
    Vec4<Lanes> destination = stored;
    limit_light<Lanes>(task.state, color, destination);
    const Vec4<Lanes> blended =
        apply_color_mask(mask, blend(equations, color, destination), destination);
    stored = select(packet.mask(), blended, stored);
  }
}

RASTERIZER_INLINE void blend_any(const Blend& equations, ColorMask mask, const BlendTask& task) {
  switch (task.format) {
    case ColorFormat::srgb8: blend_bytes(equations, mask, true, task); break;
    case ColorFormat::linear8: blend_bytes(equations, mask, false, task); break;
    case ColorFormat::float32: blend_floats(equations, mask, task); break;
  }
}

template <bool kSrgb>
RASTERIZER_FLATTEN void replace_bytes(const BlendTask& task) {
  const Vec4<Lanes>* source = task.colors;
  IntLanes* tile = task.tile.packed_color.data();
  for (const LivePacket packet : task.packets) tile[packet.index] = pack_color(*source++, kSrgb);
}

/// kBlendAdd for linear8 is a sum of bytes that stops at 255.
void add_bytes(const BlendTask& task) {
  constexpr hn::ScalableTag<std::uint8_t> kBytes;
  const Vec4<Lanes>* source = task.colors;
  for (const LivePacket& packet : task.packets) {
    IntLanes& stored = task.tile.packed_color[packet.index];
    const IntLanes added =
        select(packet.mask(), pack_color<Lanes>({xyz(*source++), 0.0f}, false), 0);
    stored = IntLanes(
        BitCast(kI32, SaturatedAdd(BitCast(kBytes, stored.raw()), BitCast(kBytes, added.raw()))));
  }
}

RASTERIZER_FLATTEN void mix_bytes(const BlendTask& task) {
  const Vec4<Lanes>* source = task.colors;
  IntLanes* tile = task.tile.packed_color.data();
  for (const LivePacket packet : task.packets)
    tile[packet.index] = select(packet.mask(), blend_over_linear8(*source++, tile[packet.index]),
                                tile[packet.index]);
}

/// The usual equations get a loop of their own, with no branch in it.
template <Blend kEquations>
RASTERIZER_FLATTEN bool try_as(const DrawState& state, const BlendTask& task) {
  if (state.blend != kEquations || state.color_mask != ColorMask{}) return false;
  blend_any(kEquations, {}, task);
  return true;
}

}  // namespace

[[gnu::noinline]] void blend_packets(const DrawState& state, std::span<const LivePacket> packets,
                                     const Vec4<Lanes>* colors, Tile& tile, bool all_live) {
  const BlendTask task{state, packets, colors, tile};
  const bool plain_bytes = task.format == ColorFormat::linear8 && state.color_mask == ColorMask{};
  if (all_live && state.blend == Blend{} && state.color_mask == ColorMask{} &&
      task.format != ColorFormat::float32)
    return task.format == ColorFormat::srgb8 ? replace_bytes<true>(task)
                                             : replace_bytes<false>(task);
  if (plain_bytes && state.blend == kBlendAdd) return add_bytes(task);
  if (plain_bytes && state.blend == kBlendOver) return mix_bytes(task);
  if (try_as<kBlendAdd>(state, task) || try_as<kBlendOver>(state, task)) return;
  if (!try_as<Blend{}>(state, task)) blend_any(state.blend, state.color_mask, task);
}

}  // namespace rasterizer::detail
