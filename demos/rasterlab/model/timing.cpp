#include <algorithm>
#include <chrono>
#include <cstring>

#include <rasterizer/pipeline/draw_call.hpp>
#include <rasterlab/model/timing.hpp>

namespace rasterlab {

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

double milliseconds_of(const std::function<void()>& call) {
  const auto start = std::chrono::steady_clock::now();
  call();
  const auto end = std::chrono::steady_clock::now();
  return std::chrono::duration<double, std::milli>(end - start).count();
}

double median_milliseconds(int calls, const std::function<void()>& call) {
  call();
  std::vector<double> times(static_cast<std::size_t>(calls));
  for (double& time : times) time = milliseconds_of(call);
  return median(std::move(times));
}

double store_rate(glm::ivec2 size) {
  struct {
    Image color;
    Grid<float> depth;
    Grid<std::uint8_t> stencil;
  } buffers{{size.x, size.y}, {size.x, size.y}, {size.x, size.y}};
  return size.x * size.y / 1000.0 / median_milliseconds(9, [&] {
           for (const std::span<std::byte> bytes :
                {as_writable_bytes(buffers.color.bytes().values()),
                 as_writable_bytes(buffers.depth.values()),
                 as_writable_bytes(buffers.stencil.values())})
             std::memset(bytes.data(), 1, bytes.size());
           asm volatile("" : : "r"(&buffers) : "memory");  // The stores must not be left out.
         });
}

}  // namespace rasterlab
