// This file alone is compiled for any x86-64 processor, and runs before all else.
#include <cstdio>
#include <cstdlib>

namespace {

[[gnu::constructor(101)]] void check_processor() {
  __builtin_cpu_init();
  if (static_cast<bool>(__builtin_cpu_supports(NEEDED_INSTRUCTIONS))) return;
  std::fputs("rasterlab: this build needs a processor with " NEEDED_INSTRUCTIONS
             ". Build it from its source here instead, with ./run\n",
             stderr);
  std::_Exit(1);
}

}  // namespace
