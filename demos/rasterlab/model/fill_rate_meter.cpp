#include <algorithm>

#include <rasterizer/inspect/words/say.hpp>
#include <rasterlab/model/fill_rate_meter.hpp>
#include <rasterlab/model/workloads.hpp>

namespace rasterlab {
namespace {

/// Builds its scene at the first call.
std::function<double()> fill_rate_of(std::function<Scene()> make, RenderOptions options) {
  return [make = std::move(make), options = std::move(options),
          scene = std::optional<Scene>()]() mutable {
    if (!scene) scene = make();
    Renderer renderer(options);
    const double milliseconds = median_milliseconds(1, [&] { renderer.render(*scene); });
    return static_cast<double>(renderer.framebuffer().counters().fragments_shaded) / milliseconds /
           1000;
  };
}

Scene with_layers(Scene scene, std::size_t count) {
  scene.objects.resize(count);
  return scene;
}

}  // namespace

double FillRateMeter::Bar::rate() const { return rates.empty() ? 0 : median(rates); }

FillRateMeter::FillRateMeter(int threads) {
  const auto bar = [&](std::string name, std::function<Scene()> make) {
    return Bar{std::move(name), fill_rate_of(std::move(make), {.threads = threads})};
  };
  const auto layers = [](Shading shading, int lights) {
    return [=] { return layers_scene(kSize, shading, lights); };
  };
  charts_.push_back(
      {"By shading mode",
       "The more that is worked out for each pixel, the fewer pixels a second. A tile is stored "
       "once for a depth complexity of eight, so a rate can pass that of plain stores.",
       {{"plain stores, 1 thread", [] { return store_rate(kSize); }, true},
        bar("flat", layers(Shading::flat, 1)),
        bar("Gouraud", layers(Shading::gouraud, 1)),
        bar("Phong", layers(Shading::phong, 1)),
        bar("Phong, 4 lights", layers(Shading::phong, 4)),
        {"Phong, reference pipeline",
         fill_rate_of([] { return with_layers(layers_scene(kSize / 4, Shading::phong), 1); },
                      {Pipeline::reference}),
         true}}});

  Chart filters{
      "By texture filter",
      "Bilinear reads 4 texels for a pixel, and trilinear 8. A mip level keeps them close "
      "together in memory.",
      {}};
  for (int filter = 0;
       const char* name : {"nearest", "bilinear", "mipmap", "trilinear", "anisotropic"}) {
    filters.bars.push_back(
        bar(name, [=] { return textured_scene(kSize, static_cast<Filter>(filter), 512); }));
    ++filter;
  }
  charts_.push_back(std::move(filters));

  Chart sizes{
      "By triangle size",
      "Gouraud shading. A small triangle needs as much set-up as a large one, and leaves most "
      "SIMD lanes empty.",
      {}};
  for (int area = 10'000; area >= 1; area /= 10) {
    const auto count = static_cast<std::size_t>(std::min(4'000'000 / area, 200'000));
    sizes.bars.push_back(
        bar(say(with_commas(static_cast<std::uint64_t>(area)), area == 1 ? " pixel" : " pixels"),
            [=] { return triangles_scene(kSize, area, count); }));
  }
  charts_.push_back(std::move(sizes));

  Chart team{"By threads", "Phong shading. Each thread paints its own tiles.", {}};
  const int most = Framebuffer(1, 1, {.threads = threads}).threads();
  for (int count = 1; count < 2 * most; count *= most > 32 ? 4 : 2) {
    const int used = std::min(count, most);
    team.bars.push_back({say(used, used == 1 ? " thread" : " threads"),
                         fill_rate_of(layers(Shading::phong, 1), {.threads = used})});
  }
  charts_.push_back(std::move(team));
}

std::size_t FillRateMeter::bar_count() const {
  std::size_t count = 0;
  for (const Chart& chart : charts_) count += chart.bars.size();
  return count;
}

void FillRateMeter::advance() {
  std::size_t place = steps_++ % bar_count();
  for (Chart& chart : charts_) {
    if (place < chart.bars.size())
      return chart.bars[place].rates.push_back(chart.bars[place].measure());
    place -= chart.bars.size();
  }
}

}  // namespace rasterlab
