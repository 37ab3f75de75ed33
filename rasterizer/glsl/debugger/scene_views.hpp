// The debugger's views of a whole scene.
#pragma once

#include <rasterizer/glsl/debugger/view.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer {

/// From "undefined", "instructions" or "FILE:LINE:NAME". Throws for anything else.
GlslView parse_glsl_view(std::string_view text);

/// The scene with its GLSL materials showing a view, and without the post-processing that would
/// hide it. Throws if no shader has what the view names.
Scene showing(Scene scene, const GlslView& view);

/// Of such a scene, since it was last asked.
std::vector<GlslFinding> take_findings(const Scene& scene);

/// Whether the scene's shaders have put NaN or infinity into an output since it was last asked.
bool take_non_finite(const Scene& scene);

/// The lines that such values come from. It draws the scene to find them.
std::vector<GlslFinding> origins_of_non_finite(const Scene& scene,
                                               const RenderOptions& options = {});

}  // namespace rasterizer
