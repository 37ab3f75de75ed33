#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {
namespace {

/// Both depths on the whole range from 0 to 1, to scale. `ends` name its two ends.
void draw_depths(Area area, const FragmentRecord& f, std::array<const char*, 2> ends) {
  canvas().AddRectFilled(area.low, area.high, kBackdrop, em(0.25f));
  write_at({area.center().x, area.low.y + em(0.2f)}, "depth, to scale", kFaint, {0.5f, 0});
  area = area.shrunk(em(0.4f));
  const float y = area.center().y;
  write_at({area.cut_left(em(3.5f)).high.x, y}, ends[0], kFaint, {1, 0.5f});
  write_at({area.cut_right(em(3.5f)).low.x, y}, ends[1], kFaint, {0, 0.5f});
  canvas().AddLine({area.low.x, y}, {area.high.x, y}, kFaint, 2);
  for (int tenth = 0; tenth <= 10; ++tenth) {
    const float x = mix(area.low.x, area.high.x, to_real(tenth) / 10);
    canvas().AddLine({x, y - em(0.25f)}, {x, y + em(0.25f)}, kFaint);
  }

  // A label slides along its arrow's foot, so that it stays in the area at either end.
  const auto mark = [&](float depth, const char* name, ImU32 color, float from) {
    const float place = saturate(depth);
    const float x = mix(area.low.x, area.high.x, place);
    draw_arrow({x, y + em(from)}, {x, y}, color, 3);
    write_at({x, y + em(from)}, say(name, describe_depth(depth)), color, {place, from < 0 ? 1 : 0});
  };
  mark(f.depth, "incoming ", f.depth_passed ? kGood : kBad, -1.5f);
  mark(f.stored_depth, "stored ", kCool, 1.5f);
}

void draw_bits(const Area& row, const std::string& name, int value, ImU32 color) {
  write_at({row.low.x, row.center().y}, name, kFaint, {0, 0.5f});
  const float side = row.size().y;
  for (int bit = 0; bit < 8; ++bit) {
    const glm::vec2 corner = row.low + glm::vec2(em(8) + to_real(bit) * (side + 2), 0);
    const bool is_set = (value >> (7 - bit) & 1) != 0;
    canvas().AddRectFilled(corner, corner + side, is_set ? color : kBackdrop);
    write_at(corner + side / 2, is_set ? "1" : "0", is_set ? kBackdrop : kFaint, {0.5f, 0.5f});
  }
  write_at({row.low.x + em(9.5f) + 8 * side, row.center().y}, say("= ", value), kInk, {0, 0.5f});
}

}  // namespace

void StagePanel::show_tests() const {
  const RecordedFragment& fragment = *now.fragment;
  const FragmentRecord& f = fragment.record;
  const StencilState& stencil = fragment.state.stencil_for(fragment.setup.front_facing);
  // With this range, only a scene is known to have reversed z.
  const bool from_zero = fragment.state.depth.range == DepthRange::zero_to_one;
  draw_depths(reserve(em(8.5f)), f,
              !from_zero                               ? std::array{"0: near", "1: far"}
              : stepper.recording().scene() != nullptr ? std::array{"0: far", "1: near"}
                                                       : std::array{"0", "1"});
  draw_bits(reserve(em(1.4f)), "reference", stencil.reference, kFaint);
  draw_bits(reserve(em(1.4f)), "stencil before", f.stencil_before, kCool);
  draw_bits(reserve(em(1.4f)), "stencil after", f.stencil_after, kAccent);
  ImGui::Spacing();
  const auto operation = [&](StencilOp op, bool chosen) {
    return say(name_of(op), chosen ? "  (chosen)" : "");
  };
  Table{{{"", "the stencil operation"},
         {"stencil test fails", operation(stencil.fail, !f.stencil_passed)},
         {"depth test fails", operation(stencil.depth_fail, f.stencil_passed && !f.depth_passed)},
         {"both pass", operation(stencil.pass, f.stencil_passed && f.depth_passed)}}}
      .show();
  ImGui::Spacing();
  if (stencil.test == Compare::always) paragraph("stencil test: always passes", kGood);
  show_sentences(describe_tests(fragment));
}

}  // namespace rasterizer::viewer
