#pragma once

#include <span>

#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>

namespace rasterizer::detail {

/// Sets each pixel to the mean of its samples in one target, in linear light.
void resolve_samples(std::span<Buffers> samples, std::size_t target, Image& mean, ThreadTeam& team);

}  // namespace rasterizer::detail
