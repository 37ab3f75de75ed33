#pragma once

#include <rasterizer/viewer/stepper/step_view.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/window/tab.hpp>

namespace rasterlab {

/// Steps through the session's scene.
class StepTab final : public Tab, private StepView::Host {
 public:
  using Tab::Tab;

  void show(Area area, const std::string& key) override;
  const char* keys() const override { return StepView::kKeys; }
  std::string status() const override { return is_loaded_ ? view_.status() : "step, finished"; }
  int play() override { return is_loaded_ ? view_.play() : -1; }
  void add_to(Address& address) const override;

  /// Just the picture and the stage, for a live figure.
  void show_figure(Area area);

  /// Up to date with the scene. Throws if that cannot be drawn.
  Stepper& stepper();

  /// A pixel of the picture to jump to.
  std::optional<glm::ivec2> wanted_pixel;

 private:
  bool has_controls() const override { return !session().lesson().text.empty(); }
  void show_controls_of_frame() override { lesson_controls(session(), false); }
  void show_buffer_control() override { buffer_control(session()); }
  void move_camera(const Area& picture) override { mouse_controls(session(), picture); }

  void load();
  void catch_up();
  void go_to(const Address& address);

  Scene scene_;  ///< A copy, since the session's may change while the stepper is shown.
  Way way_;
  Renderer renderer_;
  StepView view_{*this};
  Session::Revision seen_;
  bool is_loaded_ = false;
};

}  // namespace rasterlab
