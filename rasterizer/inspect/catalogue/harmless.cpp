// What a right renderer may do in another way than ours.
#include <cmath>

#include <rasterizer/inspect/catalogue/catalogue.hpp>
#include <rasterizer/inspect/catalogue/edits.hpp>
#include <rasterizer/math/color.hpp>

namespace rasterizer::detail {
namespace {

void decode_by_power(Scene& scene) {
  if (!scene.settings.srgb) return;
  edit_texels(scene, [](const glm::vec3& color) {
    const glm::vec3 stored = encode_srgb(color);
    return glm::vec3(pow(stored.r, 2.2f), pow(stored.g, 2.2f), pow(stored.b, 2.2f));
  });
}

void encode_by_power(Image& picture) {
  if (picture.format() == ColorFormat::srgb8)
    apply_curve(picture, [](float value) { return std::pow(decode_srgb(value), 1 / 2.2f); });
}

void gamma_2_2(Rules& rules) {
  in_scene<decode_by_power>(rules);
  in_picture<encode_by_power>(rules);
}

/// Changes the model of highlights if it is `From`, and multiplies every exponent.
template <Highlight From, Highlight To, int Factor>
void change_highlight(Scene& scene) {
  if (scene.settings.specular != From) return;
  scene.settings.specular = To;
  for (Object& object : scene.objects) object.material.shininess *= Factor;
}

void no_culling(Rules& rules) {
  rules.stages.is_front_facing = [](std::int64_t /*area*/, Winding /*front*/) { return true; };
}

constexpr auto kHarmlessChoices = std::to_array<Mistake>({
    {"gamma_2_2", gamma_2_2},
    {"nearest_filter", with_setting<&Settings::filter, Filter::nearest>},
    {"bilinear_filter", with_setting<&Settings::filter, Filter::bilinear>},
    {"mipmap_filter", with_setting<&Settings::filter, Filter::mipmap>},
    {"trilinear_filter", with_setting<&Settings::filter, Filter::trilinear>},
    {"blinn_highlight", in_scene<change_highlight<Highlight::phong, Highlight::blinn, 1>>},
    {"blinn_highlight_4n", in_scene<change_highlight<Highlight::phong, Highlight::blinn, 4>>},
    {"phong_highlight", in_scene<change_highlight<Highlight::blinn, Highlight::phong, 1>>},
    {"no_culling", no_culling},
});

}  // namespace

std::span<const Mistake> harmless_choices() { return kHarmlessChoices; }

}  // namespace rasterizer::detail
