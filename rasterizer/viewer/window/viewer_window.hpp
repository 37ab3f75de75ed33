#pragma once

#include <rasterizer/viewer/gui/shell.hpp>
#include <rasterizer/viewer/stepper/step_view.hpp>
#include <rasterizer/viewer/window/live_picture.hpp>

namespace rasterizer::viewer {

/// The window of a Viewer.
class ViewerWindow final : public Shell, private StepView::Host {
 public:
  /// Throws if the viewer has no function.
  explicit ViewerWindow(Viewer& viewer);

  void handle(const Event& event) override;
  std::string title() const override;
  int pass_time() override;

  /// What went wrong in the frame that is shown, or why it is empty.
  std::string problem() const;

 private:
  enum class Mode { view, step, compare };
  using Clock = std::chrono::steady_clock;

  // viewer_window.cpp
  void show(Area area, const std::string& key) override;
  void handle_key(const std::string& key);
  void bring_up_to_date();
  void show_top_bar();
  void show_live(Area area);
  void show_picture(const Area& area, const Image& picture, const std::string& label);

  // viewer_controls.cpp
  bool has_controls() const override { return true; }
  void show_controls_of_frame() override;
  void show_buffer_control() override;
  void move_camera(const Area& picture) override;
  void show_time();
  void choose_function(const char* label, std::size_t& chosen);

  // viewer_input.cpp
  void follow_keys(const Event& event);
  void follow_pointer(const Placed& picture);
  void run_update(float seconds);
  bool takes_keys() const { return setup_.update || setup_.walking_speed; }

  bool is_moving() const { return is_playing_ && mode_ != Mode::step; }

  Viewer& viewer_;
  const ViewerSetup& setup_ = setup_of(viewer_);
  const Camera first_camera_ = viewer_.camera;
  Mode mode_ = Mode::view;
  Buffer buffer_ = Buffer::color;
  std::array<std::size_t, 2> chosen_{};  ///< The function in hand, and the one it is compared with.
  std::array<LivePicture, 2> live_{LivePicture(setup_), LivePicture(setup_)};
  bool shows_difference_ = false;
  Image difference_{1, 1};

  Input input_;

  StepView step_{*this};
  bool can_step_ = false;
  std::optional<glm::ivec2> picked_;

  bool is_stale_ = true;  ///< Whether anything has changed that a function may draw from.
  bool is_playing_ = true;
  std::optional<Clock::time_point> last_tick_;
  bool wants_screenshot_ = false;
  std::string error_;
  std::string notice_;
};

}  // namespace rasterizer::viewer
