// A program written against the first release's public interface. Every later release must still
// compile it and run it to "ok". It needs no input, and writes only to a temporary folder.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <optional>
#include <random>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/scene_file.hpp>
#include <rasterizer/rasterizer.hpp>

using namespace rasterizer;

namespace compat {

using glm::mat4, glm::vec2, glm::vec3, glm::vec4;

int checks = 0;
int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  ++checks;
  if (holds) return;
  ++failures;
  std::cout << "failed: line " << line << '\n';
}

bool about(double a, double b, double tolerance = 1e-3) { return std::abs(a - b) <= tolerance; }

template <glm::length_t N>
bool about(glm::vec<N, float> a, glm::vec<N, float> b, double tolerance = 1e-3) {
  for (glm::length_t k = 0; k < N; ++k) {
    if (!about(a[k], b[k], tolerance)) return false;
  }
  return true;
}

template <class Thrown = Error, class Action>
bool throws(Action action) {
  try {
    action();
  } catch (const Thrown&) {
    return true;
  }
  return false;
}

float first_lane(float x) { return x; }
float first_lane(Lanes x) {
  std::array<float, kLanes> values{};
  x.store(values.data());
  return values[0];
}

template <glm::length_t N, class Real>
glm::vec<N, float> first_lane(const glm::vec<N, Real>& v) {
  glm::vec<N, float> result(0);
  for (glm::length_t k = 0; k < N; ++k) result[k] = first_lane(v[k]);
  return result;
}

/// A square over all of clip space, facing +z.
Mesh square(float z = 0) {
  return Mesh({.positions = {{-1, -1, z}, {1, -1, z}, {1, 1, z}, {-1, 1, z}},
               .normals = std::vector<vec3>(4, {0, 0, 1}),
               .uvs = {{0, 0}, {1, 0}, {1, 1}, {0, 1}},
               .triangles = {{0, 1, 2}, {0, 2, 3}}});
}

Image filled(const vec4& color, int size = 4, ColorFormat format = ColorFormat::float32) {
  Image image(size, size, format);
  for (int y = 0; y < size; ++y) {
    for (int x = 0; x < size; ++x) image.set(x, y, color);
  }
  return image;
}

vec3 rgb(const Framebuffer& frame, int x, int y) { return xyz(frame.color().get(x, y)); }

// ---- Formulas, for one number and for a packet ----

template <class Real>
void formulas() {
  const auto is = [](const Real& x, double wanted, int line = __builtin_LINE()) {
    expect(about(first_lane(x), wanted, 2e-3), line);
  };
  const auto are = [](const auto& v, const auto& wanted, int line = __builtin_LINE()) {
    expect(about(first_lane(v), wanted, 2e-3), line);
  };
  const Real half = 0.5f, two = 2.0f, one = 1.0f;
  const Mask<Real> yes = half < two;
  expect(all(yes && !(half >= two)) && !any(half == two || half > two));
  is(select(yes, two, half), 2);
  is(min(half, two) + max(half, two) + abs(-half), 3);
  is(clamp(two, 0.0f, 1.5f) + saturate(two), 2.5);
  is(floor(two + half) * fract(two + half), 1);
  is(mix(one, two, half) + mul_add(two, two, one), 6.5);
  is(sqrt(two) * inverse_sqrt(two), 1);
  is(pow(two, half), std::sqrt(2.0));
  is(log2(exp2(two)) + exp(one), 4.71828);
  is(sin(half) + cos(half), std::sin(0.5) + std::cos(0.5));
  is(atan2(one, one) + angle_of_cosine(half), kPi / 4 + kPi / 3);
  const float table[]{3, 4, 5};
  const Int<Real> index = round_to_int(two);
  is(gather(table, index) + to_real(((index << 2) | 1) & 7), 6);

  const Vec3<Real> x(vec3(1, 0, 0)), y(vec3(0, 1, 0)), z(vec3(0, 0, 1)), v(vec3(3, 0, 4));
  is(length(v) + dot(v, vec3(1, 1, 1)), 12);
  are(normalize(v), vec3(0.6f, 0, 0.8f));
  are(cross(x, y) * 2.0f + vec3(1) - x / two, vec3(0.5f, 1, 3));
  are(reflect(v, z), vec3(3, 0, -4));
  are(mix(x, y, half), vec3(0.5f, 0.5f, 0));
  are(select(yes, saturate(v), x) + normalize_or_zero(x - x), vec3(1, 0, 1));
  are(transform(Placement{vec3(2), {0, 0, 90}, {0, 0, 1}}.matrix(), x), vec4(0, 2, 1, 1));
  are(xyz(transform(mat4(2), Vec4<Real>(v, one))) + transform(glm::mat3(3), y), vec3(6, 3, 8));
  are(face_normal(x - x, x, y), vec3(0, 0, 1));

  is(decode_srgb(half), 0.21404);
  is(encode_srgb(half), 0.73536);
  are(unpack_color(pack_color(Vec4<Real>(vec4(0.2f, 0, 1, 0.4f)), false), false),
      vec4(0.2f, 0, 1, 0.4f));
  are(tone_map(v, ToneMap::reinhard), vec3(0.75f, 0, 0.8f));
  are(tone_map(v, ToneMap::max) + tone_map(v, ToneMap::clamp), vec3(1.75f, 0, 2));

  const Directions<Real> d{z, normalize(v), z};
  is(lambert(d), 0.8);
  are(mirror_direction(d), vec3(-0.6f, 0, 0.8f));
  is(halfway_vector(d).z, std::sqrt(0.9));
  is(phong_highlight(d, two) + blinn_highlight(d, two), 0.64 + 0.9);
  const auto [diffuse, specular] = reflect_light(d, Highlight::none, two);
  is(diffuse + specular, 0.8);
  is(toon(Reflection<Real>{half, 0.7f}, 3).diffuse, 2.0 / 3);
  are(gooch(half, vec3(1, 0, 0), vec3(0, 0, 1)), vec3(0.5f, 0, 0.5f));
  is(fresnel(one, 1.5f) + fresnel(one, vec3(3)).y, 0.04 + 0.25);
  is(refracted_cosine(Real(0.0f), 1.25f), 0.6);
  are(refracted_direction(z, z, 1.5f), vec3(0, 0, -1));
  are(transmittance(vec3(0, 0.5f, 1), two), vec3(1, std::exp(-1.0f), std::exp(-2.0f)));
  is(shininess_of(half), 30);
  are(mip_level_color(Real(0.0f)), vec3(1, 0, 0));
  are(direction_to(vec4(0, 0, 5, 1), z), vec3(0, 0, 1));

  const SurfaceSlopes<Real> slopes =
      surface_slopes(x, Vec2<Real>(vec2(1, 0)), y, Vec2<Real>(vec2(0, 1)));
  are(slopes.per_u + slopes.per_v, vec3(1, 1, 0));
  are(bumped_normal(z, slopes, Vec2<Real>(vec2(0.75f, 0))), vec3(-0.6f, 0, 0.8f));
  are(from_tangent_space(decode_normal(Vec3<Real>(vec3(0.5f, 1, 0.5f))), z, Vec4<Real>(x, -one)),
      vec3(0, -1, 0));

  const std::vector<Light> lights{{.position = {0, 0, 2}, .attenuation = {0, 0, 1}}};
  const LightSums<Real> sums =
      illuminate(Lighting(vec3(0), lights), Highlight::blinn, LitPoint<Real>{x - x, z, z, two});
  are(sums.diffuse + sums.specular, vec3(0.5f));
  const Surface<Real> surface{.ambient = x, .diffuse = y, .specular = z, .emissive = x};
  are(unlit_color(surface), vec3(2, 0, 0));
  are(combine(surface, sums), vec3(2, 0.25f, 0.25f));

  is(fade(half) + perlin_noise(v) + turbulence(v, 3), 0.5);
  is(marble(x * 0.25f, 2, 0.0f) + wood(v * 0.5f, 2, 0.0f), 1.5);
  are(SolidTexture{SolidPattern::noise, vec3(1), vec3(0)}.at(v), vec4(0.5f));
  const Texture3D block({4, 4, 4}, [](vec3 point) { return vec4(point, 1); });
  are(block.sample(Vec3<Real>(half)), vec4(0.5f, 0.5f, 0.5f, 1));
  const auto [face, st] = cube_point(-y);
  is(face + st.x + st.y, 4);
  is(wrap_coordinate(Real(1.25f), Wrap::mirror) + wrap_coordinate(Real(1.25f), Wrap::repeat), 1);
  is(mip_level(vec2(16), Vec2<Real>(vec2(0.25f, 0)), Vec2<Real>(vec2(0, 0.1f))), 2);
  const Texture grey(filled(vec4(0.25f)));
  const Vec2<Real> uv(half);
  are(sample(grey, {Filter::anisotropic, Wrap::clamp, Wrap::mirror, 4}, uv, uv, uv), vec4(0.25f));
  are(sample_level(grey, {.filter = Filter::mipmap}, uv, 1.0f), vec4(0.25f));
  for (const auto layout :
       {EnvironmentLayout::cube, EnvironmentLayout::sphere, EnvironmentLayout::panorama}) {
    const Environment sky =
        Environment::paint(layout, 64, [](vec3 to) { return to / 2.0f + 0.5f; });
    expect(about(first_lane(sky.sample(x)), vec3(1, 0.5f, 0.5f), 0.03));
  }

  are(perspective_weights(Vec3<Real>(vec3(0.5f, 0.5f, 0)), vec3(3, 1, 1)), vec3(0.75f, 0.25f, 0));
  is(interpolate(Vec3<Real>(vec3(0.5f, 0.25f, 0.25f)), 4, 8, 12), 7);
  const Vec4<Real> source(x, half), destination(y, one);
  are(blend(kBlendOver, source, destination), vec4(0.5f, 0.5f, 0, 1));
  are(apply_color_mask({true, false, true, false}, source, destination), vec4(1, 1, 0, 1));
  expect(all(passes(Compare::less_equal, half, two)) && all(can_project(destination)));
  is(clamp_depth(two, DepthClamp::far_plane), 1);
  is(distance_inside(ClipPlane::right, {}, source), -0.5);
}

void lanes() {
  std::array<std::int32_t, kLanes> numbers{};
  (IntLanes::indices() * 2).store(numbers.data());
  expect(numbers.back() == 2 * (kLanes - 1));
  const LaneMask even = (IntLanes::load(numbers.data()) & 1) == 0;
  const std::array<float, kLanes> zeros{};
  expect(all(even && Lanes::load(zeros.data()) <= 0.0f));
}

// ---- Geometry and images ----

void geometry() {
  const Camera camera{{0, 0, 2}, {0, 0, 0}, {0, 1, 0}, 90, std::nullopt, 1, 3};
  expect(about(camera.view_projection(1) * vec4(1, 0, 1, 1), vec4(1, 0, -1, 1)));
  expect(about(concatenate(camera.projection(1), camera.view()) * vec4(0, 0, -1, 1), {0, 0, 3, 3}));
  expect(camera.viewpoint().w == 1 && Camera{.height = 2}.viewpoint().w == 0 && camera != Camera{});
  const mat4 mirrored = Placement{.scale = {-1, 2, 1}}.matrix();
  expect(is_mirroring(mirrored) && is_finite(mirrored[0]));
  expect(about(normalize(normal_matrix(mirrored) * vec3(0, 1, 1)), normalize(vec3(0, 1, 2))));
  expect(about(frame_around({0, 0, 1})[2], vec3(0, 0, 1)));

  constexpr Rect box = intersection({0, 0, 4, 4}, Rect::between(2, 1, 9, 9));
  const auto [x, y, width, height] = box;
  expect(x == 2 && y == 1 && width == 2 && height == 3 && box.contains(3, 3) && !box.empty());
  expect(around(box, {5, 5, 1, 1}).right() == 6 && box.bottom() == 4);
  Bounds bounds;
  expect(bounds.empty());
  bounds.include(shapes::cube().bounds(), mirrored);
  bounds.include(vec3(0));
  expect(bounds.longest_axis() == 1 && about(bounds.radius(), std::sqrt(6.0)));
  expect(bounds.corner(7) == bounds.high && bounds.center() == vec3(0));

  const Mesh cube = shapes::cube();
  const Edges edges(cube.data());
  expect(cube.primitive_count() == 12 && edges.lines.size() == 18 && cube == Mesh(cube));
  expect(edges.signed_counts([](std::size_t) { return 1; }) == std::vector<int>(18, 0));
  expect(shapes::plane(3).data().triangles.size() == 18 && Mesh().primitive_count() == 0);
  expect(about(length(shapes::sphere(8).vertex(5).position), 1));
  expect(about(shapes::torus(16, 0.25f).bounds().high.x, 1.25, 0.02));
  expect(shapes::cylinder(8).bounds().high.y == 1 && !shapes::torus_knot(32).bounds().empty());
  const Mesh sheet = shapes::parametric(
      2, 2, [](vec2 uv) { return shapes::SurfacePoint{vec3(uv, 0), {0, 0, 1}}; });
  expect(about(with_tangents(sheet.data()).tangents[0], vec4(1, 0, 0, 1)));
  expect(about(displaced(sheet.data(), [](vec2) { return 2.0f; }).positions[0].z, 2));
  const MeshData bare{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {}, {}, {}, {}, {}, {Triangle{0, 1, 2}}};
  expect(about(with_vertex_normals(bare, kDefaultCreaseAngle).normals[0], vec3(0, 0, 1)));
  expect(about(with_projected_uvs(bare, Projection::planar).uvs[1], vec2(1, 0)));
  expect(about(project_uv({0, 0, 1}, cube.bounds(), Projection::spherical), vec2(0.5f)));
  expect(about(project_uv({0, 1, 1}, cube.bounds(), Projection::cylindrical), vec2(0.5f, 1)));
  expect(with_light_uvs(bare).light_uvs.size() == 3);
  expect(throws([] { Mesh({.positions = {vec3(0)}, .triangles = {{0, 0, 1}}}); }));
  expect(throws<std::runtime_error>([] { shapes::plane(shapes::kMaxFineness + 1); }));
}

void images() {
  Grid<int> grid(3, 2, 7);
  grid(1, 1) = 9;
  expect(grid.values()[4] == 9 && grid.width() == 3 && grid.height() == 2);
  const Image grey = filled(vec4(0.5f), 4, ColorFormat::srgb8);
  expect(grey.rgba8(0, 0) == Rgba8(188, 188, 188, 128) && grey.bytes()(3, 3).x == 188);
  expect(throws([&] { grey.floats(); }) && throws([] { Image(kMaxImageSize + 1, 1); }));
  expect(about(Texture(grey).undecoded().texel(0, 0, 0).x, 188 / 255.0));

  const Image board = patterns::checker({4, 2, vec3(1), vec3(0), ColorFormat::linear8});
  const Texture texture(board);
  expect(texture && !Texture() && texture.is_opaque() && texture.levels() == 3);
  expect(texture.size(1) == glm::ivec2(2) && about(texture.texel(2, 0, 0).x, 0.5, 0.01));
  expect(about(sample_nearest(texture, {}, {0.1f, 0.9f}).x, 1));
  expect(about(sample_bilinear(texture, {}, {0.5f, 0.9f}, 0).x, 0.5));
  Notebook<SampleNote> notebook;
  sample(texture, {Filter::bilinear}, vec2(0.5f), vec2(0), vec2(0));
  const std::vector<SampleNote> notes = notebook.take();
  float weights = 0;
  for (const TexelNote& texel : notes.at(0).texels) weights += texel.weight;
  expect(about(weights, 1) && notes[0].texture == texture);
  Notebook<TermNote> terms;
  note(TermNote{"mine", vec3(1)});
  expect(Notebook<TermNote>::is_open() && terms.take().size() == 1);

  const patterns::Options small{.size = 16, .cells = 2};
  for (const Image& image :
       {patterns::grid(small), patterns::bricks(small), patterns::hills(small),
        patterns::discs(small), patterns::noise(small), patterns::turbulence(small)}) {
    expect(image.width() == 16 && image.format() == ColorFormat::srgb8);
  }
  expect(is_finite(patterns::landscape({0, 1, 0})) &&
         about(length(lattice_gradient({1, 2, 3})), 1));
  const std::vector<Image> faces(6, filled(vec4(0.25f)));
  for (const Environment& sky :
       {Environment::cube(faces), Environment::sphere(faces[0]), Environment::panorama(faces[0])}) {
    expect(sky && about(sky.sample(kCubeFaces[2].direction(vec2(0.5f))), vec3(0.25f)));
  }
  const Image black(4, 4, ColorFormat::linear8);
  const Difference apart = difference(board, black, 1);
  expect(apart.largest == 255 && apart.pixels == 8 && about(apart.root_mean_square, 180.31, 0.01));
  expect(difference_image(board, board, 2).rgba8(0, 0).x == 0);
}

// ---- Shaders of each kind ----

struct PlainShader {
  struct Varyings {
    vec2 uv;
  };
  static vec4 vertex(const Vertex<float>& in, Varyings& out) {
    out.uv = in.uv;
    return {in.position, 1};
  }
  static vec4 fragment(const Varyings& in) { return {in.uv, 0, 1}; }
};

struct PlainCutter : PlainShader {
  bool cuts = true;
  bool may_discard() const { return cuts; }
  Discardable<float> fragment(const Varyings& in, const Fragment<Varyings>& pixel) const {
    if (cuts && pixel.position.x < 4) return {.color = vec4(0), .discard = true};
    return {vec4(in.uv, 1, 1)};
  }
};

struct Thrower : PlainShader {
  static vec4 fragment(const Varyings& /*in*/) { throw std::out_of_range("mine"); }
};

struct Constant {
  static constexpr bool kSelfContained = true;
  vec4 color;
  template <class Real>
  struct Varyings {};
  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& /*out*/) const {
    return transform(mat4(1), in.position);
  }
  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& /*in*/) const {
    return Vec4<Real>(color);
  }
};

/// Its w is 1 on the left and 3 on the right.
struct Interpolations {
  template <class Real>
  struct Varyings {
    Real u;
    Real screen_linear;
    struct {
      Real sum;
    } flat;
  };
  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out = {in.uv.x, in.uv.x, {in.uv.x}};
    return Vec4<Real>(in.position, Real(1.0f)) * (1.0f + 2.0f * in.uv.x);
  }
  template <class Real>
  auto triangle(const std::array<Varyings<Real>, 3>& corners, Mask<Real> front_facing) const {
    auto flat = corners[0].flat;
    flat.sum = select(front_facing, corners[0].u + corners[1].u + corners[2].u, -1.0f);
    return flat;
  }
  template <class Real>
  Vec4<Real> fragment(const Varyings<Real>& in, const Fragment<Varyings<Real>>& pixel) const {
    return {in.u, in.screen_linear, in.flat.sum, pixel.ddx.screen_linear + pixel.depth};
  }
};

struct Stamp {
  Texture picture;
  template <class Real>
  struct Varyings {
    Vec2<Real> uv;
  };
  template <class Real>
  Vec4<Real> vertex(const Vertex<Real>& in, Varyings<Real>& out) const {
    out.uv = in.uv;
    return {in.position, Real(1.0f)};
  }
  BoundTexture texture() const { return {picture, {.filter = Filter::nearest}}; }
  template <class Real>
  Vec2<Real> uv(const Varyings<Real>& in) const {
    return in.uv;
  }
  template <class Real>
  Discardable<Real> fragment(const Varyings<Real>& in,
                             const Fragment<Varyings<Real>>& pixel) const {
    return {pixel.texel + sample(picture, {Filter::nearest}, in.uv, pixel.ddx.uv, pixel.ddy.uv),
            !pixel.front_facing};
  }
};

static_assert(Shader<PlainShader> && Shader<Stamp> && !Shader<int> && kMaxVaryings >= 64);

int stencil_sum(const Framebuffer& frame) {
  int sum = 0;
  for (const std::uint8_t value : frame.stencil().values()) sum += value;
  return sum;
}

void drawing(Pipeline pipeline) {
  Framebuffer frame(8, 8, {ColorFormat::float32, pipeline, 2});
  expect(frame.width() == 8 && frame.aspect() == 1 && frame.threads() >= 1);
  frame.draw(square(), PlainShader{});
  expect(about(rgb(frame, 1, 0), vec3(1.5f / 8, 7.5f / 8, 0)) && frame.depth()(1, 0) == 0.5f);
  Counters total = frame.counters();
  total += frame.counters();
  expect(total.draws == 2 && total.primitives == 4 && total.fragments_shaded == 128);
  frame.reset_counters();

  frame.clear({1, 0, 0, 1});
  frame.draw(square(), PlainCutter{});
  expect(frame.depth()(3, 3) == 1 && rgb(frame, 3, 3).z == 0 && rgb(frame, 4, 3).z == 1);

  frame.clear();
  frame.draw(square(), Interpolations{});
  const float s = 5.5f / 8;
  expect(about(frame.color().get(5, 7), vec4(s / 3 / (1 - s + s / 3), s, 2, 0.625f)));
  frame.clear();
  frame.draw(square(), Interpolations{}, {.perspective_correct = false, .primitives = {0, 1}});
  expect(about(rgb(frame, 5, 7).x, s) && frame.depth()(0, 0) == 1);

  const Stamp stamp{Texture(filled(vec4(0.25f)))};
  frame.clear();
  frame.draw(square(), stamp, {Cull::none, reversed(Winding::counter_clockwise)});
  frame.draw(square(), stamp, {.cull = Cull::front});
  expect(frame.depth()(2, 2) == 1);
  frame.draw(square(), stamp);
  expect(about(rgb(frame, 2, 2), vec3(0.5f)));

  frame.clear_only({vec4(0.5f), 0.25f, 6});
  frame.draw(
      square(), Constant{vec4(2)},
      {Cull::back, Winding::counter_clockwise, DepthState{Compare::greater, false},
       StencilState{Compare::equal, 2, StencilOp::zero, StencilOp::keep, StencilOp::invert, 3, 15},
       std::nullopt,
       Blend{{BlendFactor::destination_color, BlendFactor::one, BlendOp::subtract},
             {.op = BlendOp::max}},
       ColorMask{true, false, true, true}, Rect{0, 0, 4, 8}, Rect{0, 0, 8, 4}});
  expect(about(frame.color().get(3, 3), vec4(0.5f, 0.5f, 0.5f, 2)) && frame.depth()(3, 3) == 0.25f);
  expect(frame.stencil()(3, 3) == 9 && frame.stencil()(4, 3) == 6 && frame.stencil()(3, 4) == 6);

  frame.clear({0.5f, 0.5f, 0.5f, 1});
  for (const Blend& mixing : {kBlendAdd, kBlendMultiply, kBlendOver})
    frame.draw(square(), Constant{vec4(0.25f)}, {.depth = {.write = false}, .blend = mixing});
  expect(about(rgb(frame, 0, 0), vec3(0.25f * 0.25f + 0.75f * 0.75f * 0.25f)));
  frame.draw(square(-3), Constant{}, {.depth = {.clamp = DepthClamp::both_planes}});
  expect(frame.depth()(0, 0) == 0);
  frame.clear_only({.depth = 0.5f, .stencil = 0});
  frame.draw(square(), Constant{}, {.depth = {.offset_slope = -1, .offset_units = -8}});
  expect(frame.depth()(0, 0) < 0.5f);

  const Mesh strokes({.positions = {{-1, 0, 0}, {1, 0, 0}, {0.5f, 0.75f, 0}},
                      .lines = {Line{0, 1}},
                      .points = {2}});
  frame.clear();
  draw_plain(frame, strokes, mat4(1), vec4(1),
             {.stencil = {.pass = StencilOp::increment}, .line_width = 2, .point_size = 2});
  expect(stencil_sum(frame) == 16 + 4);

  frame.clear();
  draw_sky(frame, Environment::panorama(filled(vec4(0.5f))), Camera{}.view_projection(1));
  expect(about(rgb(frame, 1, 6), vec3(0.5f)));
  const mat4 front = Camera{.height = 4}.view_projection(1);
  HaloPainter().draw(frame, shapes::cube(), mat4(1), front, vec3(0.5f));
  expect(about(rgb(frame, 4, 3), vec3(0.5f * std::exp(-1.0f)), 0.005));
  frame.clear();
  draw_smoke(frame, {.first = vec3(1), .second = vec3(1)}, 5, mat4(1), front, {0, 0, 1, 0});
  expect(rgb(frame, 4, 4).x > 0 && rgb(frame, 0, 0).x == 0);

  frame.draw(screen_triangle(), Constant{vec4(3)}, {.depth = {Compare::always}});
  Framebuffer small(4, 4, {.format = ColorFormat::linear8});
  small.set_pipeline(pipeline);
  resolve(frame.color(), ToneMap::reinhard, small);
  const Framebuffer moved = std::move(small);
  expect(moved.color().rgba8(1, 1).x == 191 && moved.format() == ColorFormat::linear8);
  expect(throws<std::out_of_range>([&] { frame.draw(square(), Thrower{}); }));
}

// ---- The rules, observed and replaced ----

struct Tally : Observer {
  int draws = 0, primitives = 0, vertices = 0, polygons = 0, fronts = 0, covered = 0, written = 0;

  void on_draw(const Mesh&, const DrawState&) override { ++draws; }
  void on_primitive(std::size_t) override { ++primitives; }
  void on_vertex(const Vertex<float>&, const vec4&, std::span<const float>) override { ++vertices; }
  void on_clipped(const ClipPolygon& polygon) override { polygons += polygon.size() == 3; }
  void on_setup(const SetupRecord& setup) override { fronts += setup.front_facing; }
  void on_coverage(const CoverageRecord& coverage) override { covered += coverage.covered; }
  void on_fragment(const FragmentRecord& fragment, std::span<const float> varyings) override {
    written += fragment.outcome == Outcome::written && varyings.size() == 2;
  }
};

void rules() {
  const std::array<vec4, 3> corners{vec4(0, 0, -2, 1), vec4(0.5f, 0, 0, 1), vec4(0, 0.5f, 0, 1)};
  Notebook<ClipNote> cuts;
  expect(clip_triangle(corners).size() == 4 && cuts.take().at(0).plane == ClipPlane::near_plane);
  for (const auto& [position, weights] :
       clip_polygon(whole_triangle(corners), kClipPlanes[0], ClipVolume{1, true, true}))
    expect(position.z >= -1 && about(weights.x + weights.y + weights.z, 1));
  expect(clip_volume({}).side >= 1 && SmallVector<int, 3>{1, 2}.size() == 2);

  const Rect viewport{0, 0, 8, 8};
  const ScreenTriangle t{to_screen({-1, 1, -1, 1}, viewport), to_screen({1, 1, 1, 1}, viewport),
                         to_screen({-2, -2, -2, 2}, viewport)};
  const auto [point, depth, inverse_w] = t[2];
  expect(point == SubpixelPoint{0, 8 * kSubpixels} && depth == 0 && inverse_w == 0.5f);
  const std::int64_t area = edge_function(t[0].point, t[1].point, t[2].point);
  expect(area == 64 << 2 * kSubpixelBits && is_front_facing(area, Winding::clockwise));
  expect(is_culled(false, Cull::back) && is_top_left(t[0].point, t[1].point));
  expect(comes_before(t[0].point, point) && canonical_order(t[1].point, t[0].point, point)[0] == 1);
  expect(bounding_box(t[0].point, t[1].point, point) == viewport);
  expect(covers(t, pixel_center(3, 3)) && !covers(t, pixel_center(4, 3)));
  const auto [a, b, c] = edge_values(t, pixel_center(1, 1));
  const vec2 offset = offset_in(t, pixel_center(1, 1));
  expect(a + b + c == area && about(weight_planes(t).at(offset).y, 1.5 / 8));
  expect(about(depth_plane(t, weight_planes(t), {}).at(offset), 1.5 / 8));
  expect(passes_stencil(StencilState{Compare::not_equal, 1}, 2) &&
         write_masked(0xf0, 0x0f, 0x3c) == 0xcc);
  expect(apply_stencil_op(StencilOp::decrement, 0, 0) == 0);
  expect(apply_stencil_op(chosen_stencil_op(kZFail.stencil_for(true), true, false), 0, 0) == 255);

  Framebuffer frame(8, 8, {ColorFormat::float32});
  Tally tally;
  frame.set_observer(&tally);
  frame.draw(square(), PlainShader{});
  frame.set_observer(nullptr);
  expect(tally.draws == 1 && tally.primitives == 2 && tally.vertices == 6 && tally.polygons == 2);
  expect(tally.fronts == 2 && tally.covered == 64 && tally.written == 64);

  const Stages stages{
      .clip_triangle = [](const std::array<vec4, 3>& all,
                          const ClipVolume&) { return whole_triangle(all); },
      .to_screen = [](const vec4& p, const Rect& rect) { return to_screen(p, rect); },
      .is_front_facing = [](std::int64_t, Winding) { return true; },
      .pixel_center = [](int x, int y) { return pixel_center(x, y); },
      .covers = [](const ScreenTriangle& triangle,
                   SubpixelPoint p) { return p.x < 4 * kSubpixels && covers(triangle, p); },
      .passes_stencil = [](const StencilState&, int) { return true; },
      .passes_depth = [](Compare, float, float) { return true; },
      .apply_stencil_op = [](StencilOp, int, int) { return 1; },
      .perspective_weights = [](const vec3& weights, const vec3&) { return weights; },
      .sample = [](const Texture&, const Sampler&, vec2, vec2, vec2) { return vec4(2); },
      .blend = [](const Blend&, const vec4& source, const vec4&) { return source * 2.0f; }};
  frame.set_stages(&stages);
  frame.draw(square(), Stamp{Texture(filled(vec4(1)))},
             {.stencil = {.pass = StencilOp::replace}, .blend = kBlendAdd});
  frame.set_stages(nullptr);
  expect(stencil_sum(frame) == 32 && about(rgb(frame, 1, 1), vec3(6)));

  frame.clear();
  const PixelRecorder recorder(frame, 6, 6);
  frame.draw(square(), PlainShader{});
  frame.draw(square(0.5f), PlainShader{});
  frame.draw(square(), PlainShader{}, {.cull = Cull::front});
  const RecordedFragment& first = recorder.fragments().at(0);
  expect(first.draw == 0 && first.primitive == 0 && about(first.varyings.at(0), 6.5 / 8));
  expect(first.corners[1].in.uv == vec2(1, 0) && first.record.stored_depth == 1);
  expect(recorder.fragments().at(1).record.outcome == Outcome::depth_failed);
  const Miss miss = recorder.misses().at(0);
  expect(miss.draw == 2 && miss.reason == MissReason::culled);
}

// ---- Lights, shadows and scenes ----

struct HalfShade final : Occluder {
  vec3 visibility(const vec3&, const vec3&) const override { return vec3(0.5f); }
  Vec3<Lanes> visibility(const Vec3<Lanes>&, const Vec3<Lanes>&) const override {
    return Vec3<Lanes>(0.5f);
  }
};

void shading(Pipeline pipeline) {
  Framebuffer frame(8, 8, {.format = ColorFormat::float32, .pipeline = pipeline});
  std::vector<Light> lights{{LightType::directional, {}, {0, -3, -4}}};
  const Material paint{vec3(0.5f), vec3(1), vec3(0.25f), 2, vec3(0.05f)};
  const auto shade = [&](Shading mode, const Material& material, const Lighting& lighting) {
    frame.clear();
    draw_shaded(frame, square(), mat4(1), material, {mat4(1), {0, 0, 1, 0}, lighting, mode});
    return rgb(frame, 2, 4);
  };
  const Lighting lighting(vec3(0.1f), lights);
  for (const Shading mode : {Shading::phong, Shading::gouraud, Shading::flat})
    expect(about(shade(mode, paint, lighting), vec3(0.05f + 0.1f + 0.4f + 0.16f)));
  expect(about(shade(Shading::lambert, paint, lighting), vec3(0.55f)));
  expect(about(shade(Shading::unlit, paint, lighting), vec3(0.55f)));
  expect(about(shade(Shading::normals, paint, lighting), vec3(0.5f, 0.5f, 1)));
  expect(about(shade(Shading::gooch, {}, lighting), 0.8f * Style{}.warm + 0.2f * Style{}.cool));
  expect(about(shade(Shading::phong, paint, lighting.without_lights()), vec3(0.15f)));
  expect(about(shade(Shading::phong, paint, lighting.only_light(0)), vec3(0.56f)));
  expect(lighting.has_lights() && lighting.ambient() && lights_each_pixel(Shading::toon));

  const Texture half(filled(vec4(0.5f)));
  Material mapped{.diffuse = vec3(1),
                  .ambient = vec3(0),
                  .two_sided = true,
                  .diffuse_map = {half, Wrap::clamp, Wrap::mirror, vec2(2), vec2(0.5f)},
                  .alpha = AlphaMode::mask,
                  .alpha_cutoff = 0.25f,
                  .emissive_map = {.texture = half, .filter = Filter::nearest},
                  .normal_map = {Texture(filled({0.5f, 0.8f, 0.9f, 1}))},
                  .normal_space = NormalSpace::object};
  expect(mapped.is_detailed() && !mapped.is_transparent() && !mapped.is_mirror());
  expect(*maps_of(mapped)[0] && state_for(mapped, mat4(1)).cull == Cull::none);
  expect(state_for({.opacity = 0.5f}, mat4(1)).blend == kBlendOver);
  expect(about(shade(Shading::phong, mapped, lighting), vec3(0.5f), 0.005));
  lights[0].shadow = std::make_shared<HalfShade>();
  expect(about(shade(Shading::phong, paint, Lighting(vec3(0.1f), lights)), vec3(0.43f)));

  lights = {{.type = LightType::spot, .position = {0, 0, 2}, .direction = {0, 0, -1}, .cutoff = 5}};
  expect(about(shade(Shading::phong, paint, Lighting(vec3(0), lights)), vec3(0.05f)));
  expect(samples_of({.size = 1, .samples = 3}).size() == 9 && lights[0].source().w == 1);
}

/// Seen from above at 4 pixels a unit, a cube's shadow falls on pixel (24, 16) and not on (4, 16).
Scene shadow_scene() {
  return {{32, 32},
          vec3(0),
          vec3(0.1f),
          Camera{.eye = {0, 10, 0}, .up = {0, 0, -1}, .height = 8},
          {Light{.type = LightType::directional, .direction = {1, -1, 0}}},
          {Object{shapes::plane(), {.diffuse = vec3(0.5f)}, Placement{vec3(4)}.matrix()},
           Object{.mesh = shapes::cube(),
                  .transform = Placement{.scale = vec3(0.5f), .translate = {0, 2, 0}}.matrix()}},
          Settings{.shadows = Shadows::volumes}};
}

void shadows() {
  const Scene scene = shadow_scene();
  const Object& cube = object_of(scene, 1);
  const Light light = lights_in_world(scene).at(0);
  const ShadowCaster caster(cube.mesh);
  expect(silhouette(caster.blockers({1, 2, 3, 0})).size() == 6 &&
         caster.edges().lines.size() == 18);
  const std::vector<ShadowVolume> volumes = shadow_volumes(
      caster, to_object_space(light.source(), cube.transform), {VolumeSource::silhouette});
  expect(volumes.size() == 1 && volumes[0].layers >= 1 && volumes[0].side_triangles > 0);
  expect(about(extrude(Vertex<float>{.position = {1, 0, 0}, .uv = {1, 0}}, {0, 1, 0, 1}, 0),
               vec4(1, -1, 0, 0)));

  const mat4 view_projection = scene.camera.view_projection(scene.aspect());
  for (const DrawState& count : {kZFail, kZPass}) {
    Framebuffer frame(32, 32);
    const mat4 floor = concatenate(view_projection, scene.objects[0].transform);
    draw_plain(frame, shapes::plane(), floor, vec4(1), {.color_mask = kNoColor});
    draw_volume(frame, volumes[0], concatenate(view_projection, cube.transform), count);
    expect(frame.stencil()(24, 16) == 1 && frame.stencil()(4, 16) == 0);
    draw_plain(frame, shapes::plane(), floor, vec4(1), kLightPass);
    expect(rgb(frame, 24, 16).x == 0 && rgb(frame, 4, 16).x == 1);
  }
  RayCount rays(scene.camera.eye, light.source());
  rays.add(volumes[0], cube.transform);
  expect(rays.at(vec3(2.1f, 0, 0.1f)) == 1 && rays.at(vec3(-3, 0, 0.1f)) == 0);

  const std::vector<MapCaster> casters{{cube.mesh, cube.transform}};
  const ShadowMap map(light, casters, {64, 1, 0}, {.threads = 1});
  expect(map.faces() == 1 && map.distances(0).width() == 64);
  expect(map.visibility(vec3(2, 0, 0), vec3(0, 1, 0)) == vec3(0));
  expect(map.visibility(vec3(-3, 0, 0), vec3(0, 1, 0)) == vec3(1));
}

void scenes() {
  const float lit = 0.05f + 0.5f * std::sqrt(0.5f);
  const auto shadowed = [&](const Image& picture) {
    return about(picture.get(24, 16).x, 0.05, 0.005) && about(picture.get(4, 16).x, lit, 0.01);
  };
  Scene scene = shadow_scene();
  expect(about(bounds_of(scene.objects).high, vec3(4, 2.5f, 4)) && scene.objects[1].blocks_light());
  Renderer renderer({Pipeline::fast, 2});
  const Image picture = renderer.render(scene);
  expect(shadowed(picture) && renderer.framebuffer().width() == 32);
  expect(difference(picture, render(scene, {.pipeline = Pipeline::reference}), 1).pixels == 0);
  for (const Settings& settings :
       {Settings{Shading::gouraud, Highlight::blinn, Filter::bilinear, Shadows::maps, ToneMap::max,
                 2, true},
        Settings{.shadows = Shadows::maps, .maps = {.size = 64, .bias = 2, .filter = 0}},
        Settings{
            .shadows = Shadows::volumes,
            .volumes = {VolumeSource::triangles, VolumeCount::z_pass, true, VolumeOverflow::wrap},
            .overlay = Overlay::none}}) {
    Scene other = scene;
    other.settings = settings;
    expect(shadowed(renderer.render(other)));
  }

  const PixelHistory history = explain(scene, 4, 16);
  expect(history.color == render(scene, {Pipeline::reference}).rgba8(4, 16));
  expect(!explain(scene, 24, 16, renderer).fragments.empty());
  Scene open = scene;
  open.settings.shadows = Shadows::none;
  const SceneFragment fragment = explain(open, 4, 16).fragments.at(0);
  expect(fragment.object == 0U && fragment.lit_at == LitAt::pixel && !fragment.pass_name.empty());
  const Terms terms = terms_of(fragment.working, xyz(fragment.record.source)).value();
  expect(about(terms.ambient.x + terms.lights.at(0).diffuse.x, lit) && fragment.terms);
  const LightNote& light = fragment.working.lights.at(0);
  expect(about(light.reflection.diffuse, std::sqrt(0.5)) && light.strength == 1);

  auto own = std::make_shared<Rules>();
  own->parts.reflect_light = [](const Directions<float>&, Highlight, float) {
    return Reflection<float>{1, 0};
  };
  own->view = [](const Camera& camera) { return camera.view(); };
  own->uses_srgb = [](const Settings&) { return false; };
  expect(render(open, {.rules = own}).rgba8(4, 16).x == 140);
  for (const Mistake& mistake : classic_mistakes()) {
    Rules spoilt;
    mistake.make(spoilt);
    expect(rules_with_mistake(mistake.name) && !mistake.symptom.empty() && !mistake.cure.empty());
  }
  expect(throws([] { rules_with_mistake("no such mistake"); }));
  const Diagnosis diagnosis = diagnose(open, render(open), 1);
  expect(diagnosis.verdict == "correct" && diagnosis.correct.width() == 32);
  for (const Candidate& candidate : diagnosis.candidates) expect(candidate.score <= 1);

  const LightMap baked = bake_light_map(scene, 0, 16, false);
  expect(about(baked.texture.texel(0, 8, 8).x * baked.scale, std::sqrt(0.5), 0.01));
  const vec4 straight(0.5f, 0.5f, 1, 1);
  expect(about(bake_normal_map(square(), square(0.01f), 4).get(1, 1), straight, 0.01));
  expect(about(normal_map_from_heights(Texture(filled(vec4(1))), 1).get(1, 1), straight, 0.01));
  open.background = {0, 0, 1};
  expect(about(environment_around(open, 1, 8, renderer).sample(vec3(0, 1, 0)), vec3(0, 0, 1)));
}

// ---- Every member by its name, in its order ----

void named_options() {
  const TextureMap white{.texture = Texture(filled(vec4(1))),
                         .wrap_u = Wrap::clamp,
                         .wrap_v = Wrap::clamp,
                         .scale = vec2(1),
                         .offset = vec2(0),
                         .channel = 1};
  const SolidTexture plain{.pattern = SolidPattern::wood,
                           .first = vec3(1),
                           .second = vec3(1),
                           .frequency = 2,
                           .octaves = 2,
                           .distortion = 0,
                           .stored = {}};
  const Material material{.diffuse = vec3(0.5f),
                          .ambient = vec3(0),
                          .specular = vec3(0),
                          .shininess = 8,
                          .emissive = vec3(0.1f),
                          .opacity = 1,
                          .two_sided = false,
                          .diffuse_map = white,
                          .alpha = AlphaMode::ignore,
                          .alpha_cutoff = 0.5f,
                          .fresnel = {},
                          .metallic = 0,
                          .roughness = 0.5f,
                          .translucency = 0,
                          .alpha_map = white,
                          .specular_map = white,
                          .shininess_map = {},
                          .roughness_map = white,
                          .metallic_map = white,
                          .emissive_map = white,
                          .occlusion_map = white,
                          .thickness_map = white,
                          .solid = plain,
                          .light_map = {},
                          .bump_map = white,
                          .bump_height = 0.1f,
                          .normal_map = {},
                          .normal_space = NormalSpace::tangent,
                          .reflection = vec3(0.5f),
                          .refraction = {},
                          .live_environment = false,
                          .mirror = vec3(0),
                          .absorption = vec3(0),
                          .smoke = 0};
  const Scene scene{.size = {8, 8},
                    .background = vec3(0),
                    .ambient = vec3(0),
                    .camera = {.eye = {0, 0, 5},
                               .target = vec3(0),
                               .up = {0, 1, 0},
                               .fov = 45,
                               .height = 2,
                               .near_plane = 1,
                               .far_plane = 9},
                    .lights = {{.type = LightType::directional,
                                .position = vec3(0),
                                .direction = {0, 0, -1},
                                .color = vec3(9),
                                .diffuse = vec3(1),
                                .specular = vec3(0),
                                .ambient = vec3(0),
                                .attenuation = {1, 0, 0},
                                .cutoff = 45,
                                .exponent = 0,
                                .profile = {0.5f, 0.5f},
                                .size = 0,
                                .samples = 1,
                                .on_camera = true,
                                .shadow = nullptr}},
                    .objects = {{.mesh = square(),
                                 .material = material,
                                 .transform = Placement{.rotate = {0, 0, 90}}.matrix(),
                                 .casts_shadow = false,
                                 .depth = DepthState{.test = Compare::always},
                                 .outline = {},
                                 .outline_width = 1,
                                 .origin = Origin{.entry = 7, .first_triangle = 10}}},
                    .settings = {.shading = Shading::phong,
                                 .specular = Highlight::none,
                                 .filter = Filter::anisotropic,
                                 .shadows = Shadows::none,
                                 .tone_map = ToneMap::clamp,
                                 .supersample = std::min(2, kMaxSupersample),
                                 .srgb = true,
                                 .max_taps = 4,
                                 .distant_viewer = true,
                                 .perspective_correct = true,
                                 .sort_transparent = false,
                                 .style = {.warm = vec3(1), .cool = vec3(0), .bands = 2},
                                 .ink_width = 1,
                                 .volumes = VolumeSettings{.source = VolumeSource::silhouette,
                                                           .count = VolumeCount::ray,
                                                           .two_passes = false,
                                                           .overflow = VolumeOverflow::saturate},
                                 .maps = ShadowMapOptions{},
                                 .overlay = Overlay::none},
                    .environment = Environment::sphere(filled(vec4(0.2f))),
                    .sky = false};
  const RenderOptions options{.pipeline = Pipeline::fast, .threads = 1, .rules = nullptr};
  expect(about(render(scene, options).get(5, 3).x, 0.1 + 0.5 * 0.5 + 0.5 * 0.2, 0.005));
  const PixelHistory history = explain(scene, 5, 3, options);
  const Source& source = history.fragments.at(0);
  expect(source.object == 7U && source.triangle >= 10 && source.what != nullptr);
  const Working& working = history.fragments[0].working;
  expect(!working.extras.empty() && working.shadows.empty() && !working.surface.value().is_hole);
  for (const SceneMiss& miss : history.misses) expect(miss.pass == 0);

  ShaderParts parts;
  parts.normal_matrix = [](const mat4&) { return glm::mat3(1); };
  parts.renormalize = [](const vec3&) { return vec3(1, 0, 0); };
  const ShadingContext context{.view_projection = mat4(1),
                               .viewpoint = {0, 0, 1, 0},
                               .lighting = {},
                               .shading = Shading::normals,
                               .highlight = Highlight::blinn,
                               .filter = Filter::nearest,
                               .max_taps = 1,
                               .tint_mip_levels = false,
                               .environment = {},
                               .style = {},
                               .srgb = true,
                               .parts = &parts};
  const DrawState state{
      .cull = Cull::back,
      .front_face = Winding::counter_clockwise,
      .depth = {.test = Compare::greater_equal, .write = true, .clamp = DepthClamp::none},
      .stencil = {.test = Compare::always,
                  .reference = 5,
                  .fail = StencilOp::keep,
                  .depth_fail = StencilOp::keep,
                  .pass = StencilOp::replace,
                  .read_mask = 255,
                  .write_mask = 4},
      .back_stencil = {},
      .blend = {.color = BlendEquation{.source = BlendFactor::one,
                                       .destination = BlendFactor::one_minus_source_alpha,
                                       .op = BlendOp::add}},
      .color_mask = {.red = true, .green = true, .blue = false, .alpha = true},
      .viewport = Rect{.x = 0, .y = 0, .width = 8, .height = 8},
      .scissor = {},
      .primitives = PrimitiveRange{.first = 0, .count = 1}};
  Framebuffer frame(8, 8, FramebufferOptions{.format = ColorFormat::float32});
  frame.clear_only(Clear{.color = vec4(0), .depth = 0.25f});
  const PixelRecorder recorder(frame, 6, 6, 1);
  draw_shaded(frame, square(), mat4(1), {}, context, state);
  const RecordedFragment& fragment = recorder.fragments().at(0);
  const FragmentRecord& record = fragment.record;
  expect(record.pixel == glm::ivec2(6) && record.shaded && fragment.state.stencil.reference == 5);
  expect(record.depth_passed && record.stencil_passed && record.stencil_op == StencilOp::replace);
  expect(record.stencil_before == 0 && record.stencil_after == 4 && record.color_before == vec4(0));
  expect(about(record.color_after, vec4(1, 0.5f, 0, 1)));
  expect(about(record.barycentric, vec3(1.5f, 5, 1.5f) / 8.0f));
  expect(about(record.screen_weights, record.perspective_weights));
  const CornerRecord& corner = fragment.corners[2];
  const ClipVertex& clipped = fragment.setup.sources[0];
  expect(corner.clip_position == vec4(1, 1, 0, 1) && clipped.position.w == 1);
  expect(corner.in.light_uv == vec2(0) && corner.in.color == vec4(1) && corner.in.tangent.w == 0);
  expect(fragment.setup.signed_area < 0 && !fragment.setup.culled && fragment.setup.box.width == 8);
  const Counters work = frame.counters();
  expect(work.vertices_shaded >= 3 && work.triangles_shaded == 0 && work.packets_shaded == 0);
}

// ---- Files ----

void files(const std::filesystem::path& folder) {
  const Image image = filled({0.2f, 0.4f, 0.6f, 1}, 8, ColorFormat::srgb8);
  save_png(folder / "a.png", image);
  expect(load_image(folder / "a.png") == image);
  expect(load_image(folder / "a.png", ColorFormat::linear8).bytes() == image.bytes());
  for (const char* name : {"a.jpg", "a.bmp", "a.tga"}) {
    save_image(folder / name, image);
    expect(difference(load_image(folder / name), image).largest <= 3);
  }
  expect(throws([&] { load_image(folder / "absent.png"); }));

  std::ofstream(folder / "a.mtl") << "newmtl red\nKd 1 0 0\nmap_Kd a.png\nmap_Ks absent.png\n";
  std::ofstream(folder / "a.obj") << "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\n"
                                     "usemtl red\nf 1/1 2/1 3/1 4/1\n";
  int warnings = 0;
  const LoadOptions options{.warn = [&](const std::string&) { ++warnings; },
                            .progress = [](const std::filesystem::path&, double) {},
                            .srgb = true};
  const Model model = load_model(folder / "a.obj", options);
  expect(model.material_names.at(0) == "red" && model.images == 1 && warnings >= 1);
  expect(model.objects.at(0).mesh.primitive_count() == 2 && kMaxModelTriangles >= 100'000'000);
  expect(about(model.objects[0].mesh.vertex(0).normal, vec3(0, 0, 1)));
  expect(!load_scene(folder / "a.obj", options).lights.empty());

  const std::string text = R"({"version": 1, "size": [8, 4], "settings": {"shading": "unlit"},
    "objects": [{"mesh": {"shape": "cube"}, "material": {"diffuse": [0, 1, 0]}}]})";
  std::ofstream(folder / "a.json") << text;
  const Scene scene = parse_scene(text);
  expect(scene.aspect() == 2 && render(scene).rgba8(4, 2) == Rgba8(0, 255, 0, 255));
  expect(render(load_scene(folder / "a.json")) == render(scene));
  expect(throws([] { parse_scene("{", "broken"); }));
}

}  // namespace compat

int main() {
  const std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("compat-" + std::to_string(std::random_device()()));
  std::filesystem::create_directory(folder);
  try {
    compat::formulas<float>();
    compat::formulas<Lanes>();
    compat::lanes();
    compat::geometry();
    compat::images();
    for (const Pipeline pipeline : {Pipeline::fast, Pipeline::reference}) {
      compat::drawing(pipeline);
      compat::shading(pipeline);
    }
    compat::rules();
    compat::shadows();
    compat::scenes();
    compat::named_options();
    compat::files(folder);
  } catch (const std::exception& error) {
    std::cout << "threw: " << error.what() << '\n';
    ++compat::failures;
  }
  std::filesystem::remove_all(folder);
  if (compat::failures != 0) return 1;
  std::cout << compat::checks << " checks\nok\n";
}
