// The window's look, and the small pieces that all its tabs are made of. Text always goes through
// these, never into a format or a label of ImGui's, because it may come from a file.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/texture/image.hpp>
#include <rasterizer/viewer/gui/imgui.hpp>

namespace rasterizer::viewer {

inline constexpr ImU32 kBackdrop = IM_COL32(14, 17, 23, 255);
inline constexpr ImU32 kPanel = IM_COL32(25, 30, 41, 255);
inline constexpr ImU32 kRule = IM_COL32(66, 76, 98, 255);
inline constexpr ImU32 kInk = IM_COL32(230, 234, 242, 255);
inline constexpr ImU32 kFaint = IM_COL32(150, 161, 182, 255);
inline constexpr ImU32 kAccent = IM_COL32(255, 184, 72, 255);
inline constexpr ImU32 kBad = IM_COL32(255, 112, 102, 255);
inline constexpr ImU32 kGood = IM_COL32(112, 220, 130, 255);
inline constexpr ImU32 kCool = IM_COL32(104, 176, 255, 255);
inline constexpr ImU32 kViolet = IM_COL32(214, 150, 255, 255);

/// For a triangle's vertices, and for the panes of a comparison.
inline constexpr std::array<ImU32, 4> kSeries{kBad, kGood, kCool, kAccent};

constexpr ImU32 faded(ImU32 color, ImU32 alpha) { return (color & 0xffffff) | alpha << 24; }

/// From linear light.
ImU32 screen_color(const glm::vec3& color, bool srgb);

/// Lengths are in heights of the font.
inline float em(float count) { return std::round(count * ImGui::GetFontSize()); }

/// Whether panels must lie above each other, as on a phone.
inline bool is_narrow() {
  const glm::vec2 size = ImGui::GetIO().DisplaySize;
  return size.x < em(52) && size.x < 1.25f * size.y;
}

/// A rectangle of the window.
struct Area {
  glm::vec2 low;
  glm::vec2 high;

  glm::vec2 size() const { return max(high - low, 1.0f); }
  glm::vec2 center() const { return (low + high) / 2.0f; }
  Area shrunk(float margin) const { return {low + margin, high - margin}; }

  /// Each takes a strip off one side and returns it, leaving a small gap.
  Area cut_top(float height);
  Area cut_bottom(float height);
  Area cut_left(float width);
  Area cut_right(float width);

  /// Room for controls: on the right, or in a narrow window, this fraction of the height below.
  Area cut_aside(float width, float fraction) {
    return is_narrow() ? cut_bottom(std::round(fraction * size().y)) : cut_right(width);
  }

  Area cell(int index, int columns, int rows) const;

  /// The largest centred rectangle of whole pixels that has this shape.
  Area fitted(glm::vec2 shape) const;
};

/// Starts the one ImGui window that holds all else. `ImGui::End` ends it.
Area begin_whole_window();

/// Widgets in a box that scrolls, also by a drag on its background.
void panel(const char* id, const Area& area, const std::function<void()>& contents,
           bool bare = false);

/// Takes this much height of the current panel, or all that is left, to draw in.
Area reserve(float height = 0);

/// The same for a picture that leaves so much height for the text below it, but has at least
/// `least`.
Area reserve_all_but(float left, float least);

/// While one exists, and if it is `wanted`, text is in the small font.
class SmallText {
 public:
  explicit SmallText(bool wanted = true);
  ~SmallText() { ImGui::PopFont(); }
  SmallText(const SmallText&) = delete;
  SmallText& operator=(const SmallText&) = delete;
};

inline ImDrawList& canvas() { return *ImGui::GetWindowDrawList(); }

/// `anchor` says which point of the text lies at `at`: (0, 0) is its top left.
void write_at(glm::vec2 at, const std::string& text, ImU32 color = kInk, glm::vec2 anchor = {0, 0});

/// Text on a dark plate, to be read over a picture.
void badge(glm::vec2 at, const std::string& text, ImU32 color = kInk, glm::vec2 anchor = {0, 0});

void heading(const std::string& text);
void paragraph(const std::string& text, ImU32 color = kInk);
void tooltip(std::string_view text);
void check_box(const std::string& label, bool& value);

/// A button that stays lit while it is chosen.
bool chip(const char* label, bool chosen, glm::vec2 size = {0, 0});

/// A name on the left. The next widget fills the rest of the line.
void caption(const std::string& name, std::string_view help = {});

bool choose(const char* id, std::span<const std::string_view> names, std::size_t& chosen);
bool edit_text(const char* id, std::string& text);

template <class Enum>
bool choose(const char* id, std::span<const std::string_view> names, Enum& value) {
  auto chosen = static_cast<std::size_t>(value);
  const bool changed = choose(id, names, chosen);
  value = static_cast<Enum>(chosen);
  return changed;
}

/// Where a picture lies in the window.
struct Placed {
  Area area;
  glm::vec2 pixels;

  glm::vec2 to_window(glm::vec2 point) const { return area.low + point * area.size() / pixels; }
  glm::ivec2 under_mouse() const;
};

/// The image must last until the frame is painted.
void draw_image(const Image& image, const Area& area);

/// Makes an area the item that ImGui's questions about the mouse refer to.
void sense_mouse(const char* id, const Area& area);

/// Whether that item was clicked and not dragged.
bool was_clicked();

// line_breaks.cpp
/// Turns spaces into line ends, so that each line `fits`, unless it is a single word. ImGui's own
/// wrapping also breaks after a full stop, which cuts numbers and file names in two.
std::string break_at_spaces(std::string text, const std::function<bool(std::string_view)>& fits);

}  // namespace rasterizer::viewer
