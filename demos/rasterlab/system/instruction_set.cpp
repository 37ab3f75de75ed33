#include <cstdlib>

#include <rasterizer/math/simd.hpp>
#include <rasterlab/system/instruction_set.hpp>
#include <rasterlab/system/system.hpp>

#if HWY_ARCH_X86_64
#include <rasterlab/system/processor.hpp>
#endif

namespace rasterlab {

std::string_view instruction_set() {
#if HWY_TARGET == HWY_EMU128
  return "portable";
#elif HWY_ARCH_WASM
  return "wasm";
#elif HWY_ARCH_X86
  return rasterizer::kLanes == 16 ? "avx512" : rasterizer::kLanes == 8 ? "avx2" : "sse4";
#else
  return "neon";
#endif
}

void hand_over_to_widest_build([[maybe_unused]] const std::vector<std::string>& arguments) {
#if HWY_ARCH_X86_64
  if (instruction_set() != "sse4") return;
  const char* variable = std::getenv("RASTERLAB_ISA");
  const std::string limit = variable != nullptr && *variable != 0 ? variable : "avx512";
  if (limit == "sse4") return;
  if (limit != "avx2" && limit != "avx512") {
    show_error("RASTERLAB_ISA must be sse4, avx2 or avx512");
    std::exit(2);
  }
  if (limit == "avx512" && processor::runs_avx512())
    replace_process(helper_program("rasterlab-avx512"), arguments);
  if (processor::runs_avx2()) replace_process(helper_program("rasterlab-avx2"), arguments);
#endif
}

}  // namespace rasterlab
