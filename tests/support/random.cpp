#include <tests/support/random.hpp>

namespace test {

MeshData Random::soup(int triangles, float reach, float size) {
  MeshData mesh;
  for (std::uint32_t first = 0; std::ssize(mesh.triangles) < triangles; first += 3) {
    const vec3 center = point(-reach, reach);
    for (int corner = 0; corner < 3; ++corner) {
      mesh.positions.push_back(center + point(-size, size));
      const vec3 color = point(0, 1);
      mesh.colors.emplace_back(color, between(0, 1));
    }
    mesh.triangles.push_back({first, first + 1, first + 2});
  }
  return mesh;
}

StencilState random_stencil(Random& random) {
  const auto op = [&] { return random.up_to(StencilOp::decrement_wrap); };
  const auto mask = [&] {
    return static_cast<std::uint8_t>(random.coin() ? 255 : random.below(256));
  };
  return {random.coin() ? Compare::always : random.up_to(Compare::always),
          static_cast<std::uint8_t>(random.below(3)),
          op(),
          op(),
          op(),
          mask(),
          mask()};
}

DrawState random_opengl_state(Random& random) {
  const auto factor = [&] { return random.up_to(BlendFactor::one_minus_destination_alpha); };
  DrawState state{
      .cull = random.up_to(Cull::none),
      .front_face = random.up_to(Winding::clockwise),
      .depth = {random.coin() ? Compare::less : random.up_to(Compare::always), random.coin()}};
  if (random.coin()) state.stencil = random_stencil(random);
  if (random.coin())
    state.blend.color = state.blend.alpha = {factor(), factor(), random.up_to(BlendOp::max)};
  return state;
}

Image noise_image(Random& random, int width, int height, ColorFormat format) {
  Image image(width, height, format);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) image.set(x, y, {random.point(0, 1), 1});
  }
  return image;
}

void for_random_cases(int cases, int largest,
                      const std::function<std::string(Random&, int)>& property) {
  const auto fault_of = [&](int seed, int size) {
    Random random(static_cast<std::uint32_t>(seed));
    return property(random, size);
  };
  Random sizes(0);
  for (int seed = 1; seed <= cases; ++seed) {
    int size = 1 + sizes.below(largest);
    std::string fault = fault_of(seed, size);
    if (fault.empty()) continue;
    for (int smaller = 1; smaller < size; ++smaller) {
      std::string simpler = fault_of(seed, smaller);
      if (!simpler.empty()) std::tie(size, fault) = std::pair(smaller, std::move(simpler));
    }
    FAIL() << "with seed " << seed << " and size " << size << ": " << fault;
  }
}

}  // namespace test
