// What one line of a shader did, and the variables after it.
#include <algorithm>

#include <rasterizer/inspect/words/describe_trace.hpp>
#include <rasterizer/viewer/stepper/shader_panel.hpp>

namespace rasterizer::viewer {
namespace {

constexpr std::size_t kMostRows = 400;

void show_quad(const TraceStep& step, glm::ivec2 pixel) {
  const SmallText small;
  paragraph("Its argument in the pixel's quad. The differences are taken from the top left.",
            kFaint);
  const std::size_t count = step.value.size();
  const Area area = reserve(em(count > 2 ? 6.5f : 4.5f));
  for (int k = 0; k < 4; ++k) {
    const Area cell = area.cell(k, 2, 2);
    canvas().AddRect(cell.low, cell.high, pixel % 2 == glm::ivec2(k % 2, k / 2) ? kAccent : kRule);
    const std::string text = describe_value(
        std::span(step.quad).subspan(static_cast<std::size_t>(k) * count, count), step.type);
    write_at(cell.center(),
             break_at_spaces(text,
                             [&](std::string_view line) {
                               return ImGui::CalcTextSize(say(line).c_str()).x < cell.size().x;
                             }),
             kInk, {0.5f, 0.5f});
  }
}

std::optional<Recording::TexelOrigin> show_lookup(Stepper& stepper, std::size_t number) {
  const RecordedFragment& fragment = stepper.view().fragment.value();
  const SampleNote& sample = fragment.working.samples.at(number);
  const SmallText small;
  Area area = reserve(em(12));
  const float side = min(em(11), area.size().x / 2);
  for (int level = sample.texels.front().level; level <= sample.texels.back().level; ++level)
    draw_texels(area.cut_left(side), sample, level, false);
  const std::optional<Recording::TexelOrigin> origin = offer_origin(stepper, number);
  paragraph(describe_sample(sample), kFaint);
  show_sentences(describe_derivatives(sample));
  if (ImGui::TreeNode("Every texel")) {
    show_sentences(describe_texels(sample));
    ImGui::TreePop();
  }
  return origin;
}

bool has_finite_value(const TraceStep& step) {
  return std::ranges::all_of(step.value, [](double number) { return std::isfinite(number); });
}

}  // namespace

std::optional<Recording::TexelOrigin> show_steps(Stepper& stepper, TraceStop stop) {
  using enum TraceStep::Kind;
  std::optional<Recording::TexelOrigin> origin;
  if (stop[0].kind == input && stop[0].depth == 0)
    paragraph(
        "It starts with its inputs and uniforms. Its y counts upwards, and a pixel's downwards.",
        kFaint);
  for (const TraceStep& step : stop.first(std::min(stop.size(), kMostRows))) {
    if (step.kind == input && step.depth == 0) continue;
    paragraph(describe_step(step), step.kind == undefined || !has_finite_value(step) ? kBad
                                   : step.kind == branch                             ? kCool
                                                                                     : kInk);
    ImGui::PushID(&step);
    if (!step.quad.empty()) show_quad(step, stepper.pixel());
    if (step.sample &&
        !stepper.view().fragment.value().working.samples.at(*step.sample).texels.empty()) {
      if (const auto wanted = show_lookup(stepper, *step.sample)) origin = wanted;
    }
    ImGui::PopID();
  }
  return origin;
}

std::optional<std::string> show_variables(const ShaderTrace& trace, TraceStop stop,
                                          bool offers_pictures) {
  std::optional<std::string> clicked;
  if (offers_pictures) paragraph("Click a variable to see it at every pixel.", kFaint);
  const std::vector<const TraceStep*> variables = variables_after(trace, stop);
  for (const TraceStep* variable :
       std::span(variables).first(std::min(variables.size(), kMostRows))) {
    const bool is_new = variable >= stop.data() && variable->kind == TraceStep::Kind::assignment;
    paragraph(describe_step(*variable), !has_finite_value(*variable) ? kBad
                                        : is_new                     ? kAccent
                                                                     : kInk);
    if (offers_pictures && ImGui::IsItemHovered()) {
      canvas().AddRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), kRule);
      if (ImGui::IsMouseReleased(0) && ImGui::GetIO().MouseDragMaxDistanceSqr[0] < 36)
        clicked = variable->name;
    }
  }
  return clicked;
}

}  // namespace rasterizer::viewer
