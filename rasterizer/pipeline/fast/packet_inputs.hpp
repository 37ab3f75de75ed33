#pragma once

#include <rasterizer/pipeline/fast/fragment_queue.hpp>
#include <rasterizer/pipeline/fast/tasks.hpp>

namespace rasterizer::detail {

/// Stage 7 for any shader: interpolates all that its fragments ask for. Packet i goes to
/// `places[i]`, or with no places to the whole of row i.
void interpolate_inputs(const ShaderTraits& shader, const FragmentTask& task,
                        const QueuePlace* places, Rows<Lanes> rows);

}  // namespace rasterizer::detail
