#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/viewer/window/live_picture.hpp>

namespace rasterizer::viewer {

void LivePicture::draw(std::size_t function, Buffer buffer, bool is_moving) {
  try {
    draw_or_throw(setup_.functions[function].draw, buffer, is_moving);
  } catch (const std::exception& error) {
    problem = error.what();
    frame_ = Framebuffer(setup_.size.x, setup_.size.y, setup_.options);
  }
}

void LivePicture::draw_or_throw(const std::function<void(Framebuffer&)>& function, Buffer buffer,
                                bool is_moving) {
  frame_.reset_counters();
  const Clock::time_point start = Clock::now();
  frame_.clear();
  function(frame_);
  frame_.set_stages(nullptr);
  const Image& drawn = frame_.color();
  const std::chrono::duration<double, std::milli> taken = Clock::now() - start;
  cost = say(with_commas(frame_.counters().primitives), " triangles, ",
             with_digits(taken.count(), 1), " ms");
  picture = detail::in_bytes(drawn);

  // The reference pipeline finds the reason, and is too slow to do so for every frame.
  const bool is_empty = detail::has_one_color(picture);
  const bool explains = is_empty && (!is_moving || start >= next_explanation_);
  if (!is_empty) problem.clear();
  if (!explains && buffer == Buffer::color) return;
  Recording recording(
      setup_.size.x, setup_.size.y, [&](Framebuffer& frame) { function(frame); }, setup_.options);
  if (explains) {
    problem = recording.why_empty();
    next_explanation_ = Clock::now() + std::chrono::seconds(1);
  }
  if (buffer != Buffer::color) picture = recording.view(buffer, recording.end());
}

}  // namespace rasterizer::viewer
