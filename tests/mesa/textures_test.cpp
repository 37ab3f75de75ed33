#include <rasterizer/math/blocks.hpp>
#include <tests/mesa/mesa.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

vec3 first_lane(const Vec3<Lanes>& v) {
  return {detail::spill(v.x)[0], detail::spill(v.y)[0], detail::spill(v.z)[0]};
}

/// What Mesa's bound texture gives for one coordinate.
vec3 mesa_sample(const Mesa& mesa, GLenum target, vec3 coordinate) {
  glEnable(target);
  glDisable(GL_DEPTH_TEST);
  for (const GLenum use : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
    glTexParameteri(target, use, GL_LINEAR);
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R})
    glTexParameteri(target, axis, GL_CLAMP_TO_EDGE);
  glTexCoord3f(coordinate.x, coordinate.y, coordinate.z);
  glRectf(-1, -1, 1, 1);
  return mesa.color().get(0, 0);
}

TEST(CubeMap, AgreesWithMesaAlsoAcrossEdges) {
  const Mesa mesa(1, 1);
  Random random(1);
  std::vector<Image> faces(6, Image(4, 4, ColorFormat::linear8));
  for (GLenum name = GL_TEXTURE_CUBE_MAP_POSITIVE_X; Image & face : faces) {
    for (Rgba8& texel : face.bytes().values()) texel = Rgba8(random.point(0, 255), 255);
    glTexImage2D(name++, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, &face.bytes()(0, 0));
  }
  glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  const Environment ours = Environment::cube(faces);
  for (int k = 0; k < 200; ++k) {
    const vec3 direction = random.direction();
    const vec3 theirs = mesa_sample(mesa, GL_TEXTURE_CUBE_MAP, direction);
    EXPECT_TRUE(near(ours.sample(direction), theirs, 0.01f));
    EXPECT_TRUE(near(first_lane(ours.sample(Vec3<Lanes>(direction))), theirs, 0.01f));
  }
}

TEST(StoredTexture3D, AgreesWithMesa) {
  const Mesa mesa(1, 1);
  const auto color = [](vec3 p) {
    return vec4(0.5f + 0.5f * glm::sin(9.0f * vec3(p.x + p.y, p.y * p.z, p.z - p.x)), 1);
  };
  std::vector<vec4> texels(std::size_t{4} * 3 * 5);
  for (int k = 0; vec4 & texel : texels) {
    texel = color((vec3(k % 4, k / 4 % 3, k / 12) + 0.5f) / vec3(4, 3, 5));
    ++k;
  }
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 4, 3, 5, 0, GL_RGBA, GL_FLOAT, texels.data());
  const Texture3D ours({4, 3, 5}, color);
  Random random(3);
  for (int k = 0; k < 100; ++k) {
    const vec3 point = random.point(-0.2f, 1.2f);
    const vec3 theirs = mesa_sample(mesa, GL_TEXTURE_3D, point);
    EXPECT_TRUE(near(xyz(ours.sample(point)), theirs, 0.012f));
    EXPECT_TRUE(near(first_lane(xyz(ours.sample(Vec3<Lanes>(point)))), theirs, 0.012f));
  }
}

ON_BOTH_PIPELINES(Filters);

TEST_P(Filters, AgreeWithMesa) {
  Random random(2);
  const Texture texture(noise_image(random, 32, 32, ColorFormat::linear8));
  MeshData wall = quad({-3, -3, 0}, {3, -3, 0}, {3, 3, 0}, {-3, 3, 0}).data();
  for (const Filter filter :
       {Filter::nearest, Filter::bilinear, Filter::mipmap, Filter::trilinear}) {
    for (const Wrap wrap : {Wrap::repeat, Wrap::clamp, Wrap::mirror}) {
      // Mesa estimates logarithms, and is exact where the level is a whole number: 1 here.
      wall.uvs = {{-2.013f, -2.021f}, {3.987f, -2.021f}, {3.987f, 3.979f}, {-2.013f, 3.979f}};
      const Scene scene{
          .size = {96, 96},
          .camera = {.height = 6},
          .objects = {{Mesh(wall), {.diffuse = vec3(1), .diffuse_map = {texture, wrap, wrap}}}},
          .settings = {.shading = Shading::unlit, .filter = filter, .srgb = false}};
      const Mesa mesa(96, 96);
      Mesa::draw(scene);
      EXPECT_EQ(pixels_apart(picture(scene), mesa.color(), 3), 0)
          << static_cast<int>(filter) << static_cast<int>(wrap);
    }
  }
}

}  // namespace
}  // namespace test
