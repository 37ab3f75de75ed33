// This file alone is compiled for any x86-64 processor, and runs before all else.
#include <cstdio>
#include <cstdlib>

#include <rasterlab/system/processor.hpp>

namespace {

[[gnu::constructor(101)]] void check_processor() {
  __builtin_cpu_init();
  if (rasterlab::processor::RUNS_ISA()) return;
  std::fputs("rasterlab: this build needs a processor with " ISA_NAME
             ". Build it from its source here instead, with ./run\n",
             stderr);
  std::_Exit(1);
}

}  // namespace
