// The controls for all that a program's functions draw from.
#include <rasterizer/viewer/gui/orbit.hpp>
#include <rasterizer/viewer/window/viewer_window.hpp>

namespace rasterizer::viewer {
namespace {

bool show_control(const ViewerSetup::Slider<float>& slider) {
  return ImGui::SliderFloat("##value", slider.value, slider.low, slider.high, "%.4g",
                            ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
}

bool show_control(const ViewerSetup::Slider<int>& slider) {
  return ImGui::SliderInt("##value", slider.value, slider.low, slider.high, "%d",
                          ImGuiSliderFlags_AlwaysClamp);
}

bool show_control(bool* value) { return ImGui::Checkbox("##value", value); }

}  // namespace

void ViewerWindow::show_controls_of_frame() {
  show_time();
  for (int number = 0; const ViewerSetup::Control& control : setup_.controls) {
    ImGui::PushID(number++);
    caption(control.name);
    if (std::visit([](const auto& variable) { return show_control(variable); }, control.variable))
      is_stale_ = true;
    ImGui::PopID();
  }
  if (setup_.functions.size() > 1) choose_function("function", chosen_[0]);
}

void ViewerWindow::show_time() {
  if (mode_ == Mode::step) {
    caption("time");
  } else {
    if (chip("Play", is_playing_, {em(4.6f), 0})) is_playing_ = !is_playing_;
    ImGui::SameLine(em(8));
    ImGui::SetNextItemWidth(-1);
  }
  if (ImGui::DragFloat("##time", &viewer_.time, 0.01f, 0, 0, "%.2f s")) is_stale_ = true;
  tooltip("Drag to change the time");
}

void ViewerWindow::choose_function(const char* label, std::size_t& chosen) {
  std::vector<std::string_view> names;
  names.reserve(setup_.functions.size());
  for (const ViewerSetup::Function& function : setup_.functions) names.push_back(function.name);
  caption(label);
  if (choose(say("##", label).c_str(), names, chosen)) is_stale_ = true;
}

/// The last of the buffers is a scene's shadow map.
void ViewerWindow::show_buffer_control() {
  if (choose("##buffer", std::span(kBufferNames).first(kBufferNames.size() - 1), buffer_))
    is_stale_ = true;
}

void ViewerWindow::move_camera(const Area& picture) {
  if ((setup_.walking_speed ? look_with_mouse : follow_mouse)(viewer_.camera, picture.size().y))
    is_stale_ = true;
}

}  // namespace rasterizer::viewer
