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

  /// Text is never smaller than suits so many pixels for each of a plain screen's. With 0 it
  /// shrinks with the window.
  void resize(glm::ivec2 size, float density = 0);
  void handle(const Event& event);
  const Image& paint();
  std::string title() const;
  bool has_quit() const { return has_quit_; }

  const Session& session() const { return session_; }
  bool wants_text() const { return wants_text_; }

  /// What is on screen, and the way back to it. An error in an address is shown like any other.
  Address address() const;
  void restore(const Address& address);

  /// Does what time brings. Returns the milliseconds until it has more to do, or -1.
  int pass_time();

  /// Whether the last picture is out of date.
  bool needs_paint() const { return needs_paint_; }

 private:
  void lay_out(const Event& event);
  void handle_key(const std::string& key);
  void show_top_bar();
  void show_lessons(float width);
  void show_keys();
  void save(const std::string& ending,
            const std::function<void(const std::filesystem::path&)>& write);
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
  float density_ = 0;
  bool wants_text_ = false;
  bool has_quit_ = false;
  bool needs_paint_ = true;
  bool wants_screenshot_ = false;
};

}  // namespace rasterlab
