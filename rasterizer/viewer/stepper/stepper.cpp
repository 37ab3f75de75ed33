// Moving about in a frame. stepper_view.cpp shows where it has got to.
#include <algorithm>

#include <rasterizer/inspect/replay/replayer.hpp>
#include <rasterizer/scene/frame_plan.hpp>
#include <rasterizer/viewer/stepper/stepper.hpp>

namespace rasterizer::viewer {
namespace {

/// The primitives that a draw sends: from `first` up to `second`.
std::pair<std::size_t, std::size_t> primitives_of(const Recording::Draw& draw) {
  return {draw.state.primitives.first, draw.state.primitives.first + draw.state.primitives.count};
}

/// Whether a fragment would have added a light to a surface that has none, but for the stencil.
bool keeps_light_from(const SceneFragment& f, const SceneFragment& seen) {
  return seen.record.outcome == Outcome::written && seen.working.lights.empty() && seen.object &&
         f.object == seen.object && f.primitive == seen.primitive &&
         f.record.pixel == seen.record.pixel && f.state.blend == kBlendAdd &&
         f.record.outcome == Outcome::stencil_failed;
}

}  // namespace

void Stepper::load(Recording recording, Buffer buffer, const Rules* rules) {
  const std::size_t target = recording_ ? recording_->target() : 0;
  recording_ = std::move(recording);
  if (target < recording_->targets().size()) recording_->choose_target(target);
  wanted_buffer_ = buffer;
  if (const Scene* scene = recording_->scene()) {
    view_matrix_ = rules != nullptr ? rules->view(scene->camera) : scene->camera.view();
    projection_matrix_ = detail::projection_of(*scene, rules);
  }
  start();
}

void Stepper::start() {
  // A shadow map has no colours to show.
  bool is_only_depths = recording_->target() > 0;
  for (std::size_t k = 0; is_only_depths && k < recording_->draw_count(); ++k)
    is_only_depths = recording_->draw(k).state.color_mask == kNoColor;
  buffer_ = is_only_depths && wanted_buffer_ == Buffer::color ? Buffer::depth : wanted_buffer_;
  screen_ = {0, 0, framebuffer().width(), framebuffer().height()};
  finished_ = recording_->view(Buffer::color, recording_->end());
  finished_depth_ = framebuffer().depth();
  why_frame_is_empty_ =
      !is_only_depths && detail::has_one_color(finished_) ? recording_->why_empty() : "";
  start_ = {recording_->view(Buffer::color, {}), framebuffer().depth()};
  why_draw_is_empty_.reset();
  history_.reset();
  const glm::ivec2 pixel = pixel_;
  go_to(moment_);
  if (std::ranges::any_of(runs_, [&](const Rect& run) { return run.contains(pixel.x, pixel.y); }))
    go_to_pixel(pixel);
}

void Stepper::go_to_target(std::size_t target) {
  if (target == recording_->target()) return;
  recording_->choose_target(target);
  moment_ = {};
  start();
}

const std::optional<Recording::TexelOrigin>& Stepper::origin_of_sample(std::size_t sample) {
  const SampleNote& note = view().fragment.value().working.samples.at(sample);
  if (!view_->origins.contains(sample))
    view_->origins[sample] = recording_->origin_of(note, moment_.draw);
  return view_->origins[sample];
}

void Stepper::go_to_origin(Recording::TexelOrigin origin) {
  go_to_target(origin.target);
  pick(origin.pixel, origin.draws);
  if (view().fragment && !view().fragment->record.shaded) go_to_stage(Stage::tests);
}

void Stepper::go_to(Moment moment) {
  const std::size_t draws = recording_->draw_count();
  while (moment.draw < draws && recording_->draw(moment.draw).state.primitives.count == 0)
    moment = {moment.draw + 1};
  moment_ = {std::min(moment.draw, draws)};
  runs_.clear();
  go_to_pixel(pixel_);
  if (at_end()) return;
  const auto [first, end] = primitives_of(draw());
  moment_.primitive = std::clamp(moment.primitive, first, end - 1);
  const auto find_runs = [&](std::size_t /*number*/, const Recording::Redraw& redraw) {
    const DrawState state = draw().state;
    runs_ = trace_primitives(framebuffer(), redraw, state, {moment_.primitive, 1})[0].runs(
        drawable(state));
  };
  recording_->replay(find_runs, moment_.draw, 1);
  if (runs_.empty()) return;
  const Rect& middle = runs_[runs_.size() / 2];
  go_to_pixel({middle.x + middle.width / 2, middle.y});
}

Rect Stepper::drawable(const DrawState& state) const {
  return intersection(intersection(screen_, state.viewport.value_or(screen_)),
                      state.scissor.value_or(screen_));
}

void Stepper::go_to_pixel(glm::ivec2 pixel) {
  pixel_ = clamp(pixel, glm::ivec2(0), glm::ivec2(screen().width, screen().height) - 1);
  view_.reset();
}

void Stepper::go_to_stage(Stage stage) {
  stage_ = stage;
  view_.reset();
}

std::size_t Stepper::pixel_count() const {
  std::size_t count = 0;
  for (const Rect& run : runs_) count += static_cast<std::size_t>(run.width);
  return count;
}

std::size_t Stepper::pixel_number() const {
  int before = 0;
  for (const Rect& run : runs_)
    before += run.y < pixel_.y    ? run.width
              : run.y == pixel_.y ? std::clamp(pixel_.x - run.x, 0, run.width)
                                  : 0;
  return static_cast<std::size_t>(before);
}

void Stepper::go_to_pixel_number(std::size_t number) {
  stage_ = std::max(stage_, Stage::scan);
  int left = static_cast<int>(number);
  for (const Rect& run : runs_) {
    if (left < run.width) return go_to_pixel({run.x + left, run.y});
    left -= run.width;
  }
}

void Stepper::pick(glm::ivec2 pixel, std::size_t draws) {
  go_to_pixel(pixel);
  pixel = pixel_;
  const PixelHistory& story = history();
  const auto rank = [&](const SceneFragment& f) {
    if (f.record.pixel != pixel || f.draw >= draws) return 0;
    if (f.record.outcome != Outcome::written) return 1;
    if (f.state.color_mask == kNoColor) return f.state.depth.write ? 2 : 1;
    if (f.pass_name == "post-processing" && recording_->scene() != nullptr) return 3;
    return f.terms || f.trace.source ? 5 : 4;
  };
  // What is seen is the last surface to colour it. Of that surface's passes, the brightest light's
  // tells most.
  const SceneFragment* best = nullptr;
  for (const SceneFragment& f : story.fragments) {
    const bool is_fainter_light = best != nullptr && !best->working.lights.empty() &&
                                  f.state.blend == kBlendAdd && f.object == best->object &&
                                  length(f.record.source) < length(best->record.source);
    if (best == nullptr || (rank(f) >= rank(*best) && !is_fainter_light)) best = &f;
  }
  // In a shadow, the test to look at is the one that kept the light's pass out.
  for (const SceneFragment& f : story.fragments) {
    if (stage_ == Stage::tests && best != nullptr && keeps_light_from(f, *best)) best = &f;
  }
  if (best != nullptr) {
    go_to({best->draw, best->primitive});
  } else if (!story.misses.empty()) {
    stage_ = story.misses[0].reason == MissReason::culled ? Stage::setup : Stage::clip;
    go_to({story.misses[0].draw, story.misses[0].primitive});
  }
  go_to_pixel(pixel);
}

void Stepper::pick_opening() {
  if (const std::optional<glm::ivec2> pixel =
          opening_pixel(*recording_, finished_, finished_depth_))
    return pick(*pixel);
  go_to({});
  step(Level::draw, -1);
}

void Stepper::step(Level level, int direction) {
  if (level == Level::triangle) return step_triangle(direction);
  if (level == Level::stage) return step_stage(direction);
  if (level == Level::pixel) return step_pixel(direction);
  const auto starts_here = [&](std::size_t draw) {
    const Recording::Draw here = recording_->draw(draw);
    return level == Level::draw ? here.state.primitives.count > 0
                                : here.pass != recording_->draw(draw - 1).pass;
  };
  std::size_t draw = moment_.draw;
  do {
    draw = direction > 0 ? draw + 1 : std::max<std::size_t>(draw, 1) - 1;
  } while (draw > 0 && draw < recording_->draw_count() && !starts_here(draw));
  go_to({draw});
  if (skips_unseen && !at_end())
    go_to({moment_.draw, next_primitive(moment_.draw, moment_.primitive, 1).value_or(0)});
}

/// The first one to stop at: from `from` on, or going backwards, before it.
std::optional<std::size_t> Stepper::next_primitive(std::size_t draw, std::size_t from,
                                                   int direction) {
  const DrawState state = recording_->draw(draw).state;
  const std::size_t first = state.primitives.first;
  const std::size_t end = first + state.primitives.count;
  from = std::clamp(from, first, end);
  std::optional<std::size_t> found;
  const auto search = [&](std::size_t /*number*/, const Recording::Redraw& redraw) {
    while (!found && from != (direction > 0 ? end : first)) {
      const std::size_t count =
          std::min<std::size_t>(64, direction > 0 ? end - from : from - first);
      std::vector<Trace> traces = trace_primitives(framebuffer(), redraw, state,
                                                   {direction > 0 ? from : from - count, count});
      if (direction < 0) std::ranges::reverse(traces);
      const auto stop = std::ranges::find_if(traces, [&](const Trace& trace) {
        return !skips_unseen || !trace.runs(drawable(state)).empty();
      });
      if (stop != traces.end()) found = stop->primitive;
      from = direction > 0 ? from + count : from - count;
    }
  };
  recording_->replay(search, draw, 1);
  return found;
}

void Stepper::step_triangle(int direction) {
  const std::size_t draws = recording_->draw_count();
  Moment from{moment_.draw, moment_.primitive + (direction > 0 ? 1 : 0)};
  while (direction < 0 || from.draw < draws) {
    if (const auto found =
            from.draw < draws ? next_primitive(from.draw, from.primitive, direction) : std::nullopt)
      return go_to({from.draw, *found});
    if (direction < 0 && from.draw == 0) return;
    from = direction > 0 ? Moment{from.draw + 1} : Moment{from.draw - 1, ~std::size_t{0}};
  }
  go_to({draws});
}

/// Where this triangle's journey ends.
Stage Stepper::last_stage() {
  const View& now = view();
  if (now.trace.pieces.empty()) return Stage::clip;
  if (std::ranges::all_of(now.trace.pieces, &SetupRecord::culled)) return Stage::setup;
  if (!now.fragment) return Stage::scan;
  return now.fragment->record.shaded ? Stage::blend : Stage::tests;
}

void Stepper::step_stage(int direction) {
  if (!at_end() && (direction > 0 ? stage_ < last_stage() : stage_ > Stage::vertex))
    return go_to_stage(static_cast<Stage>(static_cast<int>(stage_) + direction));
  const Moment before = moment_;
  step_triangle(direction);
  if (moment_ != before) go_to_stage(direction > 0 ? Stage::vertex : last_stage());
}

void Stepper::step_pixel(int direction) {
  const std::size_t number = pixel_number();
  if (direction > 0 ? number + 1 < pixel_count() : number > 0)
    return go_to_pixel_number(direction > 0 ? number + 1 : number - 1);
  const Moment before = moment_;
  step_triangle(direction);
  if (moment_ != before && pixel_count() > 0)
    go_to_pixel_number(direction > 0 ? 0 : pixel_count() - 1);
}

}  // namespace rasterizer::viewer
