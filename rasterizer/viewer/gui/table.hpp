#pragma once

#include <rasterizer/viewer/gui/widgets.hpp>

namespace rasterizer::viewer {

/// Text in columns. The first row is the heading, and the first column names the rows.
struct Table {
  std::vector<std::vector<std::string>> rows;
  std::vector<ImU32> heading_colors{};  ///< From the second column on.

  /// It takes the small font if it is too wide for its panel, and if that is not enough, it puts
  /// each cell on a line of its own.
  void show() const;
};

}  // namespace rasterizer::viewer
