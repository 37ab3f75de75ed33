#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/viewer/stepper/figures.hpp>
#include <rasterizer/viewer/stepper/spaces.hpp>
#include <rasterizer/viewer/stepper/stage_panels.hpp>
#include <rasterizer/viewer/stepper/vertex_names.hpp>

namespace rasterizer::viewer {
namespace {

/// The formula of `distance_inside`.
std::string distance_formula(ClipPlane plane, const ClipVolume& volume) {
  const bool reversed_z = volume.range == DepthRange::zero_to_one;
  if (plane == ClipPlane::near_plane && volume.has_near_plane)
    return reversed_z ? "w - z" : "w + z";
  if (plane == ClipPlane::far_plane && volume.has_far_plane) return reversed_z ? "z" : "w - z";
  if (plane <= ClipPlane::far_plane) return "w, less a millionth";
  return say(volume.side == 1 ? "" : say(volume.side), "w",
             name_in({{"", "", " + x", " - x", " + y", " - y"}}, plane));
}

/// One plane's work: each vertex's distance, and where each edge that crosses it is cut.
void show_cut(const ClipPolygon& before, const ClipNote& cut, const ClipVolume& volume,
              const VertexNames& name) {
  paragraph(say(name_in({{"Near", "Far", "Left", "Right", "Bottom", "Top"}}, cut.plane),
                " plane: the distance is d = ", distance_formula(cut.plane, volume),
                ", and d < 0 is outside."),
            kCool);
  const auto distance_of = [&](const ClipVertex& vertex) {
    return distance_inside(cut.plane, volume, vertex.position);
  };
  std::vector<VertexName> names;
  std::vector<std::string> distances{"d"};
  for (const ClipVertex& vertex : before) {
    names.push_back(name(vertex));
    distances.push_back(signed_figure(distance_of(vertex)));
  }
  Table table = headed_by(names);
  table.rows.push_back(distances);
  table.show();
  if (cut.polygon.empty()) return paragraph("Nothing is left.", kBad);

  // The clipper leaves its vertices in this order, so `next` follows them.
  std::size_t next = 0;
  for (std::size_t k = 0; k < before.size(); ++k) {
    const ClipVertex* from = &before[k];
    const ClipVertex* to = &before[(k + 1) % before.size()];
    if (distance_of(*from) >= 0) ++next;
    if (distance_of(*from) < 0) std::swap(from, to);
    const double d_from = distance_of(*from);
    const double d_to = distance_of(*to);
    if (!(d_from > 0 && d_to < 0) || next >= cut.polygon.size()) continue;
    const ClipVertex& made = cut.polygon[next++];
    const std::string a = name(*from).text();
    const std::string b = name(*to).text();
    paragraph(say("From ", a, " to ", b, ": t = d_", a, " / (d_", a, " - d_", b,
                  ") = ", figure(d_from), " / ", figure(d_from - d_to), " = ",
                  figure(d_from / (d_from - d_to))));
    paragraph(say("    ", name(made).text(), " = ", a, " + t (", b, " - ", a, ") = (",
                  figures(made.position), ")"),
              name(made).color());
  }
  std::string kept = "What is left:";
  for (const ClipVertex& vertex : cut.polygon) kept += " " + name(vertex).text();
  paragraph(kept, kGood);
}

}  // namespace

void StagePanel::show_clip() const {
  const Points clip = clip_positions(now.trace);
  const DepthState depth = stepper.draw().state.depth;
  const ClipVolume volume =
      choices.all_planes ? ClipVolume{.range = depth.range} : clip_volume(depth);
  std::vector<ClipNote> cuts = now.trace.cuts;
  ClipPolygon kept = now.trace.polygon;
  if (choices.all_planes) {
    Notebook<ClipNote> notebook;
    kept = clip_triangle(clip, volume);
    cuts = notebook.take();
  }
  const VertexNames name(cuts);

  // A scene's projection is known, so its triangle is drawn in eye space.
  Sketch sketch(choices.turn);
  std::function<glm::vec3(const glm::vec4&)> place;
  if (const Scene* scene = stepper.recording().scene()) {
    const glm::mat4 to_eye = inverse(detail::projection_of(*scene));
    place = [to_eye](const glm::vec4& p) { return xyz(to_eye * p) / (to_eye * p).w; };
    sketch.box(kNdcCube, short_frustum(*scene, moved(to_eye, clip)), kFaint);
    sketch.dot({0, 0, 0}, kInk, "eye");
  } else {
    const ClipSpace space(clip);
    place = [space](const glm::vec4& p) { return space.place(p); };
    space.add_view_volume(sketch, kFaint);
  }
  const auto add = [&](const ClipPolygon& polygon, ImU32 color, ImU32 fill) {
    std::vector<glm::vec3> points;
    for (const ClipVertex& vertex : polygon) points.push_back(place(vertex.position));
    sketch.polygon(points, color, fill);
  };
  add(whole_triangle(clip), kRule, 70);
  for (const ClipNote& cut : cuts) add(cut.polygon, kCool, 20);
  add(kept, kAccent, 110);
  const glm::vec3 middle = (place(clip[0]) + place(clip[1]) + place(clip[2])) / 3.0f;
  for (const ClipPolygon& polygon : {kept, whole_triangle(clip)}) {
    for (const ClipVertex& vertex : polygon)
      sketch.vertex(place(vertex.position), middle, name(vertex));
  }
  const Area area = reserve_all_but(em(cuts.empty() ? 6 : 15), em(9));
  sketch.draw(area);
  badge(area.low, "drag to turn", kFaint);
  sense_mouse("frustum", area);
  if (ImGui::IsItemActive()) choices.turn += 0.01f * glm::vec2(ImGui::GetIO().MouseDelta);

  check_box("Clip to all six planes, with no guard band", choices.all_planes);
  Table table = headed_by(kOwnVertices);
  table.rows.push_back({"clip", figures(clip[0]), figures(clip[1]), figures(clip[2])});
  table.show();
  if (cuts.empty())
    paragraph(kept.empty() ? "A vertex is not a finite point, so nothing is left."
                           : "No plane cuts this triangle. It goes on whole.");
  for (std::size_t k = 0; k < cuts.size(); ++k)
    show_cut(k == 0 ? whole_triangle(clip) : cuts[k - 1].polygon, cuts[k], volume, name);
}

}  // namespace rasterizer::viewer
