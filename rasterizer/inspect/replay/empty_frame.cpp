// Finds out at which stage the primitives of a frame were lost.
#include <algorithm>
#include <numeric>

#include <rasterizer/inspect/replay/views.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/pipeline/pipelines.hpp>

namespace rasterizer::detail {
namespace {

/// How far a primitive got, in the pipeline's order.
enum class Fate {
  not_finite,
  behind_eye,
  before_near_plane,
  beyond_far_plane,
  outside_viewport,
  no_area,
  culled,
  scissored,
  between_centers,
  stencil_failed,
  depth_failed,
  discarded,
  masked,
  color_not_finite,
  same_color,
  drawn
};

struct FateText {
  const char* what;
  const char* advice;
};

constexpr auto kFateTexts = std::to_array<FateText>({
    {"with a position that is not finite",
     "Look for a division by 0: a camera that looks along its up vector or at its own eye, an "
     "aspect of 0, or a zero vector that is normalized."},
    {"behind the eye, with w <= 0",
     "The eye looks along -z in eye space. Check the view matrix, the order of the product, and "
     "that a position has w = 1."},
    {"nearer than the near plane", "Move the eye back, or the near plane closer."},
    {"beyond the far plane",
     "Move the far plane out, and check the model's scale and that there is a projection."},
    {"outside the viewport", "Check where the camera looks, the model matrix, and the viewport."},
    {"with no area on the screen",
     "Look for a scale of 0, a matrix that was never set, repeated indices, or a flat mesh seen "
     "edge-on."},
    {"culled by facing",
     "Front faces run counter-clockwise, and a mirroring matrix turns them round. Try Cull::none."},
    {"outside the scissor", "Check the scissor: its (x, y) is its top left."},
    {"covering no pixel centre", "Check the model's scale and its distance."},
    {"failing the stencil test", "Check the reference, the masks, and the stencil's clear value."},
    {"failing the depth test",
     "Check the comparison and the depth's clear value, and what was drawn in front."},
    {"discarded by the shader", "Check the condition for discarding, or alpha to coverage."},
    {"with no colour to write", "The colour mask is off."},
    {"with a colour that is not finite",
     "Look in the fragment shader for a zero vector that is normalized, as in a mesh with no "
     "normals, or a negative number under sqrt or pow."},
    {"drawn in the colour that was there already",
     "Check the lights, the normals, and with blending, alpha. Clear to another colour to see "
     "them."},
    {"drawn", "A later clear or draw covered them, or they fill the picture with one colour."},
});

/// Counts the primitives by the furthest that any part of each one gets.
class FateCounter final : public Observer {
 public:
  explicit FateCounter(const Framebuffer& frame) : screen_{0, 0, frame.width(), frame.height()} {}

  /// "Of 12 triangles: 12 culled by facing." and advice for those that got furthest.
  std::string report() {
    count_last();
    const std::size_t total = std::reduce(counts_.begin(), counts_.end());
    if (total == 0) return "No triangle, line or point was sent: the mesh or its range is empty.";
    std::string list;
    const char* advice = nullptr;
    for (std::size_t fate = counts_.size(); fate-- > 0;) {
      if (counts_[fate] == 0) continue;
      list += say(list.empty() ? "" : "; ", with_commas(counts_[fate]), " ", kFateTexts[fate].what);
      if (advice == nullptr) advice = kFateTexts[fate].advice;
    }
    return say("Of ", with_commas(total), has_only_triangles_ ? " triangle" : " primitive",
               total > 1 ? "s: " : ": ", list, ". ", advice);
  }

 private:
  void on_draw(const Mesh& mesh, const DrawState& state) override {
    state_ = state;
    has_only_triangles_ =
        has_only_triangles_ && mesh.data().triangles.size() == mesh.primitive_count();
  }

  void on_primitive(std::size_t /*number*/) override {
    count_last();
    vertices_ = 0;
  }

  void on_vertex(const Vertex<float>& /*in*/, const glm::vec4& clip_position,
                 std::span<const float> /*varyings*/) override {
    positions_[vertices_++] = clip_position;
  }

  void on_clipped(const ClipPolygon& /*polygon*/) override {
    const std::optional<Fate> lost = outside_clip_volume();
    is_settled_ = lost.has_value();
    fate_ = lost.value_or(Fate::outside_viewport);
  }

  void on_setup(const SetupRecord& setup) override {
    if (setup.culled) return reach(setup.signed_area == 0 ? Fate::no_area : Fate::culled);
    const Rect seen =
        intersection(intersection(screen_, state_.viewport.value_or(screen_)), setup.box);
    if (!setup.box.empty() && seen.empty()) return;
    reach(!seen.empty() && intersection(seen, state_.scissor.value_or(seen)).empty()
              ? Fate::scissored
              : Fate::between_centers);
  }

  void on_fragment(const FragmentRecord& f, std::span<const float> /*varyings*/) override {
    switch (f.outcome) {
      case Outcome::beyond_far_plane:
        if (fate_ == Fate::between_centers) fate_ = Fate::beyond_far_plane;
        return;
      case Outcome::stencil_failed: return reach(Fate::stencil_failed);
      case Outcome::depth_failed: return reach(Fate::depth_failed);
      case Outcome::discarded: return reach(Fate::discarded);
      case Outcome::written: break;
    }
    if (state_.color_mask == kNoColor) return reach(Fate::masked);
    if (!is_finite(f.source)) return reach(Fate::color_not_finite);
    reach(xyz(f.color_after) == xyz(f.color_before) ? Fate::same_color : Fate::drawn);
  }

  /// If all the vertices lie beyond one plane, that plane is the cause, whatever the facing.
  std::optional<Fate> outside_clip_volume() const {
    const auto each = [&](auto holds) { return std::ranges::all_of(positions_, holds); };
    const DepthState& depth = state_.depth;
    const auto is_outside = [&](ClipPlane plane) {
      return each(
          [&](glm::vec4 p) { return distance_inside(plane, {.range = depth.range}, p) < 0; });
    };
    if (!each([](glm::vec4 p) { return is_finite(p); })) return Fate::not_finite;
    if (each([](glm::vec4 p) { return p == glm::vec4(0); })) return Fate::no_area;
    if (each([](glm::vec4 p) { return p.w <= 0; })) return Fate::behind_eye;
    if (depth.clamp != DepthClamp::both_planes && is_outside(ClipPlane::near_plane))
      return Fate::before_near_plane;
    if (depth.clamp == DepthClamp::none && is_outside(ClipPlane::far_plane))
      return Fate::beyond_far_plane;
    for (const int axis : {0, 1}) {
      if (each([&](glm::vec4 p) { return p[axis] > p.w; }) ||
          each([&](glm::vec4 p) { return p[axis] < -p.w; }))
        return Fate::outside_viewport;
    }
    return std::nullopt;
  }

  /// A wide line or a point can give fragments though its vertices are outside.
  void reach(Fate fate) {
    if (!is_settled_ || fate > Fate::between_centers) fate_ = std::max(fate, *fate_);
  }

  void count_last() {
    if (fate_) ++counts_[static_cast<std::size_t>(*std::exchange(fate_, {}))];
  }

  Rect screen_;
  DrawState state_;
  std::array<glm::vec4, 3> positions_{};
  std::size_t vertices_ = 0;
  std::optional<Fate> fate_;
  bool is_settled_ = false;
  bool has_only_triangles_ = true;
  std::array<std::size_t, kFateTexts.size()> counts_{};
};

bool have_same_contents(const Buffers& a, const Buffers& b) {
  return in_bytes(a.color) == in_bytes(b.color) && a.depth == b.depth && a.stencil == b.stencil &&
         a.more_colors == b.more_colors;
}

}  // namespace

std::string why_frame_is_empty(Replayer& replayer) {
  replayer.run_until({replayer.draw_count()}, {});
  if (!has_one_color(replayer.picture(std::nullopt))) return "";
  if (replayer.draw_count() == 0)
    return "The frame is empty: nothing was drawn into this framebuffer.";
  Framebuffer& frame = replayer.frame();
  FateCounter fates(frame);
  replayer.run(0, replayer.draw_count() + 1, Earlier::drawn,
               [&](std::size_t number, const Redraw& redraw) {
                 const Observing observing(frame, fates);
                 redraw(frame, replayer.draw(number).state);
               });
  return "The frame is empty. " + fates.report();
}

std::string why_draw_is_empty(Replayer& replayer, std::size_t draw) {
  std::string why;
  replayer.run_until({draw}, [&](const Redraw& redraw) {
    Framebuffer& frame = replayer.frame();
    const std::vector<Buffers> before = pipelines_of(frame).samples();
    redraw(frame, replayer.draw(draw).state);
    if (!std::ranges::equal(before, pipelines_of(frame).samples(), have_same_contents)) return;
    FateCounter fates(frame);
    const Observing observing(frame, fates);
    redraw(frame, replayer.draw(draw).state);
    why = "This draw changes nothing. " + fates.report();
  });
  return why;
}

}  // namespace rasterizer::detail
