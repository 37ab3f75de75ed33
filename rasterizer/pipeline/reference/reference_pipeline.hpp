#pragma once

#include <rasterizer/pipeline/counters.hpp>
#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/reference/observer.hpp>
#include <rasterizer/pipeline/reference/stages.hpp>

namespace rasterizer::detail {

/// Draws one triangle and one pixel at a time. `stages` and `observer` may be null. `skipped` is
/// empty, or has a flag for each primitive.
void draw_reference(const DrawCall& call, const AnyShader& shader, const Stages* stages,
                    Observer* observer, std::span<Buffers> samples, Counters& counters,
                    const std::vector<bool>& skipped);

void clear_reference(const Clear& clear, Buffers& buffers);

}  // namespace rasterizer::detail
