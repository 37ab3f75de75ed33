#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/pipeline/scan.hpp>
#include <rasterizer/viewer/stepper/trace.hpp>

namespace rasterizer::viewer {
namespace {

class Tracer : public Observer {
 public:
  Tracer(Framebuffer& frame, bool traces_shader) : frame_(frame), traces_shader_(traces_shader) {
    frame.set_observer(this);
  }
  ~Tracer() override { frame_.set_observer(nullptr); }

  std::vector<Trace> traces;

 private:
  bool wants_traces() const override { return traces_shader_; }
  void on_draw(const Mesh& mesh, const DrawState& /*state*/) override { mesh_ = &mesh; }
  void on_shader(const AnyShader& shader) override {
    names_ = shader.varying_names();
    shader_ = &shader;
  }
  void on_primitive(std::size_t number) override {
    traces.push_back({.primitive = number, .samples = frame_.samples()});
    traces.back().varying_names = names_;
  }
  void on_vertex(const Vertex<float>& in, const glm::vec4& clip_position,
                 std::span<const float> varyings) override {
    traces.back().vertices.push_back({in, clip_position, {varyings.begin(), varyings.end()}});
    if (traces_shader_)
      traces.back().vertices.back().trace = detail::trace_vertex(*shader_, *mesh_, in);
    cuts_.take();
  }
  void on_clipped(const ClipPolygon& polygon) override {
    traces.back().cuts = cuts_.take();
    traces.back().polygon = polygon;
  }
  void on_setup(const SetupRecord& setup) override { traces.back().pieces.push_back(setup); }
  void on_coverage(const CoverageRecord& coverage) override {
    traces.back().visits.push_back({traces.back().pieces.size() - 1, coverage});
  }

  Framebuffer& frame_;
  bool traces_shader_;
  const Mesh* mesh_ = nullptr;
  const AnyShader* shader_ = nullptr;
  std::vector<VaryingName> names_;
  Notebook<ClipNote> cuts_;
};

Rect run_in(const ScreenTriangle& triangle, const Rect& row, int samples) {
  const auto misses = [&](int x) {
    for (int sample = 0; sample < samples; ++sample) {
      if (covers(triangle, detail::sample_point(pixel_center(x, row.y), samples, sample)))
        return false;
    }
    return true;
  };
  const Rect reach = detail::reach_within(triangle, row);
  int left = reach.x;
  int right = reach.right();
  while (left < right && misses(left)) ++left;
  while (left < right && misses(right - 1)) --right;
  return Rect::between(left, row.y, right, row.y + 1);
}

}  // namespace

std::vector<Rect> Trace::runs(const Rect& screen) const {
  Rect box;
  for (const SetupRecord& piece : pieces)
    box = piece.culled ? box : around(box, intersection(piece.box, screen));
  std::vector<Rect> found;
  for (int y = box.y; y < box.bottom(); ++y) {
    Rect run;
    for (const SetupRecord& piece : pieces)
      run = piece.culled ? run
                         : around(run, run_in(piece.corners, {box.x, y, box.width, 1}, samples));
    if (!run.empty()) found.push_back(run);
  }
  return found;
}

std::vector<Trace> trace_primitives(Framebuffer& frame, const Recording::Redraw& redraw,
                                    DrawState state, PrimitiveRange range, const Rect& window) {
  state.depth.write = false;
  state.back_stencil = state.stencil = {};
  state.color_mask = kNoColor;
  state.primitives = range;
  Tracer tracer(frame, !window.empty());
  redraw(frame, detail::confined_to(state, window));
  return std::move(tracer.traces);
}

}  // namespace rasterizer::viewer
