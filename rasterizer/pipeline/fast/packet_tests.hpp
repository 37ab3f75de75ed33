// The stencil and depth tests of depth_stencil.hpp, applied to a packet of a tile.
#pragma once

#include <rasterizer/pipeline/depth_stencil.hpp>
#include <rasterizer/pipeline/fast/tile.hpp>

namespace rasterizer::detail {

/// The choices in a draw's state that decide which instructions its tests need.
struct TestMode {
  Compare depth_test;
  bool depth_write;
  Compare stencil_test = Compare::always;
  StencilOp fail = StencilOp::keep;
  StencilOp depth_fail = StencilOp::keep;
  StencilOp pass = StencilOp::keep;
  bool is_shaded = true;  ///< Whether anything follows the tests.

  constexpr bool writes_stencil() const {
    return fail != StencilOp::keep || depth_fail != StencilOp::keep || pass != StencilOp::keep;
  }
  constexpr bool uses_stencil() const {
    return stencil_test != Compare::always || writes_stencil();
  }
  constexpr bool uses_depth() const { return depth_test != Compare::always || depth_write; }

  bool operator==(const TestMode&) const = default;
};

struct ScanTask;

struct ScanResult {
  std::uint32_t packets;
  std::uint32_t fragments;
};

/// The tests for one facing of one draw.
struct PacketTests {
  TestMode mode;
  StencilState stencil;
  unsigned reads;   ///< The buffers that the draw uses, as Tile names them.
  unsigned writes;  ///< Those of them that it changes.

  /// The scan converter that is compiled for this mode.
  ScanResult (*scan)(const ScanTask& task, Tile& tile, LivePacket* live);
};

/// Tests the covered lanes, updates the tile, and returns the lanes that passed. Where `mode` is a
/// constant, all its branches are decided by the compiler.
RASTERIZER_INLINE LaneMask test_packet(const TestMode& mode, StencilState stencil, LaneMask covered,
                                       Lanes depth, Tile& tile, std::size_t packet) {
  const LaneMask depth_passed = passes(mode.depth_test, depth, tile.depth[packet]);
  LaneMask live = covered && depth_passed;
  if (mode.uses_stencil()) {
    stencil.test = mode.stencil_test;
    const IntLanes stored = tile.stencil[packet];
    const LaneMask stencil_passed = passes_stencil(stencil, stored);
    live = live && stencil_passed;

    IntLanes wanted = stored;
    const auto apply = [&](StencilOp op, LaneMask where) {
      if (op == StencilOp::keep) return;
      wanted = select(where, apply_stencil_op(op, stored, stencil.reference), wanted);
    };
    apply(mode.fail, covered && !stencil_passed);
    apply(mode.depth_fail, covered && stencil_passed && !depth_passed);
    apply(mode.pass, live);
    if (mode.writes_stencil()) {
      tile.stencil[packet] = write_masked(stored, wanted, stencil.write_mask);
    }
  }
  if (mode.depth_write) {
    tile.depth[packet] = select(live, depth, tile.depth[packet]);
    tile.nearest = 0;
  }
  return live;
}

}  // namespace rasterizer::detail
