// The colour that a view gives a fragment.
#pragma once

#include <rasterizer/glsl/debugger/instrumentation.hpp>

namespace rasterizer::detail::shading_language {

/// From a stage's `Instrumentation::finish`: what the view needs of it, in up to four numbers.
Values view_values(const GlslView& view, const Values& own);

/// Changes a fragment's first colour and whether it is discarded. `from_vertex` are the vertex
/// shader's `view_values`, interpolated, if the view reads them.
void apply_view(const GlslView& view, const Values& own, const Values& from_vertex,
                std::span<Value> color, Value& discarded);

}  // namespace rasterizer::detail::shading_language
