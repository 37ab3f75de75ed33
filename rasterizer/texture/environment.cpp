#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/texture/environment.hpp>
#include <rasterizer/texture/noise.hpp>

namespace rasterizer {
namespace {

/// A texel of a face, or one step beyond its edge: there, the nearest texel of the next face.
glm::vec4 seamless_texel(std::span<const Image> faces, std::size_t face, glm::ivec2 texel) {
  const int size = faces[0].width();
  const glm::ivec2 inside = clamp(texel, 0, size - 1);
  if (texel == inside) return faces[face].get(texel.x, texel.y);
  if (texel.x != inside.x && texel.y != inside.y) {  // Only three faces meet at a corner.
    return (seamless_texel(faces, face, inside) + seamless_texel(faces, face, {texel.x, inside.y}) +
            seamless_texel(faces, face, {inside.x, texel.y})) /
           3.0f;
  }
  constexpr float kPastEdge = 0.51f;  // The face's edge is half a texel from the last centre.
  const glm::vec2 just_over = glm::vec2(inside) + 0.5f + kPastEdge * glm::vec2(texel - inside);
  const auto [next, st] = cube_point(kCubeFaces[face].direction(just_over / to_real(size)));
  const glm::ivec2 there = min(glm::ivec2(st * to_real(size)), size - 1);
  return faces[static_cast<std::size_t>(next)].get(there.x, there.y);
}

template <class Color>
Image paint_directions(int width, int height, ColorFormat format, Color color) {
  Image image(width, height, format);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      image.set(x, y, {color((glm::vec2(x, y) + 0.5f) / glm::vec2(width, height)), 1});
  }
  return image;
}

}  // namespace

// The faces lie in two rows of three, each with a border of its neighbours' texels.
Environment Environment::cube(std::span<const Image> faces) {
  const auto fits = [&](const Image& face) {
    return face.width() == faces[0].width() && face.height() == face.width();
  };
  if (faces.size() != 6 || !std::ranges::all_of(faces, fits))
    throw Error("a cube map needs six square images of one size");
  const int cell = faces[0].width() + 2;
  Image atlas(3 * cell, 2 * cell, faces[0].format());
  for (int y = 0; y < atlas.height(); ++y) {
    for (int x = 0; x < atlas.width(); ++x) {
      const int face = y / cell * 3 + x / cell;
      atlas.set(
          x, y,
          seamless_texel(faces, static_cast<std::size_t>(face), {x % cell - 1, y % cell - 1}));
    }
  }
  return {EnvironmentLayout::cube, atlas};
}

int Environment::size() const {
  if (!texture_) return 0;
  return layout_ == EnvironmentLayout::cube ? texture_.size().y / 2 - 2 : texture_.size().y;
}

Environment Environment::undecoded() const {
  Environment plain = *this;
  plain.texture_ = texture_.undecoded();
  return plain;
}

Environment Environment::paint(EnvironmentLayout layout, int size,
                               const std::function<glm::vec3(glm::vec3)>& color,
                               ColorFormat format) {
  if (layout == EnvironmentLayout::sphere) {
    return sphere(paint_directions(size, size, format, [&](glm::vec2 st) {
      const glm::vec2 p(2 * st.x - 1, 1 - 2 * st.y);
      return color(
          reflect(glm::vec3(0, 0, -1), normalize(glm::vec3(p, sqrt(max(1 - dot(p, p), 0.0f))))));
    }));
  }
  if (layout == EnvironmentLayout::panorama) {
    return panorama(paint_directions(2 * size, size, format, [&](glm::vec2 st) {
      const glm::vec2 angles = st * glm::vec2(2 * kPi, kPi);
      return color({-sin(angles.x) * sin(angles.y), cos(angles.y), cos(angles.x) * sin(angles.y)});
    }));
  }
  std::vector<Image> faces;
  faces.reserve(6);
  for (const CubeFace& face : kCubeFaces) {
    faces.push_back(paint_directions(
        size, size, format, [&](glm::vec2 st) { return color(normalize(face.direction(st))); }));
  }
  return cube(faces);
}

template <class Real>
Vec3<Real> Environment::sample(const Vec3<Real>& direction) const {
  if (!texture_) return Vec3<Real>(0.0f);
  const Vec3<Real> d = normalize(direction);
  Sampler sampler{Filter::bilinear, Wrap::clamp, Wrap::clamp};
  Vec2<Real> uv;
  if (layout_ == EnvironmentLayout::sphere) {
    // The ball's normal lies halfway between the direction and +z.
    uv = Vec2<Real>(normalize_or_zero<Real>(d + glm::vec3(0, 0, 1))) * 0.5f + 0.5f;
  } else if (layout_ == EnvironmentLayout::panorama) {
    sampler.wrap_u = Wrap::repeat;
    uv = {0.5f + atan2(d.x, -d.z) / (2 * kPi), angle_of_cosine(-d.y) / kPi};
  } else {
    const auto [face, st] = cube_point(d);
    const float cell = to_real(texture_.size().x / 3);
    const Real row = select(face > 2.5f, Real(1.0f), 0.0f);
    const Vec2<Real> place = Vec2<Real>(face - 3.0f * row, row) + (st * (cell - 2) + 1.0f) / cell;
    uv = {place.x / 3.0f, 1.0f - place.y / 2.0f};
  }
  return xyz(sample_level(texture_, sampler, uv, 0.0f));
}

template glm::vec3 Environment::sample(const glm::vec3&) const;
template Vec3<Lanes> Environment::sample(const Vec3<Lanes>&) const;

glm::vec3 patterns::landscape(glm::vec3 direction) {
  const glm::vec2 on_plane = glm::vec2(direction.x, direction.z) / max(abs(direction.y), 0.02f);
  const glm::vec3 haze(0.75f, 0.8f, 0.86f);
  if (direction.y < 0) {
    const float squares =
        saturate(0.5f + 30 * direction.y * direction.y * sin(3 * on_plane.x) * sin(3 * on_plane.y));
    return mix(mix(glm::vec3(0.1f, 0.06f, 0.03f), glm::vec3(0.5f, 0.36f, 0.18f), squares), haze,
               0.6f * exp(14 * direction.y));
  }
  const float cloud =
      saturate(3 * rasterizer::turbulence(glm::vec3(0.6f * on_plane, 0.5f), 4) - 1.05f);
  const float sun =
      pow(max(dot(direction, normalize(glm::vec3(-0.5f, 0.65f, 0.55f))), 0.0f), 300.0f);
  return mix(mix(glm::vec3(0.06f, 0.2f, 0.65f), glm::vec3(0.95f), cloud), haze,
             exp(-7 * direction.y)) +
         2 * sun;
}

glm::vec3 patterns::studio(glm::vec3 direction) {
  const auto soft_box = [&](glm::vec3 towards, glm::vec2 half_size) {
    const glm::vec3 local = direction * frame_around(normalize(towards));
    // The floor on z puts what is behind the box far outside it. 12 sets how sharp its rim is.
    const glm::vec2 inside =
        saturate((half_size - abs(glm::vec2(local)) / max(local.z, 1e-3f)) * 12.0f);
    return inside.x * inside.y;
  };
  const float walls = mix(0.1f, 0.27f, saturate(0.5f + 1.5f * direction.y));
  return walls + glm::vec3(2.8f, 2.7f, 2.5f) * soft_box({-3.5f, 6, 5}, {0.36f, 0.26f}) +
         glm::vec3(1.5f, 1.65f, 1.9f) * soft_box({0.8f, 0.35f, 0.45f}, {0.18f, 0.45f}) +
         2 * soft_box({-0.3f, 0.5f, -1}, {0.5f, 0.14f});
}

}  // namespace rasterizer
