#include <ostream>
#include <utility>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/print.hpp>

namespace rasterizer {
namespace {

std::ostream& print_lanes(std::ostream& out, const auto& lanes) {
  for (char before = '['; const auto value : lanes) out << std::exchange(before, ' ') << value;
  return out << ']';
}

}  // namespace

std::ostream& operator<<(std::ostream& out, Lanes x) { return print_lanes(out, detail::spill(x)); }
std::ostream& operator<<(std::ostream& out, IntLanes x) {
  return print_lanes(out, detail::spill(x));
}
std::ostream& operator<<(std::ostream& out, LaneMask x) { return out << select(x, IntLanes(1), 0); }

}  // namespace rasterizer
