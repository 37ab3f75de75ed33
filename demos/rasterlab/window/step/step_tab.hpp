#pragma once

#include <chrono>

#include <rasterlab/window/step/stage_panels.hpp>
#include <rasterlab/window/tab.hpp>

namespace rasterlab {

class StepTab : public Tab {
 public:
  using Tab::Tab;

  void show(Area area, const std::string& key) override;
  const char* keys() const override {
    return "right, left:step|up, down:size of a step|space:play|home, end:first, last|click:jump "
           "to pixel|E:pixel's history|B:buffer|drag:orbit";
  }
  std::string status() const override;
  int play() override;
  void add_to(Address& address) const override;

  /// Just the picture and the stage, for a live figure.
  void show_figure(Area area);

  /// Up to date with the scene. Throws if that cannot be drawn.
  Stepper& stepper();

  /// A pixel of the picture to jump to.
  std::optional<glm::ivec2> wanted_pixel;

 private:
  void catch_up();
  void go_to(const Address& address);
  void show_stacked(Area area);
  void handle_key(const std::string& key);
  void show_diagram();
  void show_timeline();
  bool timeline_row(Level level, std::size_t& place, std::size_t count, const std::string& text);
  void show_picture(const Area& area);
  void mark_triangle(const Placed& placed);
  void show_stage();
  void show_history();

  Stepper stepper_;
  Session::Revision seen_;
  bool is_loaded_ = false;
  Level level_ = Level::stage;
  bool shows_history_ = false;
  bool shows_ghost_ = true;
  PanelChoices choices_;
  Image shown_{1, 1};

  bool playing_ = false;
  float steps_per_second_ = 4;
  std::chrono::steady_clock::time_point last_step_;
};

}  // namespace rasterlab
