#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/pipeline/pipelines.hpp>

namespace rasterizer::detail {

void Replayer::run(std::size_t first, std::size_t end, Earlier earlier, const Visit& visit) {
  if (std::exchange(is_running_, true)) throw Error("a replay cannot start within another");
  try {
    visit_draws(std::min(first, draw_count()), std::min(end, draw_count() + 1), earlier, visit);
  } catch (...) {
    is_running_ = false;
    throw;
  }
  is_running_ = false;
}

// A scene starts from a copy of the buffers just before the moment, so that a small step need not
// draw the frame again. A function cannot: it may read the buffers between its draws.
void Replayer::run_until(Moment moment, const std::function<void(const Redraw&)>& then) {
  constexpr std::size_t kCheckpointSpacing = 1024;
  if (moment.draw >= draw_count()) return run(draw_count(), draw_count() + 1, Earlier::drawn, {});

  const DrawState done = state_before(draw(moment.draw).state, moment.primitive);
  const std::size_t since = done.primitives.count % kCheckpointSpacing;
  const Moment start{moment.draw, done.primitives.first + done.primitives.count - since};
  const bool resumes = checkpoint_ && checkpoint_->first == start;
  run(moment.draw, moment.draw + 1, resumes ? Earlier::skipped : Earlier::drawn,
      [&](std::size_t /*number*/, const Redraw& redraw) {
        if (resumes) {
          pipelines_of(frame()).samples() = checkpoint_->second;
        } else {
          redraw(frame(), state_before(done, start.primitive));
          if (plan() != nullptr) checkpoint_.emplace(start, pipelines_of(frame()).samples());
        }
        DrawState rest = done;
        rest.primitives = {start.primitive, since};
        redraw(frame(), rest);
        if (then) then(redraw);
      });
}

Recording::Target target_of(const Framebuffer& frame) {
  return {{frame.width(), frame.height()},
          {frame.format(), pipelines_of(frame).pipeline, frame.threads(), frame.samples(),
           frame.targets()}};
}

glm::ivec2 pixel_read_by(const SampleNote& sample) {
  const TexelNote& most = *std::ranges::max_element(sample.texels, {}, &TexelNote::weight);
  const glm::ivec2 level_size = sample.texture ? sample.texture.size(most.level) : sample.size;
  const glm::ivec2 texel = (2 * most.texel + 1) * sample.size / (2 * level_size);
  return {texel.x, sample.size.y - 1 - texel.y};
}

DrawState state_before(DrawState state, std::size_t primitive) {
  PrimitiveRange& range = state.primitives;
  range.count = std::min(std::max(primitive, range.first) - range.first, range.count);
  return state;
}

DrawState confined_to(DrawState state, const Rect& area) {
  const Rect both = intersection(state.scissor.value_or(area), area);
  state.scissor = both.empty() ? Rect{} : both;
  return state;
}

Image in_bytes(const Image& image) {
  if (image.format() != ColorFormat::float32) return image;
  Image bytes(image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) bytes.bytes()(x, y) = image.rgba8(x, y);
  }
  return bytes;
}

bool has_one_color(const Image& picture) {
  const Image image = in_bytes(picture);
  const auto pixels = image.bytes().values();
  return std::ranges::all_of(pixels, [&](Rgba8 p) { return xyz(p) == xyz(pixels[0]); });
}

}  // namespace rasterizer::detail
