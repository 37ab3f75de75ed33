#include <algorithm>
#include <ranges>
#include <sstream>

#include <rasterizer/viewer/stepper/shader_panel.hpp>

namespace rasterizer::viewer {
namespace {

/// The nearest stop in a direction that has at most so many calls open, or else the end there.
std::size_t next_stop(std::span<const TraceStop> stops, std::size_t from, bool forwards,
                      std::size_t depth) {
  while (from != (forwards ? stops.size() - 1 : 0)) {
    from = forwards ? from + 1 : from - 1;
    if (stops[from][0].depth <= depth) break;
  }
  return from;
}

/// The next time that a line runs, or else the first.
std::optional<std::size_t> stop_on_line(std::span<const TraceStop> stops, std::size_t from,
                                        int line) {
  for (std::size_t k = 1; k <= stops.size(); ++k) {
    if (stops[(from + k) % stops.size()][0].line == line) return (from + k) % stops.size();
  }
  return std::nullopt;
}

void write_code(glm::vec2 at, std::string line, ImU32 color) {
  // The font's spaces are narrow, so an indent is drawn at a letter's width.
  const std::size_t start = std::min(line.find_first_not_of(" \t"), line.size());
  const auto tabs = std::ranges::count(std::string_view(line).substr(0, start), '\t');
  at.x += em(0.55f) * (static_cast<float>(start) + 3 * static_cast<float>(tabs));
  line = line.substr(start, 400);
  for (char& letter : line) letter = (letter & 0xe0) == 0 ? ' ' : letter;
  write_at(at, line, color);
}

}  // namespace

const ShaderTrace* ShaderPanel::trace_in(Stepper& stepper) const {
  if (stepper.at_end()) return nullptr;
  const Stepper::View& now = stepper.view();
  const ShaderTrace* trace = nullptr;
  if (stepper.stage() == Stage::vertex) trace = &now.trace.vertices[vertex % 3].trace;
  if (stepper.stage() == Stage::shading && now.fragment) trace = &now.fragment->trace;
  return trace != nullptr && trace->source && !trace->steps.empty() ? trace : nullptr;
}

SourcePlace ShaderPanel::place(Stepper& stepper) const {
  const ShaderTrace& trace = *trace_in(stepper);
  const std::vector<TraceStop> stops = stops_of(trace);
  const std::size_t now = stepper.stage() == Stage::vertex ? vertex_stop : fragment_stop;
  return {trace.file, stops[std::min(now, stops.size() - 1)][0].line};
}

void ShaderPanel::handle_key(Stepper& stepper, const std::string& key) {
  if (key != "l" && key != "j" && key != "k" && key != "i" && key != "u") return;
  const std::vector<TraceStop> stops = stops_of(*trace_in(stepper));
  std::size_t& now = stop_in(stepper);
  now = std::min(now, stops.size() - 1);
  const std::size_t depth = stops[now][0].depth;
  if (key == "l" || key == "j") now = next_stop(stops, now, key == "l", ~std::size_t{0});
  if (key == "k" || key == "i") now = next_stop(stops, now, key == "k", depth);
  if (key == "u") now = depth == 0 ? stops.size() - 1 : next_stop(stops, now, true, depth - 1);
}

void ShaderPanel::go_to_undefined(Stepper& stepper) {
  const glm::ivec2 pixel = stepper.pixel();
  for (const SceneFragment& f : std::views::reverse(stepper.history().fragments)) {
    // A vertex's fault comes first, since the fragment's may follow from it.
    for (std::size_t k = 0; k < 4; ++k) {
      const std::optional<std::size_t> stop =
          first_undefined_stop(k < 3 ? f.vertices[k].trace : f.trace);
      if (!stop) continue;
      stepper.go_to({f.draw, f.primitive});
      stepper.go_to_pixel(pixel);
      stepper.go_to_stage(k < 3 ? Stage::vertex : Stage::shading);
      vertex = k % 3;
      shows_spaces = false;
      stop_in(stepper) = *stop;
      return;
    }
  }
}

void ShaderPanel::show_vertex_choice() {
  for (std::size_t k = 0; const char* name : {"Vertex A", "B", "C"}) {
    if (chip(name, !shows_spaces && vertex % 3 == k))
      std::tie(vertex, shows_spaces) = std::pair(k, false);
    ImGui::SameLine();
    ++k;
  }
  if (chip("Spaces and varyings", shows_spaces)) shows_spaces = true;
}

void ShaderPanel::show_buttons(Stepper& stepper, std::size_t stops) {
  for (const auto& [label, key] :
       {std::pair("Back", "j"), {"Step", "l"}, {"Over", "k"}, {"Out", "u"}}) {
    if (ImGui::Button(label)) handle_key(stepper, key);
    ImGui::SameLine();
  }
  std::size_t& now = stop_in(stepper);
  int value = static_cast<int>(std::min(now, stops - 1));
  ImGui::SetNextItemWidth(-1);
  if (ImGui::SliderInt("##stop", &value, 0, static_cast<int>(stops) - 1,
                       say("step %d (0 to ", stops - 1, ")").c_str(), ImGuiSliderFlags_AlwaysClamp))
    now = static_cast<std::size_t>(value);
}

void ShaderPanel::show_source(const ShaderTrace& trace, std::span<const TraceStop> stops,
                              std::size_t& now) {
  std::map<int, ImU32> colors;  // Of the lines that run.
  for (const TraceStep& step : trace.steps) {
    colors.try_emplace(step.line, kInk);
    if (step.kind == TraceStep::Kind::undefined) colors[step.line] = kBad;
  }
  const float height = em(1.1f);
  const Area area =
      reserve(height * (static_cast<float>(std::ranges::count(*trace.source, '\n')) + 1));
  const int current = stops[std::min(now, stops.size() - 1)][0].line;
  const float top = height * to_real(current - 1);
  const float room = ImGui::GetWindowHeight();
  const bool is_in_sight =
      top >= ImGui::GetScrollY() && top + 2.5f * height <= ImGui::GetScrollY() + room;
  if (std::exchange(scrolled_to_, {trace.source.get(), current}) != scrolled_to_ && !is_in_sight)
    ImGui::SetScrollY(top - room / 2);

  sense_mouse("lines", area);
  if (was_clicked()) {
    const int line = static_cast<int>((ImGui::GetMousePos().y - area.low.y) / height) + 1;
    now = stop_on_line(stops, std::min(now, stops.size() - 1), line).value_or(now);
  }
  canvas().AddRectFilled(area.low + glm::vec2(0, top), {area.high.x, area.low.y + top + height},
                         faded(kAccent, 60));
  std::istringstream lines(*trace.source);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    const float y = height * to_real(number - 1);
    if (y < ImGui::GetScrollY() - height || y > ImGui::GetScrollY() + room) continue;
    write_at(area.low + glm::vec2(em(2), y), say(number), number == current ? kAccent : kFaint,
             {1, 0});
    const bool is_pointed_at =
        ImGui::IsItemHovered() &&
        std::floor((ImGui::GetMousePos().y - area.low.y) / height) == to_real(number - 1);
    if (is_pointed_at && ImGui::CalcTextSize(line.c_str()).x > area.size().x - em(4))
      tooltip(line.substr(0, 400));
    write_code(area.low + glm::vec2(em(2.8f), y), line,
               colors.contains(number) ? colors[number] : kFaint);
  }
}

std::optional<SourcePlace> ShaderPanel::show(Stepper& stepper, bool offers_pictures) {
  const ShaderTrace& trace = *trace_in(stepper);
  const std::vector<TraceStop> stops = stops_of(trace);
  show_buttons(stepper, stops.size());
  std::size_t& now = stop_in(stepper);
  const TraceStop stop = stops[std::min(now, stops.size() - 1)];
  const TraceStep& last = stop.back();

  paragraph(
      say(trace.file, ", after line ", last.line, ", in ", last.function,
          last.loop_line != 0 ? say(", turn ", last.turn, " of the loop at line ", last.loop_line)
                              : "",
          ". In all, ", with_commas(trace.instructions), " instructions run."),
      kFaint);
  const bool is_wide = ImGui::GetContentRegionAvail().x > em(30);
  Area area = reserve_all_but(0, em(is_wide ? 22 : 34));
  {
    const SmallText small;
    const float needed = em(1.1f) * static_cast<float>(std::ranges::count(*trace.source, '\n') + 3);
    panel("source", area.cut_top(min(needed, std::round((is_wide ? 0.5f : 0.4f) * area.size().y))),
          [&] { show_source(trace, stops, now); });
  }
  std::optional<Recording::TexelOrigin> origin;
  std::optional<std::string> clicked;
  panel("steps", is_wide ? area.cut_left(std::round(0.48f * area.size().x)) : area.cut_top(em(10)),
        [&] { origin = show_steps(stepper, stop); });
  panel("variables", area, [&] { clicked = show_variables(trace, stop, offers_pictures); });
  if (clicked) return SourcePlace{trace.file, last.line, *clicked};
  if (origin) stepper.go_to_origin(*origin);
  return std::nullopt;
}

}  // namespace rasterizer::viewer
