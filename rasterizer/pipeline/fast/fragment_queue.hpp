// A small triangle fills few lanes of its packets. So its fragments wait, with
// their varyings interpolated, until the neighbouring triangles have filled the other lanes.
#pragma once

#include <array>
#include <span>

#include <rasterizer/pipeline/fast/packet.hpp>
#include <rasterizer/pipeline/fast/scratch.hpp>
#include <rasterizer/pipeline/shader_batches.hpp>
#include <rasterizer/texture/sampler.hpp>

namespace rasterizer::detail {

/// Where one packet's values go, and the lanes there that other triangles have filled.
struct QueuePlace {
  std::uint16_t slot;
  std::uint16_t taken;
};

/// The waiting fragments of one draw in one tile. Those of one pixel stay in order.
class FragmentQueue {
 public:
  static constexpr std::size_t kCapacity = kPacketsPerTile + kPacketsAtOnce;

  FragmentQueue() { values_.extend(kCapacity * ShaderTraits::kMaxInputs); }

  /// Joins the last slot of the same packet, unless that already has one of these pixels, or with
  /// `whole_quads` one of their quads.
  QueuePlace add(LivePacket packet, bool whole_quads) {
    const std::uint16_t last = last_slots_[packet.index];
    const LivePacket there = packets_[last];
    const unsigned pairs = there.lanes | there.lanes >> 1U;
    const unsigned taken = whole_quads ? ((pairs | pairs >> 2U) & 0x1111U) * 15 : there.lanes;
    // NOLINTBEGIN(*-implicit-bool-conversion): a branch here would often be mispredicted.
    const bool joins =
        (last < size_) & (there.index == packet.index) & ((taken & packet.lanes) == 0);
    // NOLINTEND(*-implicit-bool-conversion)
    const auto all_or_none = static_cast<std::uint16_t>(joins ? ~0 : 0);
    const QueuePlace place{static_cast<std::uint16_t>(size_ ^ ((size_ ^ last) & all_or_none)),
                           static_cast<std::uint16_t>(taken & all_or_none)};
    packets_[place.slot] =
        live_packet(packet.index, (unsigned{there.lanes} & all_or_none) | packet.lanes);
    last_slots_[packet.index] = place.slot;
    size_ += joins ? 0 : 1;
    return place;
  }

  std::span<LivePacket> packets() { return {packets_.data(), size_}; }

  /// A row for each slot, from this one on.
  Rows<Lanes> inputs(const ShaderTraits& shader, std::size_t first = 0) {
    return {reinterpret_cast<float*>(values_.data() + first * shader.inputs()), shader.inputs()};
  }

  void clear() { size_ = 0; }

 private:
  std::size_t size_ = 0;
  std::array<LivePacket, kCapacity> packets_{};
  std::array<std::uint16_t, kPacketsPerTile> last_slots_{};
  Scratch<Lanes> values_;
};

}  // namespace rasterizer::detail
