#include <algorithm>

#include <rasterlab/system/instruction_set.hpp>
#include <rasterlab/window/bench_tab.hpp>

namespace rasterlab {
namespace {

/// `length` is from 0 to 1.
void show_bar(const std::string& name, double length, const std::string& value, ImU32 color) {
  Area row = reserve(em(1.4f));
  const Area label = row.cut_left(min(em(13.5f), 0.55f * row.size().x));
  write_at({label.high.x, label.center().y}, name, kInk, {1, 0.5f});
  const float end = row.low.x + max(static_cast<float>(length) * (row.size().x - em(4)), 1.0f);
  canvas().AddRectFilled(row.low, {end, row.high.y}, color);
  write_at({end + em(0.3f), row.center().y}, value, kInk, {0, 0.5f});
}

void show_chart(const FillRateMeter::Chart& chart) {
  heading(chart.title + ", in Mpixel/s");
  const double most = std::ranges::max(chart.bars, {}, &FillRateMeter::Bar::rate).rate();
  for (const FillRateMeter::Bar& bar : chart.bars) {
    const double rate = bar.rate();
    show_bar(bar.name, rate / (most + 1e-9),
             bar.rates.empty() ? "..."
             : rate < 100      ? with_digits(rate, 1)
                               : with_commas(static_cast<std::uint64_t>(rate)),
             bar.is_yardstick ? kRule : kCool);
  }
  paragraph(chart.lesson, kFaint);
}

}  // namespace

void BenchTab::catch_up() {
  if (!meter_) meter_.emplace(session().way().threads);
  if (std::exchange(revision_seen_, session().revision().camera) == revision_seen_) return;
  timer_ = {};
  frame_times_.clear();
  renderer_ = Renderer(session().way().render_options());
}

int BenchTab::play() {
  catch_up();
  if (is_done()) return -1;
  const Scene& scene = session().scene();
  const std::size_t rounds = timer_.rounds().size();
  if (rounds >= kStageRounds || (rounds > 2 * meter_->round() && !meter_->is_done())) {
    meter_->advance();
  } else if (frame_times_.size() == rounds) {
    frame_times_.push_back(median_milliseconds(1, [&] { renderer_.render(scene); }));
  } else {
    // A round that the window's own drawing interrupts is less steady, so a short one runs whole.
    const bool is_short = frame_times_.back() < 25;
    do {
      timer_.advance(scene, renderer_);
    } while (is_short && timer_.rounds().size() == rounds);
  }
  return 0;
}

void BenchTab::show(Area area, const std::string& key) {
  if (key == "space") {
    meter_.reset();
    revision_seen_ = 0;
  }
  catch_up();
  const std::string conditions =
      say("The fill rate is how many fragments are shaded and written in a second. Here at ",
          FillRateMeter::kSize.x, " × ", FillRateMeter::kSize.y, ", with ", instruction_set(), ", ",
          kLanes, " lanes. ",
          meter_->is_done()
              ? say("Medians of ", FillRateMeter::kRounds, " rounds.")
              : say("Round ", meter_->round() + 1, " of ", FillRateMeter::kRounds, "..."));
  if (is_narrow() || area.size().y < em(34)) {
    return panel("all", area, [&] {
      paragraph(conditions);
      std::ranges::for_each(meter_->charts(), show_chart);
      show_scene();
    });
  }
  panel("scene", area.cut_right(em(24)), [&] { show_scene(); });
  panel("conditions", area.cut_top(em(3.3f)), [&] { paragraph(conditions); });
  for (int number = 0; const FillRateMeter::Chart& chart : meter_->charts())
    panel(chart.title.c_str(), area.cell(number++, 2, 2), [&] { show_chart(chart); });
}

void BenchTab::show_scene() {
  const Scene& scene = session().scene();
  heading("Where this scene's time goes");
  paragraph(
      say(scene.size.x, " × ", scene.size.y, " on the ",
          session().way().is_reference() ? "reference" : "fast", " pipeline: ",
          frame_times_.empty() ? "..." : with_digits(median(frame_times_), 1) + " ms a frame"));
  const std::vector<StageShare> shares = stage_shares(timer_.rounds());
  for (const StageShare& share : shares) {
    show_bar(share.stage, share.percent / 100,
             say(with_digits(share.percent, 0), " ± ", with_digits(share.spread, 0), "%"), kAccent);
  }
  if (!shares.empty()) paragraph(doubt_about(shares, timer_.rounds().size()), kBad);
  for (const char* key : {"shading", "filter", "shadows"}) key_control(session(), key);
}

}  // namespace rasterlab
