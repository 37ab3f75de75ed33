// Shaders whose varyings are known only at run time.
#include <tests/support/lessons.hpp>

namespace test {
namespace {

using testing::HasSubstr;

/// Every varying k is (k + 1) x, for a mesh in pixels. `color` says what a fragment makes of them.
template <class Color>
class Multiples final : public AnyShader {
 public:
  Multiples(const ShaderTraits& wanted, const glm::mat4& mvp, Color color)
      : AnyShader(wanted), mvp_(mvp), color_(color) {}

  std::vector<VaryingName> varying_names() const override {
    return {{"first", {0, 1}}, {"others", {1, traits().layout.count - 1}}};
  }
  void vertices(const VertexBatch<float>& batch) const override { place(batch); }
  void vertices(const VertexBatch<Lanes>& batch) const override { place(batch); }
  void fragments(const FragmentBatch<float>& batch) const override { paint(batch); }
  void fragments(const FragmentBatch<Lanes>& batch) const override { paint(batch); }

 private:
  template <class Real>
  void place(const VertexBatch<Real>& batch) const {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const Vec3<Real> position = batch.vertex(i).position;
      batch.clip_positions[i] = transform(mvp_, position);
      for (std::size_t k = 0; k < traits().layout.count; ++k)
        batch.varyings.set(i, k, position.x * static_cast<float>(k + 1));
    }
  }
  template <class Real>
  void paint(const FragmentBatch<Real>& batch) const {
    for (std::size_t i = 0; i < batch.count; ++i) batch.colors[i] = color_(batch, i);
  }

  glm::mat4 mvp_;
  Color color_;
};

/// Each pixel of 8 x 8 has a triangle of its own, so that neighbours meet in the queue. Those in
/// odd rows face the other way.
Mesh one_triangle_for_each_pixel() {
  MeshData mesh;
  for (std::uint32_t k = 0; k < 64; ++k) {
    const vec3 corner(k % 8, k >> 3U, 0);
    for (const vec3 offset : {vec3(0.25f, 0.25f, 0), vec3(0.5f, 1, 0), vec3(1, 0.25f, 0)})
      mesh.positions.push_back(corner + offset);
    mesh.triangles.push_back({3 * k, 3 * k + 1 + k / 8 % 2, 3 * k + 2 - k / 8 % 2});
  }
  return Mesh(mesh);
}

ON_BOTH_PIPELINES(RunTimeShader);

TEST_P(RunTimeShader, GetsAnyNumberOfVaryingsEachInItsOwnWay) {
  for (const std::size_t count : {4U, 6U, 9U, 13U, 64U}) {
    Framebuffer frame(8, 8, {ColorFormat::float32, GetParam()});
    const ShaderTraits traits{.layout = {count, {1, 1}, {2, 1}},
                              .reads_facing = true,
                              .reads_position = true,
                              .differentiated = {count - 1, 1}};
    frame.draw(one_triangle_for_each_pixel(),
               Multiples(traits, pixel_space(frame),
                         [=](const auto& batch, std::size_t i) {
                           return Vec4<decltype(batch.side(i))>(
                               batch.varyings.get(i, count - 1) + batch.varyings.get(i, 2),
                               batch.varyings.get(i, 1), batch.ddx(count - 1).get(i, 0),
                               batch.side(i) * batch.position(i).y);
                         }),
               {.cull = Cull::none});
    const auto n = static_cast<float>(count);
    for (int k = 0; k < 64; ++k) {
      const glm::vec2 at(k % 8, k >> 3);
      const float side = k / 8 % 2 == 0 ? 1 : -1;
      EXPECT_TRUE(near(frame.color().get(k % 8, k / 8),
                       vec4((n + 3) * (at.x + 0.5f), 2 * (at.x + 0.25f), n, side * (at.y + 0.5f)),
                       0.01f))
          << count << " varyings, pixel " << k;
    }
  }
}

TEST_P(RunTimeShader, DifferentiatesAnyValueOnWholeQuads) {
  for (const int samples : {1, 4}) {
    Framebuffer frame(8, 8, {ColorFormat::float32, GetParam(), 0, samples});
    const Multiples shader({.layout = {2}, .whole_quads = true}, pixel_space(frame),
                           [](const auto& batch, std::size_t i) {
                             const auto slopes = batch.derivatives(i, [&](std::size_t j) {
                               return batch.varyings.get(j, 0) * batch.varyings.get(j, 0);
                             });
                             return Vec4<decltype(batch.side(i))>(slopes.x, slopes.y, slopes.y,
                                                                  slopes.y);
                           });
    frame.draw(one_triangle_for_each_pixel(), shader, {.cull = Cull::none});
    // Across a quad whose left edge is at x: (x + 1.5)^2 - (x + 0.5)^2. Sample 1 of 4 is covered.
    for (int k = 0; k < 64; ++k)
      EXPECT_TRUE(near(frame.sample_color(samples / 4).get(k % 8, k / 8),
                       vec4(2 * (k % 8 - k % 2) + 2, 0, 0, 0), 0.01f))
          << k;
  }
}

const auto kGreen = [](const auto& batch, std::size_t i) {
  return Vec4<decltype(batch.side(i))>(vec4(0, 1, 0, 1));
};

TEST(AnyShader, HasItsVaryingsNamedInAPixelsHistory) {
  Recording recording(8, 8, [](Framebuffer& into) {
    into.draw(one_triangle_for_each_pixel(), Multiples({.layout = {3}}, pixel_space(into), kGreen));
  });
  EXPECT_THAT(recording.describe_pixel(2, 0),
              HasSubstr("interpolated varyings: first 2.5, others 5 7.5"));
}

TEST(AnyShader, RefusesTraitsThatAreOutOfRange) {
  const auto error_for = [](const ShaderTraits& traits) {
    return error_of([&] { Multiples(traits, glm::mat4(1), kGreen); });
  };
  EXPECT_THAT(error_for({.layout = {65}}), HasSubstr("at most 64"));
  EXPECT_THAT(error_for({.layout = {2, {1, 2}}}), HasSubstr("past their count"));
  EXPECT_THAT(error_for({.layout = {9}, .differentiated = {0, 9}}), HasSubstr("whole_quads"));
  EXPECT_THAT(error_for({.targets = 5}), HasSubstr("from 1 to 4"));
}

/// Its red is a quarter for each light that it is given.
struct CountsLights final : MaterialShader {
  void draw(const ShadedDraw& draw) const override {
    const vec4 color(static_cast<float>(light_samples_of(draw.context.lighting).size()) / 4, 0, 0,
                     1);
    const auto paint = [=](const auto& batch, std::size_t i) {
      return Vec4<decltype(batch.side(i))>(color);
    };
    draw.frame.draw(draw.mesh,
                    Multiples({.layout = {2}}, draw.context.view_projection * draw.model, paint),
                    draw.state);
  }
};

TEST_P(RunTimeShader, DrawsItsMaterialOnceWithAllTheLights) {
  Scene scene{.size = {32, 32},
              .camera = {.eye = {0, 0, 4}},
              .lights = {{.position = {3, 3, 3}}, {.position = {-3, 3, 3}}},
              .objects = {{shapes::sphere(), {.shader = std::make_shared<CountsLights>()}}}};
  for (const Shadows shadows : {Shadows::none, Shadows::volumes, Shadows::maps}) {
    scene.settings.shadows = shadows;
    EXPECT_TRUE(near(center_color(render(scene, {GetParam()})), vec3(0.5f, 0, 0), 0.01f));
  }
}

TEST(BuiltInShader, HasRoomForTheLightsBesideEveryOtherVarying) {
  const TextureMap grey{Texture(Image(2, 2, ColorFormat::linear8))};
  MeshData mesh = shapes::sphere().data();
  mesh.light_uvs = mesh.uvs;
  mesh.colors.assign(mesh.uvs.size(), vec4(1));
  Scene scene{.size = {16, 16},
              .settings = {.shading = Shading::gouraud, .shadows = Shadows::maps}};
  scene.environment = Environment::panorama(Image(4, 2));
  Material material{.specular = vec3(1),
                    .two_sided = true,
                    .diffuse_map = grey,
                    .solid = SolidTexture{},
                    .bump_map = grey,
                    .normal_map = grey,
                    .reflection = vec3(1)};
  material.diffuse_map.uv_set = 1;
  for (int lights = 1; lights <= 12; ++lights) {
    scene.lights.push_back({.type = LightType::directional});
    for (const std::optional<vec3> index : {std::optional<vec3>(), std::optional(vec3(2))}) {
      material.fresnel = index;
      scene.objects = {{Mesh(mesh), material}};
      scene.settings.maps.size = 16;
      EXPECT_EQ(error_of([&] { render(scene); }), "no error") << lights;
    }
  }
}

TEST(BuiltInShader, NeedsNoPassForEachLightInAnyMode) {
  Scene scene{.size = {32, 32}, .camera = {.eye = {0, 0, 4}}, .objects = {{shapes::sphere()}}};
  for (const float x : {-3.0f, 0.0f, 3.0f}) scene.lights.push_back({.position = {x, 3, 3}});
  for (const Shadows shadows : {Shadows::volumes, Shadows::maps}) {
    std::vector<std::uint64_t> fragments;
    for (const Shading shading : {Shading::phong, Shading::gouraud, Shading::flat}) {
      scene.settings = {.shading = shading, .shadows = shadows};
      Renderer renderer;
      renderer.render(scene);
      fragments.push_back(renderer.framebuffer().counters().fragments_shaded);
    }
    EXPECT_THAT(fragments, testing::Each(fragments[0]));
  }
}

}  // namespace
}  // namespace test
