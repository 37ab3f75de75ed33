#include <rasterizer/viewer/gui/shell.hpp>
#include <rasterizer/viewer/gui/transcript.hpp>

namespace rasterizer::viewer {

std::filesystem::path free_name(const std::string& ending) {
  std::error_code error;
  int number = 1;
  while (exists(std::filesystem::symlink_status(say("rasterlab-", number, ending), error)))
    ++number;
  return say("rasterlab-", number, ending);
}

void Shell::resize(glm::ivec2 size, float density) {
  needs_paint_ = needs_paint_ || size != size_ || density != density_;
  size_ = size;
  density_ = density;
}

void Shell::lay_out(const Event& event) {
  const float fit = min(to_real(size_.x) / 1280, to_real(size_.y) / 720);
  gui_.begin(size_, clamp(std::floor(16 * max(fit, 0.8125f * density_)) / 16, 0.625f, 4.0f), event);
  const bool is_command =
      event.kind == Event::Kind::key && !ImGui::GetIO().WantTextInput && !event.control;
  const std::string key = is_command ? event.text : "";
  show(begin_whole_window(), key);
  ImGui::End();
  Gui::end();
}

void Shell::handle(const Event& event) {
  using enum Event::Kind;
  if (event.kind == key_up) return;
  needs_paint_ = true;
  if (event.kind == quit) has_quit_ = true;
  // ImGui must know where the mouse is one frame before its button goes down.
  if (event.kind == press || event.kind == release)
    lay_out({.kind = motion, .position = event.position, .shift = event.shift});
  if (event.kind != redraw) lay_out(event);
  if (event.kind == key) lay_out({redraw});
}

const Image& Shell::paint() {
  // Popups and scroll bars take a frame to find their size.
  for (int frame = 0; frame < 2; ++frame) lay_out({Event::Kind::redraw});
  wants_text_ = ImGui::GetIO().WantTextInput;
  needs_paint_ = false;
  return gui_.paint();
}

std::string Shell::transcript() {
  paint();
  return transcript_of([&] { lay_out({Event::Kind::redraw}); });
}

void Shell::show_keys(const std::string& keys) {
  glm::vec2 at = ImGui::GetCursorScreenPos();
  for (std::string rest = keys + "|"; !rest.empty();) {
    const std::size_t end = rest.find_first_of(":|");
    const std::string word = rest.substr(0, end);
    write_at(at, word, rest[end] == ':' ? kAccent : kFaint);
    at.x += ImGui::CalcTextSize(word.c_str()).x + em(rest[end] == ':' ? 0.35f : 1.2f);
    rest.erase(0, end + 1);
  }
}

void Shell::report(const char* id, Area& area, const std::string& text, ImU32 color) {
  if (text.empty()) return;
  const float height =
      ImGui::CalcTextSize(text.c_str(), nullptr, false, area.size().x - em(2)).y + em(1.1f);
  panel(id, area.cut_bottom(height), [&] { paragraph(text, color); });
}

}  // namespace rasterizer::viewer
