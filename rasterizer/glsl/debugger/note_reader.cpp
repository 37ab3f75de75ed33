#include <rasterizer/glsl/debugger/note_reader.hpp>

namespace rasterizer::detail::shading_language {

NoteReader::NoteReader(const Sites& sites, const Interpreter& interpreter,
                       std::span<const Lanes> live, bool traces)
    : sites_(sites), interpreter_(interpreter), live_(live) {
  if (!traces) return;
  lane_ = static_cast<std::size_t>(std::countr_zero(bits_of(as_mask(live[0]))));
  trace_ = {sites.file, sites.source};
  all_samples_.emplace();
}

void NoteReader::read(const Step& note) {
  const auto number = static_cast<std::size_t>(note.number);
  const Site& site = sites_.all[number];
  if (!lane_) return add_findings(site, note);
  if (number_at(note, 0, GlslVariable::Kind::boolean, *lane_) != 0) {
    if (site.role == Site::Role::enter_loop) turns_[number] = 0;
    if (site.role == Site::Role::begin_turn) ++turns_[site.loop];
    if (site.role == Site::Role::end)
      trace_.instructions = static_cast<std::uint64_t>(number_at(note, 1, site.numbers, *lane_));
    if (site.role == Site::Role::step || site.role == Site::Role::output) add_step(site, note);
  }
  if (site.step.kind == TraceStep::Kind::lookup) all_samples_->take();
}

void NoteReader::add_findings(const Site& site, const Step& note) const {
  if (site.step.kind != TraceStep::Kind::undefined) return;
  for (std::size_t i = 0; i < live_.size(); ++i) {
    unsigned lanes = bits_of(as_mask(interpreter_.get(note.operands[0], i)) && as_mask(live_[i]));
    if (lanes != 0 && site.role == Site::Role::step && !site.has_happened) site.has_happened = true;
    for (; lanes != 0 && site.role == Site::Role::output; lanes &= lanes - 1) {
      const auto at = [&](std::size_t k) {
        return spill(bits_of(interpreter_.get(
            note.operands[k], i)))[static_cast<std::size_t>(std::countr_zero(lanes))];
      };
      const Site& origin = sites_.all.at(static_cast<std::size_t>(at(1)));
      if (origin.reaches == nullptr) origin.reaches = &site;
      if (at(2) != 0 && !origin.reaches_as_nan) origin.reaches_as_nan = true;
    }
  }
}

double NoteReader::number_at(const Step& note, std::size_t operand, GlslVariable::Kind kind,
                             std::size_t lane) const {
  const std::int32_t bits = spill(bits_of(interpreter_.get(note.operands[operand], 0)))[lane];
  return as_number(static_cast<std::uint32_t>(bits), kind);
}

void NoteReader::add_step(const Site& site, const Step& note) {
  using enum GlslVariable::Kind;
  constexpr std::size_t kMostSamples = 256;
  const std::size_t lane = lane_.value_or(0);
  TraceStep step = site.step;
  step.turn = turns_[site.loop];
  if (site.role == Site::Role::output) {
    const TraceStep& origin =
        sites_.all.at(static_cast<std::size_t>(number_at(note, 1, integer, lane))).step;
    step.name = "the output '" + step.name +
                (number_at(note, 2, boolean, lane) != 0 ? "' is NaN" : "' is infinite") +
                ", from line " + std::to_string(origin.line) + ": " + origin.name;
    return trace_.add(std::move(step));
  }
  std::size_t next = 1;
  for (std::size_t at = step.name.find('#'); at != std::string::npos; at = step.name.find('#'))
    step.name.replace(at, 1, std::to_string(std::lround(number_at(note, next++, integer, lane))));
  const std::size_t count = (note.operands.size() - next) / (site.has_quad ? 2 : 1);
  for (std::size_t k = 0; k < count; ++k)
    step.value.push_back(number_at(note, next++, site.numbers, lane));
  for (std::size_t k = 0; site.has_quad && k < 4 * count; ++k)
    step.quad.push_back(number_at(note, next + k % count, number, k / count));
  if (const std::span taken = notes_so_far<SampleNote>();
      step.kind == TraceStep::Kind::lookup && !taken.empty() && samples_.size() < kMostSamples) {
    step.sample = samples_.size();
    samples_.push_back(taken.back());
  }
  trace_.add(std::move(step));
}

void NoteReader::finish() {
  if (!lane_) return;
  all_samples_.reset();
  for (const SampleNote& sample : samples_) rasterizer::note(sample);
  rasterizer::note(trace_);
}

}  // namespace rasterizer::detail::shading_language
