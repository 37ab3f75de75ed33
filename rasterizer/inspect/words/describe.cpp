#include <algorithm>
#include <cmath>
#include <ranges>

#include <rasterizer/inspect/words/describe.hpp>
#include <rasterizer/inspect/words/say.hpp>

namespace rasterizer {
using namespace detail;

namespace {

std::string describe_equation(const BlendEquation& equation) {
  static constexpr auto kFactors = std::to_array<std::string_view>(
      {"0", "1", "source", "(1 - source)", "alpha", "(1 - alpha)", "before", "(1 - before)",
       "alpha before", "(1 - alpha before)"});
  const std::string source = say("source × ", name_in(kFactors, equation.source));
  const std::string before = say("before × ", name_in(kFactors, equation.destination));
  switch (equation.op) {
    case BlendOp::add: return source + " + " + before;
    case BlendOp::subtract: return source + " - " + before;
    case BlendOp::reverse_subtract: return before + " - " + source;
    case BlendOp::min: return "min(source, before)";
    case BlendOp::max: break;
  }
  return "max(source, before)";
}

void describe_light(const RecordedFragment& fragment, std::size_t number, Sentences& lines) {
  const Working& working = fragment.working;
  const auto count = std::ranges::count(working.lights, number, &LightNote::light);
  if (count == 0) return;
  const LightNote& light = *std::ranges::find(working.lights, number, &LightNote::light);
  const Directions<float>& d = light.directions;
  std::string line = say("light ", number, ": ");
  if (count > 1)
    line += say("the first of ", count,
                fragment.lit_at == LitAt::vertex ? " at the vertices" : " light samples", " has ");
  line += say("N·L = ", dot(d.normal, d.to_light));
  if (light.highlight != Highlight::none) {
    const bool phong = light.highlight == Highlight::phong;
    const float cosine =
        phong ? dot(mirror_direction(d), d.to_viewer) : dot(d.normal, halfway_vector(d));
    line += say(phong ? ", (R·V)^n = " : ", (N·H)^n = ", max(cosine, 0.0f), "^", light.shininess);
    line += light.reflection.diffuse > 0 ? say(" = ", light.reflection.specular) : ", unused";
  }
  const auto facets = std::ranges::find(working.microfacets, number, &MicrofacetNote::light);
  const bool is_pbr = facets != working.microfacets.end();
  if (is_pbr) {
    line +=
        say(", roughness ", facets->surface.roughness, ", metallic ", facets->surface.metallic,
            ": D = ", facets->distribution, ", G = ", facets->masking, ", F = ", facets->fresnel);
  }
  if (light.strength != 1) line += say(", distance and cone leave ", light.strength);
  const auto shadow = std::ranges::find(working.shadows, number, &ShadowNote::light);
  if (shadow != working.shadows.end()) line += say(", shadows leave ", shadow->visibility);
  lines.push_back(line);

  LightSums<float> sums;
  for (const LightNote& note : working.lights) {
    if (note.light == number)
      sums = {sums.diffuse + note.sums.diffuse, sums.specular + note.sums.specular};
  }
  const Surface<float>& surface = *working.surface;
  const LightSums<float>& term = fragment.terms->lights[number];
  lines.push_back(say("+ ", term.diffuse, "  diffuse: ", surface.base * surface.diffuse,
                      " [base kd] × ", sums.diffuse,
                      is_pbr ? " [I N·L (1 - metallic) (1 - F)]" : " [I N·L]"));
  if (is_pbr) lines.push_back(say("+ ", term.specular, "  specular: I π D G F / (4 N·V)"));
  if (light.highlight != Highlight::none)
    lines.push_back(say("+ ", term.specular, "  specular: ", surface.specular, " [ks] × ",
                        sums.specular,
                        light.highlight == Highlight::phong ? " [I (R·V)^n]" : " [I (N·H)^n]"));
}

}  // namespace

std::string_view name_of(Compare compare) {
  return name_in({{"never", "<", "==", "<=", ">", "!=", ">=", "always"}}, compare);
}

std::string_view name_of(StencilOp op) {
  return name_in({{"keep", "zero", "replace", "increment", "decrement", "invert", "increment_wrap",
                   "decrement_wrap"}},
                 op);
}

std::string_view name_of(Outcome outcome) {
  return name_in({{"written", "depth_failed", "stencil_failed", "discarded", "beyond_far_plane"}},
                 outcome);
}

std::string_view name_of(MissReason reason) {
  return name_in({{"culled", "before_near_plane", "beyond_far_plane", "behind_eye"}}, reason);
}

std::string describe_source(const Source& source, std::size_t draw) {
  if (*source.what == 0) return say("draw ", draw, ", triangle ", source.triangle);
  return source.object ? say("object ", *source.object, ", triangle ", source.triangle, " (",
                             source.what, ")")
                       : say("the ", source.what);
}

std::string describe_miss(const SceneMiss& miss) {
  return say(
      describe_source(miss, miss.draw),
      name_in({{" faces away and was culled", " was clipped: here it is before the near plane",
                " was clipped: here it is beyond the far plane",
                " was clipped: here it is behind the eye"}},
              miss.reason));
}

std::string describe_depth(float depth) {
  const bool is_tiny = depth > 0 && depth < 0.01f;
  return with_digits(depth, is_tiny ? 7 - static_cast<int>(std::log10(depth)) : 7);
}

Sentences describe_tests(const RecordedFragment& fragment) {
  const FragmentRecord& f = fragment.record;
  const StencilState& stencil = fragment.state.stencil_for(fragment.setup.front_facing);
  const auto verdict = [](bool passed) { return passed ? ": passes" : ": fails"; };
  Sentences lines;
  if (f.samples > 1) {
    const SubpixelPoint offset = sample_offset(f.samples, f.sample);
    lines.push_back(say("sample ", f.sample, " (0 to ", f.samples - 1, "), at ",
                        glm::vec2(offset.x, offset.y) / to_real(kSubpixels), " from the centre"));
  }
  if (stencil.test != Compare::always) {
    lines.push_back(
        say("stencil test: reference ", stencil.reference, " ", name_of(stencil.test), " stored ",
            f.stencil_before,
            stencil.read_mask != 255 ? say(", both masked with ", stencil.read_mask) : "",
            verdict(f.stencil_passed)));
  }
  lines.push_back(say("depth test: incoming ", describe_depth(f.depth), " ",
                      name_of(fragment.state.depth.test), " stored ",
                      describe_depth(f.stored_depth), verdict(f.depth_passed)));
  if (f.stencil_op != StencilOp::keep) {
    lines.push_back(say("stencil operation for a ", fragment.setup.front_facing ? "front" : "back",
                        " face: ", name_of(f.stencil_op), ", ", f.stencil_before, " becomes ",
                        f.stencil_after));
  }
  if (f.outcome == Outcome::discarded)
    lines.emplace_back("the shader discarded it, so nothing changes");
  return lines;
}

Sentences describe_shading(const RecordedFragment& fragment) {
  Sentences lines;
  if (!fragment.record.shaded) return lines;
  const Working& working = fragment.working;
  if (fragment.lit_at == LitAt::face) lines.emplace_back("lit once, at the centroid of the face");
  if (fragment.lit_at == LitAt::vertex)
    lines.push_back(say("lit at the vertices, and mixed by the barycentric coordinates ",
                        fragment.record.barycentric));
  if (const auto& surface = working.surface) {
    const Terms& terms = *fragment.terms;
    if (terms.emissive != glm::vec3(0))
      lines.push_back(say("+ ", terms.emissive, "  emissive: Ie"));
    if (terms.ambient != glm::vec3(0))
      lines.push_back(say("+ ", terms.ambient, "  ambient: ", surface->base, " [base] × ",
                          surface->ambient, " [ka Ia]"));
    for (std::size_t number = 0; number < terms.lights.size(); ++number)
      describe_light(fragment, number, lines);
  }
  for (const TermNote& extra : working.extras)
    lines.push_back(say("+ ", extra.color, "  ", extra.name));
  lines.push_back(
      say("= ", xyz(fragment.record.source), "  with alpha ", fragment.record.source.a));
  if (!is_finite(fragment.record.source))
    lines.emplace_back("the shader returned NaN or infinity, which is no colour");
  return lines;
}

Sentences describe_varyings(const RecordedFragment& fragment) {
  const auto listed = [&](const std::vector<float>& values) {
    std::string text = values.empty() ? " none" : "";
    for (std::size_t k = 0; k < values.size(); ++k) {
      for (const auto& [name, numbers] : fragment.varying_names) {
        if (numbers.first == k) text += say(k == 0 ? " " : ", ", name);
      }
      text += say(" ", values[k]);
    }
    return text;
  };
  Sentences lines;
  for (std::size_t k = 0; const VertexRecord& vertex : fragment.vertices) {
    lines.push_back(say("vertex ", vertex.in.number, " (", name_in({{"A", "B", "C"}}, k++),
                        "): clip position ", vertex.clip_position, ", varyings",
                        listed(vertex.varyings)));
  }
  lines.push_back("interpolated varyings:" + listed(fragment.varyings));
  return lines;
}

Sentences describe_blending(const RecordedFragment& fragment) {
  const FragmentRecord& f = fragment.record;
  if (f.outcome != Outcome::written || fragment.state.color_mask == kNoColor) return {};
  return {say("blending: ", describe_equation(fragment.state.blend.color), " turns ",
              xyz(f.color_before), " into ", xyz(f.color_after))};
}

std::string summarize(const PixelHistory& history) {
  const auto colors = [](const SceneFragment& f) {
    return f.record.outcome == Outcome::written && f.state.color_mask != kNoColor;
  };
  for (const SceneFragment& fragment : std::views::reverse(history.fragments)) {
    if (colors(fragment))
      return say(
          "Last coloured by ", describe_source(fragment, fragment.draw),
          is_finite(fragment.record.source) ? "." : ", whose shader returned NaN or infinity.");
  }
  if (!history.misses.empty())
    return say("It stayed empty: ", describe_miss(history.misses[0]), ".");
  return history.fragments.empty()
             ? "It stayed empty: no triangle covers its centre."
             : "It stayed empty: each fragment failed a test, was discarded or wrote no colour.";
}

}  // namespace rasterizer
