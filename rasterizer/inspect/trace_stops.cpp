#include <algorithm>
#include <map>
#include <tuple>

#include <rasterizer/inspect/trace_stops.hpp>

namespace rasterizer {

std::vector<TraceStop> stops_of(const ShaderTrace& trace) {
  std::vector<TraceStop> stops;
  const TraceStep* last = nullptr;
  for (const TraceStep& step : trace.steps) {
    const bool goes_on = last != nullptr && last->line == step.line && last->depth == step.depth &&
                         last->kind != TraceStep::Kind::branch;
    if (goes_on) stops.back() = {stops.back().data(), stops.back().size() + 1};
    if (!goes_on) stops.emplace_back(&step, 1);
    last = &step;
  }
  return stops;
}

std::vector<const TraceStep*> variables_after(const ShaderTrace& trace, TraceStop stop) {
  using enum TraceStep::Kind;
  using Variables = std::map<std::string_view, const TraceStep*>;
  Variables globals;
  std::vector<std::map<int, Variables>> calls;  // For each, by the line on which a scope begins.
  for (const TraceStep& step : std::span(trace.steps.data(), stop.data() + stop.size())) {
    calls.resize(step.depth + 1);
    if (step.kind != input && step.kind != assignment) continue;
    (step.scope.x == 0 ? globals : calls.back()[step.scope.x])[step.name] = &step;
  }

  // An inner variable hides an outer one of its name.
  Variables locals;
  const int line = stop.back().line;
  for (const auto& [first, variables] : calls.back()) {
    for (const auto& [name, step] : variables) {
      if (first <= line && line <= step->scope.y) locals[name] = step;
    }
  }
  std::vector<const TraceStep*> all;
  all.reserve(locals.size() + globals.size());
  for (const auto& [name, step] : locals) all.push_back(step);
  std::ranges::sort(all, {},
                    [](const TraceStep* step) { return std::tie(step->scope.x, step->name); });
  const std::ptrdiff_t first_global = std::ssize(all);
  for (const auto& [name, step] : globals) {
    if (!locals.contains(name)) all.push_back(step);
  }
  // What the shader has set comes before what it was given, and that stays in its order.
  std::ranges::sort(all.begin() + first_global, all.end(), {},
                    [](const TraceStep* step) { return std::pair(step->kind == input, step); });
  return all;
}

std::optional<std::size_t> first_undefined_stop(const ShaderTrace& trace) {
  for (std::size_t number = 0; const TraceStop stop : stops_of(trace)) {
    if (std::ranges::count(stop, TraceStep::Kind::undefined, &TraceStep::kind) > 0) return number;
    ++number;
  }
  return std::nullopt;
}

}  // namespace rasterizer
