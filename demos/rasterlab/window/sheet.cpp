#include <list>

#include <rasterizer/viewer/gui/gui.hpp>
#include <rasterlab/window/compare_tab.hpp>

namespace rasterlab {

Image comparison_sheet(const Session& session) {
  const bool with_costs = !session.options().window.labels_only;
  std::list<Pane> panes;
  for (const std::string& recipe : first_panes(session)) {
    panes.emplace_back(recipe).prepare(session.document(), session.way());
    panes.back().draw();  // The first frame also builds what later ones reuse.
    panes.back().draw();
  }
  const int count = static_cast<int>(panes.size());
  const glm::ivec2 cells = count == 4 ? glm::ivec2(2, 2) : glm::ivec2(count, 1);
  const glm::ivec2 size =
      session.scene().size *
      std::max(1, 240 / std::max(session.scene().size.x, session.scene().size.y) + 1);
  const float scale = clamp(to_real(size.x) / 400, 0.8f, 4.0f);
  const int gap = round_to_int(5 * scale);
  const int band = round_to_int((with_costs ? 44.0f : 25.0f) * scale);
  const glm::ivec2 step = size + glm::ivec2(gap, band + gap);
  const glm::ivec2 whole = cells * step + glm::ivec2(gap, 0);
  checked_area(whole.x, whole.y);

  Gui gui;
  gui.begin(whole, scale, {Event::Kind::redraw});
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  for (int index = 0; Pane & pane : panes) {
    const glm::vec2 corner =
        step * glm::ivec2(index % cells.x, index / cells.x) + glm::ivec2(gap, band);
    list.AddImage(imgui::texture_id(&pane.picture), corner, corner + glm::vec2(size));
    ImFont* bold = ImGui::GetIO().Fonts->Fonts[1];
    list.AddText(bold, imgui::size_of(*bold), corner + glm::vec2(gap, gap * 0.7 - band), kInk,
                 pane.label().c_str());
    if (with_costs)
      list.AddText(corner + glm::vec2(gap, -em(1.25f)), kFaint,
                   cost_of(pane, pane.count_lighting()).c_str());
    ++index;
  }
  Gui::end();
  return gui.paint();
}

}  // namespace rasterlab
