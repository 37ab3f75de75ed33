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
      const Lanes value = task.ramp(k).at({screen.y, screen.z});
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

/// The derivatives of two varyings at a time, since most are texture coordinates.
template <bool kJoins>
RASTERIZER_INLINE void add_derivatives(const ShaderTraits& shader, const FragmentTask& task,
                                       const QueuePlace* places, Rows<Lanes> rows,
                                       const ForEachPacket<Vec2<Lanes>>& barycentrics) {
  const auto [first, count] = shader.differentiated;
  const auto ramp = [&, from = first](std::size_t k) {
    return shader.layout.flat.contains(from + k) ? Ramp{0.0f, 0.0f, 0.0f} : task.ramp(from + k);
  };
  rows = rows.from(shader.ddx_at());
  for (std::size_t k = 0; k < count; k += 2) {
    const std::size_t next = std::min(k + 1, count - 1);
    const std::array ramps{ramp(k), ramp(next)};
    for (std::size_t i = 0, packets = task.packets.size(); i < packets; ++i) {
      const RowWriter<kJoins> put(rows, places, i);
      const Vec2<Lanes> values(ramps[0].at(barycentrics[i]), ramps[1].at(barycentrics[i]));
      put(k, quad_ddx(values.x));
      put(next, quad_ddx(values.y));
      put(count + k, quad_ddy(values.x));
      put(count + next, quad_ddy(values.y));
    }
  }
}

/// What is the same all over the triangle.
template <bool kJoins>
RASTERIZER_INLINE void add_constants(const ShaderTraits& shader, const FragmentTask& task,
                                     const QueuePlace* places, Rows<Lanes> rows) {
  // Local copies, which the stores below cannot be taken to change.
  const VaryingLayout::Range flat = shader.layout.flat;
  const float* provoking = task.flat + flat.first * kLanes;
  const std::size_t side_at = shader.side_at();
  const bool reads_facing = shader.reads_facing;
  const Lanes side = task.triangle.front_facing ? 1.0f : -1.0f;
  for (std::size_t i = 0, packets = task.packets.size(); i < packets; ++i) {
    const RowWriter<kJoins> put(rows, places, i);
    const auto copy = [&](std::size_t count) {
      for (std::size_t k = 0; k < count; ++k) put(flat.first + k, provoking[k * kLanes]);
    };
    flat.count == 3 ? copy(3) : copy(flat.count);
    if (reads_facing) put(side_at, side);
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
  ForEachPacket<Vec2<Lanes>> barycentrics;
  const auto for_each = [&, packets = task.packets.size()](auto barycentrics_of, auto ramp) {
    for (std::size_t i = 0; i < packets; ++i) {
      const RowWriter<kJoins> put(rows, places, i);
      const Vec2<Lanes> own = barycentrics_of(i);
#pragma GCC unroll 12
      for (std::size_t k = 0; k < count; ++k) put(k, ramp(k).at(own));
    }
  };
  // For so few packets, nothing is worth working out ahead.
  if (constexpr std::size_t kFew = kLanes == 4 ? 2 : 3; kJoins && task.packets.size() <= kFew) {
    const auto find = [&](std::size_t i) {
      return barycentrics[i] =
                 task.triangle.barycentrics_at(task.triangle.offset(task.packets[i].index));
    };
    for_each(find, [vertices = task.vertices](std::size_t k) { return Ramp::of(vertices, k); });
  } else {
    find_barycentrics(task, barycentrics.data());
    std::array<Ramp, kCount != 0 ? kCount : kMaxVaryings> ramps;
#pragma GCC unroll 12
    for (std::size_t k = 0; k < count; ++k) ramps[k] = task.ramp(k);
    for_each([&](std::size_t i) { return barycentrics[i]; },
             [&](std::size_t k) -> const Ramp& { return ramps[k]; });
  }
  if (shader.differentiated.count != 0)
    add_derivatives<kJoins>(shader, task, places, rows, barycentrics);
  if (shader.layout.flat.count != 0 || shader.reads_facing)
    add_constants<kJoins>(shader, task, places, rows);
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
