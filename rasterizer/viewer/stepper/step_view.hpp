#pragma once

#include <chrono>

#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {

/// The stepper on the screen, for a scene or for a program of the user's.
class StepView {
 public:
  /// The parts that depend on where the frame comes from.
  class Host {
   public:
    virtual bool has_controls() const = 0;
    virtual void show_controls_of_frame() = 0;
    virtual void show_buffer_control() = 0;

    /// Lets the last item's drags and wheel move the camera.
    virtual void move_camera(const Area& picture) = 0;

   protected:
    ~Host() = default;
  };

  static constexpr const char* kKeys =
      "right, left:step|up, down:size of a step|space:play|home, end:first, last|click:jump "
      "to pixel|E:pixel's history|C:source|B:buffer|drag:orbit";

  explicit StepView(Host& host) : host_(host) {}

  // These need a loaded stepper.
  void show(Area area, const std::string& key);
  std::string status() const;

  /// Just the picture and the stage, for a live figure.
  void show_figure(Area area);

  /// Takes the steps that are due. Returns the milliseconds until the next, or -1.
  int play();

  Stepper stepper;
  bool shows_history = false;

 private:
  void show_stacked(Area area);
  void handle_key(const std::string& key);
  void show_diagram();
  void show_timeline();
  bool timeline_row(Level level, std::size_t& place, std::size_t count, const std::string& text);
  void show_picture(const Area& area);
  void mark_triangle(const Placed& placed);
  bool has_source() const { return shows_source_ && !shows_history && !stepper.at_end(); }
  void show_details();
  void show_stage();
  void show_history();

  Host& host_;
  Level level_ = Level::stage;
  bool shows_ghost_ = true;
  bool shows_source_ = true;
  PanelChoices choices_;
  Image shown_{1, 1};

  bool playing_ = false;
  float steps_per_second_ = 4;
  std::chrono::steady_clock::time_point last_step_;
};

}  // namespace rasterizer::viewer
