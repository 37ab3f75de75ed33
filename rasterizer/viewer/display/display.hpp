// The window itself. It shows finished pixels and delivers input, and is all that knows of SDL.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include <rasterizer/math/rect.hpp>
#include <rasterizer/texture/image.hpp>

struct SDL_Renderer;
struct SDL_Texture;
struct SDL_Window;

namespace rasterizer::viewer {

struct Event {
  enum class Kind { redraw, quit, key, text, motion, press, release, wheel, drop, key_up };

  Kind kind;
  std::string text{};     ///< A key's name in lower case, typed text, or a dropped file's path.
  glm::vec2 position{0};  ///< Of the mouse, in the picture's pixels.
  int button = 0;         ///< Left, right, middle.
  float notches = 0;
  bool shift = false;
  bool control = false;  ///< Or a Mac's Command.
};

/// On a scaled screen, a window has more pixels than the mouse has positions.
inline glm::vec2 to_pixels(glm::ivec2 mouse, glm::ivec2 window, glm::ivec2 pixels) {
  return floor((glm::vec2(mouse) + 0.5f) * glm::vec2(pixels) / glm::vec2(max(window, 1)));
}

/// The system's clipboard while a display is open, and otherwise the program's own. The text lasts
/// until the next call.
const char* clipboard_text();
void set_clipboard_text(const char* text);

class Display {
 public:
  /// Null if there is no screen. The window is larger than `size` where the system enlarges
  /// everything for a dense screen.
  static std::unique_ptr<Display> open(glm::ivec2 size);

  Display(SDL_Window* window, SDL_Renderer* renderer) : window_(window), renderer_(renderer) {}
  ~Display();
  Display(const Display&) = delete;
  Display& operator=(const Display&) = delete;

  glm::ivec2 pixels();

  /// Outside `changed`, the picture must be as it was last shown.
  void show(const rasterizer::Image& picture, Rect changed, const std::string& title);

  /// Sleeps until something happens, or for so many milliseconds unless that is negative.
  std::vector<Event> wait(int milliseconds);

 private:
  SDL_Window* window_;
  SDL_Renderer* renderer_;
  SDL_Texture* texture_ = nullptr;
  glm::ivec2 texture_size_{0};

  /// Shift and its like, as of the last event taken. SDL knows only their latest state.
  unsigned held_ = 0;
};

}  // namespace rasterizer::viewer
