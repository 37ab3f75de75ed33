#pragma once

#include <string_view>
#include <utility>

#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/viewer/display/display.hpp>
#include <rasterizer/viewer/gui/damage.hpp>
#include <rasterizer/viewer/gui/imgui.hpp>

namespace rasterizer::viewer {

/// Dear ImGui, with this rasterizer drawing its triangles. A texture is the font, or an Image.
class Gui {
 public:
  Gui();
  ~Gui() { ImGui::DestroyContext(context_); }
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;

  /// Starts a frame in which this event happens. `scale` is 1 for a window of 1280x720.
  void begin(glm::ivec2 size, float scale, const Event& event);
  static void end() { ImGui::Render(); }

  /// Draws the frame that was ended last, where it differs from the one that was drawn before.
  const Image& paint();

  /// Around all that has been drawn since the last call.
  Rect take_damage() { return std::exchange(damage_, {}); }

 private:
  void set_scale(float scale);
  void paint(const ImDrawList& list, const ImDrawCmd& command, const Rect& area);

  ImGuiContext* context_ = ImGui::CreateContext();
  float scale_ = 0;
  Texture font_;
  Framebuffer frame_{1, 1};
  DamageTracker tracker_;
  Rect damage_;
};

// fonts.cpp
std::string_view regular_font_file();
std::string_view bold_font_file();

}  // namespace rasterizer::viewer
