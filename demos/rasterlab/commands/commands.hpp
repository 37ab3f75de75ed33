// Each command prints its result on standard output, and throws if it cannot.
#pragma once

#include <rasterlab/library.hpp>
#include <rasterlab/options.hpp>

namespace rasterlab {

void run_view(const Options& options);
void run_step(const Options& options);
void run_compare(const Options& options);
void run_render(const Options& options);
void run_explain(const Options& options);
void run_diagnose(const Options& options);
void run_export(const Options& options);
void run_bench(const Options& options);
void run_info(const Options& options);
void run_lessons(const Options& options);
void run_mistakes(const Options& options);
void run_schema(const Options& options);

}  // namespace rasterlab
