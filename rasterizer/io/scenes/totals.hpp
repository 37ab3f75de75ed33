#pragma once

#include <set>

#include <rasterizer/io/scenes/json_node.hpp>

namespace rasterizer::detail {

/// Each shape and each generated texture is within its own limit, but a short file can ask for
/// many. This adds them up from the text, and fails before any is made.
/// With `entries`, it counts only those objects.
void check_totals(const Node& root, const std::set<std::size_t>* entries);

}  // namespace rasterizer::detail
