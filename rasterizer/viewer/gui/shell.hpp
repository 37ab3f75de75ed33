#pragma once

#include <filesystem>

#include <rasterizer/viewer/gui/gui.hpp>
#include <rasterizer/viewer/gui/widgets.hpp>

namespace rasterizer::viewer {

/// The first free name of the form rasterlab-1.png.
std::filesystem::path free_name(const std::string& ending);

/// A whole window, with or without a display: events go in and pictures come out.
class Shell {
 public:
  virtual ~Shell() = default;

  /// Text is never smaller than suits so many pixels for each of a plain screen's. With 0 it
  /// shrinks with the window.
  void resize(glm::ivec2 size, float density = 0);
  virtual void handle(const Event& event);
  const Image& paint();

  /// Around all that `paint` has changed since the last call.
  Rect take_damage() { return gui_.take_damage(); }

  /// The text that `paint` would show, with what is scrolled out of sight.
  std::string transcript();

  virtual std::string title() const = 0;

  /// Does what time brings. Returns the milliseconds until it has more to do, or -1.
  virtual int pass_time() = 0;

  bool has_quit() const { return has_quit_; }
  bool wants_text() const { return wants_text_; }

  /// Whether the last picture is out of date.
  bool needs_paint() const { return needs_paint_; }

 protected:
  /// `key` is the one that was pressed in this frame, unless a text field took it.
  virtual void show(Area area, const std::string& key) = 0;

  void repaint() { needs_paint_ = true; }
  void close() { has_quit_ = true; }

  /// `keys` has "key:what it does", separated by bars.
  static void show_keys(const std::string& keys);

  /// Takes a panel for a message off the bottom of an area, unless the text is empty.
  static void report(const char* id, Area& area, const std::string& text, ImU32 color);

 private:
  void lay_out(const Event& event);

  Gui gui_;
  glm::ivec2 size_{1280, 720};
  float density_ = 0;
  bool wants_text_ = false;
  bool has_quit_ = false;
  bool needs_paint_ = true;
};

}  // namespace rasterizer::viewer
