#include <cmath>
#include <sstream>

#include <rasterizer/inspect/words/describe_trace.hpp>
#include <rasterizer/inspect/words/say.hpp>

namespace rasterizer {
namespace {

std::string describe_number(double number, std::string_view type) {
  if (type.starts_with('b')) return number != 0 ? "true" : "false";
  if (type.starts_with('i') || type.starts_with('u')) return with_digits(number, 0);
  if (std::isnan(number)) return "NaN";
  std::ostringstream text;
  text.precision(5);
  text << (number == 0 ? 0 : number);
  return text.str();
}

}  // namespace

std::string describe_value(std::span<const double> numbers, std::string_view type) {
  const std::size_t rows =
      type.starts_with("mat") ? static_cast<std::size_t>(type.back() - '0') : numbers.size();
  std::string text;
  for (std::size_t k = 0; k < numbers.size(); ++k)
    text += (k == 0 ? "" : k % rows == 0 ? "), (" : ", ") + describe_number(numbers[k], type);
  return numbers.size() == 1 ? text : "(" + text + ")";
}

std::string describe_step(const TraceStep& step) {
  using enum TraceStep::Kind;
  const std::string value = describe_value(step.value, step.type);
  switch (step.kind) {
    case input:
    case assignment: return step.name + " = " + value;
    case branch:
      if (step.name == "loop")
        return step.value[0] != 0 ? say("the loop goes on, in turn ", step.turn) : "the loop ends";
      return (step.name == "if" ? "the condition is " : "the switch is on ") + value;
    case call: return "calls " + step.name;
    case result: return step.name + " returns " + value;
    case lookup: return "the lookup in " + step.name + " gives " + value;
    case built_in: return step.name + " gives " + value;
    case discard: return "discards the fragment";
    case undefined: return "undefined: " + step.name + (step.value.empty() ? "" : ": " + value);
    case gap: break;
  }
  return say(with_commas(static_cast<std::uint64_t>(step.value[0])),
             " steps are left out. Each variable's last value follows");
}

Sentences describe_trace(const ShaderTrace& trace) {
  constexpr std::size_t kMostLines = 200;
  ShaderTrace folded;
  for (const TraceStep& step : trace.steps) {
    if (step.kind != TraceStep::Kind::input || step.depth > 0) folded.add(step, kMostLines);
  }
  Sentences lines;
  if (trace.source)
    lines.push_back(say(trace.file, " ran ", with_commas(trace.instructions), " instructions:"));
  for (const TraceStep& step : folded.steps) {
    const std::string place =
        trace.source ? padded(say(step.line), -5) + "  " + std::string(2 * step.depth, ' ') : "";
    lines.push_back(place + describe_step(step));
  }
  return lines;
}

}  // namespace rasterizer
