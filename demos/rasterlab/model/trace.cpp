#include <algorithm>

#include <rasterizer/pipeline/scan.hpp>
#include <rasterlab/model/trace.hpp>

namespace rasterlab {
namespace {

class Tracer : public Observer {
 public:
  explicit Tracer(Framebuffer& frame) : frame_(frame) { frame.set_observer(this); }
  ~Tracer() override { frame_.set_observer(nullptr); }

  std::vector<Trace> traces;

 private:
  void on_primitive(std::size_t number) override { traces.push_back({number}); }
  void on_vertex(const Vertex<float>& in, const glm::vec4& clip_position,
                 std::span<const float> /*varyings*/) override {
    traces.back().corners.push_back({in, clip_position});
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
  Notebook<ClipNote> cuts_;
};

Rect run_in(const ScreenTriangle& triangle, const Rect& row) {
  const Rect reach = detail::reach_within(triangle, row);
  int left = reach.x;
  int right = reach.right();
  while (left < right && !covers(triangle, pixel_center(left, row.y))) ++left;
  while (left < right && !covers(triangle, pixel_center(right - 1, row.y))) --right;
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
      run = piece.culled ? run : around(run, run_in(piece.corners, {box.x, y, box.width, 1}));
    if (!run.empty()) found.push_back(run);
  }
  return found;
}

std::vector<Trace> trace_primitives(const detail::FramePlan& plan, Framebuffer& frame,
                                    std::size_t draw, PrimitiveRange range, const Rect& window) {
  DrawState state = plan.draws[draw].state;
  state.depth.write = false;
  state.back_stencil = state.stencil = {};
  state.color_mask = kNoColor;
  state.scissor = window;
  state.primitives = range;
  Tracer tracer(frame);
  plan.run_draw(frame, plan.draws[draw], state);
  return std::move(tracer.traces);
}

}  // namespace rasterlab
