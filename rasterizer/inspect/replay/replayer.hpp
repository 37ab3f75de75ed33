#pragma once

#include <rasterizer/inspect/recording.hpp>
#include <rasterizer/pipeline/draw_call.hpp>

namespace rasterizer::detail {

using Moment = Recording::Moment;
using Redraw = Recording::Redraw;
using Visit = std::function<void(std::size_t number, const Redraw& redraw)>;

/// What becomes of the part of a frame that lies before the draws that are visited.
enum class Earlier { skipped, drawn };

/// Where a Recording's draws come from: a scene's plan, or a function of the user's.
class Replayer {
 public:
  virtual ~Replayer() = default;

  virtual Framebuffer& frame() = 0;
  virtual std::size_t draw_count() const = 0;
  virtual Recording::Draw draw(std::size_t number) const = 0;
  virtual Source source(Moment moment) const = 0;

  /// Null for a function.
  virtual const FramePlan* plan() const = 0;

  /// What has been drawn, after a scene's tone mapping and averaging of samples.
  virtual const Image& picture(const std::optional<Rect>& scissor) = 0;

  virtual std::optional<Recording::TexelOrigin> origin_of(const SampleNote& sample,
                                                          std::size_t draw) = 0;

  /// Only a function has several targets.
  virtual std::unique_ptr<Replayer> for_target(std::size_t /*number*/) const { return nullptr; }

  /// Visits the draws from `first` up to `end`, each after the clears that lie just before it.
  /// With an `end` beyond the draws, the clears after the last one are done too.
  void run(std::size_t first, std::size_t end, Earlier earlier, const Visit& visit);

  /// Draws all that comes before a moment.
  void run_until(Moment moment, const std::function<void(const Redraw&)>& then);

  std::vector<Recording::Pass> passes;
  std::vector<Recording::Target> targets;
  std::size_t target = 0;

 private:
  virtual void visit_draws(std::size_t first, std::size_t end, Earlier earlier,
                           const Visit& visit) = 0;

  bool is_running_ = false;
  std::optional<std::pair<Moment, std::vector<Buffers>>> checkpoint_;
};

std::unique_ptr<Replayer> replayer_of(const Scene& scene, Renderer& renderer);
std::unique_ptr<Replayer> replayer_of(const Recording::Target& given,
                                      std::function<void(Framebuffer&)> draw);

Recording::Target target_of(const Framebuffer& frame);

/// The pixel of a picture that a sample's weightiest texel lies in.
glm::ivec2 pixel_read_by(const SampleNote& sample);

/// A draw's state, cut short to stop before a primitive.
DrawState state_before(DrawState state, std::size_t primitive);

/// The same state, which now changes only pixels that lie in `area` too.
DrawState confined_to(DrawState state, const Rect& area);

/// The same picture in 8 bits, as a screen would show it.
Image in_bytes(const Image& image);

/// Whatever their alpha, which a screen does not show.
bool has_one_color(const Image& picture);

/// Gives a framebuffer an observer for as long as it exists.
class Observing {
 public:
  Observing(Framebuffer& frame, Observer& observer) : frame_(frame) {
    frame.set_observer(&observer);
  }
  ~Observing() { frame_.set_observer(nullptr); }
  Observing(const Observing&) = delete;
  Observing& operator=(const Observing&) = delete;

 private:
  Framebuffer& frame_;
};

}  // namespace rasterizer::detail
