#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/describe.hpp>
#include <rasterlab/window/step/step_tab.hpp>

namespace rasterlab {
namespace {

struct StageNotes {
  const char* title;
  const char* code;
};

constexpr std::array<StageNotes, 7> kStageNotes{
    {{"Vertex stage", "math/transform.hpp: transform"},
     {"Clipping", "pipeline/clip.cpp: clip_triangle"},
     {"Set-up", "pipeline/setup.hpp: edge_function"},
     {"Scan conversion", "pipeline/scan.hpp: covers"},
     {"Depth and stencil", "pipeline/depth_stencil.hpp: passes"},
     {"Shading", "shading/illumination.hpp: sum_lights"},
     {"Blending", "pipeline/blend.hpp: blend"}}};

}  // namespace

void StepTab::catch_up() {
  const Session::Revision seen = std::exchange(seen_, session().revision());
  if (seen.camera != seen_.camera)
    is_loaded_ = session().attempt([&] { stepper_.load(session().scene(), session().way()); });
  if (!is_loaded_) return;
  if (seen.input != seen_.input) {
    const Options& options = session().options();
    stepper_.go_to({});
    stepper_.step(Level::draw, -1);
    if (!wanted_pixel)
      wanted_pixel = options.pixel.empty() ? session().lesson().pixel
                                           : parse_pair("--pixel", options.pixel, ',');
    shows_history_ = options.stage == "history";
    stepper_.go_to_stage(options.stage.empty() || shows_history_
                             ? session().lesson().stage
                             : static_cast<Stage>(place_in(kStageNames, options.stage, "stage")));
  }
  if (wanted_pixel)
    stepper_.pick(*std::exchange(wanted_pixel, {}) * session().scene().settings.supersample);
  go_to(take_wanted());
}

Stepper& StepTab::stepper() {
  catch_up();
  if (!is_loaded_) throw Error(session().error);
  return stepper_;
}

void StepTab::add_to(Address& address) const {
  if (!is_loaded_) return;
  address.insert(
      address.end(),
      {{"draw", say(stepper_.moment().draw)},
       {"triangle", say(stepper_.moment().primitive)},
       {"pixel", say(stepper_.pixel().x, ",", stepper_.pixel().y)},
       {"stage", say(shows_history_ ? "history" : name_in(kStageNames, stepper_.stage()))}});
}

/// Without a draw, a pixel leads to the triangle that is seen there.
void StepTab::go_to(const Address& address) {
  const std::optional<std::size_t> draw = number_in(address, "draw");
  if (draw) stepper_.go_to({*draw, number_in(address, "triangle").value_or(0)});
  if (const auto text = value_in(address, "pixel")) {
    const glm::ivec2 pixel = parse_pair("pixel", *text, ',');
    draw ? stepper_.go_to_pixel(pixel) : stepper_.pick(pixel);
  }
  if (const auto stage = value_in(address, "stage")) {
    shows_history_ = stage == "history";
    if (!shows_history_)
      stepper_.go_to_stage(static_cast<Stage>(place_in(kStageNames, *stage, "stage")));
  }
}

void StepTab::handle_key(const std::string& key) {
  if (key == "right" || key == "left") stepper_.step(level_, key == "right" ? 1 : -1);
  if (key == "right" || key == "left") shows_history_ = playing_ = false;
  if (key == "up" || key == "down")
    level_ =
        static_cast<Level>(std::clamp(static_cast<int>(level_) + (key == "up" ? -1 : 1), 0, 4));
  if (key == "home" || key == "end")
    stepper_.go_to({key == "home" ? 0 : stepper_.plan().draws.size()});
  if (key == "e") shows_history_ = !shows_history_;
  if (key == "space") playing_ = !playing_;
  if (!playing_) last_step_ = std::chrono::steady_clock::now();
}

void StepTab::show(Area area, const std::string& key) {
  catch_up();
  if (!is_loaded_) return;
  handle_key(key);
  if (is_narrow() || area.size().y < em(30)) return show_stacked(area);
  panel("diagram", area.cut_top(em(2)), [&] { show_diagram(); }, true);
  Area left = area.cut_left(std::round(0.46f * area.size().x));
  if (!session().lesson().text.empty())
    panel("lesson", left.cut_bottom(em(6.3f)), [&] { lesson_controls(session(), false); });
  panel("timeline", left.cut_bottom(6 * ImGui::GetFrameHeightWithSpacing() + em(0.75f)),
        [&] { show_timeline(); });
  panel("stage", area,
        [&] { shows_history_ || stepper_.at_end() ? show_history() : show_stage(); });
  panel("step picture", left, [&] { show_picture(left); }, true);
}

/// For a small window. The timeline and the lesson share a panel that scrolls.
void StepTab::show_stacked(Area area) {
  const float row = ImGui::GetFrameHeightWithSpacing();
  Area rest = is_narrow() ? area.cut_top(std::round(0.5f * area.size().y))
                          : area.cut_left(std::round(0.46f * area.size().x));
  panel("timeline", rest.cut_bottom(5 * row + em(0.75f)), [&] {
    show_timeline();
    lesson_controls(session(), false);
  });
  panel("stage", area,
        [&] { shows_history_ || stepper_.at_end() ? show_history() : show_stage(); });
  panel("step picture", rest, [&] { show_picture(rest); }, true);
}

void StepTab::show_figure(Area area) {
  stepper();
  const Area picture =
      is_narrow() ? area.cut_top(em(9)) : area.cut_left(std::round(0.36f * area.size().x));
  panel("stage", area,
        [&] { shows_history_ || stepper_.at_end() ? show_history() : show_stage(); });
  panel("step picture", picture, [&] { show_picture(picture); }, true);
}

void StepTab::show_diagram() {
  Area area = reserve();
  const Area last = area.cut_right(em(8));
  for (int k = 0; const StageNotes& notes : kStageNotes) {
    Area box = area.cell(k, 7, 1);
    const Area gap = box.cut_right(em(0.9f));
    const auto stage = static_cast<Stage>(k++);
    ImGui::SetCursorScreenPos(box.low);
    if (chip(notes.title, stepper_.stage() == stage && !shows_history_ && !stepper_.at_end(),
             box.size())) {
      if (stepper_.at_end()) stepper_.pick(stepper_.pixel());
      stepper_.go_to_stage(stage);
      shows_history_ = false;
    }
    if (stage != Stage::blend)
      draw_arrow({gap.low.x - em(0.2f), gap.center().y}, {gap.high.x + em(0.15f), gap.center().y},
                 kFaint, 2);
  }
  ImGui::SetCursorScreenPos(last.low);
  if (chip("Pixel's history", shows_history_ || stepper_.at_end(), last.size()))
    shows_history_ = !shows_history_;
}

/// True if the slider moved.
bool StepTab::timeline_row(Level level, std::size_t& place, std::size_t count,
                           const std::string& text) {
  const std::string name(name_in({{"pass", "draw", "triangle", "stage", "pixel"}}, level));
  ImGui::PushID(name.c_str());
  if (chip(name.c_str(), level_ == level, {em(4.6f), 0})) level_ = level;
  for (const int direction : {-1, 1}) {
    ImGui::SameLine();
    if (ImGui::ArrowButton(direction < 0 ? "back" : "on",
                           direction < 0 ? ImGuiDir_Left : ImGuiDir_Right))
      stepper_.step(level_ = level, direction);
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

void StepTab::show_timeline() {
  const detail::FramePlan& plan = stepper_.plan();
  auto [draw, primitive] = stepper_.moment();
  const bool ended = stepper_.at_end();
  const Source source =
      ended ? Source{.pass = plan.passes.size()} : source_of(plan, draw, primitive);
  const std::size_t primitives = ended ? 0 : plan.draws[draw].mesh.primitive_count();

  std::size_t place = source.pass;
  if (timeline_row(Level::pass, place, plan.passes.size() + 1,
                   ended ? "the frame is finished"
                         : say(place, " of ", plan.passes.size(), ": ", source.pass_name))) {
    place < plan.passes.size() ? stepper_.go_to_pass(place) : stepper_.go_to({plan.draws.size()});
  }
  place = draw;
  if (timeline_row(
          Level::draw, place, plan.draws.size() + 1,
          ended ? ""
                : say(draw, " of ", plan.draws.size(), ": ",
                      source.object ? say("object ", *source.object, ", ") : "", source.what)))
    stepper_.go_to({place});
  if (timeline_row(Level::triangle, primitive, primitives,
                   ended ? "" : say(with_commas(primitive), " of ", with_commas(primitives))))
    stepper_.go_to({draw, primitive});
  place = static_cast<std::size_t>(stepper_.stage());
  if (timeline_row(Level::stage, place, kStageNotes.size(), ended ? "" : kStageNotes[place].title))
    stepper_.go_to_stage(static_cast<Stage>(place));
  place = stepper_.pixel_number();
  if (timeline_row(Level::pixel, place, stepper_.pixel_count(),
                   ended ? ""
                         : say(with_commas(place), " of ", with_commas(stepper_.pixel_count()),
                               ", at ", stepper_.pixel())))
    stepper_.go_to_pixel_number(place);

  if (chip("Play", playing_, {em(4.6f), 0})) playing_ = !playing_;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(em(7));
  ImGui::SliderFloat("##speed", &steps_per_second_, 1, 5000, "%.0f steps/s",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  ImGui::SameLine();
  ImGui::SetNextItemWidth(em(7.5f));
  buffer_control(session());
  ImGui::SameLine();
  ImGui::Checkbox("Skip unseen", &stepper_.skips_unseen);
  tooltip("Step over triangles that are culled or cover no pixel");
  ImGui::SameLine();
  ImGui::Checkbox("Ghost", &shows_ghost_);
  tooltip("Show the finished picture faintly where nothing is drawn yet");
}

void StepTab::show_picture(const Area& area) {
  const glm::vec2 size = stepper_.scene().size;
  const Placed placed{area.fitted(size), size};
  sense_mouse("picture", placed.area);
  mouse_controls(session(), placed.area);
  if (was_clicked()) wanted_pixel = placed.under_mouse();

  const Stepper::View& now = stepper_.view();
  shown_ = now.picture;
  const int side = stepper_.scene().settings.supersample;
  if (shows_ghost_ && session().way().buffer == Buffer::color && !stepper_.at_end()) {
    const Grid<Rgba8>& finished = stepper_.finished().bytes();
    Grid<Rgba8>& pixels = shown_.bytes();
    const auto background = std::bit_cast<Rgba8>(
        screen_color(stepper_.scene().background, stepper_.plan().passes[0].context.srgb));
    for (int y = 0; y < pixels.height(); ++y) {
      for (int x = 0; x < pixels.width(); ++x) {
        if (now.depth(x * side, y * side) == stepper_.plan().passes[0].clear.depth &&
            pixels(x, y) == background)
          pixels(x, y) = (3 * glm::ivec4(background) + glm::ivec4(finished(x, y))) / 4;
      }
    }
  }
  draw_image(shown_, placed.area);
  mark_triangle({placed.area, size * to_real(side)});
  badge(placed.area.low, say(legend_of(session().way().buffer)));
}

void StepTab::mark_triangle(const Placed& placed) {
  canvas().PushClipRect(placed.area.low, placed.area.high, true);
  for (const SetupRecord& piece : stepper_.view().trace.pieces) {
    const auto corner = [&](std::size_t k) {
      return placed.to_window(
          glm::vec2(piece.corners[k % 3].point.x, piece.corners[k % 3].point.y) /
          to_real(kSubpixels));
    };
    for (std::size_t k = 0; k < 3; ++k)
      canvas().AddLine(corner(k), corner(k + 1), piece.culled ? kBad : kAccent, 1.5f);
  }
  const glm::vec2 at = placed.to_window(glm::vec2(stepper_.pixel()) + 0.5f);
  if (stepper_.pixel_count() > 0 || stepper_.at_end() || shows_history_) {
    for (const glm::vec2 way : {glm::vec2(1, 0), {-1, 0}, {0, 1}, {0, -1}})
      canvas().AddLine(at + em(0.5f) * way, at + em(1.1f) * way, kInk, 2);
  }
  canvas().PopClipRect();
}

void StepTab::show_stage() {
  const StageNotes& notes = kStageNotes[static_cast<std::size_t>(stepper_.stage())];
  if (const float room = ImGui::GetContentRegionAvail().x; room > em(35)) {
    write_at(glm::vec2(ImGui::GetCursorScreenPos()) + glm::vec2(room, em(0.1f)),
             say("rasterizer/", notes.code), kFaint, {1, 0});
  }
  heading(notes.title);
  const StagePanel stage{stepper_, stepper_.view(), choices_};
  if (stepper_.stage() > Stage::scan && !stage.now.fragment)
    return paragraph("This triangle gives this pixel no fragment, so the stage has nothing to do.");
  switch (stepper_.stage()) {
    case Stage::vertex: return stage.show_vertex();
    case Stage::clip: return stage.show_clip();
    case Stage::setup: return stage.show_setup();
    case Stage::tests: return stage.show_tests();
    case Stage::shading: return stage.show_shading();
    case Stage::blend: return stage.show_blend();
    case Stage::scan: break;
  }
  if (const std::optional<glm::ivec2> clicked = stage.show_scan()) stepper_.go_to_pixel(*clicked);
}

void StepTab::show_history() {
  const PixelHistory& history = stepper_.history();
  const glm::ivec2 pixel = stepper_.pixel();
  heading(say("Pixel ", pixel / stepper_.scene().settings.supersample, " is ",
              glm::ivec3(history.color)));
  paragraph(summarize(history) + " Click a line to go there.");
  std::optional<std::size_t> pass;
  const auto row = [&](Moment moment, const std::string& text, ImU32 color, Stage stage,
                       glm::ivec2 sample) {
    const glm::vec2 corner = ImGui::GetCursorScreenPos();
    if (ImGui::Selectable(say("##", corner.y).c_str(), moment == stepper_.moment())) {
      stepper_.go_to(moment);
      stepper_.go_to_pixel(sample);
      stepper_.go_to_stage(stage);
      shows_history_ = false;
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
    const glm::vec2 corner = row({fragment.draw, fragment.primitive},
                                 say(describe_source(fragment), ": ", name_of(f.outcome), count),
                                 f.outcome == Outcome::written || !count.empty() ? kInk : kFaint,
                                 f.shaded ? Stage::shading : Stage::tests, f.pixel);
    canvas().AddRectFilled(corner, corner + em(1),
                           screen_color(f.color_after, stepper_.plan().passes[0].context.srgb));
  }
  if (!history.misses.empty()) paragraph("In line with the pixel, but not drawn there", kAccent);
  for (const SceneMiss& miss : history.misses)
    row({miss.draw, miss.primitive}, describe_miss(miss), kFaint,
        miss.reason == MissReason::culled ? Stage::setup : Stage::clip, pixel);
}

std::string StepTab::status() const {
  if (!is_loaded_ || stepper_.at_end()) return "step, finished";
  return say("step, draw ", stepper_.moment().draw, ", triangle ", stepper_.moment().primitive,
             ", ", name_in(kStageNames, stepper_.stage()));
}

int StepTab::play() {
  using namespace std::chrono;
  playing_ = playing_ && is_loaded_ && !stepper_.at_end();
  if (!playing_) return -1;
  const auto now = steady_clock::now();
  const int due =
      static_cast<int>(min(duration<float>(now - last_step_).count(), 1.0f) * steps_per_second_);
  for (int k = 0; k < due && steady_clock::now() - now < milliseconds(50); ++k)
    stepper_.step(level_, 1);
  if (due > 0) last_step_ = now;
  return static_cast<int>(1000 / steps_per_second_) + 1;
}

}  // namespace rasterlab
