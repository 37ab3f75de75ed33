#include <algorithm>

#include <rasterizer/pipeline/shader_trace.hpp>

namespace rasterizer {

void ShaderTrace::add(TraceStep step, std::size_t limit) {
  using enum TraceStep::Kind;
  constexpr std::size_t kMostAfterGap = 100;
  if (steps.size() < limit) return steps.push_back(std::move(step));
  if (steps.size() == limit) steps.push_back({.kind = gap, .line = step.line, .value = {0}});
  double& left_out = steps[limit].value[0];
  if (step.kind != assignment && step.kind != undefined && step.kind != discard) {
    left_out += step.kind == gap ? step.value[0] : 1;
    return;
  }
  const auto after_gap = steps.begin() + static_cast<std::ptrdiff_t>(limit) + 1;
  auto outdated = std::find_if(after_gap, steps.end(), [&](const TraceStep& earlier) {
    return earlier.scope == step.scope && earlier.name == step.name &&
           (step.kind == assignment || earlier.line == step.line);
  });
  if (outdated == steps.end() && steps.size() > limit + kMostAfterGap) outdated = after_gap;
  if (outdated != steps.end()) {
    ++left_out;
    steps.erase(outdated);
  }
  steps.push_back(std::move(step));
}

void detail::note_watched(const char* name, const char* type, std::vector<double> value) {
  if (notes_so_far<ShaderTrace>().empty()) note(ShaderTrace());
  notes_so_far<ShaderTrace>().back().add(
      {.kind = TraceStep::Kind::assignment, .name = name, .type = type, .value = std::move(value)});
}

}  // namespace rasterizer
