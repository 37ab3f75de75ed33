#pragma once

#include <chrono>

#include <rasterlab/library.hpp>
#include <rasterlab/window/tab.hpp>

namespace rasterlab {

class ViewTab : public Tab {
 public:
  using Tab::Tab;

  void show(Area area, const std::string& key) override;
  const char* keys() const override {
    return "drag:orbit|right drag:pan|wheel:zoom|shift drag:light|click:step to "
           "pixel|S:shading|F:filter|H:shadows|B:buffer|R:reset";
  }
  std::string status() const override;
  int play() override;

  /// A pixel that was clicked, in a picture of the scene's own size.
  std::optional<glm::ivec2> picked;
  bool wants_stepper = false;
  bool wants_comparison = false;  ///< Of what it shows with the usual picture.

 private:
  void show_time();
  void show_controls();
  void show_findings(Area& area);
  void show_picture(const Area& area);

  Pane pane_;
  Session::Revision seen_;
  bool playing_ = false;
  int input_ = 0;  ///< The revision of the one that it has seen.
  std::chrono::steady_clock::time_point next_frame_;
};

}  // namespace rasterlab
