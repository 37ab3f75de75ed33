#include <algorithm>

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

/// Eight bits cannot hold a NaN, so the frame is drawn again in floats. While it moves, that may
/// take a twentieth of the time.
void LivePicture::look_for_nan(const std::function<void(Framebuffer&)>& function) {
  const Clock::time_point start = Clock::now();
  FramebufferOptions options = setup_.options;
  options.format = ColorFormat::float32;
  Framebuffer floats(setup_.size.x, setup_.size.y, options);
  nan_problem_.clear();
  try {
    function(floats);
    const auto pixels = floats.color().floats().values();
    const auto is_bad = [](const glm::vec4& color) { return !is_finite(color); };
    if (const auto first = std::ranges::find_if(pixels, is_bad); first != pixels.end()) {
      const auto place = static_cast<int>(first - pixels.begin());
      nan_problem_ =
          say("A shader returns NaN or infinity at ",
              with_commas(static_cast<std::uint64_t>(std::ranges::count_if(pixels, is_bad))),
              " of the pixels, first at ", glm::ivec2(place % setup_.size.x, place / setup_.size.x),
              ". Step there to see its values.");
    }
  } catch (const std::exception& /*error*/) {  // NOLINT(bugprone-empty-catch): the function needs
                                               // its 8 bits.
  }
  next_look_ =
      start + std::max<Clock::duration>(20 * (Clock::now() - start), std::chrono::seconds(1));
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
  if (!is_moving || start >= next_look_) look_for_nan(function);
  if (!is_empty) problem = nan_problem_;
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
