#include <rasterizer/pipeline/fast/back_end.hpp>

namespace rasterizer::detail {
namespace {

/// Writes to a row, and if it `kJoins`, leaves other triangles' lanes as they are.
template <bool kJoins>
struct RowWriter {
  Rows<Lanes> row;
  LaneMask taken;

  RASTERIZER_INLINE RowWriter(Rows<Lanes> all, const QueuePlace* places, std::size_t i)
      : row(all.from((kJoins ? places[i].slot : i) * all.width)),
        taken(kJoins ? mask_of(places[i].taken) : LaneMask(false)) {}

  RASTERIZER_INLINE void operator()(std::size_t k, Lanes value) const {
    row.set(0, k, kJoins ? select(taken, row.get(0, k), value) : value);
  }
};

RASTERIZER_INLINE Ramp ramp_of(const FragmentTask& task, std::size_t k) {
  const float first = task.vertices[0][k * kLanes];
  return {first, task.vertices[1][k * kLanes] - first, task.vertices[2][k * kLanes] - first};
}

/// What few shaders ask for.
template <bool kJoins>
[[gnu::noinline]] RASTERIZER_FLATTEN void add_screen_inputs(const ShaderTraits& shader,
                                                            const FragmentTask& task,
                                                            const QueuePlace* places,
                                                            Rows<Lanes> rows) {
  const TriangleInTile& triangle = task.triangle;
  const VaryingLayout::Range linear = shader.layout.screen_linear;
  for (std::size_t i = 0; i < task.packets.size(); ++i) {
    const RowWriter<kJoins> put(rows, places, i);
    const Vec2<Lanes> offset = triangle.offset(task.packets[i].index);
    for (std::size_t k = linear.first; k < linear.end(); ++k) {
      const Vec3<Lanes> screen = triangle.barycentrics.at(offset);
      const Lanes value = ramp_of(task, k).at({screen.y, screen.z});
      put(k, value);
      if (!shader.differentiated.contains(k)) continue;
      put(shader.ddx_at() + k - shader.differentiated.first, quad_ddx(value));
      put(shader.ddy_at() + k - shader.differentiated.first, quad_ddy(value));
    }
    if (shader.reads_position) {
      const Vec2<Lanes> position = triangle.pixel_center(offset);
      put(shader.position_at(), position.x);
      put(shader.position_at() + 1, position.y);
    }
    if (shader.inputs() > shader.depth_at())
      put(shader.depth_at(), triangle.depth_at(task.packets[i].index));
  }
}

/// `count` varyings go through the loop in perspective. It is unrolled for the usual counts; for
/// any other, `kCount` is 0.
template <bool kJoins, std::size_t kCount>
[[gnu::noinline]] RASTERIZER_FLATTEN void interpolate_rows(const ShaderTraits& shader,
                                                           std::size_t count,
                                                           const FragmentTask& task,
                                                           const QueuePlace* places,
                                                           Rows<Lanes> rows) {
  if (kCount != 0) count = kCount;
  ForEachPacket<Vec2<Lanes>> all_barycentrics;
  find_barycentrics(task, all_barycentrics.data());

  std::array<Ramp, kCount != 0 ? kCount : kMaxVaryings> ramps;
#pragma GCC unroll 12
  for (std::size_t k = 0; k < count; ++k) ramps[k] = ramp_of(task, k);

  // Local copies, which the stores below cannot be taken to change.
  const VaryingLayout::Range flat = shader.layout.flat;
  const VaryingLayout::Range differentiated = shader.differentiated;
  const std::size_t ddx = shader.ddx_at();
  const std::size_t side_at = shader.reads_facing ? shader.side_at() : ShaderTraits::kMaxInputs;
  const float side = task.triangle.front_facing ? 1 : -1;
  const float* provoking = task.flat;
  std::array<Ramp, ShaderTraits::kMaxDifferentiated> sloped;
  for (std::size_t k = 0; k < differentiated.count; ++k)
    sloped[k] =
        flat.contains(differentiated.first + k) ? Ramp{} : ramp_of(task, differentiated.first + k);
  const bool has_more = flat.count != 0 || differentiated.count != 0;

  for (std::size_t i = 0, packets = task.packets.size(); i < packets; ++i) {
    const RowWriter<kJoins> put(rows, places, i);
    const Vec2<Lanes> barycentrics = all_barycentrics[i];
#pragma GCC unroll 12
    for (std::size_t k = 0; k < count; ++k) put(k, ramps[k].at(barycentrics));
    if (side_at != ShaderTraits::kMaxInputs) put(side_at, side);
    if (!has_more) continue;
    for (std::size_t k = flat.first; k < flat.end(); ++k) put(k, provoking[k * kLanes]);
    const auto differentiate = [&](std::size_t numbers) {
      for (std::size_t k = 0; k < numbers; ++k) {
        const Lanes value = sloped[k].at(barycentrics);
        put(ddx + k, quad_ddx(value));
        put(ddx + numbers + k, quad_ddy(value));
      }
    };
    differentiated.count == 2 ? differentiate(2) : differentiate(differentiated.count);
  }
  if (shader.layout.screen_linear.count != 0 || shader.inputs() > shader.position_at())
    add_screen_inputs<kJoins>(shader, task, places, rows);
}

template <bool kJoins>
void interpolate_rows(const ShaderTraits& shader, const FragmentTask& task,
                      const QueuePlace* places, Rows<Lanes> rows) {
  switch (const std::size_t count = shader.layout.end_of_interpolated()) {
    case 6: return interpolate_rows<kJoins, 6>(shader, count, task, places, rows);
    case 8: return interpolate_rows<kJoins, 8>(shader, count, task, places, rows);
    case 12: return interpolate_rows<kJoins, 12>(shader, count, task, places, rows);
    default: return interpolate_rows<kJoins, 0>(shader, count, task, places, rows);
  }
}

}  // namespace

void interpolate_inputs(const ShaderTraits& shader, const FragmentTask& task,
                        const QueuePlace* places, Rows<Lanes> rows) {
  places != nullptr ? interpolate_rows<true>(shader, task, places, rows)
                    : interpolate_rows<false>(shader, task, places, rows);
}

}  // namespace rasterizer::detail
