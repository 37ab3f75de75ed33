#pragma once

#include <string_view>

#include <rasterizer/io/assimp/imported.hpp>

namespace rasterizer::detail {

/// Adds what Assimp gets wrong in a 3DS file. It smooths a face that is in no smoothing group with
/// all its neighbours, and it places cameras and lights twice if the file has keyframes.
void complete_3ds(std::string_view bytes, ImportedModel& model);

}  // namespace rasterizer::detail
