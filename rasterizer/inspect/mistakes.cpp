#include <algorithm>
#include <array>

#include <rasterizer/error.hpp>
#include <rasterizer/inspect/mistakes.hpp>

namespace rasterizer {
namespace {

void no_near_clipping(Rules& rules) {
  rules.stages.clip_triangle = [](std::array<glm::vec4, 3> corners, ClipVolume volume) {
    // -p lands where the division by a negative w would put p.
    for (glm::vec4& p : corners) p = p.w < 0 ? -p : p;
    volume.has_near_plane = false;
    return clip_triangle(corners, volume);
  };
}

void no_fill_rule(Rules& rules) {
  rules.stages.covers = [](const ScreenTriangle& triangle, SubpixelPoint point) {
    return std::ranges::min(edge_values(triangle, point)) >= 0;
  };
}

void corner_sampling(Rules& rules) {
  rules.stages.pixel_center = [](int x, int y) {
    return SubpixelPoint{x * kSubpixels, y * kSubpixels};
  };
}

void screen_linear(Rules& rules) {
  rules.stages.perspective_weights = [](const glm::vec3& weights, const glm::vec3& /*inverse_w*/) {
    return weights;
  };
}

void no_depth_test(Rules& rules) {
  rules.stages.passes_depth = [](Compare /*compare*/, float /*incoming*/, float /*stored*/) {
    return true;
  };
}

void reversed_depth_test(Rules& rules) {
  // The buffer is taken to be cleared to match; otherwise nothing at all would show.
  rules.stages.passes_depth = [](Compare compare, float incoming, float stored) {
    return passes(compare, -incoming, stored == 1 ? 1 : -stored);
  };
}

void reversed_winding(Rules& rules) {
  rules.stages.is_front_facing = [](std::int64_t area, Winding front) {
    return !is_front_facing(area, front);
  };
}

void upside_down(Rules& rules) {
  rules.stages.to_screen = [](const glm::vec4& p, const Rect& viewport) {
    return to_screen({p.x, -p.y, p.z, p.w}, viewport);
  };
  reversed_winding(rules);  // The same faces are seen.
}

void flipped_texture_v(Rules& rules) {
  rules.stages.sample = [](const Texture& texture, const Sampler& sampler, glm::vec2 uv,
                           glm::vec2 ddx, glm::vec2 ddy) {
    return sample(texture, sampler, glm::vec2(uv.x, 1 - uv.y), ddx * glm::vec2(1, -1),
                  ddy * glm::vec2(1, -1));
  };
}

void no_mipmaps(Rules& rules) {
  rules.stages.sample = [](const Texture& texture, const Sampler& sampler, glm::vec2 uv,
                           glm::vec2 /*ddx*/, glm::vec2 /*ddy*/) {
    return sample(texture, sampler, uv, glm::vec2(0), glm::vec2(0));
  };
}

void normals_not_renormalized(Rules& rules) {
  rules.parts.renormalize = [](const glm::vec3& normal) { return normal; };
}

void normals_under_model_matrix(Rules& rules) {
  rules.parts.normal_matrix = [](const glm::mat4& model) { return glm::mat3(model); };
}

void highlights_on_unlit_faces(Rules& rules) {
  rules.parts.reflect_light = [](const Directions<float>& d, Highlight highlight, float shininess) {
    const float specular = highlight == Highlight::phong ? phong_highlight(d, shininess)
                                                         : blinn_highlight(d, shininess);
    return Reflection<float>{lambert(d), highlight == Highlight::none ? 0 : specular};
  };
}

void lighting_in_srgb(Rules& rules) {
  rules.uses_srgb = [](const Settings& /*settings*/) { return false; };
}

constexpr auto kMistakes = std::to_array<Mistake>({
    {"no_near_clipping",
     "Triangles that reach behind the eye vanish, or smear across the wrong side of the screen.",
     "Clip against the near plane before dividing by w.", no_near_clipping},
    {"no_fill_rule",
     "Pixels on a shared edge are drawn twice, which shows as seams in blending and in stencil "
     "counts.",
     "Give a pixel centre on an edge only to the triangle for which that is a top or left edge.",
     no_fill_rule},
    {"corner_sampling", "The picture is shifted half a pixel right and down.",
     "Sample pixel (x, y) at (x + 0.5, y + 0.5).", corner_sampling},
    {"screen_linear_interpolation",
     "Textures and lighting bend along the diagonals of receding surfaces.",
     "Divide each corner's weight by its w, and then make the weights sum to 1 again.",
     screen_linear},
    {"no_depth_test", "Whatever is drawn last is in front.",
     "Keep each pixel's depth, and draw only nearer fragments.", no_depth_test},
    {"reversed_depth_test", "Far things hide near ones.",
     "Clear depth to 1 and pass a fragment whose depth is less.", reversed_depth_test},
    {"reversed_winding", "Objects show their insides, and floors vanish.",
     "Counter-clockwise is the front; on a y-down screen that is a negative area.",
     reversed_winding},
    {"upside_down", "The picture is upside down.",
     "Device y runs up but rows run down: flip y in the viewport transform.", upside_down},
    {"flipped_texture_v", "Textures are upside down, or land on the wrong parts of a model.",
     "v = 0 is an image's bottom row, which files store last.", flipped_texture_v},
    {"normals_not_renormalized",
     "Faces darken towards their middles, and highlights cling to vertices.",
     "Interpolation shortens a normal: normalise it again at each pixel.",
     normals_not_renormalized},
    {"normals_under_model_matrix", "Stretched objects are lit as if they had another shape.",
     "Transform normals by the inverse transpose of the model matrix.", normals_under_model_matrix},
    {"highlights_on_unlit_faces", "Highlights glow on the side that faces away from the light.",
     "Add no highlight where N.L <= 0.", highlights_on_unlit_faces},
    {"no_mipmaps", "Distant textures sparkle and show moire.",
     "Sample the mip level whose texels are as large as the pixel.", no_mipmaps},
    {"lighting_in_srgb", "The picture is too dark, with harsh falloff.",
     "Decode colour maps from sRGB, light in linear values, and encode the result.",
     lighting_in_srgb},
});

}  // namespace

std::span<const Mistake> classic_mistakes() { return kMistakes; }

std::shared_ptr<const Rules> rules_with_mistake(std::string_view name) {
  for (const Mistake& mistake : kMistakes) {
    if (mistake.name != name) continue;
    auto rules = std::make_shared<Rules>();
    mistake.make(*rules);
    return rules;
  }
  throw Error("there is no mistake of that name: see classic_mistakes()");
}

}  // namespace rasterizer
