#include <algorithm>
#include <sstream>

#include <pugixml.hpp>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/model/report.hpp>

namespace rasterlab {
namespace {

/// A spreadsheet would run a cell that starts like a formula.
std::string csv_cell(const std::string& text) {
  std::string cell = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char c : printable(text)) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

pugi::xml_node add_element(pugi::xml_node parent, const char* name,
                           std::initializer_list<std::pair<const char*, std::string>> attributes) {
  pugi::xml_node element = parent.append_child(name);
  for (const auto& [key, value] : attributes) element.append_attribute(key) = value.c_str();
  return element;
}

double longest_bar(const Report& report) {
  double most = 1e-9;
  for (const Report::Row& row : report.rows) most = std::max(most, row.values[report.charted]);
  return most;
}

}  // namespace

std::string Report::text() const {
  std::string text = say(printable(title), "\n\n", padded(subject, 29));
  const auto width = [](const Column& column) {
    return -std::max(static_cast<int>(column.name.size()) + 2, 9);
  };
  for (const Column& column : columns) text += padded(column.name, width(column));
  for (const Row& row : rows) {
    text += '\n' + padded(row.name, 29);
    for (std::size_t k = 0; k < columns.size(); ++k)
      text += padded(with_digits(row.values[k], columns[k].decimals), width(columns[k]));
    text += "  " + std::string(static_cast<std::size_t>(
                                   std::lround(20 * row.values[charted] / longest_bar(*this))),
                               '#');
  }
  return text + (footnote.empty() ? "\n" : "\n\n" + footnote + '\n');
}

std::string Report::csv() const {
  std::string text = csv_cell(subject);
  for (const Column& column : columns) text += ',' + csv_cell(column.name);
  for (const Row& row : rows) {
    text += '\n' + csv_cell(row.name);
    for (const double value : row.values) text += ',' + with_digits(value, 3);
  }
  return text + '\n';
}

std::string Report::svg() const {
  pugi::xml_document document;
  const pugi::xml_node svg = add_element(document, "svg",
                                         {{"xmlns", "http://www.w3.org/2000/svg"},
                                          {"width", "760"},
                                          {"height", say(66 + 24 * rows.size())},
                                          {"font-family", "sans-serif"},
                                          {"font-size", "14"}});
  const auto add_text = [&](double x, double y, const char* style, const std::string& text) {
    add_element(svg, "text", {{"x", say(x)}, {"y", say(y)}, {"style", style}}).text() =
        printable(text).c_str();
  };
  add_element(svg, "rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
  add_text(12, 22, "font-weight: bold", title);
  add_text(230, 46, "fill: #555", columns[charted].name);
  for (double y = 56; const Row& row : rows) {
    const double length = 460 * row.values[charted] / longest_bar(*this);
    add_text(222, y + 14, "text-anchor: end", row.name);
    add_element(svg, "rect",
                {{"x", "230"},
                 {"y", say(y)},
                 {"width", say(length)},
                 {"height", "18"},
                 {"fill", "#3b7dd8"}});
    add_text(236 + length, y + 14, "", with_digits(row.values[charted], columns[charted].decimals));
    y += 24;
  }
  std::ostringstream text;
  document.save(text, "", pugi::format_indent | pugi::format_no_declaration);
  return text.str();
}

}  // namespace rasterlab
