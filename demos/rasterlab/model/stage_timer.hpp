// Where a frame's time goes. The frame is drawn again and again with one more stage at work, so no
// clock slows the inner loops.
#pragma once

#include <array>
#include <string>
#include <vector>

#include <rasterizer/scene/renderer.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

/// In the order of `FrameStage`.
inline constexpr std::array kTimedStages{"planning the passes",
                                         "clearing and storing",
                                         "vertices, clipping, culling",
                                         "set-up, scan, depth, stencil",
                                         "counting shadow volumes",
                                         "shading",
                                         "blending",
                                         "tone map and averaging"};

struct StageShare {
  const char* stage;
  double percent;
  double spread;  ///< Half the range of the percentage over the rounds, less the outer quarters.
};

/// For each round, the milliseconds that the frame took up to and including each stage.
using StageRounds = std::vector<std::array<double, kTimedStages.size()>>;

/// A stage's time is a difference of two, which magnifies noise. So each has a spread.
std::vector<StageShare> stage_shares(const StageRounds& rounds);

/// A sentence that says not to trust them, or nothing if they are steady.
std::string doubt_about(const std::vector<StageShare>& shares, std::size_t rounds);

class StageTimer {
 public:
  /// Draws the frame as far as the next stage.
  void advance(const Scene& scene, Renderer& renderer);

  const StageRounds& rounds() const { return rounds_; }

 private:
  StageRounds rounds_;
  StageRounds::value_type times_{};
  std::size_t stage_ = 0;
};

}  // namespace rasterlab
