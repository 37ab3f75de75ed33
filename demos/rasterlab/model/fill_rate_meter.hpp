#pragma once

#include <functional>

#include <rasterlab/library.hpp>
#include <rasterlab/model/timing.hpp>

namespace rasterlab {

/// Measures fill rates a little at a time, so that the window can show them as they come.
class FillRateMeter {
 public:
  static constexpr glm::ivec2 kSize{960, 540};
  static constexpr std::size_t kRounds = 5;

  struct Bar {
    std::string name;
    std::function<double()> measure;
    bool is_yardstick = false;  ///< Not the fast pipeline's, but there for scale.
    std::vector<double> rates{};

    /// The median so far, in millions of fragments a second.
    double rate() const;
  };
  struct Chart {
    std::string title;
    std::string lesson;  ///< What to see in it.
    std::vector<Bar> bars;
  };

  /// 0 threads means one for each core.
  explicit FillRateMeter(int threads);

  /// Measures the next bar once. The bars take turns, so a busy moment does not spoil one of them.
  void advance();

  bool is_done() const { return steps_ == kRounds * bar_count(); }
  std::size_t round() const { return steps_ / bar_count(); }
  const std::vector<Chart>& charts() const { return charts_; }

 private:
  std::size_t bar_count() const;

  std::vector<Chart> charts_;
  std::size_t steps_ = 0;
};

}  // namespace rasterlab
