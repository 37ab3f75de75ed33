// Drawing a frame up to the stepper's moment, and observing what comes next.
#include <rasterizer/viewer/stepper/stepper.hpp>

namespace rasterizer::viewer {

Rect Stepper::window() const {
  constexpr glm::ivec2 kSize{20, 10};
  const glm::ivec2 size = min(kSize, glm::ivec2(screen().width, screen().height));
  const glm::ivec2 corner =
      clamp(pixel_ - size / 2, glm::ivec2(0), glm::ivec2(screen().width, screen().height) - size);
  return {corner.x, corner.y, size.x, size.y};
}

void Stepper::draw_up_to_pixel(const Recording::Redraw& redraw) {
  DrawState state = draw().state;
  state.primitives = {moment_.primitive, 1};
  for (const Rect& part : {Rect{0, 0, screen().width, pixel_.y}, Rect{0, pixel_.y, pixel_.x, 1}})
    redraw(framebuffer(), detail::confined_to(state, part));
}

/// Of the pixel's samples, the one that got furthest tells most.
void Stepper::draw_pixel(const Recording::Redraw& redraw, View& seen) {
  DrawState state = draw().state;
  state.primitives = {moment_.primitive, 1};
  Notebook<ShadowMapNotes> notebook;
  const PixelRecorder recorder(framebuffer(), pixel_.x, pixel_.y);
  redraw(framebuffer(), detail::confined_to(state, {pixel_.x, pixel_.y, 1, 1}));
  const std::vector<ShadowMapNotes> shadow_maps = notebook.take();
  for (std::size_t k = 0; k < shadow_maps.size(); ++k) {
    const RecordedFragment& fragment = recorder.fragments()[k];
    if (seen.fragment && seen.fragment->record.shaded && !fragment.record.shaded) continue;
    seen.fragment = fragment;
    seen.shadow_maps = shadow_maps[k];
  }
}

const Stepper::View& Stepper::view() {
  if (view_) return *view_;
  View now;
  // The views that draw the frame anew show a triangle whole, or not at all.
  const bool shows_whole = buffer_ > Buffer::stencil && stage_ >= Stage::scan;
  now.picture = recording_->view(buffer_, {moment_.draw, moment_.primitive + (shows_whole ? 1 : 0)},
                                 [&](const Recording::Redraw& redraw) {
                                   if (stage_ >= Stage::scan) draw_up_to_pixel(redraw);
                                   if (stage_ == Stage::blend) draw_pixel(redraw, now);
                                 });
  now.depth = framebuffer().depth();
  if (at_end()) return view_.emplace(std::move(now));

  recording_->replay_until(moment_, [&](const Recording::Redraw& redraw) {
    now.trace =
        trace_primitives(framebuffer(), redraw, draw().state, {moment_.primitive, 1}, window())[0];
    draw_pixel(redraw, now);
  });
  return view_.emplace(std::move(now));
}

const Image& Stepper::with_ghost() {
  const View& now = view();
  if (buffer_ != Buffer::color || at_end()) return now.picture;
  if (now.with_ghost) return *now.with_ghost;
  Image& shown = view_->with_ghost.emplace(now.picture);
  const int side = supersample();
  Grid<Rgba8>& pixels = shown.bytes();
  const Grid<Rgba8>& cleared = start_.picture.bytes();
  const Grid<Rgba8>& finished = finished_.bytes();
  for (int y = 0; y < pixels.height(); ++y) {
    for (int x = 0; x < pixels.width(); ++x) {
      if (pixels(x, y) == cleared(x, y) &&
          now.depth(x * side, y * side) == start_.depth(x * side, y * side))
        pixels(x, y) = (3 * glm::ivec4(cleared(x, y)) + glm::ivec4(finished(x, y))) / 4;
    }
  }
  return shown;
}

const PixelHistory& Stepper::history() {
  const glm::ivec2 pixel = pixel_ / supersample();
  if (!history_ || history_->first != pixel)
    history_.emplace(pixel, recording_->history(pixel.x, pixel.y));
  return history_->second;
}

// A scene has many draws that rightly change nothing, so only one with no pixel in hand is asked.
const std::string& Stepper::why_empty() {
  const bool is_suspect = !at_end() && (recording_->scene() == nullptr || runs_.empty());
  if (!why_frame_is_empty_.empty() || !is_suspect) return why_frame_is_empty_;
  if (!why_draw_is_empty_ || why_draw_is_empty_->first != moment_.draw)
    why_draw_is_empty_.emplace(moment_.draw, recording_->why_empty(moment_.draw));
  return why_draw_is_empty_->second;
}

}  // namespace rasterizer::viewer
