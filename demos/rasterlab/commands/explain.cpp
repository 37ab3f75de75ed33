#include <iostream>

#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>
#include <rasterlab/model/describe.hpp>
#include <rasterlab/model/say.hpp>

namespace rasterlab {
namespace {

Json triple(const glm::vec3& v) {
  const auto number = [](float x) { return std::isfinite(x) ? detail::to_json(x) : Json(); };
  return {number(v.x), number(v.y), number(v.z)};
}

Json source_json(const Source& source) {
  return {{"pass", source.pass},
          {"pass_name", source.pass_name},
          {"kind", source.what},
          {"object", source.object ? Json(*source.object) : Json()},
          {"triangle", source.triangle}};
}

Json terms_json(const Terms& terms) {
  Json lights = Json::array();
  for (const LightSums<float>& light : terms.lights)
    lights.push_back({{"diffuse", triple(light.diffuse)}, {"specular", triple(light.specular)}});
  return {{"emissive", triple(terms.emissive)},
          {"ambient", triple(terms.ambient)},
          {"lights", lights},
          {"other", triple(terms.other)}};
}

Json fragment_json(const SceneFragment& fragment) {
  const FragmentRecord& f = fragment.record;
  Json json = source_json(fragment);
  json.update({{"sample", {f.pixel.x, f.pixel.y}},
               {"front_facing", fragment.setup.front_facing},
               {"barycentric", triple(f.barycentric)},
               {"depth", f.depth},
               {"stencil", {f.stencil_before, f.stencil_after}},
               {"outcome", name_of(f.outcome)}});
  if (f.samples > 1) json["sample_number"] = f.sample;
  if (f.shaded) json.update({{"color", triple(f.source)}, {"alpha", f.source.a}});
  if (fragment.terms) json["terms"] = terms_json(*fragment.terms);
  for (const MicrofacetNote& note : fragment.working.microfacets) {
    json["microfacets"].push_back({{"light", note.light},
                                   {"roughness", note.surface.roughness},
                                   {"metallic", note.surface.metallic},
                                   {"D", note.distribution},
                                   {"G", note.masking},
                                   {"F", triple(note.fresnel)}});
  }
  for (const SampleNote& sample : fragment.working.samples) {
    Json texels = Json::array();
    for (const TexelNote& t : sample.texels)
      texels.push_back({{"level", t.level},
                        {"texel", {t.texel.x, t.texel.y}},
                        {"weight", t.weight},
                        {"color", triple(t.color)}});
    json["textures"].push_back(
        {{"uv", {sample.uv.x, sample.uv.y}}, {"level", sample.level}, {"texels", texels}});
  }
  return json;
}

Json history_json(const PixelHistory& history) {
  Json json{{"color", {history.color.r, history.color.g, history.color.b}},
            {"fragments", Json::array()},
            {"misses", Json::array()}};
  for (const SceneFragment& fragment : history.fragments)
    json["fragments"].push_back(fragment_json(fragment));
  for (const SceneMiss& miss : history.misses)
    json["misses"].emplace_back(source_json(miss))["reason"] = name_of(miss.reason);
  return json;
}

void print_history(const PixelHistory& history, const Settings& settings) {
  const auto print = [](const char* indent, const Sentences& lines) {
    for (const std::string& line : lines) std::cout << indent << line << '\n';
  };
  std::optional<std::size_t> pass;
  const SceneFragment* last_shaded = nullptr;
  for (const SceneFragment& fragment : history.fragments) {
    if (std::exchange(pass, fragment.pass) != fragment.pass)
      std::cout << say("\nPass ", fragment.pass, ": ", fragment.pass_name, "\n");
    std::cout << say("  ", describe_source(fragment),
                     settings.supersample > 1 ? say(" at sample ", fragment.record.pixel) : "",
                     ": ", name_of(fragment.record.outcome), "\n");
    if (fragment.record.shaded) print("    ", {say("weights ", fragment.record.barycentric)});
    print("    ", describe_tests(fragment));
    const bool is_shared = fragment.record.shaded && last_shaded != nullptr &&
                           last_shaded->draw == fragment.draw &&
                           last_shaded->primitive == fragment.primitive &&
                           last_shaded->record.pixel == fragment.record.pixel &&
                           last_shaded->record.sample < fragment.record.sample;
    if (fragment.record.shaded) last_shaded = &fragment;
    if (is_shared) print("    ", {"it shares the colour above: a pixel is shaded once"});
    const Sentences shading = is_shared ? Sentences() : describe_shading(fragment);
    for (std::size_t line = 0; line < shading.size(); ++line) {
      print("    ", {shading[line]});
      if (line < fragment.working.samples.size())
        print("      ", describe_texels(fragment.working.samples[line]));
    }
    print("    ", describe_blending(fragment));
  }
  if (!history.misses.empty()) std::cout << "\nIn line with the pixel, but not drawn there:\n";
  for (const SceneMiss& miss : history.misses) print("  ", {describe_miss(miss)});
  std::cout << "\nThen: " << (settings.exposure != 1 ? say("times ", settings.exposure, ", ") : "")
            << name_in({{"clamped to 1", "divided by the largest channel if it passes 1",
                         "mapped by c / (1 + c)", "mapped by the filmic curve"}},
                       settings.tone_map)
            << (settings.supersample * settings.multisample > 1 ? ", averaged over the samples"
                                                                : "")
            << (settings.srgb ? ", encoded as sRGB" : "") << ", and rounded to 8 bits.\n";
}

}  // namespace

void run_explain(const Options& options) {
  const glm::ivec2 pixel = parse_pair("--pixel", options.pixel, ',');
  const RenderOptions drawing = way_of(options).render_options();
  const Scene scene = open_input(options).build();
  blame_flag("--pixel",
             [&] { detail::require_pixel(pixel.x, pixel.y, scene.size.x, scene.size.y); });
  const PixelHistory history = explain(scene, pixel.x, pixel.y, drawing);
  if (options.json) {
    std::cout << detail::format_json(history_json(history)) << '\n';
    return;
  }
  std::cout << say("Pixel ", pixel, " is ", glm::ivec3(history.color), ". ", summarize(history),
                   "\n");
  print_history(history, scene.settings);
}

}  // namespace rasterlab
