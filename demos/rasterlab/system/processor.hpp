// What this x86-64 processor can run. Each test matches the -march that its build is made with.
// The functions are static, so that a file compiled for any processor gets copies of its own.
#pragma once

namespace rasterlab::processor {

#define RASTERLAB_HAS(feature) static_cast<bool>(__builtin_cpu_supports(feature))

[[maybe_unused]] static bool runs_sse4() {
  return RASTERLAB_HAS("sse4.2") && RASTERLAB_HAS("popcnt");
}

[[maybe_unused]] static bool runs_avx2() {
  return RASTERLAB_HAS("avx2") && RASTERLAB_HAS("fma") && RASTERLAB_HAS("bmi") &&
         RASTERLAB_HAS("bmi2");
}

[[maybe_unused]] static bool runs_avx512() {
  return runs_avx2() && RASTERLAB_HAS("avx512f") && RASTERLAB_HAS("avx512bw") &&
         RASTERLAB_HAS("avx512cd") && RASTERLAB_HAS("avx512dq") && RASTERLAB_HAS("avx512vl");
}

#undef RASTERLAB_HAS

}  // namespace rasterlab::processor
