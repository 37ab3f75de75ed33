#include <algorithm>

#include <rasterizer/inspect/trace_stops.hpp>
#include <rasterizer/inspect/words/describe_trace.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/model/variable_value.hpp>

namespace rasterlab {

std::string variable_value(const ShaderTrace& trace, std::size_t near_stop, int line,
                           const std::string& name, const std::string& where) {
  constexpr int kMostParts = 12;
  const auto is_part = [&](const TraceStep& step) {
    return step.name.substr(0, step.name.find_first_of(".[")) == name &&
           (step.kind == TraceStep::Kind::input || step.kind == TraceStep::Kind::assignment);
  };
  const auto known = std::ranges::find_if(trace.steps, is_part);
  const auto is_call = [&](const TraceStep& step) {
    return step.kind == TraceStep::Kind::built_in && step.name == name;
  };
  if (known == trace.steps.end() && std::ranges::none_of(trace.steps, is_call)) return "";

  const std::vector<TraceStop> stops = stops_of(trace);
  std::optional<std::size_t> chosen;
  for (std::size_t k = 0; k < stops.size(); ++k) {
    // A line with a call stops before it too, where its own variable is not yet set.
    if (stops[k][0].line != line || stops[k].back().kind == TraceStep::Kind::call) continue;
    if (!chosen || k <= near_stop) chosen = k;
  }
  std::string text;
  int parts = 0;
  for (const TraceStep* variable :
       variables_after(trace, stops[chosen.value_or(stops.size() - 1)])) {
    if (is_part(*variable) && (chosen || variable->scope.x == 0) && ++parts <= kMostParts)
      text += describe_step(*variable) + "\n";
  }
  for (const TraceStep& step : chosen ? stops[*chosen] : TraceStop()) {
    if (is_call(step)) text += describe_step(step) + "\n";
  }
  if (text.empty()) return say("Line ", line, " gives ", name, " no value at ", where, ".");
  const TraceStep& last = stops[chosen.value_or(0)].back();
  return say(text, chosen ? say("after line ", line) : "at the end",
             chosen && last.loop_line != 0 ? say(", in turn ", last.turn) : "", ", at ", where);
}

}  // namespace rasterlab
