// A function's frame is replayed by calling the function again, and intercepting its draws.
// Those into a framebuffer of its own must also happen, since it reads them. So they are replayed
// into a copy.
#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/inspect/replay/used_framebuffers.hpp>
#include <rasterizer/pipeline/pipelines.hpp>

namespace rasterizer::detail {
namespace {

[[noreturn]] void refuse_changing_frame() {
  throw Error(
      "the function drew something else when it was called again. To be looked into, it must draw "
      "the same each time: take motion from a time that it is given, not from a count of its "
      "calls, and seed its random numbers anew in each call");
}

/// Sends a framebuffer's calls to an interceptor, or with null to its pipelines, while it exists.
class Intercepting {
 public:
  Intercepting(Framebuffer& frame, Interceptor* interceptor)
      : frame_(frame), before_(std::exchange(pipelines_of(frame).interceptor, interceptor)) {}
  ~Intercepting() { pipelines_of(frame_).interceptor = before_; }
  Intercepting(const Intercepting&) = delete;
  Intercepting& operator=(const Intercepting&) = delete;

 private:
  Framebuffer& frame_;
  Interceptor* before_;
};

class FunctionReplayer final : public Replayer, private Interceptor {
 public:
  FunctionReplayer(std::vector<Recording::Target> known, std::size_t number,
                   std::function<void(Framebuffer&)> function)
      : frame_(known[number].size.x, known[number].size.y, known[number].options),
        function_(std::move(function)) {
    if (!function_) throw Error("there is no function to record");
    if (number > 0) given_.emplace(known[0].size.x, known[0].size.y, known[0].options);
    target = number;
    run(kAll, kAll, Earlier::drawn, {});
    is_recorded_ = true;
    const Image first = in_bytes(frame_.color());
    run(kAll, kAll, Earlier::drawn, {});
    if (in_bytes(frame_.color()) != first) refuse_changing_frame();
  }

  Framebuffer& frame() override { return frame_; }
  std::size_t draw_count() const override { return draw_count_; }
  const FramePlan* plan() const override { return nullptr; }
  const Image& picture(const std::optional<Rect>& /*scissor*/) override { return frame_.color(); }

  Recording::Draw draw(std::size_t number) const override {
    const Call& call = *std::prev(std::ranges::upper_bound(calls_, number, {}, &Call::first_draw));
    Recording::Draw draw = call.draw;
    if (std::exchange(draw.state.instances, 1) > 1) draw.instance = number - call.first_draw;
    return draw;
  }

  Source source(Moment moment) const override {
    const std::size_t pass = draw(moment.draw).pass;
    return {.pass = pass, .pass_name = passes[pass].name, .triangle = moment.primitive};
  }

  std::optional<Recording::TexelOrigin> origin_of(const SampleNote& sample,
                                                  std::size_t draw) override {
    sought_.emplace(sample, draw);
    run(kAll, kAll, Earlier::drawn, {});
    return origin_;
  }

  std::unique_ptr<Replayer> for_target(std::size_t number) const override {
    return std::make_unique<FunctionReplayer>(targets, number, function_);
  }

 private:
  static constexpr std::size_t kAll = std::numeric_limits<std::size_t>::max();

  /// One call of `Framebuffer::draw`.
  struct Call {
    std::size_t first_draw;
    Recording::Draw draw;
  };

  /// What a replay asks for, and how far it has got.
  struct Progress {
    std::size_t first = 0;
    std::size_t end = 0;
    Earlier earlier = Earlier::drawn;
    const Visit* visit = nullptr;
    std::size_t calls = 0;
    std::size_t draws = 0;
  };

  void visit_draws(std::size_t first, std::size_t end, Earlier earlier,
                   const Visit& visit) override {
    now_ = {is_recorded_ ? first : kAll, is_recorded_ ? end : kAll, earlier, &visit};
    const bool starts_anew = first == 0 || earlier == Earlier::drawn;
    Framebuffer& given = given_ ? *given_ : frame_;
    if (starts_anew || given_) given.clear();
    UsedFramebuffers used(given, target, [&](Framebuffer& chosen) -> Interceptor* {
      if (!given_) return this;
      const Recording::Target now = target_of(chosen);
      if (now.size != target_of(frame_).size || now.options.format != frame_.format() ||
          now.options.samples != frame_.samples() || now.options.targets != frame_.targets())
        refuse_changing_frame();
      if (starts_anew) {
        frame_.clear();
        pipelines_of(frame_).samples() = pipelines_of(chosen).samples();
      }
      return this;
    });
    used.sought = std::exchange(sought_, {});
    try {
      const Intercepting intercepting(frame_, given_ ? nullptr : &used.interceptor_for(frame_));
      const Listening listening(&used);
      function_(given);
    } catch (...) {
      given.set_stages(nullptr);
      throw;
    }
    given.set_stages(nullptr);  // Stages that the function set may have been its own variables.
    targets = used.targets();
    origin_ = used.origin;
    if (now_.calls != calls_.size()) refuse_changing_frame();
  }

  void begin_pass(std::string_view name) override {
    if (!is_recorded_) passes.push_back({std::string(name), draw_count_});
  }

  void clear(const Clear& buffers) override {
    if (now_.draws < now_.end && (now_.draws >= now_.first || now_.earlier == Earlier::drawn))
      pipelines_of(frame_).clear(buffers);
  }

  void draw(const DrawCall& call, const AnyShader& shader) override {
    is_recorded_ ? expect(call) : record(call);
    ++now_.calls;
    const std::size_t start = std::exchange(now_.draws, now_.draws + call.state.instances);
    const Intercepting paused(frame_, nullptr);
    if (now_.earlier == Earlier::drawn && start < now_.first) {
      DrawCall earlier = call;
      earlier.state.instances = std::min(now_.draws, now_.first) - start;
      pipelines_of(frame_).draw(earlier, shader);
    }
    for (std::size_t k = std::max(start, now_.first); k < std::min(now_.draws, now_.end); ++k) {
      (*now_.visit)(k, [&](Framebuffer& into, const DrawState& state) {
        check_targets(into, shader);
        DrawCall again = make_call(into, call.mesh, state);
        again.first_instance = k - start;
        pipelines_of(into).draw(again, shader);
      });
    }
  }

  void record(const DrawCall& call) {
    if (passes.empty()) passes.push_back({"the frame"});
    calls_.push_back({draw_count_, {passes.size() - 1, call.mesh, call.state}});
    calls_.back().draw.state.primitives = {call.first, call.end - call.first};
    draw_count_ += call.state.instances;
  }

  void expect(const DrawCall& call) const {
    if (now_.calls == calls_.size()) refuse_changing_frame();
    const DrawState& recorded = calls_[now_.calls].draw.state;
    if (recorded.instances != call.state.instances ||
        recorded.primitives.count != call.end - call.first)
      refuse_changing_frame();
  }

  Framebuffer frame_;
  std::optional<Framebuffer> given_;  ///< What the function gets, if that is not the target.
  std::function<void(Framebuffer&)> function_;
  std::vector<Call> calls_;
  std::size_t draw_count_ = 0;
  bool is_recorded_ = false;
  Progress now_;
  std::optional<std::pair<SampleNote, std::size_t>> sought_;
  std::optional<Recording::TexelOrigin> origin_;
};

}  // namespace

std::unique_ptr<Replayer> replayer_of(const Recording::Target& given,
                                      std::function<void(Framebuffer&)> draw) {
  return std::make_unique<FunctionReplayer>(std::vector{given}, 0, std::move(draw));
}

}  // namespace rasterizer::detail
