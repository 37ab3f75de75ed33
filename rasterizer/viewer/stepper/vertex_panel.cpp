#include <algorithm>

#include <rasterizer/inspect/words/describe_trace.hpp>
#include <rasterizer/shadows/stencil_count.hpp>
#include <rasterizer/viewer/stepper/figures.hpp>
#include <rasterizer/viewer/stepper/spaces.hpp>
#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {
namespace {

constexpr glm::vec2 kFromAbove{-0.5f, 0.35f};
constexpr glm::vec2 kFromAside{-1.1f, 0.3f};

struct Space {
  const char* name;
  Points points;
  Sketch sketch;
};

Space object_space(const Recording::Draw& draw, const Trace& trace) {
  Space space{"object", {}, Sketch(kFromAbove)};
  for (std::size_t k = 0; k < 3; ++k) {
    const Vertex<float>& in = trace.vertices[k].in;
    space.points[k] =
        draw.extruded_from ? extrude(in, *draw.extruded_from, 0) : glm::vec4(in.position, 1);
  }
  space.sketch.box(draw.mesh.bounds(), glm::mat4(1));
  space.sketch.triangle(divided(space.points));
  return space;
}

Space world_space(const Scene& scene, const Points& points) {
  Space space{"world", points, Sketch(kFromAbove)};
  for (const Object& other :
       std::span(scene.objects).first(std::min<std::size_t>(scene.objects.size(), 30)))
    space.sketch.box(other.mesh.bounds(), other.transform);
  space.sketch.triangle(divided(points));
  return space;
}

Space eye_space(const Scene& scene, const Points& points) {
  Space space{"eye", points, Sketch(kFromAside)};
  space.sketch.box(kNdcCube, short_frustum(scene, points));
  space.sketch.triangle(divided(points));
  return space;
}

Space clip_space(const Points& clip) {
  Space space{"clip", clip, Sketch(kFromAside)};
  const ClipSpace drawn(clip);
  drawn.add_view_volume(space.sketch, kRule);
  space.sketch.triangle({drawn.place(clip[0]), drawn.place(clip[1]), drawn.place(clip[2])});
  return space;
}

Space ndc_space(const Points& clip) {
  Space space{"NDC", {}, Sketch(kFromAside)};
  for (std::size_t k = 0; k < 3; ++k) space.points[k] = glm::vec4(divided(clip)[k], 1);
  space.sketch.box(kNdcCube, glm::mat4(1));
  space.sketch.triangle(divided(moved(Placement{.scale = {1, 1, -1}}.matrix(), clip)));
  return space;
}

Space screen_space(const Points& clip, const DrawState& state, const Rect& screen) {
  const Rect view = state.viewport.value_or(screen);
  Space space{"screen", {}, Sketch()};
  for (std::size_t k = 0; k < 3; ++k) {
    const glm::vec3 p = divided(clip)[k];
    space.points[k] = {to_real(view.x) + (p.x + 1) / 2 * to_real(view.width),
                       to_real(view.y) + (1 - p.y) / 2 * to_real(view.height),
                       state.depth.range == DepthRange::zero_to_one ? p.z : (p.z + 1) / 2, 1};
  }
  space.sketch.box({{0, -screen.height, 0}, {screen.width, 0, 0}}, glm::mat4(1));
  space.sketch.triangle(divided(moved(Placement{.scale = {1, -1, 0}}.matrix(), space.points)));
  return space;
}

/// Varyings that have no names are listed by their place, three to a row.
void add_varyings(const Trace& trace, std::vector<std::vector<std::string>>& rows) {
  const std::size_t count = trace.vertices[0].varyings.size();
  std::vector<VaryingName> names = trace.varying_names;
  for (std::size_t first = 0; trace.varying_names.empty() && first < count; first += 3)
    names.push_back({say("varyings ", first, "-", std::min(first + 3, count) - 1), {first, 3}});
  for (const auto& [name, numbers] : names) {
    const std::size_t first = numbers.first;
    const std::size_t end = std::min(numbers.end(), count);
    rows.push_back({name});
    for (const VertexRecord& vertex : trace.vertices) {
      std::string& cell = rows.back().emplace_back();
      for (std::size_t k = first; k < end; ++k)
        cell += say(k > first ? ", " : "", vertex.varyings[k]);
    }
  }
}

/// Matrices side by side, as far as the panel is wide enough. Each has its name above it.
void show_matrices(std::span<const std::pair<const char*, glm::mat4>> matrices) {
  const SmallText small;
  const float step = em(1.15f);
  const float gap = em(0.8f);
  Area row{{0, 0}, {0, 0}};
  for (const auto& [name, matrix] : matrices) {
    std::array<float, 5> ends{};
    for (std::size_t column = 0; column < 4; ++column) {
      for (int k = 0; k < 4; ++k) {
        const std::string entry = figure(matrix[static_cast<int>(column)][k]);
        ends[column + 1] =
            max(ends[column + 1], ends[column] + gap + ImGui::CalcTextSize(entry.c_str()).x);
      }
    }
    const float width = max(ends[4] + gap, ImGui::CalcTextSize(name).x);
    if (row.size().x < width) row = reserve(5 * step + em(0.5f));
    Area area = row.cut_left(width);
    row.cut_left(em(0.5f));
    write_at(area.cut_top(em(0.9f)).low, name, kFaint);
    canvas().AddRectFilled(area.low, area.high, kBackdrop, em(0.25f));
    for (int k = 0; k < 16; ++k) {
      const int line = k / 4;
      write_at(area.low + glm::vec2(ends[static_cast<std::size_t>(k % 4) + 1],
                                    step * to_real(line) + em(0.2f)),
               figure(matrix[k % 4][line]), kInk, {1, 0});
    }
  }
}

/// Whether two ways of working out the same points agree, but for rounding.
bool are_alike(const Points& a, const Points& b) {
  return std::ranges::equal(a, b, [](const glm::vec4& p, const glm::vec4& q) {
    return distance(p, q) <= 1e-3f * length(p);
  });
}

}  // namespace

// What a shader of the user's does between object and clip space is unknown.
void StagePanel::show_vertex() const {
  const Scene* scene = stepper.recording().scene();
  const Recording::Draw draw = stepper.draw();
  const Points clip = clip_positions(now.trace);
  std::vector<Space> spaces{object_space(draw, now.trace)};
  const Points world = moved(draw.model, spaces[0].points);
  const Points eye = moved(stepper.view_matrix(), world);
  const bool has_matrices =
      scene != nullptr && are_alike(clip, moved(stepper.projection_matrix(), eye));
  if (has_matrices)
    spaces.insert(spaces.end(), {world_space(*scene, world), eye_space(*scene, eye)});
  const std::size_t of_clip = spaces.size();
  spaces.insert(spaces.end(), {clip_space(clip), ndc_space(clip),
                               screen_space(clip, draw.state, stepper.screen())});

  Table table = headed_by(kOwnVertices);
  for (std::size_t number = 0; number < spaces.size(); ++number) {
    table.rows.push_back({spaces[number].name});
    for (std::size_t k = 0; k < 3; ++k) {
      const glm::vec4& point = spaces[number].points[k];
      table.rows.back().push_back(number > of_clip && clip[k].w <= 0  ? "behind the eye"
                                  : number == of_clip || point.w != 1 ? figures(point)
                                                                      : figures(xyz(point)));
    }
  }
  const bool is_glsl = now.trace.vertices[0].trace.source != nullptr;
  if (scene == nullptr || is_glsl) add_varyings(now.trace, table.rows);

  const Area area = reserve_all_but(em(14.5f), em(10));
  for (int number = 0; const Space& space : spaces) {
    const Area cell = area.cell(number++, static_cast<int>(spaces.size()) / 2, 2);
    space.sketch.draw(cell);
    const SmallText small;
    badge(cell.low, space.name, kFaint);
  }
  if (has_matrices)
    show_matrices({{{"model: object to world", draw.model},
                    {"view: world to eye", stepper.view_matrix()},
                    {"projection: eye to clip", stepper.projection_matrix()}}});
  table.show();
  const SmallText small;
  for (std::size_t k = 0; !is_glsl && k < 3; ++k) {
    for (const std::string& line : describe_trace(now.trace.vertices[k].trace))
      paragraph(say(name_in({{"A", "B", "C"}}, k), ": ", line));
  }
  if (scene != nullptr && !has_matrices && !is_glsl)
    paragraph(
        "This draw does not use the camera's own matrices, as for a mirror image or the sky.");
  paragraph("NDC is clip (x, y, z) / w. Screen is x and y in pixels from the top left, and depth.",
            kFaint);
}

}  // namespace rasterizer::viewer
