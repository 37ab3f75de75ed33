// A point is in shadow if a ray through it enters more volumes than it leaves. The stencil buffer
// does that count for every pixel at once (Heidmann, 1991).
#pragma once

#include <rasterizer/pipeline/framebuffer.hpp>
#include <rasterizer/shadows/shadow_volume.hpp>

namespace rasterizer {

/// Z-fail counts the faces behind the visible surface, from infinity back to it: +1 for a back face
/// and -1 for a front face. The far cap is clamped to the far plane instead of being cut off.
inline constexpr DrawState kZFail{
    .cull = Cull::none,
    .depth = {.write = false, .clamp = DepthClamp::far_plane},
    .stencil = {.depth_fail = StencilOp::decrement_wrap},
    .back_stencil = StencilState{.depth_fail = StencilOp::increment_wrap},
    .color_mask = kNoColor};

/// Z-pass counts the faces in front of it, from the eye on: +1 for a front face and -1 for a back
/// face. It takes for granted that the near plane is lit.
inline constexpr DrawState kZPass{.cull = Cull::none,
                                  .depth = {.write = false, .clamp = DepthClamp::far_plane},
                                  .stencil = {.pass = StencilOp::increment_wrap},
                                  .back_stencil = StencilState{.pass = StencilOp::decrement_wrap},
                                  .color_mask = kNoColor};

/// Adds a light to the visible surfaces wherever the count is 0. It then spoils the count, so that
/// two triangles at the same depth do not both add theirs.
inline constexpr DrawState kLightPass{
    .depth = {.test = Compare::equal, .write = false},
    .stencil = {.test = Compare::equal, .reference = 0, .pass = StencilOp::increment_wrap},
    .blend = kBlendAdd};

/// Draws a volume's faces, usually to count them. `mvp` must be the very matrix that its caster
/// was drawn with: the near cap then has the caster's depths, bit for bit, and needs no bias. If
/// the caster is mirrored, set the state's `front_face` as for the caster.
void draw_volume(Framebuffer& frame, const ShadowVolume& volume, const glm::mat4& mvp,
                 const DrawState& state = kZFail, const glm::vec4& color = glm::vec4(1));

}  // namespace rasterizer
