#include <rasterizer/math/blocks.hpp>
#include <rasterizer/math/functions.hpp>

namespace rasterizer::detail {

[[gnu::noinline]] Lanes with_exact_lanes(Lanes result, LaneMask unusual,
                                         float (*exact)(float, float), Lanes a, Lanes b) {
  PerLane<float> results = spill(result);
  const PerLane<float> firsts = spill(a);
  const PerLane<float> seconds = spill(b);
  for (unsigned lanes = bits_of(unusual); lanes != 0; lanes &= lanes - 1) {
    const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
    results[lane] = exact(firsts[lane], seconds[lane]);
  }
  return Lanes::load(results.data());
}

}  // namespace rasterizer::detail
