#include <rasterizer/viewer/gui/table.hpp>

namespace rasterizer::viewer {
namespace {

/// Where each column would start with no gaps, and last, where they would end.
std::vector<float> column_starts(const Table& table) {
  std::vector<float> starts(table.rows[0].size() + 1);
  for (std::size_t column = 0; column + 1 < starts.size(); ++column) {
    for (const auto& row : table.rows)
      starts[column + 1] =
          max(starts[column + 1], starts[column] + ImGui::CalcTextSize(row[column].c_str()).x);
  }
  return starts;
}

/// The width that each gap between two columns could have.
float room_for_gaps(const Table& table) {
  return (ImGui::GetContentRegionAvail().x - column_starts(table).back()) /
         static_cast<float>(table.rows[0].size() - 1);
}

ImU32 heading_color(const Table& table, std::size_t column) {
  return column > 0 && column <= table.heading_colors.size() ? table.heading_colors[column - 1]
                                                             : kFaint;
}

void show_as_list(const Table& table) {
  for (const auto& row : std::span(table.rows).subspan(1)) {
    paragraph(row[0], kFaint);
    for (std::size_t column = 1; column < row.size(); ++column)
      paragraph(say("  ", table.rows[0][column], ":  ", row[column]), heading_color(table, column));
  }
}

}  // namespace

void Table::show() const {
  const SmallText small(room_for_gaps(*this) < em(1));
  const float gap = min(room_for_gaps(*this), em(2));
  if (gap < em(0.5f)) return show_as_list(*this);
  const std::vector<float> starts = column_starts(*this);
  const float step = em(1.2f);
  const Area area = reserve(step * static_cast<float>(rows.size()) - em(0.15f));
  for (float y = 0; const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      write_at(area.low + glm::vec2(starts[column] + gap * static_cast<float>(column), y),
               row[column],
               &row == rows.data() || column == 0 ? heading_color(*this, column) : kInk);
    }
    y += step;
  }
}

}  // namespace rasterizer::viewer
