#include <cmath>
#include <optional>

#include <rasterizer/inspect/diagnosis/framing.hpp>
#include <rasterizer/inspect/diagnosis/pixels.hpp>
#include <rasterizer/scene/renderer.hpp>

namespace rasterizer::detail {
namespace {

glm::ivec2 picture_size(const Image& image) { return {image.width(), image.height()}; }

/// The pixel that lies under the centre of pixel `at` of a picture of size `to`.
glm::ivec2 nearest_source(glm::ivec2 at, glm::ivec2 to, glm::ivec2 from) {
  return (2 * at + 1) * from / (2 * to);
}

Image resampled(const Image& picture, const Rect& part, glm::ivec2 size) {
  if (picture.format() == ColorFormat::srgb8 && size == picture_size(picture) &&
      part == Rect{0, 0, size.x, size.y})
    return picture;
  Image result(size.x, size.y);
  Grid<Rgba8>& pixels = result.bytes();
  for_each_pixel(pixels, [&](int x, int y) {
    const glm::ivec2 from = nearest_source({x, y}, size, {part.width, part.height});
    pixels(x, y) = picture.rgba8(part.x + from.x, part.y + from.y);
  });
  return result;
}

/// The picture at a smaller size, if it was enlarged from that by repeating pixels.
std::optional<Image> unrepeated(const Image& picture, glm::ivec2 size) {
  const glm::ivec2 large = picture_size(picture);
  if (size.x < 2 || size.y < 2 || size.x >= large.x || size.y >= large.y) return std::nullopt;
  Image small = resampled(picture, {0, 0, large.x, large.y}, size);
  // Unless the factor is whole, programs differ in which pixel they take: that under the centre,
  // or under the corner.
  const double strays = count_pixels(picture, [&](int x, int y) {
    const glm::ivec2 center = nearest_source({x, y}, large, size);
    const glm::ivec2 corner = glm::ivec2(x, y) * size / large;
    const auto is = [&](int u, int v) { return small.bytes()(u, v) == picture.bytes()(x, y); };
    return !is(center.x, center.y) && !is(center.x, corner.y) && !is(corner.x, center.y) &&
           !is(corner.x, corner.y);
  });
  return strays == 0 ? std::optional(small) : std::nullopt;
}

/// How many lines from one side belong to a border: up to the innermost that has one colour, and
/// differs from the next nearly all along. `at(line, place)` is a pixel.
int border_width(int lines, int length, const auto& at) {
  int width = 0;
  const int first = length / 4;
  const int end = length - first;
  for (int line = 0; line < lines / 4; ++line) {
    int even = 0;
    int steps = 0;
    for (int place = first; place < end; ++place) {
      even += levels_apart(at(line, place), at(line, length / 2)) <= 6 ? 1 : 0;
      steps += levels_apart(at(line, place), at(line + 1, place)) > 6 ? 1 : 0;
    }
    if (10 * std::min(even, steps) >= 9 * (end - first)) width = line + 1;
  }
  return width;
}

Rect inside_border(const Grid<Rgba8>& p) {
  const int w = p.width();
  const int h = p.height();
  return Rect::between(border_width(w, h, [&](int x, int y) { return p(x, y); }),
                       border_width(h, w, [&](int y, int x) { return p(x, y); }),
                       w - border_width(w, h, [&](int x, int y) { return p(w - 1 - x, y); }),
                       h - border_width(h, w, [&](int y, int x) { return p(x, h - 1 - y); }));
}

/// Whether each line just outside a part has one colour, give or take a title's letters.
bool is_framed(const Grid<Rgba8>& p, const Rect& part) {
  const auto is_even = [&](const Rect& line) {
    if (intersection(line, {0, 0, p.width(), p.height()}) != line) return true;
    const Rgba8 middle = p(line.x + line.width / 2, line.y + line.height / 2);
    int even = 0;
    for (int y = line.y; y < line.bottom(); ++y) {
      for (int x = line.x; x < line.right(); ++x)
        even += levels_apart(p(x, y), middle) <= 6 ? 1 : 0;
    }
    return 10 * even >= 9 * line.width * line.height;
  };
  return is_even({part.x, part.y - 1, part.width, 1}) &&
         is_even({part.x, part.bottom(), part.width, 1}) &&
         is_even({part.x - 1, part.y, 1, part.height}) &&
         is_even({part.right(), part.y, 1, part.height});
}

/// Where the rendering may lie, the likeliest first. A border that has the background's colour
/// cannot be seen, so the usual places are tried too: under a title bar, and in the middle.
std::vector<Rect> places_in(const Image& picture, glm::ivec2 size) {
  const Rect whole{0, 0, picture.width(), picture.height()};
  const Rect seen = inside_border(picture.bytes());
  const bool has_sides = seen.width < whole.width && seen.height < whole.height;
  std::vector<Rect> places{whole};
  if (seen != whole) places.insert(has_sides ? places.begin() : places.end(), seen);
  const int scale = std::min(whole.width / size.x, whole.height / size.y);
  const glm::ivec2 spare = picture_size(picture) - scale * size;
  if (scale == 0 || spare == glm::ivec2(0)) return places;
  for (const int top : {seen.y, spare.y - spare.x / 2, spare.y / 2}) {
    const Rect place{spare.x / 2, top, scale * size.x, scale * size.y};
    if (top < 0 || top > spare.y || std::ranges::count(places, place) > 0) continue;
    if (is_framed(picture.bytes(), place)) places.push_back(place);
  }
  if (glm::ivec2(seen.width, seen.height) == scale * size)
    std::iter_swap(places.begin(), std::ranges::find(places, seen));
  return places;
}

Framing framing_at(const Scene& scene, const Image& picture, const Rect& place, int threads) {
  const glm::ivec2 size(place.width, place.height);
  Framing result{scene, resampled(picture, place, size), Image(1, 1), {}};
  if (size != picture_size(picture)) result.allowances.emplace_back("window_border");
  for (const glm::ivec2 small : {scene.size, size / 4, size / 3, size / 2}) {
    const std::optional<Image> original =
        size == scene.size ? std::nullopt : unrepeated(result.picture, small);
    if (!original) continue;
    result.picture = *original;
    result.allowances.emplace_back("scale");
    break;
  }
  result.scene.size = picture_size(result.picture);
  if (result.scene.size != scene.size) result.allowances.emplace_back("size");
  result.correct = render(result.scene, {.threads = threads});
  return result;
}

/// How well the two pictures' edges coincide, from 0 to 1. Wrong colours hardly change it.
double edge_correlation(const Framing& framing) {
  const auto step = [](const Grid<Rgba8>& p, int x, int y) {
    return std::sqrt(levels_apart(p(x, y), p(std::max(x - 1, 0), y)) +
                     levels_apart(p(x, y), p(x, std::max(y - 1, 0))));
  };
  glm::dvec3 sums(1e-9);
  for_each_pixel(framing.picture, [&](int x, int y) {
    const double a = step(framing.picture.bytes(), x, y);
    const double b = step(framing.correct.bytes(), x, y);
    sums += glm::dvec3(a * b, a * a, b * b);
  });
  return sums.x / std::sqrt(sums.y * sums.z);
}

}  // namespace

Framing find_framing(const Scene& scene, const Image& picture, int threads) {
  const Rect whole{0, 0, picture.width(), picture.height()};
  if (picture_size(picture) == scene.size || scene.size.x < 1 || scene.size.y < 1)
    return framing_at(scene, picture, whole, threads);
  const Image bytes = resampled(picture, whole, picture_size(picture));
  std::optional<Framing> best;
  double to_beat = 0;
  for (const Rect& place : places_in(bytes, scene.size)) {
    Framing framing = framing_at(scene, bytes, place, threads);
    const double correlation = edge_correlation(framing);
    if (best && correlation <= to_beat) continue;
    to_beat = best ? correlation : correlation + 0.05;  // The likeliest must be clearly beaten.
    best = std::move(framing);
  }
  return std::move(*best);
}

}  // namespace rasterizer::detail
