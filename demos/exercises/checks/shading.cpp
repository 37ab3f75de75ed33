// The exercises on light and textures.
#include <exercises/checks/examiner.hpp>

namespace exercises {
namespace {

Reflection<float> reflect_rightly(vec3 n, vec3 l, vec3 v, float shininess) {
  return reflect_light<float>({n, l, v}, Highlight::phong, shininess);
}

Texels texels_of(const Texture& texture, const Sampler& sampler, int level) {
  return [=, size = texture.size(level)](int x, int y) {
    const auto wrap = [](int at, int count, Wrap mode) {
      return mode == Wrap::repeat ? (at % count + count) % count : std::clamp(at, 0, count - 1);
    };
    return texture.texel(level, wrap(x, size.x, sampler.wrap_u), wrap(y, size.y, sampler.wrap_v));
  };
}

/// The library's filter, on a copy of the texels.
vec4 filter_rightly(const Texels& texel, glm::ivec2 size, vec2 uv) {
  Image image(size.x, size.y, ColorFormat::float32);
  for (int k = 0; k < size.x * size.y; ++k)
    image.set(k % size.x, size.y - 1 - k / size.x, texel(k % size.x, k / size.x));
  return sample_bilinear(Texture(image), {}, uv, 0);
}

}  // namespace

Exercise illumination(const Illumination& answer) {
  using Shares = Reflection<float>;
  Examiner<Illumination> examiner{
      reflect_rightly,
      {{"highlights_on_unlit_faces: where N.L <= 0 there must be no highlight.",
        [](vec3 n, vec3 l, vec3 v, float s) {
          return Shares{max(dot(n, l), 0.0f), phong_highlight<float>({n, l, v}, s)};
        }},
       {"It uses R.L, as some lecture notes do. A highlight follows the viewer: R.V.",
        [](vec3 n, vec3 l, vec3 /*v*/, float s) { return reflect_rightly(n, l, l, s); }},
       {"R points into the surface. glm::reflect takes the way that light travels, which is -L.",
        [](vec3 n, vec3 l, vec3 v, float s) { return reflect_rightly(n, l, -v, s); }},
       {"This is Blinn's N.H. The exercise asks for Phong's R.V.",
        [](vec3 n, vec3 l, vec3 v, float s) {
          return reflect_light<float>({n, l, v}, Highlight::blinn, s);
        }},
       {"N.L is not clamped, so light from behind darkens.", [](vec3 n, vec3 l, vec3 v, float s) {
          return Shares{dot(n, l), reflect_rightly(n, l, v, s).specular};
        }}}};
  const auto add = [&](const char* check, vec3 n, vec3 l, vec3 v, float shininess) {
    examiner.cases.push_back({check, say("N ", n, ", L ", l, ", V ", v, ", shininess ", shininess),
                              [=](const Illumination& f) {
                                const auto [diffuse, specular] = f(n, l, v, shininess);
                                return Result({diffuse, specular},
                                              say("diffuse ", diffuse, ", specular ", specular));
                              }});
  };
  const vec3 up(0, 1, 0);
  add("light and viewer overhead", up, up, up, 8);
  add("the viewer in the mirror direction", up, {-0.6f, 0.8f, 0}, {0.6f, 0.8f, 0}, 8);
  add("the viewer overhead", up, {-0.6f, 0.8f, 0}, up, 2);
  add("R pointing away from the viewer", up, {-0.8f, 0.6f, 0}, {-0.8f, 0.6f, 0}, 2);
  add("light from behind", up, {-0.8f, -0.6f, 0}, {0.96f, 0.28f, 0}, 1);
  for (Quarters random; examiner.cases.size() < 40;) {
    const std::array<vec3, 3> d{random.triple(-2, 2) + 0.1f, random.triple(-2, 2) + 0.11f,
                                random.triple(-2, 2) + 0.12f};
    add("any directions", normalize(d[0]), normalize(d[1]), normalize(d[2]), random.next(1, 4));
  }
  return examiner.exercise("illumination", "illumination", answer, [=](Rules& rules) {
    rules.parts.reflect_light = [=](const Directions<float>& d, Highlight model, float shininess) {
      const Shares own = answer(d.normal, d.to_light, d.to_viewer, shininess);
      return Shares{own.diffuse, model == Highlight::phong
                                     ? own.specular
                                     : reflect_light(d, model, shininess).specular};
    };
  });
}

Exercise bilinear(const Bilinear& answer) {
  Examiner<Bilinear> examiner{
      filter_rightly,
      {{"It is half a texel off. A texel's centre is at (x + 0.5) / size.",
        [](const Texels& t, glm::ivec2 size, vec2 uv) {
          return filter_rightly(t, size, uv + 0.5f / vec2(size));
        }},
       {"It scales by size - 1, which puts the outer texels' centres on the image's edge.",
        [](const Texels& t, glm::ivec2 size, vec2 uv) {
          return filter_rightly(t, size, (uv * vec2(size - 1) + 0.5f) / vec2(size));
        }},
       {"flipped_texture_v: texel (0, 0) is at uv (0, 0).",
        [](const Texels& t, glm::ivec2 size, vec2 uv) {
          return filter_rightly(t, size, {uv.x, 1 - uv.y});
        }},
       {"This is the nearest texel, not a mix.", [](const Texels& t, glm::ivec2 size, vec2 uv) {
          return t(static_cast<int>(uv.x * to_real(size.x)),
                   static_cast<int>(uv.y * to_real(size.y)));
        }}}};
  const auto add = [&](const char* check, vec2 uv) {
    const Texels texel = [](int x, int y) {
      return vec4(std::array<float, 8>{0, 10, 20, 70, 100, 150, 120,
                                       190}[static_cast<std::size_t>((y & 1) * 4 + (x & 3))]);
    };
    examiner.cases.push_back({check,
                              say("uv ", uv,
                                  " in these repeating 4x2 texels\n  y = 1:  100 150 120 190\n  y "
                                  "= 0:    0  10  20  70"),
                              [=](const Bilinear& f) { return f(texel, {4, 2}, uv); }});
  };
  add("at a texel's centre", {0.375f, 0.25f});
  add("between two texels", {0.5f, 0.25f});
  add("among four", {0.4375f, 0.625f});
  add("at the image's edge", {0.0625f, 0.125f});
  for (Quarters random; examiner.cases.size() < 40;)
    add("anywhere", vec2(random.triple(0, 4)) / 4.25f);
  return examiner.exercise("bilinear", "filtering", answer, [=](Rules& rules) {
    rules.stages.sample = [=](const Texture& texture, const Sampler& sampler, vec2 uv, vec2 ddx,
                              vec2 ddy) {
      const vec2 inside(wrap_coordinate(uv.x, sampler.wrap_u),
                        wrap_coordinate(uv.y, sampler.wrap_v));
      const auto read = [&](int level) {
        return answer(texels_of(texture, sampler, level), texture.size(level), inside);
      };
      if (sampler.filter == Filter::nearest || sampler.filter == Filter::anisotropic)
        return sample(texture, sampler, uv, ddx, ddy);
      float level = sampler.filter == Filter::bilinear ? 0
                                                       : clamp(mip_level(texture.size(), ddx, ddy),
                                                               0.0f, to_real(texture.levels() - 1));
      if (sampler.filter == Filter::mipmap) level = std::nearbyint(level);
      return mix(read(static_cast<int>(level)), read(static_cast<int>(std::ceil(level))),
                 fract(level));
    };
  });
}

Exercise level_of_detail(const LevelOfDetail& answer) {
  Examiner<LevelOfDetail> examiner{
      mip_level<float>,
      {{"no_mipmaps: it is always level 0.",
        [](vec2 /*size*/, vec2 /*ddx*/, vec2 /*ddy*/) { return 0.0f; }},
       {"The derivatives are in uv. Multiply them by the size, to count texels.",
        [](vec2 /*size*/, vec2 ddx, vec2 ddy) { return mip_level(vec2(1), ddx, ddy); }},
       {"It takes the shorter side, so a slanted floor still sparkles.",
        [](vec2 size, vec2 ddx, vec2 ddy) {
          return std::log2(min(length(ddx * size), length(ddy * size)));
        }},
       {"It takes the logarithm of the squared length. Halve that.",
        [](vec2 size, vec2 ddx, vec2 ddy) { return 2 * mip_level(size, ddx, ddy); }}}};
  const auto add = [&](const char* check, vec2 size, vec2 ddx, vec2 ddy) {
    examiner.cases.push_back({check, say("size ", size, ", ddx ", ddx, ", ddy ", ddy),
                              [=](const LevelOfDetail& f) { return f(size, ddx, ddy); }});
  };
  add("a texel for each pixel", {8, 8}, {0.125f, 0}, {0, 0.125f});
  add("four texels across a pixel", {8, 8}, {0.5f, 0}, {0, 0.5f});
  add("a slanted floor", {8, 8}, {0.125f, 0}, {0, 1});
  add("a turned, oblong texture", {4, 16}, {0.75f, 0.25f}, {-0.25f, 0.125f});
  for (Quarters random; examiner.cases.size() < 30;) {
    const vec2 ddx(random.triple(-2, 2) + 0.125f);
    add("any footprint", {16, 4}, ddx, vec2(random.triple(-2, 2) + 0.125f));
  }
  return examiner.exercise("level_of_detail", "filtering", answer, [=](Rules& rules) {
    rules.stages.sample = [=](const Texture& texture, const Sampler& sampler, vec2 uv, vec2 ddx,
                              vec2 ddy) {
      // The footprint is scaled to give the student's level, so that the stepper shows what was
      // read.
      const float factor =
          std::exp2(answer(texture.size(), ddx, ddy) - mip_level(texture.size(), ddx, ddy));
      return sample(texture, sampler, uv, ddx * factor, ddy * factor);
    };
  });
}

}  // namespace exercises
