#include <iostream>

#include <rasterizer/inspect/recording.hpp>
#include <rasterizer/inspect/words/describe_lookups.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/scenes/scene_document.hpp>
#include <rasterlab/commands/commands.hpp>
#include <rasterlab/input.hpp>

namespace rasterlab {
namespace {

Json finite_or_null(float x) { return std::isfinite(x) ? to_json(x) : Json(); }

Json triple(const glm::vec3& v) {
  return {finite_or_null(v.x), finite_or_null(v.y), finite_or_null(v.z)};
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

Json sample_json(const SampleNote& sample) {
  Json texels = Json::array();
  for (const TexelNote& t : sample.texels)
    texels.push_back({{"level", t.level},
                      {"texel", {t.texel.x, t.texel.y}},
                      {"weight", t.weight},
                      {"color", triple(t.color)}});
  const TexelDerivatives d(sample);
  return {{"uv", {sample.uv.x, sample.uv.y}},
          {"level", sample.level},
          {"texels", texels},
          {"ddx", {finite_or_null(d.across.x), finite_or_null(d.across.y)}},
          {"ddy", {finite_or_null(d.down.x), finite_or_null(d.down.y)}},
          {"rho", finite_or_null(d.rho)},
          {"lambda", finite_or_null(d.lambda)}};
}

Json comparison_json(const ShadowMapNote& comparison, const Working& working) {
  Json stored = Json::array();
  for (const float depth : comparison.stored) stored.push_back(finite_or_null(depth));
  return {{"light", light_of(comparison, working)},
          {"texel", {comparison.place.x, comparison.place.y}},
          {"depth", comparison.unbiased_depth},
          {"lift", comparison.lift},
          {"biased_depth", comparison.place.z},
          {"stored", stored},
          {"lit", comparison.lit}};
}

/// Adds a shader's assignments, and what else there is to say of its run.
void add_trace(const ShaderTrace& trace, Json& json) {
  using enum TraceStep::Kind;
  if (trace.source)
    json.update(
        {{"file", trace.file}, {"instructions", trace.instructions}, {"trace", Json::array()}});
  for (const TraceStep& step : trace.steps) {
    if (step.kind == gap) json["steps_left_out"] = static_cast<std::uint64_t>(step.value[0]);
    if (step.kind == undefined)
      json["undefined"].push_back({{"line", step.line}, {"cause", step.name}});
    if (step.kind != assignment) continue;
    Json value = Json::array();
    for (const double number : step.value) {
      const bool is_float = step.type.find_first_of("fvm") == 0;
      value.push_back(is_float ? finite_or_null(static_cast<float>(number))
                               : Json(std::llround(number)));
    }
    json["trace"].push_back({{"line", step.line}, {"name", step.name}, {"value", value}});
  }
}

Json fragment_json(const SceneFragment& fragment, const ShadowMapNotes& shadow_maps) {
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
  add_trace(fragment.trace, json);
  for (const VertexRecord& vertex : fragment.vertices) {
    if (vertex.trace.source)
      add_trace(vertex.trace, json["vertices"].emplace_back(
                                  Json{{"number", static_cast<int>(vertex.in.number)}}));
  }
  if (fragment.terms) json["terms"] = terms_json(*fragment.terms);
  for (const MicrofacetNote& note : fragment.working.microfacets) {
    json["microfacets"].push_back({{"light", note.light},
                                   {"roughness", note.surface.roughness},
                                   {"metallic", note.surface.metallic},
                                   {"D", note.distribution},
                                   {"G", note.masking},
                                   {"F", triple(note.fresnel)}});
  }
  for (const SampleNote& sample : fragment.working.samples)
    json["textures"].push_back(sample_json(sample));
  for (const ShadowMapNote& comparison : shadow_maps)
    json["shadow_maps"].push_back(comparison_json(comparison, fragment.working));
  return json;
}

Json history_json(Recording& recording, glm::ivec2 pixel) {
  Notebook<ShadowMapNotes> notebook;
  const PixelHistory history = recording.history(pixel.x, pixel.y);
  const std::vector<ShadowMapNotes> shadow_maps = notebook.take();
  Json json{{"color", {history.color.r, history.color.g, history.color.b}},
            {"fragments", Json::array()},
            {"misses", Json::array()}};
  for (std::size_t k = 0; k < history.fragments.size(); ++k)
    json["fragments"].push_back(fragment_json(history.fragments[k], shadow_maps[k]));
  for (const SceneMiss& miss : history.misses)
    json["misses"].emplace_back(source_json(miss))["reason"] = name_of(miss.reason);
  return json;
}

}  // namespace

void run_explain(const Options& options) {
  const glm::ivec2 pixel = parse_pair("--pixel", options.pixel, ',');
  const RenderOptions drawing = way_of(options).render_options();
  const Scene scene = open_input(options).build();
  blame_flag("--pixel", [&] { require_pixel(pixel.x, pixel.y, scene.size.x, scene.size.y); });
  Renderer renderer({Pipeline::reference, drawing.threads, drawing.rules});
  Recording recording(scene, renderer);
  std::cout << (options.json ? format_json(history_json(recording, pixel)) + '\n'
                             : recording.describe_pixel(pixel.x, pixel.y));
}

}  // namespace rasterlab
