// The tuned twin of drawing a light's volumes with `kZFail`. It finds the same pixels in shadow.
//
// It counts by z-pass, which needs no far cap and may skip whatever a depth pyramid shows to be
// behind the surfaces. Z-pass starts from the count at the eye, which is found by a ray to the
// light, and nothing is lost at the near plane, because nothing is clipped.
#pragma once

#include <span>

#include <rasterizer/pipeline/fast/scratch.hpp>
#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/shadows/fast/face_finder.hpp>

namespace rasterizer::detail {

class VolumeCounter {
 public:
  /// Takes the frame's depth buffer, as it is now, for the counts that follow.
  void look_at(Framebuffer& frame);

  /// Sets these bits of the stencil wherever a surface is in one of the casters' volumes. Every
  /// call after a `look_at` must have the same casters, in the same order.
  void mark_shadows(Framebuffer& frame, std::span<const CountedCaster> casters, std::uint8_t bits);

 private:
  void run_jobs(Framebuffer& frame, std::uint8_t bits);
  void count_tile(std::span<Buffers> samples, std::size_t tile, std::uint8_t bits);

  DepthPyramid pyramid_;
  std::vector<FaceJob> jobs_;
  std::vector<FaceFinder> finders_;
  int at_eye_ = 0;
  std::vector<std::uint16_t> exposed_;  ///< See FaceJob.
  bool knows_exposed_ = false;

  /// If the jobs take several rounds: the counts so far, tile after tile, and which tiles have any.
  Scratch<IntLanes> counts_;
  std::vector<std::uint8_t> counted_;
};

}  // namespace rasterizer::detail
