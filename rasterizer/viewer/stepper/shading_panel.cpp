#include <algorithm>

#include <rasterizer/inspect/words/describe_trace.hpp>
#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {
namespace {

/// Turned so that N points up and L lies to the left.
void draw_directions(const Area& area, const Directions<float>& d, bool has_highlight) {
  const glm::vec3 flat = d.normal * dot(d.normal, d.to_light) - d.to_light;
  const glm::vec3 right =
      length(flat) > 1e-4f ? normalize(flat) : frame_around(normalize(d.normal))[0];
  const glm::mat3 frame(right, d.normal, cross(right, d.normal));
  Sketch sketch({0, 0.35f});
  std::vector<glm::vec3> disc(32);
  for (std::size_t k = 0; k < disc.size(); ++k)
    disc[k] = {cos(static_cast<float>(k) * kPi / 16), 0, sin(static_cast<float>(k) * kPi / 16)};
  sketch.polygon(disc, kRule, 90);
  const auto add = [&](glm::vec3 direction, ImU32 color, const char* name) {
    const glm::vec3 tip = direction * frame;
    sketch.line(tip, {tip.x, 0, tip.z}, faded(color, 70));
    sketch.arrow({0, 0, 0}, tip, color, name);
  };
  add(d.normal, kInk, "N");
  add(d.to_light, kAccent, "L");
  add(d.to_viewer, kCool, "V");
  add(mirror_direction(d), faded(kBad, has_highlight ? 255 : 130), "R");
  add(0.8f * halfway_vector(d), faded(kGood, has_highlight ? 255 : 130), "H");
  sketch.draw(area);
}

/// A slider among several, shown only if there are several.
std::size_t pick_one(const char* format, int& chosen, std::size_t count) {
  const int last = static_cast<int>(count) - 1;
  if (count > 1) {
    ImGui::SetNextItemWidth(em(13));
    ImGui::PushID(format);
    ImGui::SliderInt("##one", &chosen, 0, last, format);
    ImGui::PopID();
    ImGui::SameLine();
  }
  return static_cast<std::size_t>(chosen = std::clamp(chosen, 0, std::max(last, 0)));
}

/// The comparison for one lighting evaluation. An extended light has several of each, in one order.
const ShadowMapNote* comparison_for(std::size_t evaluation, const Stepper::View& now) {
  const Working& working = now.fragment->working;
  if (working.lights.empty()) return now.shadow_maps.empty() ? nullptr : now.shadow_maps.data();
  const std::size_t light = working.lights[evaluation].light;
  auto earlier =
      std::ranges::count(std::span(working.lights).first(evaluation), light, &LightNote::light);
  const ShadowMapNote* found = nullptr;
  for (const ShadowMapNote& comparison : now.shadow_maps) {
    if (light_of(comparison, working) == light && earlier-- >= 0) found = &comparison;
  }
  return found;
}

}  // namespace

void StagePanel::show_shading() const {
  const RecordedFragment& fragment = *now.fragment;
  if (!fragment.record.shaded)
    return paragraph(
        "The shader did not run: the fragment failed a test, or this pass writes no colour.");
  const Working& working = fragment.working;
  const bool is_scene = stepper.recording().scene() != nullptr;
  const std::size_t light =
      pick_one("lighting evaluation %d", choices.light, working.lights.size());
  const std::size_t texture =
      pick_one("texture sample %d", choices.texture, working.samples.size());
  if (working.lights.size() > 1 || working.samples.size() > 1) ImGui::NewLine();

  const ShadowMapNote* comparison = comparison_for(light, now);
  const bool has_lookups = comparison != nullptr || !working.samples.empty();
  Area area = reserve_all_but(em(has_lookups ? 17 : 10), em(9));
  const float side = min(0.9f * area.size().y, area.size().x / 4);
  if (comparison != nullptr) draw_comparison(area.cut_right(side), *comparison);
  if (!working.samples.empty()) {
    const SampleNote& sample = working.samples[texture];
    const SmallText small;
    for (int level = sample.texels.back().level; level >= sample.texels.front().level; --level)
      draw_texels(area.cut_right(side), sample, level, srgb());
  }
  if (!working.lights.empty()) {
    draw_directions(area, working.lights[light].directions,
                    working.lights[light].highlight != Highlight::none);
  } else {
    canvas().AddRectFilled(area.low, area.high, screen_color(fragment.record.source, srgb()),
                           em(0.25f));
    badge(area.center(),
          is_scene && fragment.state.encode_srgb ? "No light source counts in this pass"
                                                 : "The shader's colour",
          kInk, {0.5f, 0.5f});
  }
  const auto origin = working.samples.empty() ? std::nullopt : offer_origin(stepper, texture);
  if (!is_scene) show_sentences(describe_varyings(fragment));
  for (const std::string& line : describe_trace(fragment.trace)) paragraph(line);
  for (std::size_t k = 0; k < working.samples.size(); ++k) {
    paragraph(describe_sample(working.samples[k]), kFaint);
    if (k != texture) continue;
    for (const std::string& line : describe_derivatives(working.samples[k])) paragraph("  " + line);
  }
  if (comparison != nullptr)
    show_sentences(describe_comparison(*comparison, light_of(*comparison, working)));
  show_sentences(describe_shading(fragment));
  if (!working.samples.empty() && ImGui::TreeNode("Every texel")) {
    show_sentences(describe_texels(working.samples[texture]));
    ImGui::TreePop();
  }
  if (origin) stepper.go_to_origin(*origin);
}

}  // namespace rasterizer::viewer
