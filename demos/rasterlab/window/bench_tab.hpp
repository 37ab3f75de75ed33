#pragma once

#include <rasterlab/library.hpp>
#include <rasterlab/model/fill_rate_meter.hpp>
#include <rasterlab/model/stage_timer.hpp>
#include <rasterlab/window/tab.hpp>

namespace rasterlab {

/// Measures the fill rate while it is on show, and stops when it has enough.
class BenchTab : public Tab {
 public:
  using Tab::Tab;

  void show(Area area, const std::string& key) override;
  const char* keys() const override {
    return "space:measure again|S:shading|F:filter|H:shadows|R:reset";
  }
  std::string status() const override { return is_done() ? "bench, done" : "bench, measuring"; }
  int play() override;

 private:
  static constexpr std::size_t kStageRounds = 9;

  bool is_done() const {
    return meter_ && meter_->is_done() && timer_.rounds().size() >= kStageRounds;
  }
  void catch_up();
  void show_scene();

  std::optional<FillRateMeter> meter_;
  StageTimer timer_;
  Renderer renderer_;
  std::vector<double> frame_times_;
  int revision_seen_ = 0;
};

}  // namespace rasterlab
