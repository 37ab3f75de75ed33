#include <algorithm>

#include <rasterizer/math/color.hpp>
#include <rasterizer/viewer/gui/transcript.hpp>
#include <rasterizer/viewer/gui/widgets.hpp>

namespace rasterizer::viewer {
namespace {

void write_wrapped(const std::string& text, float width) {
  const auto fits = [&](std::string_view line) {
    return ImGui::CalcTextSize(line.data(), line.data() + line.size()).x < width;
  };
  transcribe(text);
  ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + width);  // For a word longer than a line.
  ImGui::TextUnformatted(break_at_spaces(text, fits).c_str());
  ImGui::PopTextWrapPos();
}

}  // namespace

ImU32 screen_color(const glm::vec3& color, bool srgb) {
  return static_cast<ImU32>(pack_color(glm::vec4(color, 1), srgb));
}

Area Area::cut_top(float height) {
  const Area strip{low, {high.x, low.y + height}};
  low.y += height + em(0.35f);
  return strip;
}

Area Area::cut_bottom(float height) {
  const Area strip{{low.x, high.y - height}, high};
  high.y -= height + em(0.35f);
  return strip;
}

Area Area::cut_left(float width) {
  const Area strip{low, {low.x + width, high.y}};
  low.x += width + em(0.35f);
  return strip;
}

Area Area::cut_right(float width) {
  const Area strip{{high.x - width, low.y}, high};
  high.x -= width + em(0.35f);
  return strip;
}

Area Area::cell(int index, int columns, int rows) const {
  const glm::vec2 step = floor((size() + em(0.35f)) / glm::vec2(columns, rows));
  const glm::vec2 corner = low + step * glm::vec2(index % columns, index / columns);
  return {corner, corner + step - em(0.35f)};
}

Area Area::fitted(glm::vec2 shape) const {
  const glm::vec2 inner = max(round(shape * min(size().x / shape.x, size().y / shape.y)), 1.0f);
  const glm::vec2 corner = floor(center() - inner / 2.0f);
  return {corner, corner + inner};
}

Area begin_whole_window() {
  const glm::vec2 size = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(size);
  ImGui::Begin("rasterlab", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse);
  return Area{{0, 0}, size}.shrunk(em(0.4f));
}

void panel(const char* id, const Area& area, const std::function<void()>& contents, bool bare) {
  ImGui::SetCursorScreenPos(area.low);
  constexpr ImGuiWindowFlags kBare = ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                                     ImGuiWindowFlags_NoScrollWithMouse;
  if (bare) ImGui::BeginChild(id, area.size(), {}, kBare);
  if (!bare) imgui::begin_padded_child(id, area.size());
  const std::unique_ptr<const char, void (*)(const char*)> end(
      id, [](const char* /*id*/) { ImGui::EndChild(); });
  if (bare) return contents();
  ImGui::BeginGroup();
  {
    const std::unique_ptr<const char, void (*)(const char*)> end_group(
        id, [](const char* /*id*/) { ImGui::EndGroup(); });
    contents();
  }
  const ImGuiIO& io = ImGui::GetIO();
  const glm::vec2 start = io.MouseClickedPos[0];
  const bool started_here = all(greaterThan(start, area.low)) && start.y < area.high.y &&
                            start.x < area.high.x - ImGui::GetStyle().ScrollbarSize;
  if (started_here && !ImGui::IsItemActive() && ImGui::IsWindowFocused() &&
      ImGui::IsMouseDragging(0))
    ImGui::SetScrollY(ImGui::GetScrollY() - io.MouseDelta.y);
}

Area reserve(float height) {
  const glm::vec2 room = ImGui::GetContentRegionAvail();
  const glm::vec2 corner = ImGui::GetCursorScreenPos();
  const Area area{corner, corner + glm::vec2(room.x, height > 0 ? height : room.y)};
  ImGui::Dummy(area.size());
  return area;
}

Area reserve_all_but(float left, float least) {
  return reserve(max(ImGui::GetContentRegionAvail().y - left, least));
}

SmallText::SmallText(bool wanted) {
  ImGui::PushFont(wanted ? ImGui::GetIO().Fonts->Fonts[2] : ImGui::GetFont());
}

void write_at(glm::vec2 at, const std::string& text, ImU32 color, glm::vec2 anchor) {
  transcribe(text);
  canvas().AddText(round(at - anchor * glm::vec2(ImGui::CalcTextSize(text.c_str()))), color,
                   text.c_str());
}

void badge(glm::vec2 at, const std::string& text, ImU32 color, glm::vec2 anchor) {
  if (text.empty()) return;
  const glm::vec2 margin(em(0.4f), em(0.2f));
  const glm::vec2 size = glm::vec2(ImGui::CalcTextSize(text.c_str())) + 2.0f * margin;
  const glm::vec2 corner = round(at - anchor * size);
  canvas().AddRectFilled(corner, corner + size, faded(kBackdrop, 205), em(0.2f));
  write_at(corner + margin, text, color);
}

void heading(const std::string& text) {
  ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[1]);
  paragraph(text, kAccent);
  ImGui::PopFont();
}

void paragraph(const std::string& text, ImU32 color) {
  ImGui::PushStyleColor(ImGuiCol_Text, color);
  write_wrapped(text, ImGui::GetContentRegionAvail().x);
  ImGui::PopStyleColor();
}

void tooltip(std::string_view text) {
  if (text.empty() || !ImGui::IsItemHovered() || ImGui::IsAnyMouseDown()) return;
  ImGui::BeginTooltip();
  write_wrapped(std::string(text), em(24));
  ImGui::EndTooltip();
}

void check_box(const std::string& label, bool& value) {
  transcribe(label);
  ImGui::Checkbox(label.c_str(), &value);
}

bool chip(const char* label, bool chosen, glm::vec2 size) {
  if (chosen) {
    ImGui::PushStyleColor(ImGuiCol_Text, kBackdrop);
    for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive})
      ImGui::PushStyleColor(part, kAccent);
  }
  transcribe(label);
  const bool pressed = ImGui::Button(label, size);
  ImGui::PopStyleColor(chosen ? 4 : 0);
  return pressed;
}

void caption(const std::string& name, std::string_view help) {
  const float column =
      max(ImGui::GetCursorPosX() + ImGui::CalcTextSize(name.c_str()).x + em(0.4f), em(8));
  transcribe(name);
  ImGui::AlignTextToFramePadding();
  ImGui::TextUnformatted(name.c_str());
  tooltip(help);
  ImGui::SameLine(column);
  ImGui::SetNextItemWidth(-1);
}

bool choose(const char* id, std::span<const std::string_view> names, std::size_t& chosen) {
  const std::size_t before = chosen;
  if (!ImGui::BeginCombo(id, say(chosen < names.size() ? names[chosen] : "").c_str(),
                         ImGuiComboFlags_HeightLarge))
    return false;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (ImGui::Selectable(say(names[k]).c_str(), k == before)) chosen = k;
  }
  ImGui::EndCombo();
  return chosen != before;
}

bool edit_text(const char* id, std::string& text) {
  std::array<char, 1024> typed{};
  text.copy(typed.data(), typed.size() - 1);
  if (!ImGui::InputText(id, typed.data(), typed.size(), ImGuiInputTextFlags_EnterReturnsTrue))
    return false;
  text = typed.data();
  return true;
}

glm::ivec2 Placed::under_mouse() const {
  return clamp(floor((glm::vec2(ImGui::GetMousePos()) + 0.5f - area.low) * pixels / area.size()),
               glm::vec2(0), pixels - 1.0f);
}

void draw_image(const Image& image, const Area& area) {
  canvas().AddImage(imgui::texture_id(&image), area.low, area.high);
}

void sense_mouse(const char* id, const Area& area) {
  ImGui::SetCursorScreenPos(area.low);
  ImGui::InvisibleButton(id, area.size(),
                         ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                             ImGuiButtonFlags_MouseButtonMiddle);
}

bool was_clicked() {
  return ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(0) &&
         ImGui::GetIO().MouseDragMaxDistanceSqr[0] < 9;
}

}  // namespace rasterizer::viewer
