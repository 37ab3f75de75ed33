// A pixel's whole history as text, from the sentences of describe.cpp.
#include <utility>

#include <rasterizer/inspect/words/describe.hpp>
#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/inspect/words/describe_trace.hpp>
#include <rasterizer/inspect/words/say.hpp>

namespace rasterizer {
using namespace detail;

namespace {

std::string indented(const char* indent, const Sentences& lines) {
  std::string text;
  for (const std::string& line : lines) text += say(indent, line, "\n");
  return text;
}

/// Whether these are two samples of a pixel that one run of the shader served.
bool shares_shading(const SceneFragment& fragment, const SceneFragment* earlier) {
  return earlier != nullptr && earlier->draw == fragment.draw &&
         earlier->primitive == fragment.primitive &&
         earlier->record.pixel == fragment.record.pixel &&
         earlier->record.sample < fragment.record.sample;
}

std::string shading_with_lookups(const SceneFragment& fragment, const ShadowMapNotes& shadow_maps) {
  std::string text;
  for (const VertexRecord& vertex : fragment.vertices) {
    for (const TraceStep& step : vertex.trace.steps) {
      if (vertex.trace.source && step.kind != TraceStep::Kind::undefined) continue;
      const std::string place =
          vertex.trace.source ? say(", ", vertex.trace.file, ":", step.line) : "";
      text += say("    vertex ", vertex.in.number, place, ": ", describe_step(step), "\n");
    }
  }
  for (const SampleNote& sample : fragment.working.samples) {
    text += indented("    ", {describe_sample(sample)});
    text += indented("      ", describe_derivatives(sample));
    text += indented("      ", describe_texels(sample));
  }
  // An extended light has a map for each of its samples, and the first stands for them all.
  std::optional<std::size_t> light;
  for (const ShadowMapNote& comparison : shadow_maps) {
    const std::size_t own = light_of(comparison, fragment.working);
    if (std::exchange(light, own) != own)
      text += indented("    ", describe_comparison(comparison, own));
  }
  return text + indented("    ", describe_trace(fragment.trace)) +
         indented("    ", describe_shading(fragment));
}

std::string describe_resolve(const Settings& settings) {
  return say("\nThen: ", settings.exposure != 1 ? say("times ", settings.exposure, ", ") : "",
             name_in({{"clamped to 1", "divided by the largest channel if it passes 1",
                       "mapped by c / (1 + c)", "mapped by the filmic curve"}},
                     settings.tone_map),
             settings.supersample * settings.multisample > 1 ? ", averaged over the samples" : "",
             settings.srgb ? ", encoded as sRGB" : "", ", and rounded to 8 bits.\n");
}

}  // namespace

std::string describe_history(glm::ivec2 pixel, const PixelHistory& history,
                             std::span<const ShadowMapNotes> shadow_maps,
                             const Settings* settings) {
  std::string text =
      say("Pixel ", pixel, " is ", glm::ivec3(history.color), ". ", summarize(history), "\n");
  const bool is_supersampled = settings != nullptr && settings->supersample > 1;
  std::optional<std::size_t> pass;
  const SceneFragment* last_shaded = nullptr;
  for (std::size_t k = 0; k < history.fragments.size(); ++k) {
    const SceneFragment& fragment = history.fragments[k];
    const FragmentRecord& f = fragment.record;
    if (std::exchange(pass, fragment.pass) != fragment.pass)
      text += say("\nPass ", fragment.pass, ": ", fragment.pass_name, "\n");
    text += say("  ", describe_source(fragment, fragment.draw),
                is_supersampled ? say(" at sample ", f.pixel) : "", ": ", name_of(f.outcome), "\n");
    if (f.shaded) text += say("    barycentric coordinates ", f.barycentric, "\n");
    if (f.shaded && (settings == nullptr || fragment.trace.source))
      text += indented("    ", describe_varyings(fragment));
    text += indented("    ", describe_tests(fragment));
    if (f.shaded) {
      text += shares_shading(fragment, std::exchange(last_shaded, &fragment))
                  ? "    it shares the colour above: a pixel is shaded once\n"
                  : shading_with_lookups(fragment, shadow_maps[k]);
    }
    text += indented("    ", describe_blending(fragment));
  }
  if (!history.misses.empty()) text += "\nIn line with the pixel, but not drawn there:\n";
  for (const SceneMiss& miss : history.misses) text += indented("  ", {describe_miss(miss)});
  return settings != nullptr ? text + describe_resolve(*settings) : text;
}

}  // namespace rasterizer
