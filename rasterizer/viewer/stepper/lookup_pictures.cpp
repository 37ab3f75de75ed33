// What a fragment read from a texture or a shadow map, drawn texel by texel.
#include <algorithm>

#include <rasterizer/viewer/stepper/stage_panels.hpp>

namespace rasterizer::viewer {

void draw_texels(Area area, const SampleNote& sample, int level, bool srgb) {
  const glm::ivec2 size = sample.texture ? sample.texture.size(level) : sample.size;
  area = area.fitted({12, 13.3f});
  write_at(area.cut_bottom(em(1)).center(), say("level ", level, ": ", size.x, " × ", size.y),
           kFaint, {0.5f, 0.5f});
  const glm::vec2 at =
      glm::vec2(size) * glm::vec2(wrap_coordinate(sample.uv.x, sample.sampler.wrap_u),
                                  wrap_coordinate(sample.uv.y, sample.sampler.wrap_v));
  const glm::vec2 across = sample.ddx * glm::vec2(size) / 2.0f;
  const glm::vec2 down = sample.ddy * glm::vec2(size) / 2.0f;
  const int reach = sample.sampler.filter == Filter::anisotropic
                        ? round_to_int(clamp(length(across) + length(down) + 1, 2.0f, 10.0f))
                        : 2;
  const glm::ivec2 first = glm::ivec2(round(at)) - reach;
  const Placed grid{area.fitted({1, 1}), glm::vec2(to_real(2 * reach))};
  const auto place = [&](glm::vec2 p) {
    return grid.to_window({p.x - to_real(first.x), to_real(first.y + 2 * reach) - p.y});
  };
  for (int k = 0; k < 4 * reach * reach; ++k) {
    const glm::ivec2 cell = first + glm::ivec2(k % (2 * reach), k / (2 * reach));
    const glm::ivec2 texel(
        sample.sampler.wrap_u == Wrap::repeat ? (cell.x + 16 * size.x) % size.x
                                              : std::clamp(cell.x, 0, size.x - 1),
        sample.sampler.wrap_v == Wrap::repeat ? (cell.y + 16 * size.y) % size.y
                                              : std::clamp(cell.y, 0, size.y - 1));
    // Of an image, only the texels that were read are known.
    const auto read = std::ranges::find(sample.texels, texel, &TexelNote::texel);
    const glm::vec3 color = sample.texture ? sample.texture.texel(level, texel.x, texel.y)
                            : read != sample.texels.end() ? read->color
                                                          : glm::vec4(0);
    canvas().AddRectFilled(place(cell + glm::ivec2(0, 1)) + 1.0f, place(cell + glm::ivec2(1, 0)),
                           screen_color(color, srgb));
    float weight = 0;
    for (const TexelNote& note : sample.texels)
      weight += note.level == level && note.texel == texel ? note.weight : 0;
    const ImU32 contrast = color.g > 0.25f ? kBackdrop : kInk;
    if (weight > 0 && reach == 2)
      write_at(place(glm::vec2(cell) + 0.5f), with_digits(weight, 2), contrast, {0.5f, 0.5f});
    if (weight > 0 && reach > 2)
      canvas().AddCircleFilled(place(glm::vec2(cell) + 0.5f), em(0.8f) * sqrt(weight), contrast);
  }
  canvas().PushClipRect(grid.area.low, grid.area.high, true);
  if (length(across) + length(down) < 1e3f)
    canvas().AddQuad(place(at - across - down), place(at + across - down),
                     place(at + across + down), place(at - across + down), kAccent, 1.5f);
  canvas().AddCircleFilled(place(at), em(0.2f), kAccent);
  canvas().PopClipRect();
}

std::optional<Recording::TexelOrigin> offer_origin(Stepper& stepper, std::size_t sample) {
  const std::optional<Recording::TexelOrigin>& origin = stepper.origin_of_sample(sample);
  return origin && chip("Go to the pixel that made this texel", false) ? origin : std::nullopt;
}

void draw_comparison(Area area, const ShadowMapNote& comparison) {
  area = area.fitted({12, 13.3f});
  write_at(area.cut_bottom(em(1)).center(), "shadow map", kFaint, {0.5f, 0.5f});
  const Placed grid{area.fitted({1, 1}), glm::vec2(to_real(comparison.side))};
  for (int k = 0; const float stored : comparison.stored) {
    const glm::ivec2 cell(k % comparison.side, k / comparison.side);
    canvas().AddRectFilled(grid.to_window(cell) + 1.0f, grid.to_window(cell + 1),
                           comparison.place.z <= stored ? kInk : kRule);
    ++k;
  }
  const glm::vec2 at = glm::vec2(comparison.place) - glm::vec2(comparison.first);
  const float reach = to_real(comparison.side - 1) / 2;
  canvas().AddRect(grid.to_window(at - reach), grid.to_window(at + reach), kAccent);
  canvas().AddCircleFilled(grid.to_window(at), em(0.2f), kAccent);
}

}  // namespace rasterizer::viewer
