#pragma once

#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

/// Warns, with the cause, if nothing of a model can be seen from anywhere.
void warn_if_invisible(const Model& model, ModelSource& source);

}  // namespace rasterizer::detail
