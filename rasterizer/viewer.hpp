// A window for your own program: a live picture that can be frozen, stepped through and compared.
// Link to the CMake target rasterizer::viewer.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <set>
#include <string>

#include <rasterizer/rasterizer.hpp>

namespace rasterizer {

namespace detail {
struct ViewerSetup;
}

/// The keys and the mouse in one frame. A key's name is in lower case: "w", "space", "left".
struct Input {
  float seconds = 0;  ///< Since the last frame.
  std::set<std::string, std::less<>> held{};
  std::set<std::string, std::less<>> pressed{};  ///< Since the last frame.

  glm::vec2 mouse{0};  ///< In the framebuffer's pixels, from the top left.
  glm::vec2 mouse_motion{0};
  std::array<bool, 3> buttons{};  ///< Left, right and middle: held, after a press on the picture.

  bool is_down(std::string_view key) const { return held.contains(key) || was_pressed(key); }
  bool was_pressed(std::string_view key) const { return pressed.contains(key); }
};

class Viewer {
 public:
  /// The framebuffer that your functions will draw into. Throws as its constructor does.
  explicit Viewer(int width = 800, int height = 600, const FramebufferOptions& options = {});
  ~Viewer();
  Viewer(const Viewer&) = delete;
  Viewer& operator=(const Viewer&) = delete;

  Camera camera{};  ///< The mouse orbits, pans and zooms it.
  float time = 0;   ///< In seconds. It stands still while the frame is paused or stepped through.
  std::string text{};  ///< A line over the picture.

  /// Makes the camera a first-person one: W, A, S and D walk at so many units a second, and a drag
  /// looks around.
  void first_person(float speed = 2);

  /// A function that runs once for each frame while the time runs, before the frame is drawn.
  /// Change your state here, and not in a function that draws.
  void update(std::function<void(const Input&)> function);

  /// Controls for your own variables, which must last until `run` returns.
  void slider(const std::string& name, float& value, float low, float high);
  void slider(const std::string& name, int& value, int low, int high);
  void checkbox(const std::string& name, bool& value);

  /// A function that draws a frame. It gets a framebuffer that is as a new one, and may be called
  /// many times for one frame, as Recording explains. Of several, any two can be compared.
  void add(const std::string& name, std::function<void(Framebuffer&)> draw);

  /// Shows the window until it is closed. With no display, it saves a picture of it instead.
  void run();

 private:
  friend const detail::ViewerSetup& setup_of(const Viewer& viewer) { return *viewer.setup_; }

  std::unique_ptr<detail::ViewerSetup> setup_;
};

}  // namespace rasterizer
