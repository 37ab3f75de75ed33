// The pictures of a comparison: its panes, the magnifier and the plot.

#include <rasterlab/window/compare_tab.hpp>

namespace rasterlab {
namespace {

constexpr int kMagnified = 21;

void write_label(glm::vec2 at, float width, const Pane& pane,
                 std::optional<std::uint64_t> evaluations, std::size_t number) {
  write_at(at, pane.label(), kSeries[number]);
  at.y += em(1.1f);
  const std::string cost = cost_of(pane, evaluations);
  const SmallText small(ImGui::CalcTextSize(cost.c_str()).x > width);
  canvas().PushClipRect(at, at + glm::vec2(width, em(1.5f)), true);
  write_at(at, cost, kFaint);
  canvas().PopClipRect();
}

/// A lesson's pixel shows the same spot only in a picture of the scene's own shape.
glm::ivec2 pane_size(const Session& session, const Area& area) {
  return picture_size(session, session.lesson().pixel ? area.fitted(session.scene().size) : area);
}

}  // namespace

glm::ivec2 CompareTab::focus_in(const Image& picture) const {
  const glm::ivec2 size(picture.width(), picture.height());
  return min(glm::ivec2(focus_ * glm::vec2(size)), size - 1);
}

void CompareTab::sense_picture(const Placed& placed) {
  sense_mouse("picture", placed.area);
  mouse_controls(session(), placed.area);
  if (was_clicked()) focus_ = (glm::vec2(placed.under_mouse()) + 0.5f) / placed.pixels;
}

void CompareTab::mark_focus(const Placed& placed) const {
  const glm::vec2 at = round(placed.to_window(focus_ * placed.pixels));
  const glm::vec2 reach = placed.to_window(glm::vec2(kMagnified / 2.0f)) - placed.area.low;
  canvas().PushClipRect(placed.area.low, placed.area.high, true);
  canvas().AddLine({placed.area.low.x, at.y}, {at.x - reach.x, at.y}, faded(kInk, 50));
  canvas().AddLine({at.x + reach.x, at.y}, {placed.area.high.x, at.y}, faded(kInk, 50));
  canvas().AddRect(at - reach, at + reach, faded(kInk, 150));
  canvas().PopClipRect();
}

void CompareTab::show_grid(const Area& area) {
  const int count = static_cast<int>(slots_.size());
  const int columns = is_narrow() ? (count + 1) / 2 : count == 4 ? 2 : count;
  const auto picture_area = [&](int index) {
    Area cell = area.cell(index, columns, (count + columns - 1) / columns);
    cell.cut_top(em(2.1f));
    return cell;
  };
  const glm::ivec2 size = pane_size(session(), picture_area(0));
  for (int index = 0; index < count; ++index) {
    ImGui::PushID(index);
    sense_picture({picture_area(index).fitted(size), size});
    ImGui::PopID();
  }
  refresh(size);
  for (std::size_t number = 0; const Slot& slot : slots_) {
    const Placed placed{picture_area(static_cast<int>(number)).fitted(size), size};
    draw_image(differences_.empty() ? slot.pane.picture : differences_[number], placed.area);
    mark_focus(placed);
    write_label(placed.area.low + glm::vec2(em(0.2f), -em(2.4f)),
                picture_area(0).high.x - picture_area(0).fitted(size).low.x, slot.pane,
                slot.evaluations, number++);
  }
}

void CompareTab::show_wipe(Area area) {
  const Area labels = area.cut_top(em(2.1f));
  const glm::ivec2 size = pane_size(session(), area);
  const Placed placed{area.fitted(size), size};
  const std::size_t last = slots_.size() - 1;
  const auto border = [&](std::size_t k) {
    return std::round(mix(placed.area.low.x, placed.area.high.x,
                          k == 0     ? 0
                          : k > last ? 1
                                     : wipes_[k - 1]));
  };
  for (std::size_t k = 1; k <= last; ++k) {
    sense_mouse(say("wipe", k).c_str(),
                {{border(k) - em(0.7f), area.low.y}, {border(k) + em(0.7f), area.high.y}});
    if (ImGui::IsItemActive())
      wipes_[k - 1] =
          (clamp(ImGui::GetMousePos().x, border(k - 1), border(k + 1)) - placed.area.low.x) /
          placed.area.size().x;
  }
  sense_picture(placed);
  refresh(size);
  for (std::size_t k = 0; const Slot& slot : slots_) {
    canvas().PushClipRect({border(k), area.low.y}, {border(k + 1), area.high.y}, true);
    draw_image(differences_.empty() ? slot.pane.picture : differences_[k], placed.area);
    badge({border(k) + em(0.2f), placed.area.low.y + em(0.2f)}, slot.pane.label(), kSeries[k]);
    canvas().PopClipRect();
    const Area label = labels.cell(static_cast<int>(k), static_cast<int>(last + 1), 1);
    write_label(label.low + glm::vec2(em(0.2f), 0), label.size().x, slot.pane, slot.evaluations, k);
    ++k;
  }
  mark_focus(placed);
  for (std::size_t k = 1; k <= last; ++k) {
    canvas().AddLine({border(k), placed.area.low.y}, {border(k), placed.area.high.y}, kInk, 2);
    canvas().AddCircleFilled({border(k), placed.area.high.y - em(1.5f)}, em(0.6f), kInk);
  }
}

void CompareTab::show_magnifier() {
  const Area area = reserve();
  for (std::size_t number = 0; Slot & slot : slots_) {
    const Image& picture = slot.pane.picture;
    const glm::ivec2 middle = focus_in(picture);
    slot.magnified = Image(kMagnified, kMagnified);
    for (int k = 0; k < kMagnified * kMagnified; ++k) {
      const glm::ivec2 from = middle + glm::ivec2(k % kMagnified, k / kMagnified) - kMagnified / 2;
      if (Rect{0, 0, picture.width(), picture.height()}.contains(from.x, from.y))
        slot.magnified.bytes()(k % kMagnified, k / kMagnified) = picture.rgba8(from.x, from.y);
    }
    Area cell = area.cell(static_cast<int>(number), static_cast<int>(slots_.size()), 1);
    const glm::ivec3 color = picture.rgba8(middle.x, middle.y);
    write_at(cell.cut_bottom(em(1)).center(), say(color.r, " ", color.g, " ", color.b),
             kSeries[number++], {0.5f, 0.5f});
    draw_image(slot.magnified, cell.fitted({1, 1}));
  }
}

void CompareTab::show_plot() {
  const glm::ivec2 focus = focus_in(slots_.front().pane.picture);
  paragraph(say("Brightness along row ", focus.y), kFaint);
  const Area area = reserve();
  canvas().AddRectFilled(area.low, area.high, kBackdrop);
  const float marker = mix(area.low.x, area.high.x, focus_.x);
  canvas().AddLine({marker, area.low.y}, {marker, area.high.y}, kRule);
  for (std::size_t number = 0; const Slot& slot : slots_) {
    const Image& picture = slot.pane.picture;
    for (int x = 0; x < picture.width(); ++x) {
      const float level = dot(glm::vec3(picture.rgba8(x, focus_in(picture).y)),
                              glm::vec3(0.2126f, 0.7152f, 0.0722f)) /
                          255;
      canvas().PathLineTo(area.low +
                          area.size() * glm::vec2((to_real(x) + 0.5f) / to_real(picture.width()),
                                                  0.98f - 0.96f * level));
    }
    canvas().PathStroke(kSeries[number++], 0, em(1) / 16);
  }
}

}  // namespace rasterlab
