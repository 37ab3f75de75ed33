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
  const char* keys() const override { return view_.keys(); }
  std::string status() const override { return is_loaded_ ? view_.status() : "step, finished"; }
  int play() override;
  void add_to(Address& address) const override;

  /// Just the picture and the stage, for a live figure.
  void show_figure(Area area);

  /// Up to date with the scene. Throws if that cannot be drawn.
  Stepper& stepper();

  /// A pixel of the picture to jump to.
  std::optional<glm::ivec2> wanted_pixel;
  bool wants_source = false;  ///< Then it goes on to the GLSL there, and to anything undefined.

  /// A variable that was clicked, as `--show` names it.
  std::optional<std::string> clicked_variable;

  /// The line of GLSL that it stands at, if any.
  std::optional<SourcePlace> source_place();

  /// A sentence on a variable's value at its pixel. Empty if there is no such variable.
  std::string describe_variable(const SourcePlace& place);

 private:
  bool has_controls() const override { return !session().lesson().text.empty(); }
  void show_controls_of_frame() override { lesson_controls(session(), false); }
  void show_buffer_control() override { buffer_control(session()); }
  void move_camera(const Area& picture) override { mouse_controls(session(), picture); }
  const Image* newer_picture(glm::ivec2 size) override;
  bool shows_variables() const override { return !is_figure_; }
  void show_variable(const SourcePlace& place) override;

  void load();
  void catch_up() override;
  void go_to_source();
  void go_to(const Address& address);

  Scene scene_;  ///< A copy, since the session's may change while the stepper is shown.
  Way way_;
  Renderer renderer_;
  StepView view_{*this};
  Session::Revision seen_;
  bool is_loaded_ = false;

  // Replaying a heavy frame for each move of the camera would make orbiting slow.
  bool is_heavy_ = false;
  bool lags_ = false;
  Pane finished_;
  Session::Revision seen_finished_;

  bool is_figure_ = false;
};

}  // namespace rasterlab
