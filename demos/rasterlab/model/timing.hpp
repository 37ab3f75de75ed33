#pragma once

#include <functional>
#include <vector>

#include <rasterizer/scene/renderer.hpp>
#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

/// There must be at least one value.
double median(std::vector<double> values);

double milliseconds_of(const std::function<void()>& call);

/// The median over so many calls, after one to warm up.
double median_milliseconds(int calls, const std::function<void()>& call);

/// The memory's limit: one thread's plain stores of colour, depth and stencil, in millions of
/// pixels a second.
double store_rate(glm::ivec2 size);

}  // namespace rasterlab
