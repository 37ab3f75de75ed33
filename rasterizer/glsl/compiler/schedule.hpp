#pragma once

#include <rasterizer/glsl/compiler/ir.hpp>

namespace rasterizer::detail::shading_language {

/// What is worth running of a Builder's nodes, in a good order.
struct Schedule {
  std::vector<Node> nodes;
  std::vector<std::uint32_t> order;
  std::vector<std::size_t> uses;  ///< Of each node; 0 if it is dead.
};

/// Drops dead code and short skips, fuses products with sums, and puts each value just before its
/// use, so that it can stay in the accumulator.
Schedule schedule(const Builder& builder, const Values& outputs);

/// Roughly, in instructions.
std::size_t cost_of(Op op);

}  // namespace rasterizer::detail::shading_language
