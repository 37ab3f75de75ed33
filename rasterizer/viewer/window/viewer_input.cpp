// The keys and the mouse, for a program's own `update` and for the first-person camera.
#include <rasterizer/viewer/gui/orbit.hpp>
#include <rasterizer/viewer/window/viewer_window.hpp>

namespace rasterizer::viewer {

void ViewerWindow::follow_keys(const Event& event) {
  if (event.kind == Event::Kind::key_up) input_.held.erase(event.text);
  if (event.kind != Event::Kind::key || event.control || wants_text()) return;
  const bool is_repeat = !input_.held.insert(event.text).second;
  if (!is_repeat && is_moving()) input_.pressed.insert(event.text);
}

void ViewerWindow::follow_pointer(const Placed& picture) {
  for (std::size_t k = 0; k < 3; ++k)
    input_.buttons[k] = ImGui::IsItemActive() && ImGui::GetIO().MouseDown[k];
  if (!ImGui::IsItemHovered() && !ImGui::IsItemActive()) return;
  const glm::vec2 scale = picture.pixels / picture.area.size();
  input_.mouse = (glm::vec2(ImGui::GetMousePos()) - picture.area.low) * scale;
  if (is_moving()) input_.mouse_motion += glm::vec2(ImGui::GetIO().MouseDelta) * scale;
}

void ViewerWindow::run_update(float seconds) {
  input_.seconds = seconds;
  const auto axis = [&](const char* less, const char* more) {
    return (input_.is_down(more) ? 1.0f : 0.0f) - (input_.is_down(less) ? 1.0f : 0.0f);
  };
  if (const glm::vec2 way(axis("a", "d"), axis("s", "w"));
      setup_.walking_speed && way != glm::vec2(0))
    viewer_.camera = walked(viewer_.camera, normalize(way) * *setup_.walking_speed * seconds);
  try {
    if (setup_.update) setup_.update(input_);
    is_stale_ = true;
  } catch (const std::exception& error) {
    error_ = error.what();
    is_playing_ = is_stale_ = false;
  }
  input_.pressed.clear();
  input_.mouse_motion = glm::vec2(0);
}

}  // namespace rasterizer::viewer
