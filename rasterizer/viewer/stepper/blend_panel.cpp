#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {

void StagePanel::show_blend() const {
  const FragmentRecord& f = now.fragment->record;
  const Sentences story = describe_blending(*now.fragment);
  if (story.empty())
    return paragraph(
        "No colour is written: the fragment failed a test or was discarded, or this pass writes "
        "none.");
  const Area area = reserve(em(16));
  for (int k = 0;
       const auto& [name, color] :
       {std::pair("before", f.color_before), {"source", f.source}, {"after", f.color_after}}) {
    Area cell = area.cell(k++, 3, 1);
    write_at(cell.cut_top(em(1.3f)).center(), name, kInk, {0.5f, 0.5f});
    write_at(cell.cut_bottom(em(1.1f)).center(), say("alpha ", color.a), kFaint, {0.5f, 0.5f});
    write_at(cell.cut_bottom(em(1.1f)).center(), say(xyz(color)), kInk, {0.5f, 0.5f});
    cell = cell.shrunk(em(0.4f));
    canvas().AddRectFilled(cell.low, cell.high, screen_color(color, srgb()), em(0.25f));
    canvas().AddRect(cell.low, cell.high, kRule, em(0.25f));
  }
  paragraph(story[0]);
  paragraph(say(now.fragment->state.encode_srgb ? "These are linear values."
                                                : "These values are stored as they are.",
                " An 8-bit buffer clamps and rounds the result."),
            kFaint);
}

}  // namespace rasterizer::viewer
