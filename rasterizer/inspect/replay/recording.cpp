#include <rasterizer/error.hpp>
#include <rasterizer/inspect/replay/views.hpp>
#include <rasterizer/inspect/words/describe.hpp>
#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/scene/frame_plan.hpp>

namespace rasterizer {
namespace {

void require_draw(std::size_t number, std::size_t count) {
  if (number >= count)
    throw Error(say("there is no draw ", number, ": the frame has ", count, ", counted from 0"));
}

/// A scene draws each surface again for each light, but its misses are the same each time.
bool has_own_misses(const detail::FramePlan* plan, std::size_t draw) {
  return plan == nullptr || (plan->draws[draw].kind == detail::DrawKind::shaded &&
                             !plan->passes[plan->draws[draw].pass].light_sample);
}

}  // namespace

Recording::Recording(int width, int height, std::function<void(Framebuffer&)> draw,
                     const FramebufferOptions& options)
    : replayer_(detail::replayer_of({{width, height}, options}, std::move(draw))) {}

Recording::Recording(const Scene& scene, Renderer& renderer)
    : replayer_(detail::replayer_of(scene, renderer)) {}

Recording::~Recording() = default;
Recording::Recording(Recording&&) noexcept = default;
Recording& Recording::operator=(Recording&&) noexcept = default;

const std::vector<Recording::Pass>& Recording::passes() const { return replayer_->passes; }
std::size_t Recording::draw_count() const { return replayer_->draw_count(); }
Framebuffer& Recording::framebuffer() { return replayer_->frame(); }

Recording::Draw Recording::draw(std::size_t number) const {
  require_draw(number, draw_count());
  return replayer_->draw(number);
}

Source Recording::source(Moment moment) const {
  require_draw(moment.draw, draw_count());
  return replayer_->source(moment);
}

const Scene* Recording::scene() const {
  return replayer_->plan() != nullptr ? replayer_->plan()->scene : nullptr;
}

void Recording::replay(const detail::Visit& visit, std::size_t first, std::size_t count) {
  const std::size_t end = first + std::min(count, std::numeric_limits<std::size_t>::max() - first);
  replayer_->run(first, end, detail::Earlier::skipped, visit);
}

void Recording::replay_until(Moment moment, const std::function<void(const Redraw&)>& then) {
  replayer_->run_until(moment, then);
}

Image Recording::view(Buffer buffer, Moment moment,
                      const std::function<void(const Redraw&)>& then) {
  if (buffer <= Buffer::stencil) replay_until(moment, then);
  return detail::show_buffer(buffer, *replayer_, moment);
}

PixelHistory Recording::history(int x, int y) {
  const int side = scene() != nullptr ? scene()->settings.supersample : 1;
  Framebuffer& frame = framebuffer();
  require_pixel(x, y, frame.width() / side, frame.height() / side);
  const Rect samples{x * side, y * side, side, side};
  PixelHistory history;
  replay([&](std::size_t number, const Redraw& redraw) {
    const DrawState state = draw(number).state;
    {
      const PixelRecorder recorder(frame, samples.x, samples.y, side);
      redraw(frame, detail::confined_to(state, samples));
      for (const RecordedFragment& recorded : recorder.fragments()) {
        SceneFragment& fragment = history.fragments.emplace_back(
            SceneFragment{recorded, source({number, recorded.primitive})});
        fragment.draw = number;
        if (fragment.terms && scene() != nullptr)
          fragment.terms->lights.resize(scene()->lights.size());
      }
      for (const Miss& miss : recorder.misses()) {
        if (has_own_misses(replayer_->plan(), number))
          history.misses.push_back(
              {{number, miss.primitive, miss.reason}, source({number, miss.primitive})});
      }
    }
    // A function may read any pixel of the frame before its next draw, so it needs the rest too.
    if (scene() != nullptr) return;
    for (const Rect& rest : {Rect::between(0, 0, frame.width(), y), Rect::between(0, y, x, y + 1),
                             Rect::between(x + 1, y, frame.width(), y + 1),
                             Rect::between(0, y + 1, frame.width(), frame.height())})
      redraw(frame, detail::confined_to(state, rest));
  });
  history.color = replayer_->picture(Rect{x, y, 1, 1}).rgba8(x, y);
  return history;
}

std::string Recording::describe_pixel(int x, int y) {
  Notebook<ShadowMapNotes> shadow_maps;
  const PixelHistory story = history(x, y);
  return describe_history({x, y}, story, shadow_maps.take(),
                          scene() != nullptr ? &scene()->settings : nullptr);
}

const std::vector<Recording::Target>& Recording::targets() const { return replayer_->targets; }
std::size_t Recording::target() const { return replayer_->target; }

void Recording::choose_target(std::size_t number) {
  if (number >= targets().size())
    throw Error(say("there is no target ", number, ": the frame has ", targets().size(),
                    ", counted from 0"));
  if (number != target()) replayer_ = replayer_->for_target(number);
}

std::optional<Recording::TexelOrigin> Recording::origin_of(const SampleNote& sample,
                                                           std::size_t draw) {
  require_draw(draw, draw_count());
  return sample.texels.empty() ? std::nullopt : replayer_->origin_of(sample, draw);
}

std::string Recording::why_empty() { return detail::why_frame_is_empty(*replayer_); }

std::string Recording::why_empty(std::size_t draw) {
  require_draw(draw, draw_count());
  return detail::why_draw_is_empty(*replayer_, draw);
}

}  // namespace rasterizer
