#include <rasterizer/error.hpp>
#include <rasterizer/inspect/pixel_recorder.hpp>
#include <rasterizer/pipeline/reference/one_at_a_time.hpp>
#include <rasterizer/pipeline/scan.hpp>

namespace rasterizer {
namespace {

/// A two-sided vertex is lit twice: first its front, and then its back.
std::span<const LightNote> lights_of_side(std::span<const LightNote> lights, bool front) {
  const std::size_t half = lights.size() / 2;
  if (half == 0 || lights[0].directions.normal != -lights[half].directions.normal) return lights;
  return front ? lights.first(half) : lights.subspan(half);
}

/// Adds the lights of a vertex or a face to a fragment that has only found their shadows, in the
/// same order.
void add_lights(RecordedFragment& fragment, std::span<const LightNote> lights, float weight,
                LitAt where) {
  std::span<const ShadowNote> shadows = fragment.working.shadows;
  for (LightNote light : lights) {
    glm::vec3 factor(weight);
    if (!shadows.empty() && shadows[0].light == light.light) {
      factor *= shadows[0].visibility;
      shadows = shadows.subspan(1);
    }
    light.sums = {light.sums.diffuse * factor, light.sums.specular * factor};
    fragment.working.lights.push_back(light);
    fragment.lit_at = where;
  }
}

void add_earlier_stages(RecordedFragment& fragment, const Working& face,
                        const std::array<Working, 3>& vertices) {
  if (!fragment.working.surface)
    fragment.working.surface = face.surface ? face.surface : vertices[0].surface;
  if (!face.lights.empty()) return add_lights(fragment, face.lights, 1, LitAt::face);
  for (int k = 0; const Working& vertex : vertices) {
    add_lights(fragment, lights_of_side(vertex.lights, fragment.setup.front_facing),
               fragment.record.barycentric[k++], LitAt::vertex);
  }
}

}  // namespace

ShaderTrace detail::trace_vertex(const AnyShader& shader, const Mesh& mesh,
                                 const Vertex<float>& in) {
  const WorkingNotebook unread;
  Notebook<ShaderTrace> notebook;
  AnyVaryings out{};
  shade_vertex(shader, mesh.data(), static_cast<std::uint32_t>(in.number), in.instance, out);
  std::vector<ShaderTrace> traces = notebook.take();
  return traces.empty() ? ShaderTrace() : std::move(traces[0]);
}

PixelRecorder::PixelRecorder(Framebuffer& frame, int x, int y, int side)
    : frame_(frame), pixel_{x, y, side, side} {
  require_pixel(x, y, frame.width(), frame.height());
  frame.set_observer(this);
}

void PixelRecorder::on_draw(const Mesh& mesh, const DrawState& state) {
  now_.draw = draws_++;
  now_.state = state;
  mesh_ = &mesh;
}

void PixelRecorder::on_shader(const AnyShader& shader) {
  now_.varying_names = shader.varying_names();
  shader_ = &shader;
}

void PixelRecorder::on_primitive(std::size_t number) {
  now_.primitive = number;
  vertices_seen_ = 0;
  traces_.reset();
  notebook_.take();
}

void PixelRecorder::on_vertex(const Vertex<float>& in, const glm::vec4& clip_position,
                              std::span<const float> varyings) {
  VertexRecord& vertex = now_.vertices[vertices_seen_];
  vertex.in = in;
  vertex.clip_position = clip_position;
  vertex.varyings.assign(varyings.begin(), varyings.end());
  vertex_workings_[vertices_seen_++] = notebook_.take();
}

// What was cut off leaves no record, so this asks where the pixel's ray meets the whole triangle.
void PixelRecorder::on_clipped(const ClipPolygon& polygon) {
  if (polygon.size() == 3 && polygon[0].weights.x == 1 && polygon[1].weights.y == 1 &&
      polygon[2].weights.z == 1)
    return;
  const Rect view = now_.state.viewport.value_or(Rect{0, 0, frame_.width(), frame_.height()});
  const glm::dvec3 ray(2 * (pixel_.x + 0.5 - view.x) / view.width - 1,
                       1 - 2 * (pixel_.y + 0.5 - view.y) / view.height, 1);
  const glm::dmat3x4 p(now_.vertices[0].clip_position, now_.vertices[1].clip_position,
                       now_.vertices[2].clip_position);
  const glm::dvec3 barycentric =
      inverse(glm::dmat3(p[0].x, p[0].y, p[0].w, p[1].x, p[1].y, p[1].w, p[2].x, p[2].y, p[2].w)) *
      ray;
  if (any(isinf(barycentric))) return;
  if (all(lessThan(barycentric, glm::dvec3(0)))) miss(MissReason::behind_eye);
  const bool too_near = distance_inside(ClipPlane::near_plane, clip_volume(now_.state.depth),
                                        glm::vec4(p * barycentric)) < 0;
  if (all(greaterThan(barycentric, glm::dvec3(0))) && too_near) miss(MissReason::before_near_plane);
}

void PixelRecorder::on_setup(const SetupRecord& setup) {
  now_.setup = setup;
  face_working_.reset();
  if (setup.culled && setup.signed_area != 0 &&
      covers(setup.corners, pixel_center(pixel_.x, pixel_.y)))
    miss(MissReason::culled);
}

void PixelRecorder::on_coverage(const CoverageRecord& coverage) {
  if (coverage.sample == 0) {
    shared_working_.reset();
    shadow_maps_.take();
    traces_.reset();
    if (pixel_.contains(coverage.pixel.x, coverage.pixel.y)) traces_.emplace();
  }
  if (!face_working_) face_working_ = notebook_.take();
}

void PixelRecorder::on_fragment(const FragmentRecord& fragment, std::span<const float> varyings) {
  Working working = notebook_.take();
  if (!pixel_.contains(fragment.pixel.x, fragment.pixel.y)) return;
  if (fragment.outcome == Outcome::beyond_far_plane) return miss(MissReason::beyond_far_plane);
  RecordedFragment& kept = fragments_.emplace_back(now_);
  kept.record = fragment;
  const std::span comparisons = detail::notes_so_far<ShadowMapNote>();
  note(fragment.shaded ? ShadowMapNotes(comparisons.begin(), comparisons.end()) : ShadowMapNotes());
  if (!fragment.shaded) return;
  kept.varyings.assign(varyings.begin(), varyings.end());
  // The shader runs once, at the first of the pixel's samples that needs it.
  if (!shared_working_) shared_working_ = std::move(working);
  kept.working = *shared_working_;
  if (const std::span traces = detail::notes_so_far<ShaderTrace>(); !traces.empty())
    kept.trace = traces[0];
  for (VertexRecord& vertex : kept.vertices)
    vertex.trace = detail::trace_vertex(*shader_, *mesh_, vertex.in);
  if (kept.working.lights.empty()) add_earlier_stages(kept, *face_working_, vertex_workings_);
  kept.terms = terms_of(kept.working, fragment.source);
}

}  // namespace rasterizer
