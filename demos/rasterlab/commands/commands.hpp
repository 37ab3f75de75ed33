// Each command prints its result on standard output, and throws if it cannot.
#pragma once

#include <rasterlab/options.hpp>

namespace rasterlab {

void run_render(const Options& options);
void run_bench(const Options& options);

}  // namespace rasterlab
