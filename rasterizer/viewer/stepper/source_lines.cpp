#include <algorithm>

#include <rasterizer/viewer/gui/widgets.hpp>
#include <rasterizer/viewer/stepper/source_lines.hpp>

namespace rasterizer::viewer {
namespace {

struct SourceFile {
  std::string_view path;
  std::string_view text;
};

std::vector<std::string_view> lines_of_source(std::string_view path) {
  static constexpr auto kFiles = std::to_array<SourceFile>({
#include "source_files.inc"
  });
  std::vector<std::string_view> lines;
  for (const SourceFile& file : kFiles) {
    for (std::string_view rest = file.text; file.path == path && !rest.empty();) {
      lines.push_back(rest.substr(0, rest.find('\n')));
      rest.remove_prefix(std::min(lines.back().size() + 1, rest.size()));
    }
  }
  return lines;
}

std::size_t indent_of(std::string_view line) {
  return std::min(line.find_first_not_of(' '), line.size());
}

bool is_comment(std::string_view line) { return line.substr(indent_of(line)).starts_with("//"); }

std::vector<Excerpt> source_of_shading(const Stepper::View& now) {
  std::vector<Excerpt> excerpts;
  if (!now.shadow_maps.empty())
    excerpts.push_back(excerpt_of("shadows/shadow_map_lookup.cpp", "Real fraction_in_front("));
  if (now.fragment && !now.fragment->working.samples.empty()) {
    excerpts.push_back(excerpt_of("texture/sampler.hpp", "Real mip_level("));
    excerpts.push_back(excerpt_of("texture/sampler.cpp", "vec4 trilinear("));
    excerpts.push_back(excerpt_of("texture/sampler.cpp", "vec4 bilinear("));
  }
  if (now.fragment && !now.fragment->working.lights.empty())
    excerpts.push_back(excerpt_of("shading/shader/illuminator.hpp", "bool arrive("));
  if (now.fragment && now.fragment->working.surface)
    excerpts.push_back(excerpt_of("shading/illumination.hpp", "> combine("));
  excerpts.push_back(excerpt_of("pipeline/reference/reference_pipeline.cpp", "void shade("));
  return excerpts;
}

}  // namespace

Excerpt excerpt_of(std::string_view file, std::string_view opening) {
  const std::vector<std::string_view> lines = lines_of_source(file);
  auto first = std::ranges::find_if(lines, [&](std::string_view line) {
    return line.find(opening) != std::string_view::npos && !is_comment(line);
  });
  if (first == lines.end()) return {file};

  // The source is formatted, so a definition ends at the first brace that is indented as it is.
  const std::string closing = std::string(indent_of(*first), ' ') + '}';
  const auto last = first->ends_with('}') ? first : std::find(first, lines.end(), closing);
  if (last == lines.end()) return {file};
  const auto leads_in = [](std::string_view line) {
    return is_comment(line) || line.substr(indent_of(line)).starts_with("template");
  };
  while (first != lines.begin() && leads_in(first[-1])) --first;
  return {file, static_cast<int>(first - lines.begin()) + 1, {first, last + 1}};
}

std::vector<Excerpt> source_of(Stage stage, const Stepper::View& now) {
  constexpr std::string_view kPipeline = "pipeline/reference/reference_pipeline.cpp";
  switch (stage) {
    case Stage::vertex:
      return {excerpt_of("math/transform.hpp", "Vec4<Real> transform("),
              excerpt_of("pipeline/viewport.hpp", "> project("),
              excerpt_of(kPipeline, "void draw_primitive(")};
    case Stage::clip:
      return {excerpt_of("pipeline/clip.cpp", "ClipVertex crossing("),
              excerpt_of("pipeline/clip.cpp", "ClipPolygon clip_polygon("),
              excerpt_of("pipeline/clip.hpp", "Real distance_inside(")};
    case Stage::setup:
      return {excerpt_of("pipeline/setup.hpp", "int64_t edge_function("),
              excerpt_of(kPipeline, "SetupRecord set_up(")};
    case Stage::scan:
      return {excerpt_of("pipeline/scan.hpp", "bool covers("),
              excerpt_of("pipeline/scan.hpp", "auto is_top_left("),
              excerpt_of("pipeline/interpolate.hpp", "> perspective_weights(")};
    case Stage::tests:
      return {excerpt_of(kPipeline, "Outcome draw_fragment("),
              excerpt_of("pipeline/depth_stencil.hpp", "Integer apply_stencil_op(")};
    case Stage::shading: return source_of_shading(now);
    case Stage::blend: break;
  }
  return {excerpt_of(kPipeline, "void blend_into("),
          excerpt_of("pipeline/blend.hpp", "Real blend_channel(")};
}

void show_source(const std::vector<Excerpt>& excerpts) {
  const SmallText small;
  for (const Excerpt& excerpt : excerpts) {
    paragraph(say("rasterizer/", excerpt.file, ", from line ", excerpt.first_line), kAccent);
    const Area area = reserve(em(1) * static_cast<float>(excerpt.lines.size()) + em(0.3f));
    for (glm::vec2 at = area.low; const std::string_view line : excerpt.lines) {
      // The font's spaces are narrow, so an indent is drawn at a letter's width.
      const std::size_t indent = indent_of(line);
      const std::size_t shown = indent - std::min(indent, indent_of(excerpt.lines[0]));
      write_at(at + glm::vec2(em(0.55f) * static_cast<float>(shown), 0), say(line.substr(indent)),
               is_comment(line) ? kFaint : kInk);
      at.y += em(1);
    }
  }
}

}  // namespace rasterizer::viewer
