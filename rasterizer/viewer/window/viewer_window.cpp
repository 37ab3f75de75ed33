#include <rasterizer/io/image_file.hpp>
#include <rasterizer/viewer/window/viewer_window.hpp>

namespace rasterizer::viewer {

ViewerWindow::ViewerWindow(Viewer& viewer) : viewer_(viewer) {
  if (setup_.functions.empty())
    throw Error("the viewer has nothing to draw: call `add` before `run`");
  chosen_[1] = std::min<std::size_t>(1, setup_.functions.size() - 1);
}

void ViewerWindow::handle(const Event& event) {
  if (event.kind == Event::Kind::key || event.kind == Event::Kind::press) notice_.clear();
  follow_keys(event);
  Shell::handle(event);
  if (!std::exchange(wants_screenshot_, false)) return;
  try {
    const std::filesystem::path path = free_name(".png");
    save_png(path, paint());
    notice_ = "Saved " + path.string();
  } catch (const Error& error) {
    error_ = error.what();
  }
}

std::string ViewerWindow::problem() const {
  if (!error_.empty() || mode_ == Mode::step) return error_;
  if (mode_ == Mode::view) return live_[0].problem;
  std::string both;
  for (std::size_t k = 0; k < 2; ++k) {
    if (!live_[k].problem.empty())
      both +=
          say(both.empty() ? "" : "\n", setup_.functions[chosen_[k]].name, ": ", live_[k].problem);
  }
  return both;
}

std::string ViewerWindow::title() const {
  const std::string status = mode_ == Mode::step && can_step_
                                 ? step_.status()
                                 : say(name_in({{"view", "step", "compare"}}, mode_), ", ",
                                       name_in(kBufferNames, buffer_));
  return say(setup_.functions[chosen_[0]].name, " - ", status);
}

int ViewerWindow::pass_time() {
  constexpr std::chrono::milliseconds kFrameTime(16);
  if (!is_moving()) {
    last_tick_.reset();
    int wait = -1;
    try {
      if (mode_ == Mode::step && can_step_ && !is_stale_) wait = step_.play();
    } catch (const std::exception& error) {
      error_ = error.what();
      can_step_ = false;
      repaint();
    }
    if (wait >= 0) repaint();
    return wait;
  }
  const Clock::time_point now = Clock::now();
  const Clock::duration passed = now - last_tick_.value_or(now);
  if (last_tick_ && passed < kFrameTime)
    return static_cast<int>(
        std::chrono::ceil<std::chrono::milliseconds>(kFrameTime - passed).count());
  last_tick_ = now;
  viewer_.time += std::chrono::duration<float>(passed).count();
  run_update(std::chrono::duration<float>(passed).count());
  repaint();
  return 0;
}

void ViewerWindow::handle_key(const std::string& key) {
  const bool changes_mode = key.size() == 1 && key >= "1" && key <= "3";
  if (changes_mode) mode_ = static_cast<Mode>(key[0] - '1');
  if (key == "f12") wants_screenshot_ = true;
  if (key == "p" && mode_ != Mode::step) is_playing_ = !is_playing_;
  // A game wants these two for itself.
  if (key == "q" && !takes_keys()) close();
  if (key == "space" && mode_ != Mode::step && !takes_keys()) is_playing_ = !is_playing_;
  if (key == "r") viewer_.camera = first_camera_;
  if (key == "x") shows_difference_ = !shows_difference_;
  if (key == "n") chosen_[0] = (chosen_[0] + 1) % setup_.functions.size();
  if (key == "b")
    buffer_ = buffer_ == Buffer::wireframe ? Buffer::color
                                           : static_cast<Buffer>(static_cast<int>(buffer_) + 1);
  is_stale_ = is_stale_ || changes_mode || key == "r" || key == "x" || key == "n" || key == "b";
}

void ViewerWindow::bring_up_to_date() {
  if (!std::exchange(is_stale_, false)) return;
  error_.clear();
  if (mode_ != Mode::step) {
    for (std::size_t k = 0; k < (mode_ == Mode::compare ? 2U : 1U); ++k)
      live_[k].draw(chosen_[k], buffer_, is_moving());
    if (mode_ == Mode::compare && shows_difference_)
      difference_ = difference_image(live_[0].picture, live_[1].picture);
    return;
  }
  const bool is_first = !std::exchange(can_step_, false);
  const auto draw = [&function = setup_.functions[chosen_[0]]](Framebuffer& frame) {
    function.draw(frame);
  };
  step_.stepper.load(Recording(setup_.size.x, setup_.size.y, draw, setup_.options), buffer_);
  can_step_ = true;
  if (is_first) step_.stepper.step(Level::draw, -1);
  if (picked_) step_.stepper.go_to_target(0);
  if (picked_) step_.stepper.pick(*std::exchange(picked_, {}));
}

void ViewerWindow::show(Area area, const std::string& key) {
  handle_key(key);
  panel("top", area.cut_top(ImGui::GetFrameHeight()), [&] { show_top_bar(); }, true);
  const char* keys =
      mode_ == Mode::step ? step_.keys()
      : takes_keys()      ? "P:pause|click when paused:step at that pixel|B:buffer|N:next "
                            "function|X:difference|R:reset the camera"
                     : "drag:orbit|right drag:pan|wheel:zoom|click:step at that pixel|space:pause|"
                       "B:buffer|N:next function|X:difference|R:reset the camera";
  panel(
      "keys", area.cut_bottom(em(1.1f)),
      [&] { notice_.empty() ? show_keys(keys) : paragraph(notice_, kGood); }, true);
  // The user's code runs in both of these, and what it throws must not end the window.
  try {
    bring_up_to_date();
  } catch (const std::exception& error) {
    error_ = error.what();
  }
  report("problem", area, problem(), kBad);
  try {
    if (mode_ != Mode::step) return show_live(area);
    if (can_step_) return step_.show(area, key);
    panel("controls alone", area.cut_aside(em(21), 0.3f), [&] { show_controls_of_frame(); });
  } catch (const std::exception& error) {
    error_ = error.what();
    can_step_ = false;
  }
}

void ViewerWindow::show_top_bar() {
  for (int number = 1; const char* name : {"View", "Step", "Compare"}) {
    if (chip(say(number, "  ", name).c_str(), mode_ == static_cast<Mode>(number - 1), {em(6), 0}))
      handle_key(say(number));
    ++number;
    ImGui::SameLine();
  }
  ImGui::SameLine(max(ImGui::GetWindowWidth() - em(12), ImGui::GetCursorPosX()));
  if (ImGui::Button("F12  Screenshot")) handle_key("f12");
  ImGui::SameLine();
  if (ImGui::Button(takes_keys() ? "Quit" : "Q  Quit")) close();
}

void ViewerWindow::show_live(Area area) {
  panel("live controls", area.cut_aside(em(21), 0.3f), [&] {
    show_controls_of_frame();
    caption("buffer");
    show_buffer_control();
    if (mode_ != Mode::compare) return;
    choose_function("compare with", chosen_[1]);
    caption("difference",
            "Show how the second picture differs from the first, four times as strongly");
    if (ImGui::Checkbox("##difference", &shows_difference_)) is_stale_ = true;
  });
  const int count = mode_ == Mode::compare ? 2 : 1;
  const auto show_all = [&] {
    for (std::size_t k = 0; std::cmp_less(k, count); ++k) {
      ImGui::PushID(static_cast<int>(k));
      show_picture(area.cell(static_cast<int>(k), count, 1),
                   k == 1 && shows_difference_ ? difference_ : live_[k].picture,
                   say(setup_.functions[chosen_[k]].name, ":  ", live_[k].cost));
      ImGui::PopID();
      if (picked_ && mode_ != Mode::step) {
        std::swap(chosen_[0], chosen_[k]);
        handle_key("2");
      }
    }
  };
  panel("live", area, show_all, true);
}

void ViewerWindow::show_picture(const Area& area, const Image& picture, const std::string& label) {
  const Placed placed{area.fitted(setup_.size), setup_.size};
  sense_mouse("picture", placed.area);
  move_camera(placed.area);
  if (&picture == &live_[0].picture) follow_pointer(placed);
  if (was_clicked() && !(takes_keys() && is_playing_)) picked_ = placed.under_mouse();
  draw_image(picture, placed.area);
  badge({placed.area.low.x + em(0.4f), placed.area.high.y - em(0.4f)}, label, kInk, {0, 1});
  badge(placed.area.low + em(0.4f),
        buffer_ == Buffer::color ? viewer_.text : say(legend_of(buffer_)));
}

}  // namespace rasterizer::viewer
