// A table of measurements, as text, CSV or a chart.
#pragma once

#include <string>
#include <vector>

#include <rasterlab/library.hpp>

namespace rasterlab {

struct Report {
  struct Column {
    std::string name;
    int decimals;
  };
  struct Row {
    std::string name;
    std::vector<double> values;
  };

  std::string title;
  std::string subject;  ///< The heading of the rows' names.
  std::vector<Column> columns;
  std::size_t charted = 0;  ///< The column that is drawn as bars.
  std::vector<Row> rows{};
  std::string footnote{};

  std::string text() const;
  std::string csv() const;
  std::string svg() const;
};

}  // namespace rasterlab
