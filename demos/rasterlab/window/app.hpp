#pragma once

#include <rasterlab/window/bench_tab.hpp>
#include <rasterlab/window/compare_tab.hpp>
#include <rasterlab/window/gui.hpp>
#include <rasterlab/window/step/step_tab.hpp>
#include <rasterlab/window/view_tab.hpp>

namespace rasterlab {

/// The first free name of the form rasterlab-1.png.
std::filesystem::path free_name(const std::string& ending);

/// The whole window, with or without a display: events go in and pictures come out.
class App {
 public:
  /// With no tab given, the lesson chooses.
  App(const Options& options, std::optional<detail::Tab> tab);

  void resize(glm::ivec2 size) { size_ = size; }
  void handle(const Event& event);
  const Image& paint();
  std::string title() const;
  bool has_quit() const { return has_quit_; }

  /// Does what time brings. Returns the milliseconds until it has more to do, or -1.
  int pass_time();

  /// Whether the last picture is out of date.
  bool needs_paint() const { return needs_paint_; }

 private:
  void lay_out(const Event& event);
  void handle_key(const std::string& key);
  void show_top_bar();
  void show_keys();
  void open(const std::string& input);
  void open_next_lesson(int direction);
  Tab& tab() const { return *tabs_[static_cast<std::size_t>(tab_)]; }

  Session session_;
  Gui gui_;
  ViewTab view_{session_};
  StepTab step_{session_};
  CompareTab compare_{session_};
  BenchTab bench_{session_};
  std::array<Tab*, 4> tabs_{&view_, &step_, &compare_, &bench_};
  detail::Tab tab_;
  glm::ivec2 size_{1280, 720};
  bool has_quit_ = false;
  bool needs_paint_ = true;
  bool wants_screenshot_ = false;
};

}  // namespace rasterlab
