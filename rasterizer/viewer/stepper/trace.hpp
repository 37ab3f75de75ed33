#pragma once

#include <vector>

#include <rasterizer/viewer/stepper/buffers.hpp>

namespace rasterizer::viewer {

/// What the reference pipeline reports of one primitive, up to scan conversion.
struct Trace {
  std::size_t primitive = 0;
  std::vector<VertexRecord> vertices{};
  std::vector<VaryingName> varying_names{};
  std::vector<ClipNote> cuts{};
  ClipPolygon polygon{};
  std::vector<SetupRecord> pieces{};

  struct Visit {
    std::size_t piece;
    CoverageRecord coverage;
  };
  std::vector<Visit> visits{};  ///< The pixels that were looked at.
  int samples = 1;

  /// The pixels of an area that it covers, as one run for each row.
  std::vector<Rect> runs(const Rect& screen) const;
};

/// Sends primitives down the reference pipeline, scanning only `window`. No buffer changes. With a
/// window, the vertices have their shader's trace.
std::vector<Trace> trace_primitives(Framebuffer& frame, const Recording::Redraw& redraw,
                                    DrawState state, PrimitiveRange range, const Rect& window = {});

}  // namespace rasterizer::viewer
