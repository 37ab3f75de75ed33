// The exercises on vertices and edges.
#include <set>

#include <exercises/checks/examiner.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace exercises {
namespace {

using Polygon = std::vector<ClipVertex>;

Result result_of(const glm::mat4& m) {
  std::string text;
  for (int row = 0; row < 4; ++row) text += say("\n  ", transpose(m)[row]);
  return {{&m[0][0], &m[0][0] + 16}, text};
}

/// From the corner that has most of A, and then of B, since any start is right.
Result result_of(Polygon polygon) {
  std::ranges::rotate(polygon, std::ranges::max_element(polygon, {}, [](const ClipVertex& v) {
                        return v.weights.x + 0.0137f * v.weights.y;
                      }));
  Result result({}, say(polygon.size(), " corners"));
  for (const auto& [p, w] : polygon) {
    result.numbers.insert(result.numbers.end(), {p.x, p.y, p.z, p.w, w.x, w.y, w.z});
    result.text += say("\n  ", p, " with weights ", w);
  }
  return result;
}

Result result_of(std::vector<Line> lines) {
  std::ranges::sort(lines);
  Result result({}, lines.empty() ? "none" : "");
  for (const auto [a, b] : lines) {
    result.numbers.insert(result.numbers.end(), {static_cast<float>(a), static_cast<float>(b)});
    result.text += say(a, "->", b, "  ");
  }
  return result;
}

ClipPolygon as_clip_polygon(const Polygon& corners) {
  ClipPolygon polygon;
  for (const ClipVertex& corner : corners) polygon.push_back(corner);
  return polygon;
}

Polygon clip_near(const Polygon& triangle) {
  const ClipPolygon kept = clip_polygon(as_clip_polygon(triangle), ClipPlane::near_plane, {});
  return {kept.begin(), kept.end()};
}

std::vector<Line> all_edges(const std::vector<Triangle>& triangles) {
  std::vector<Line> edges;
  for (const auto [a, b, c] : triangles) edges.insert(edges.end(), {{a, b}, {b, c}, {c, a}});
  return edges;
}

}  // namespace

Exercise view_transform(const ViewTransform& answer) {
  const ViewTransform right = [](vec3 eye, vec3 target, vec3 up) {
    return lookAt(eye, target, up);
  };
  Examiner<ViewTransform> examiner{
      right,
      {{"It goes from eye space to the world. The view matrix is the inverse of that.",
        [=](vec3 e, vec3 t, vec3 u) { return inverse(right(e, t, u)); }},
       {"It looks along +z. The z axis of eye space points backwards.",
        [=](vec3 e, vec3 t, vec3 u) { return right(e, 2.0f * e - t, u); }},
       {"It rotates and then moves. Move the eye to the origin first, or rotate the move too.",
        [=](vec3 e, vec3 t, vec3 u) {
          return translate(glm::mat4(1), -e) * right(vec3(0), t - e, u);
        }},
       {"The axes are its columns. They must be its rows.", [=](vec3 e, vec3 t, vec3 u) {
          return translate(transpose(right(vec3(0), t - e, u)), -e);
        }}}};
  const auto add = [&](const char* check, vec3 eye, vec3 target, vec3 up) {
    examiner.cases.push_back(
        {check, say("eye ", eye, ", target ", target, ", up ", up),
         [=](const ViewTransform& f) { return result_of(f(eye, target, up)); }});
  };
  add("a step back", {0, 0, 5}, {0, 0, 0}, {0, 1, 0});
  add("a quarter turn", {0, 0, 0}, {2, 0, 0}, {0, 1, 0});
  add("both", {3, 0, 0}, {0, 0, 0}, {0, 1, 0});
  add("an up that leans", {0, 3, 4}, {0, 0, 0}, {0, 2, 0});
  for (Quarters random; examiner.cases.size() < 40;)
    add("any camera", random.triple(1, 4), random.triple(-4, 0), {-1, 1, 0});
  return examiner.exercise("view_transform", "spaces", answer, [=](Rules& rules) {
    rules.view = [=](const Camera& camera) { return answer(camera.eye, camera.target, camera.up); };
  });
}

Exercise clipping(const Clipping& answer) {
  const auto is_outside = [](const ClipVertex& v) { return v.position.z + v.position.w < 0; };
  Examiner<Clipping> examiner{
      clip_near,
      {{"no_near_clipping: nothing is cut off.", [](const Polygon& p) { return p; }},
       {"A triangle with a corner outside is dropped whole. Keep the part inside.",
        [=](const Polygon& p) { return std::ranges::any_of(p, is_outside) ? Polygon() : p; }},
       {"Corners outside are dropped, but none are made where edges cross the plane.",
        [=](Polygon p) {
          std::erase_if(p, is_outside);
          return p;
        }},
       {"It cuts at z = 0, as Direct3D does. Here the near plane is z = -w.", [](Polygon p) {
          for (ClipVertex& v : p) v.position.z -= v.position.w;
          p = clip_near(p);
          for (ClipVertex& v : p) v.position.z += v.position.w;
          return p;
        }}}};
  const auto add = [&](const char* check, vec3 z) {
    const Polygon triangle{
        {{-1, 0, z.x, 1}, {1, 0, 0}}, {{1, 0, z.y, 1}, {0, 1, 0}}, {{0, 1, z.z, 2}, {0, 0, 1}}};
    examiner.cases.push_back({check, result_of(triangle).text,
                              [=](const Clipping& f) { return result_of(f(triangle)); }});
  };
  add("all inside", {0.5f, 0.5f, 0.5f});
  add("all outside", {-2, -2, -3});
  add("one corner outside", {0, -2, 0});
  add("two corners outside", {0, -2, -5});
  add("a corner on the plane", {-1, -3, 0});
  for (Quarters random; examiner.cases.size() < 40;)
    add("any triangle", random.triple(-4, 2) + 0.1f);
  return examiner.exercise("clipping", "clipping", answer, [=](Rules& rules) {
    rules.stages.clip_triangle = [=](const std::array<vec4, 3>& corners, const ClipVolume& volume) {
      const ClipPolygon whole = whole_triangle(corners);
      ClipPolygon polygon = as_clip_polygon(answer({whole.begin(), whole.end()}));
      if (polygon.size() != 3 || std::ranges::any_of(whole, is_outside))
        note(ClipNote{ClipPlane::near_plane, polygon});
      for (const ClipPlane plane : std::span(kClipPlanes).subspan(1))
        polygon = clip_polygon(polygon, plane, volume);
      const bool usable =
          polygon.size() >= 3 &&
          std::ranges::all_of(polygon, [](const ClipVertex& v) { return can_project(v.position); });
      return usable ? polygon : ClipPolygon();
    };
  });
}

Exercise silhouette_edges(const SilhouetteEdges& answer) {
  using Triangles = std::vector<Triangle>;
  Examiner<SilhouetteEdges> examiner{
      silhouette,
      {{"Every edge is kept. Those between two triangles must cancel.", all_edges},
       {"The edges run the wrong way, which turns the volume inside out.",
        [](const Triangles& t) {
          std::vector<Line> edges = silhouette(t);
          for (Line& edge : edges) std::swap(edge[0], edge[1]);
          return edges;
        }},
       {"It takes the mesh to be manifold. Three triangles can share an edge: count them.",
        [](const Triangles& t) {
          std::vector<Line> edges = all_edges(t);
          const std::set<Line> known(edges.begin(), edges.end());
          std::erase_if(edges, [&](Line edge) { return known.contains({edge[1], edge[0]}); });
          return edges;
        }}}};
  const auto add = [&](const char* check, const Triangles& triangles) {
    std::string input;
    for (const auto [a, b, c] : triangles) input += say("(", a, ", ", b, ", ", c, ")  ");
    examiner.cases.push_back(
        {check, input, [=](const SilhouetteEdges& f) { return result_of(f(triangles)); }});
  };
  add("one triangle", {{0, 1, 2}});
  add("a square", {{0, 1, 2}, {0, 2, 3}});
  add("a closed fan", {{0, 1, 2}, {0, 2, 3}, {0, 3, 1}});
  add("two layers", {{0, 1, 2}, {0, 1, 3}});
  add("three triangles on one edge", {{0, 1, 2}, {0, 1, 3}, {1, 0, 4}});
  return examiner.exercise("silhouette_edges", "silhouettes", answer, [=](Rules& rules) {
    rules.silhouette = [=](std::span<const Triangle> blockers) {
      return answer({blockers.begin(), blockers.end()});
    };
  });
}

}  // namespace exercises
