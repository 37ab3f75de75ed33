#include <algorithm>

#include <rasterizer/inspect/frame_costs.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/model/stage_timer.hpp>
#include <rasterlab/model/timing.hpp>

namespace rasterlab {
void StageTimer::advance(const Scene& scene, Renderer& renderer) {
  // A stage that the frame does not have takes no time, however the clock jitters.
  const auto stage = static_cast<FrameStage>(stage_);
  times_[stage_] = has_stage(stage, scene, renderer)
                       ? milliseconds_of([&] { draw_as_far_as(stage, scene, renderer); })
                       : times_[stage_ - 1];
  stage_ = (stage_ + 1) % kTimedStages.size();
  if (stage_ == 0) rounds_.push_back(times_);
}

std::vector<StageShare> stage_shares(const StageRounds& rounds) {
  std::vector<StageShare> shares;
  double sum = 1e-9;
  for (std::size_t stage = 0; !rounds.empty() && stage < kTimedStages.size(); ++stage) {
    std::vector<double> own;
    for (const auto& times : rounds)
      own.push_back(times[stage] - (stage > 0 ? times[stage - 1] : 0));
    std::ranges::sort(own);
    const std::size_t quarter = own.size() / 4;
    shares.push_back({kTimedStages[stage], std::max(median(own), 0.0),
                      (own[own.size() - 1 - quarter] - own[quarter]) / 2});
    sum += shares.back().percent;
  }
  for (StageShare& share : shares) {
    share.percent *= 100 / sum;
    share.spread *= 100 / sum;
  }
  return shares;
}

std::string doubt_about(const std::vector<StageShare>& shares, std::size_t rounds) {
  constexpr double kSteadySpread = 8;
  if (rounds < 3) return "These shares are rough: they come from fewer than three frames.";
  const double widest = std::ranges::max(shares, {}, &StageShare::spread).spread;
  if (widest <= kSteadySpread) return "";
  return say("These shares are unsteady, by up to ", with_digits(widest, 0),
             " points: the machine is busy, or the frame is too short to time.");
}

}  // namespace rasterlab
