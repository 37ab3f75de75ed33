#pragma once

#include <chrono>

#include <rasterizer/viewer/stepper/shader_panel.hpp>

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

    /// While the stepper lags behind a scene that moves: the finished frame, at about this size.
    virtual const Image* newer_picture(glm::ivec2 /*size*/) { return nullptr; }
    virtual void catch_up() {}

    /// Whether it can show a shader's variable as a picture of the whole frame.
    virtual bool shows_variables() const { return false; }
    virtual void show_variable(const SourcePlace& /*place*/) {}

   protected:
    ~Host() = default;
  };

  /// For what it showed last.
  const char* keys() const {
    return shows_shader_ ? ShaderPanel::kKeys
                         : "right, left:step|up, down:size of a step|space:play|home, end:first, "
                           "last|click:jump "
                           "to pixel|E:pixel's history|C:source|B:buffer|drag:orbit";
  }

  explicit StepView(Host& host) : host_(host) {}

  // These need a loaded stepper.
  void show(Area area, const std::string& key);
  std::string status() const;

  /// Just the picture and the stage, for a live figure.
  void show_figure(Area area);

  /// Takes the steps that are due. Returns the milliseconds until the next, or -1.
  int play();

  Stepper stepper;
  ShaderPanel shader;
  bool shows_history = false;

 private:
  void show_stacked(Area area);
  void handle_key(const std::string& key);
  void show_diagram();
  void show_timeline();
  bool timeline_row(Level level, std::size_t& place, std::size_t count, const std::string& text);
  void show_picture(const Area& area);
  void mark_triangle(const Placed& placed);
  bool has_shader() { return !shows_history && shader.trace_in(stepper) != nullptr; }
  bool has_source() {
    return shows_source_ && !shows_history && !stepper.at_end() && !has_shader();
  }
  void show_targets();
  void show_details();
  void show_stage();
  void show_history();

  Host& host_;
  Level level_ = Level::stage;
  bool shows_ghost_ = true;
  bool shows_source_ = true;
  bool shows_shader_ = false;
  PanelChoices choices_;
  Image shown_{1, 1};

  bool playing_ = false;
  float steps_per_second_ = 4;
  std::chrono::steady_clock::time_point last_step_;
};

}  // namespace rasterizer::viewer
