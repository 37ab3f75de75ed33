#pragma once

#include <cstdint>

namespace rasterizer {

/// The work that a framebuffer has done.
struct Counters {
  std::uint64_t draws = 0;
  std::uint64_t primitives = 0;        ///< Triangles, lines and points sent down the pipeline.
  std::uint64_t vertices_shaded = 0;   ///< A vertex that is shaded again counts again.
  std::uint64_t triangles_shaded = 0;  ///< Triangles that a shader's `triangle` function saw.
  std::uint64_t fragments_shaded = 0;  ///< Fragments whose colour was both computed and written.
  std::uint64_t packets_shaded = 0;    ///< The SIMD packets that they took; 0 on the reference.

  Counters& operator+=(const Counters& other) {
    draws += other.draws;
    primitives += other.primitives;
    vertices_shaded += other.vertices_shaded;
    triangles_shaded += other.triangles_shaded;
    fragments_shaded += other.fragments_shaded;
    packets_shaded += other.packets_shaded;
    return *this;
  }
};

}  // namespace rasterizer
