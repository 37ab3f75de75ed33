#include <algorithm>

#include <rasterizer/viewer/stepper/source_lines.hpp>
#include <rasterizer/viewer/stepper/step_view.hpp>

namespace rasterizer::viewer {
namespace {

constexpr std::array kStageTitles{"Vertex stage",      "Clipping", "Set-up",  "Scan conversion",
                                  "Depth and stencil", "Shading",  "Blending"};

/// Everything is counted from 0, so a counter gives its range: "0 of 1" would read as "none yet".
std::string counter(std::size_t place, std::size_t count) {
  return say(with_commas(place),
             count == 1 ? " (the only one)" : say(" (0 to ", with_commas(count - 1), ")"));
}

std::string title_of(const Recording::Draw& draw, const Source& source) {
  if (*source.what != 0)
    return say(source.object ? say("object ", *source.object, ", ") : "", source.what);
  const bool is_one = draw.state.primitives.count == 1;
  const char* lines = is_one ? " line or point" : " lines or points";
  return say(draw.instance ? say("instance ", *draw.instance, ", ") : "",
             with_commas(draw.state.primitives.count),
             draw.mesh.data().triangles.empty() ? lines
             : is_one                           ? " triangle"
                                                : " triangles");
}

}  // namespace

void StepView::handle_key(const std::string& key) {
  if (key == "right" || key == "left") stepper.step(level_, key == "right" ? 1 : -1);
  if (key == "right" || key == "left") shows_history = playing_ = false;
  if (key == "up" || key == "down")
    level_ =
        static_cast<Level>(std::clamp(static_cast<int>(level_) + (key == "up" ? -1 : 1), 0, 4));
  if (key == "home" || key == "end")
    stepper.go_to({key == "home" ? 0 : stepper.recording().draw_count()});
  if (key == "e") shows_history = !shows_history;
  if (key == "c") shows_source_ = !shows_source_;
  if (has_shader()) shader.handle_key(stepper, key);
  shows_shader_ = has_shader();
  if (key == "space") playing_ = !playing_;
  if (!playing_) last_step_ = std::chrono::steady_clock::now();
}

void StepView::show(Area area, const std::string& key) {
  handle_key(key);
  if (is_narrow() || area.size().y < em(30)) return show_stacked(area);
  panel("diagram", area.cut_top(em(2)), [&] { show_diagram(); }, true);
  Area left = area.cut_left(std::round(0.46f * area.size().x));
  if (host_.has_controls())
    panel("controls", left.cut_bottom(em(9.5f)), [&] { host_.show_controls_of_frame(); });
  panel("timeline", left.cut_bottom(6 * ImGui::GetFrameHeightWithSpacing() + em(0.75f)),
        [&] { show_timeline(); });
  const std::optional<Area> below =
      has_source() ? std::optional(area.cut_bottom(std::round(0.25f * area.size().y)))
                   : std::nullopt;
  panel("stage", area, [&] { show_details(); });
  if (below) {
    // Each stage has a panel of its own, which keeps how far it is scrolled.
    panel(say("source of ", name_in(kStageNames, stepper.stage())).c_str(), *below,
          [&] { show_source(source_of(stepper.stage(), stepper.view())); });
  }
  panel("step picture", left, [&] { show_picture(left); }, true);
}

/// For a small window. The timeline and the frame's controls share a panel that scrolls.
void StepView::show_stacked(Area area) {
  const float row = ImGui::GetFrameHeightWithSpacing();
  Area rest = is_narrow() ? area.cut_top(std::round(0.5f * area.size().y))
                          : area.cut_left(std::round(0.46f * area.size().x));
  panel("timeline", rest.cut_bottom(5 * row + em(0.75f)), [&] {
    show_timeline();
    host_.show_controls_of_frame();
  });
  panel("stage", area, [&] {
    show_details();
    if (has_source()) show_source(source_of(stepper.stage(), stepper.view()));
  });
  panel("step picture", rest, [&] { show_picture(rest); }, true);
}

void StepView::show_figure(Area area) {
  const Area picture =
      is_narrow() ? area.cut_top(em(9)) : area.cut_left(std::round(0.36f * area.size().x));
  panel("stage", area, [&] { show_details(); });
  panel("step picture", picture, [&] { show_picture(picture); }, true);
}

void StepView::show_diagram() {
  Area area = reserve();
  const Area last = area.cut_right(em(8));
  constexpr std::array kShortTitles{"Vertex", "Clip",    "Set-up", "Scan",
                                    "Tests",  "Shading", "Blend"};
  for (int k = 0; const char* title : area.size().x < em(66) ? kShortTitles : kStageTitles) {
    Area box = area.cell(k, 7, 1);
    const Area gap = box.cut_right(em(0.9f));
    const auto stage = static_cast<Stage>(k++);
    ImGui::SetCursorScreenPos(box.low);
    if (chip(title, stepper.stage() == stage && !shows_history && !stepper.at_end(), box.size())) {
      if (stepper.at_end()) stepper.pick(stepper.pixel());
      stepper.go_to_stage(stage);
      shows_history = false;
    }
    if (stage != Stage::blend)
      draw_arrow({gap.low.x - em(0.2f), gap.center().y}, {gap.high.x + em(0.15f), gap.center().y},
                 kFaint, 2);
  }
  ImGui::SetCursorScreenPos(last.low);
  if (chip("Pixel's history", shows_history || stepper.at_end(), last.size()))
    shows_history = !shows_history;
}

/// True if the slider moved.
bool StepView::timeline_row(Level level, std::size_t& place, std::size_t count,
                            const std::string& text) {
  const std::string name(name_in({{"pass", "draw", "triangle", "stage", "pixel"}}, level));
  ImGui::PushID(name.c_str());
  if (chip(name.c_str(), level_ == level, {em(4.6f), 0})) level_ = level;
  for (const int direction : {-1, 1}) {
    ImGui::SameLine();
    if (ImGui::ArrowButton(direction < 0 ? "back" : "on",
                           direction < 0 ? ImGuiDir_Left : ImGuiDir_Right))
      stepper.step(level_ = level, direction);
  }
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-1);
  int value = static_cast<int>(place);
  ImGui::PushStyleColor(ImGuiCol_SliderGrab, faded(kAccent, 70));
  const bool moved =
      ImGui::SliderInt("##place", &value, 0, std::max(static_cast<int>(count) - 1, 0), "",
                       ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
  ImGui::PopStyleColor();
  write_at(Area{ImGui::GetItemRectMin(), ImGui::GetItemRectMax()}.center(), text, kInk,
           {0.5f, 0.5f});
  ImGui::PopID();
  place = static_cast<std::size_t>(value);
  return moved;
}

void StepView::show_timeline() {
  const Recording& recording = stepper.recording();
  const std::size_t passes = recording.passes().size();
  auto [draw, primitive] = stepper.moment();
  const bool ended = stepper.at_end();
  const Source source = ended ? Source{.pass = passes} : recording.source(stepper.moment());
  const std::size_t primitives = ended ? 0 : stepper.draw().mesh.primitive_count();

  std::size_t place = source.pass;
  if (timeline_row(
          Level::pass, place, passes + 1,
          ended ? "the frame is finished" : say(counter(place, passes), ": ", source.pass_name))) {
    place < passes ? stepper.go_to_pass(place) : stepper.go_to(recording.end());
  }
  place = draw;
  if (timeline_row(Level::draw, place, recording.draw_count() + 1,
                   ended ? ""
                         : say(counter(draw, recording.draw_count()), ": ",
                               title_of(stepper.draw(), source))))
    stepper.go_to({place});
  if (timeline_row(Level::triangle, primitive, primitives,
                   ended ? "" : counter(primitive, primitives)))
    stepper.go_to({draw, primitive});
  place = static_cast<std::size_t>(stepper.stage());
  if (timeline_row(Level::stage, place, kStageTitles.size(), ended ? "" : kStageTitles[place]))
    stepper.go_to_stage(static_cast<Stage>(place));
  place = stepper.pixel_number();
  const std::size_t pixels = stepper.pixel_count();
  if (timeline_row(
          Level::pixel, place, pixels,
          ended ? ""
                : say(place < pixels ? counter(place, pixels) : "none", ", at ", stepper.pixel())))
    stepper.go_to_pixel_number(place);

  if (chip("Play", playing_, {em(4.6f), 0})) playing_ = !playing_;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(em(7));
  ImGui::SliderFloat("##speed", &steps_per_second_, 1, 5000, "%.0f steps/s",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  ImGui::SameLine();
  ImGui::SetNextItemWidth(em(7.5f));
  host_.show_buffer_control();
  ImGui::SameLine();
  ImGui::Checkbox("Skip unseen", &stepper.skips_unseen);
  tooltip("Step over triangles that are culled or cover no pixel");
  ImGui::SameLine();
  ImGui::Checkbox("Ghost", &shows_ghost_);
  tooltip("Show the finished picture faintly where nothing is drawn yet");
}

void StepView::show_picture(const Area& area) {
  const glm::vec2 samples(stepper.screen().width, stepper.screen().height);
  const glm::vec2 size = samples / to_real(stepper.supersample());
  const Placed placed{area.fitted(size), size};
  sense_mouse("picture", placed.area);
  host_.move_camera(placed.area);
  if (was_clicked()) {
    host_.catch_up();
    stepper.pick(placed.under_mouse() * stepper.supersample());
  }
  if (const Image* newer = host_.newer_picture(max(glm::min(placed.area.size(), size), 1.0f))) {
    draw_image(shown_ = *newer, placed.area);
    return badge(placed.area.low, "The steps follow when it comes to rest");
  }

  // Beside a shader's source, it is the result that matters.
  const bool is_finished = has_shader() && stepper.buffer() == Buffer::color;
  shown_ = is_finished    ? stepper.finished()
           : shows_ghost_ ? stepper.with_ghost()
                          : stepper.view().picture;
  draw_image(shown_, placed.area);
  mark_triangle({placed.area, samples});
  badge(placed.area.low, say(legend_of(stepper.buffer())));
}

void StepView::mark_triangle(const Placed& placed) {
  canvas().PushClipRect(placed.area.low, placed.area.high, true);
  const Trace& trace = stepper.view().trace;
  const auto place = [&](SubpixelPoint point) {
    return placed.to_window(glm::vec2(point.x, point.y) / to_real(kSubpixels));
  };
  for (const SetupRecord& piece : trace.pieces) {
    for (std::size_t k = 0; k < 3; ++k)
      canvas().AddLine(place(piece.corners[k].point), place(piece.corners[(k + 1) % 3].point),
                       piece.culled ? kBad : kAccent, 1.5f);
  }
  mark_vertices(trace, placed.area, place);
  const glm::vec2 at = placed.to_window(glm::vec2(stepper.pixel()) + 0.5f);
  if (stepper.pixel_count() > 0 || stepper.at_end() || shows_history) {
    for (const glm::vec2 way : {glm::vec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
      canvas().AddLine(at + em(0.5f) * way, at + em(1.1f) * way, kInk, 2);
  }
  canvas().PopClipRect();
}

void StepView::show_targets() {
  std::vector<std::string> names;
  for (const Recording::Target& target : stepper.recording().targets()) {
    names.push_back(
        say(names.size(), ": ",
            target.name.empty() ? names.empty() ? "the window's" : "your own" : target.name, ", ",
            target.size.x, " × ", target.size.y));
  }
  caption("framebuffer");
  std::size_t chosen = stepper.recording().target();
  if (choose("##target", std::vector<std::string_view>(names.begin(), names.end()), chosen))
    stepper.go_to_target(chosen);
}

void StepView::show_details() {
  if (stepper.recording().targets().size() > 1) show_targets();
  if (const std::string& why = stepper.why_empty(); !why.empty()) paragraph(why, kBad);
  shows_history || stepper.at_end() ? show_history() : show_stage();
}

void StepView::show_stage() {
  if (has_shader() && stepper.stage() == Stage::vertex) shader.show_vertex_choice();
  if (has_shader() && (stepper.stage() != Stage::vertex || !shader.shows_spaces)) {
    if (const auto variable = shader.show(stepper, host_.shows_variables()))
      host_.show_variable(*variable);
    return;
  }
  heading(kStageTitles[static_cast<std::size_t>(stepper.stage())]);
  const StagePanel stage{stepper, stepper.view(), choices_};
  if (stepper.stage() > Stage::scan && !stage.now.fragment)
    return paragraph("This triangle gives this pixel no fragment, so the stage has nothing to do.");
  switch (stepper.stage()) {
    case Stage::vertex: return stage.show_vertex();
    case Stage::clip: return stage.show_clip();
    case Stage::setup: return stage.show_setup();
    case Stage::tests: return stage.show_tests();
    case Stage::shading: return stage.show_shading();
    case Stage::blend: return stage.show_blend();
    case Stage::scan: break;
  }
  if (const std::optional<glm::ivec2> clicked = stage.show_scan()) stepper.go_to_pixel(*clicked);
}

void StepView::show_history() {
  const PixelHistory& history = stepper.history();
  const glm::ivec2 pixel = stepper.pixel();
  heading(say("Pixel ", pixel / stepper.supersample(), " is ", glm::ivec3(history.color)));
  paragraph(summarize(history) + " Click a line to go there.");
  std::optional<std::size_t> pass;
  const auto row = [&](Moment moment, const std::string& text, ImU32 color, Stage stage,
                       glm::ivec2 sample) {
    const glm::vec2 corner = ImGui::GetCursorScreenPos();
    if (ImGui::Selectable(say("##", corner.y).c_str(), moment == stepper.moment())) {
      stepper.go_to(moment);
      stepper.go_to_pixel(sample);
      stepper.go_to_stage(stage);
      shows_history = false;
    }
    write_at(corner + glm::vec2(em(1.5f), 0), text, color);
    return corner;
  };
  for (const SceneFragment& fragment : history.fragments) {
    if (std::exchange(pass, fragment.pass) != fragment.pass)
      paragraph(say("Pass ", fragment.pass, ": ", fragment.pass_name), kAccent);
    const FragmentRecord& f = fragment.record;
    const std::string count = f.stencil_op == StencilOp::keep
                                  ? ""
                                  : say(", stencil ", f.stencil_before, " to ", f.stencil_after);
    const std::string sample = f.samples > 1 ? say(", sample ", f.sample) : "";
    const glm::vec2 corner =
        row({fragment.draw, fragment.primitive},
            say(describe_source(fragment, fragment.draw), sample, ": ", name_of(f.outcome), count),
            f.outcome == Outcome::written || !count.empty() ? kInk : kFaint,
            f.shaded ? Stage::shading : Stage::tests, f.pixel);
    canvas().AddRectFilled(
        corner, corner + em(1),
        screen_color(f.color_after, stepper.is_srgb() && fragment.state.encode_srgb));
  }
  if (!history.misses.empty()) paragraph("In line with the pixel, but not drawn there", kAccent);
  for (const SceneMiss& miss : history.misses)
    row({miss.draw, miss.primitive}, describe_miss(miss), kFaint,
        miss.reason == MissReason::culled ? Stage::setup : Stage::clip, pixel);
}

std::string StepView::status() const {
  if (stepper.at_end()) return "step, finished";
  return say("step, draw ", stepper.moment().draw, ", triangle ", stepper.moment().primitive, ", ",
             name_in(kStageNames, stepper.stage()));
}

int StepView::play() {
  using namespace std::chrono;
  playing_ = playing_ && !stepper.at_end();
  if (!playing_) return -1;
  const auto now = steady_clock::now();
  const int due =
      static_cast<int>(min(duration<float>(now - last_step_).count(), 1.0f) * steps_per_second_);
  for (int k = 0; k < due && steady_clock::now() - now < milliseconds(50); ++k)
    stepper.step(level_, 1);
  if (due > 0) last_step_ = now;
  return static_cast<int>(1000 / steps_per_second_) + 1;
}

}  // namespace rasterizer::viewer
