#include <algorithm>

#include <rasterlab/window/step/stage_panels.hpp>

namespace rasterlab {
namespace {

const Bounds kDeviceCube{glm::vec3(-1), glm::vec3(1)};
using Points = std::array<glm::vec4, 3>;

template <glm::length_t N>
std::string cell_of(const glm::vec<N, float>& v) {
  std::string text;
  for (int k = 0; k < N; ++k)
    text += say(k > 0 ? "  " : "", std::abs(v[k]) < 1e4f && std::abs(v[k]) >= 1
                                       ? with_digits(v[k], std::abs(v[k]) < 100 ? 2 : 1)
                                       : words_for(v[k]));
  return text;
}

Points moved(const glm::mat4& matrix, const Points& points) {
  return {matrix * points[0], matrix * points[1], matrix * points[2]};
}

std::array<glm::vec3, 3> divided(const Points& p) {
  return {xyz(p[0]) / p[0].w, xyz(p[1]) / p[1].w, xyz(p[2]) / p[2].w};
}

Points clip_positions(const Trace& trace) {
  return {trace.corners[0].clip_position, trace.corners[1].clip_position,
          trace.corners[2].clip_position};
}

/// From the device cube to eye space, with the far plane brought close behind the triangle.
glm::mat4 short_frustum(const Scene& scene, const Points& in_eye) {
  Camera camera = scene.camera;
  float reach = 1.5f * camera.near_plane;
  for (const glm::vec3& corner : divided(in_eye))
    reach = std::isfinite(corner.z) ? max(-corner.z, reach) : reach;
  camera.far_plane = min(1.15f * reach + 1e-3f, camera.far_plane);
  return inverse(camera.projection(scene.aspect()));
}

glm::vec3 on_screen(SubpixelPoint point) {
  return glm::vec3(point.x, -point.y, 0) / to_real(kSubpixels);
}

}  // namespace

void StagePanel::show_vertex() const {
  const Scene& scene = stepper.scene();
  const Points clip = clip_positions(now.trace);
  Points object;
  for (std::size_t k = 0; k < 3; ++k)
    object[k] = draw().volume ? extrude(now.trace.corners[k].in, draw().volume->light, 0)
                              : glm::vec4(now.trace.corners[k].in.position, 1);
  const Points world = moved(draw().model, object);
  const Points eye = moved(scene.camera.view(), world);
  const Rect screen = stepper.screen();
  std::array<glm::vec3, 3> pixels{};
  for (std::size_t k = 0; k < 3; ++k)
    pixels[k] = (divided(clip)[k] * glm::vec3(1, -1, 1) + 1.0f) / 2.0f *
                glm::vec3(screen.width, screen.height, 1);

  std::vector<Sketch> spaces(5, Sketch({-0.5f, 0.35f}));
  spaces[0].box(draw().mesh.bounds(), glm::mat4(1));
  spaces[0].triangle(divided(object), false);
  for (const Object& other :
       std::span(scene.objects).first(std::min<std::size_t>(scene.objects.size(), 30)))
    spaces[1].box(other.mesh.bounds(), other.transform);
  spaces[1].triangle(divided(world), false);
  spaces[2] = spaces[3] = spaces[4] = Sketch({-1.1f, 0.3f});
  spaces[2].box(kDeviceCube, short_frustum(scene, eye));
  spaces[2].triangle(divided(eye), false);
  // Clip space is drawn as x, y and -w. The frustum is then a right-angled pyramid.
  const float reach = 1.15f * std::max({clip[0].w, clip[1].w, clip[2].w, 1e-3f});
  for (int k = 0; k < 4; ++k) spaces[3].line({0, 0, 0}, reach * kDeviceCube.corner(k), kRule);
  spaces[3].polygon({reach * kDeviceCube.corner(0), reach * kDeviceCube.corner(1),
                     reach * kDeviceCube.corner(3), reach * kDeviceCube.corner(2)},
                    kRule, 0);
  spaces[3].triangle({{{clip[0].x, clip[0].y, -clip[0].w},
                       {clip[1].x, clip[1].y, -clip[1].w},
                       {clip[2].x, clip[2].y, -clip[2].w}}},
                     false);
  spaces[4].box(kDeviceCube, glm::mat4(1));
  spaces[4].triangle(divided(moved(Placement{.scale = {1, 1, -1}}.matrix(), clip)), false);
  spaces.emplace_back().box({{0, -screen.height, 0}, {screen.width, 0, 0}}, glm::mat4(1));
  spaces[5].triangle({pixels[0] * glm::vec3(1, -1, 0), pixels[1] * glm::vec3(1, -1, 0),
                      pixels[2] * glm::vec3(1, -1, 0)},
                     false);

  std::vector<std::vector<std::string>> rows{{"", "A", "B", "C"}};
  const Area area = reserve(ImGui::GetContentRegionAvail().y - em(9.2f));
  for (std::size_t space = 0;
       const char* name : {"object", "world", "eye", "clip", "device", "screen"}) {
    const Area cell = area.cell(static_cast<int>(space), 3, 2);
    spaces[space].draw(cell);
    badge(cell.low, name, kFaint);
    rows.push_back({name});
    for (std::size_t k = 0; k < 3; ++k) {
      const std::array<glm::vec4, 6> all{object[k],
                                         world[k],
                                         eye[k],
                                         clip[k],
                                         glm::vec4(divided(clip)[k], 1),
                                         glm::vec4(pixels[k], 1)};
      const bool has_w = space == 3 || all[space].w != 1;
      rows.back().push_back(space > 3 && clip[k].w <= 0 ? "behind the eye"
                            : has_w                     ? cell_of(all[space])
                                                        : cell_of(xyz(all[space])));
    }
    ++space;
  }
  table(rows, true);
}

void StagePanel::show_clip() const {
  const Points clip = clip_positions(now.trace);
  std::vector<ClipNote> cuts = now.trace.cuts;
  ClipPolygon kept = now.trace.polygon;
  if (choices.all_planes) {
    Notebook<ClipNote> notebook;
    kept = clip_triangle(
        clip, {.range = stepper.scene().settings.reversed_z ? DepthRange::zero_to_one
                                                            : DepthRange::minus_one_to_one});
    cuts = notebook.take();
  }
  const glm::mat4 to_eye = inverse(detail::projection_of(stepper.scene()));
  const auto in_eye = [&](const ClipPolygon& polygon) {
    std::vector<glm::vec3> points;
    for (const ClipVertex& corner : polygon)
      points.push_back(xyz(to_eye * corner.position) / (to_eye * corner.position).w);
    return points;
  };
  Sketch sketch(choices.turn);
  sketch.box(kDeviceCube, short_frustum(stepper.scene(), moved(to_eye, clip)), kFaint);
  sketch.dot({0, 0, 0}, kInk, "eye");
  sketch.polygon(in_eye(whole_triangle(clip)), kRule, 70);
  for (const ClipNote& cut : cuts) sketch.polygon(in_eye(cut.polygon), kCool, 20);
  sketch.polygon(in_eye(kept), kAccent, 110);
  for (std::size_t k = 0; k < 3; ++k)
    sketch.dot(divided(moved(to_eye, clip))[k], kSeries[k],
               cuts.empty() ? "" : std::string(1, "ABC"[k]));
  const Area area = reserve(ImGui::GetContentRegionAvail().y - em(10));
  sketch.draw(area);
  badge(area.low, "drag to turn", kFaint);
  sense_mouse("frustum", area);
  if (ImGui::IsItemActive()) choices.turn += 0.01f * glm::vec2(ImGui::GetIO().MouseDelta);

  ImGui::Checkbox("Clip to all six planes, not just to the near plane and the guard band",
                  &choices.all_planes);
  if (cuts.empty())
    paragraph(kept.empty() ? "A corner is not a finite point, so nothing is left."
                           : "No plane cuts this triangle. It goes on whole.");
  for (const auto& [plane, polygon] : cuts) {
    std::string line =
        say(name_in({{"Near", "Far", "Left", "Right", "Bottom", "Top"}}, plane), " plane: ",
            polygon.empty() ? "nothing is left." : say(polygon.size(), " corners, with weights"));
    for (const ClipVertex& corner : polygon) line += say("  ", corner.weights);
    paragraph(line);
  }
}

void StagePanel::show_setup() const {
  const std::vector<SetupRecord>& pieces = now.trace.pieces;
  if (pieces.empty()) return paragraph("The clipper left nothing of this triangle.");
  const auto holds_pixel = [&](const SetupRecord& piece) {
    return covers(piece.corners, pixel_center(stepper.pixel().x, stepper.pixel().y));
  };
  const auto found = std::ranges::find_if(pieces, holds_pixel);
  const SetupRecord& setup = found != pieces.end() ? *found : pieces[0];
  const Rect& box = setup.box;

  Sketch sketch;
  for (int k = 0; box.width * box.height < 600 && k < box.width * box.height; ++k) {
    const glm::ivec2 pixel(box.x + k % box.width, box.y + k / box.width);
    sketch.dot({pixel.x + 0.5, -pixel.y - 0.5, 0}, kRule);
  }
  sketch.box({{box.x, -box.bottom(), 0}, {box.right(), -box.y, 0}}, glm::mat4(1), kCool);
  for (const SetupRecord& piece : pieces) {
    sketch.polygon({on_screen(piece.corners[0].point), on_screen(piece.corners[1].point),
                    on_screen(piece.corners[2].point)},
                   &piece != &setup ? kRule
                   : setup.culled   ? kBad
                                    : kAccent);
  }
  std::vector<std::vector<std::string>> rows{
      {""}, {"snapped to 1/256"}, {"in pixels"}, {"depth"}, {"1 / w"}};
  for (std::size_t k = 0; const ScreenVertex& corner : setup.corners) {
    sketch.arrow(on_screen(corner.point),
                 on_screen(setup.corners[(k + (setup.signed_area < 0 ? 2 : 1)) % 3].point),
                 setup.culled ? kBad : kAccent);
    sketch.dot(on_screen(corner.point), kSeries[k], say(k));
    const std::array cells{
        say("corner ", k++), say(corner.point.x, "  ", corner.point.y),
        say(with_digits(corner.point.x / 256.0, 2), "  ", with_digits(corner.point.y / 256.0, 2)),
        with_digits(corner.depth, 6), say(corner.inverse_w)};
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(cells[row]);
  }
  sketch.draw(reserve(ImGui::GetContentRegionAvail().y - em(11)));
  table(rows, true);
  paragraph(
      say("Signed area ", static_cast<double>(setup.signed_area) / (2.0 * kSubpixels * kSubpixels),
          " pixels: ",
          setup.signed_area == 0 ? "it has no area"
                                 : say(setup.signed_area < 0 ? "counter-clockwise" : "clockwise",
                                       ", so this is its ", setup.front_facing ? "front" : "back"),
          setup.culled ? ". It is culled." : ". It is kept."),
      setup.culled ? kBad : kGood);
  paragraph(say("Bounding box: ", std::max(box.width, 0), " × ", std::max(box.height, 0),
                " pixel centres from ", glm::ivec2(box.x, box.y), ".",
                pieces.size() > 1 ? say(" It is one of ", pieces.size(), " pieces.") : ""),
            kCool);
}

}  // namespace rasterlab
