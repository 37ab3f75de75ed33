// Drawing a frame up to the stepper's moment, and observing what comes next.
#include <rasterizer/pipeline/pipelines.hpp>
#include <rasterlab/model/stepper.hpp>

namespace rasterlab {

Rect Stepper::window() const {
  constexpr glm::ivec2 kSize{20, 10};
  const glm::ivec2 size = min(kSize, glm::ivec2(screen().width, screen().height));
  const glm::ivec2 corner =
      clamp(pixel_ - size / 2, glm::ivec2(0), glm::ivec2(screen().width, screen().height) - size);
  return {corner.x, corner.y, size.x, size.y};
}

/// Starts from a checkpoint just before, so that a small step need not draw the frame again.
void Stepper::draw_up_to_primitive() {
  constexpr std::size_t kCheckpointSpacing = 1024;
  const detail::PlannedDraw& draw = plan().draws[moment_.draw];
  const std::size_t since = (moment_.primitive - primitives_of(draw).first) % kCheckpointSpacing;
  const Moment start{moment_.draw, moment_.primitive - since};
  Framebuffer& frame = framebuffer();
  if (checkpoint_ && checkpoint_->first == start) {
    pipelines_of(frame).samples() = checkpoint_->second;
  } else {
    plan().run_until(frame, start.draw);
    plan().run_draw(frame, draw, state_before(draw, start.primitive));
    checkpoint_.emplace(start, pipelines_of(frame).samples());
  }
  DrawState state = draw.state;
  state.primitives = {start.primitive, since};
  plan().run_draw(frame, draw, state);
}

void Stepper::draw_up_to_pixel(DrawState state) {
  for (const Rect& part : {Rect{0, 0, screen().width, pixel_.y}, Rect{0, pixel_.y, pixel_.x, 1}}) {
    state.scissor = part;
    plan().run_draw(framebuffer(), plan().draws[moment_.draw], state);
  }
}

const Stepper::View& Stepper::view() {
  if (view_) return *view_;
  View now;
  Framebuffer& frame = framebuffer();
  const auto take_picture = [&] {
    now.picture = show_buffer(way_.buffer, renderer_,
                              {moment_.draw, moment_.primitive + (stage_ >= Stage::scan ? 1 : 0)});
    now.depth = frame.depth();
  };
  if (at_end()) {
    plan().run_until(frame, moment_.draw);
    take_picture();
    return view_.emplace(std::move(now));
  }

  draw_up_to_primitive();
  const detail::PlannedDraw& draw = plan().draws[moment_.draw];
  DrawState state = draw.state;
  state.primitives = {moment_.primitive, 1};
  now.trace = trace_primitives(plan(), frame, moment_.draw, state.primitives, window())[0];
  if (stage_ >= Stage::scan) draw_up_to_pixel(state);
  if (stage_ < Stage::blend) take_picture();
  {
    const PixelRecorder recorder(frame, pixel_.x, pixel_.y);
    state.scissor = {pixel_.x, pixel_.y, 1, 1};
    plan().run_draw(frame, draw, state);
    // Of a pixel's samples, the one that got furthest tells most.
    for (const RecordedFragment& fragment : recorder.fragments()) {
      if (!now.fragment || fragment.record.shaded || !now.fragment->record.shaded)
        now.fragment = fragment;
    }
  }
  if (stage_ == Stage::blend) take_picture();
  return view_.emplace(std::move(now));
}

const PixelHistory& Stepper::history() {
  const glm::ivec2 pixel = pixel_ / scene_.settings.supersample;
  if (!history_ || history_->first != pixel)
    history_.emplace(pixel, explain(scene_, pixel.x, pixel.y, renderer_));
  return history_->second;
}

}  // namespace rasterlab
