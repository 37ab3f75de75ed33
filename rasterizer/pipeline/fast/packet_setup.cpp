#include <bit>

#include <rasterizer/pipeline/fast/packet_setup.hpp>

namespace rasterizer::detail {
namespace {

constexpr hn::ScalableTag<double> kF64;

/// `finish(edge_function(a, b, p) - bias)`, rounded to the tag's type. It needs 50 bits, which a
/// double holds exactly. A register holds only half a packet of those.
template <class Tag, class Finish>
RASTERIZER_INLINE hn::Vec<Tag> edge_in_doubles(Tag tag, PointLanes a, PointLanes b, PointLanes p,
                                               IntLanes bias, Finish finish) {
  const auto half_of_it = [&](auto pick) {
    const auto wide = [&](IntLanes x) {
      return PromoteTo(kF64, pick(hn::Half<hn::ScalableTag<std::int32_t>>(), x.raw()));
    };
    const auto value = edge_function_in(wide, a, b, p);
    return DemoteTo(hn::Half<Tag>(), finish(value - wide(bias)));
  };
  return Combine(tag, half_of_it([](auto half, auto x) { return UpperHalf(half, x); }),
                 half_of_it([](auto half, auto x) { return LowerHalf(half, x); }));
}

/// The edge function in whole pixel steps, less the fill rule's bias: at least 0 where p is inside.
/// Beyond 32 bits it saturates, but an edge that far away does not cross the tile.
RASTERIZER_INLINE IntLanes edge_in_steps(PointLanes a, PointLanes b, PointLanes p) {
  const LaneMask top_left = is_top_left(a, b);
  const auto in_steps = [](auto value) { return Floor(value * Set(kF64, 1.0 / kSubpixels)); };
  return IntLanes(edge_in_doubles(kI32, a, b, p, select(top_left, IntLanes(0), 1), in_steps));
}

}  // namespace

[[gnu::noinline]] RASTERIZER_FLATTEN PacketSetup::PacketSetup(const SetupInput* triangles,
                                                              const Rect& tile,
                                                              SubpixelPoint sample) {
  std::array<Lanes, 3> depths;
  const auto vertex = [&](std::size_t k) {
    const auto fields =
        gather_records([&](std::size_t lane) { return triangles[lane].vertices[k]; });
    depths[k] = from_bits(fields[2]);
    from_bits(fields[3]).store(inverse_w_[k].data());
    return PointLanes{fields[0] - sample.x, fields[1] - sample.y};
  };
  const PointLanes a = vertex(0);
  const PointLanes b = vertex(1);
  const PointLanes c = vertex(2);

  // The bounding box within the scissor and the tile, and then the whole packets around that.
  const auto scissor = gather_records([&](std::size_t lane) { return triangles[lane].scissor; });
  const PointLanes low{max(scissor[0], tile.x), max(scissor[1], tile.y)};
  const PointLanes high{min(scissor[0] + scissor[2], tile.right()),
                        min(scissor[1] + scissor[3], tile.bottom())};
  const PointLanes box_low{max(first_pixel(min(min(a.x, b.x), c.x)), low.x),
                           max(first_pixel(min(min(a.y, b.y), c.y)), low.y)};
  const PointLanes box_high{min(end_pixel(max(max(a.x, b.x), c.x)), high.x),
                            min(end_pixel(max(max(a.y, b.y), c.y)), high.y)};
  const PointLanes first{box_low.x & -kPacketWidth, box_low.y & -kPacketHeight};
  const PointLanes end{(box_high.x + (kPacketWidth - 1)) & -kPacketWidth,
                       (box_high.y + (kPacketHeight - 1)) & -kPacketHeight};
  constexpr int kWidthBits = std::countr_zero(unsigned{kPacketWidth});
  constexpr int kHeightBits = std::countr_zero(unsigned{kPacketHeight});
  ((first.x - tile.x) >> kWidthBits).store(packets_[0].data());
  ((first.y - tile.y) >> kHeightBits).store(packets_[1].data());
  ((end.x - first.x) >> kWidthBits).store(packets_[2].data());
  ((end.y - first.y) >> kHeightBits).store(packets_[3].data());
  const LaneMask scissored = first.x < low.x || first.y < low.y || end.x > high.x || end.y > high.y;

  // An edge with the same sign all over is either the end of the triangle or of no more interest.
  LaneMask touches = box_low.x < box_high.x && box_low.y < box_high.y;
  LaneMask all_inside = !scissored;
  const PointLanes center{(first.x << kSubpixelBits) + kSubpixels / 2,
                          (first.y << kSubpixelBits) + kSubpixels / 2};
  const auto set_up_edge = [&](PointLanes from, PointLanes to, Edge& edge) {
    const IntLanes value = edge_in_steps(from, to, center);
    const IntLanes fall_across = (to.y - from.y) * (end.x - first.x - 1);
    const IntLanes fall_down = (from.x - to.x) * (end.y - first.y - 1);
    const LaneMask inside = value >= max(fall_across, 0) + max(fall_down, 0);
    touches = touches && value >= min(fall_across, 0) + min(fall_down, 0);
    all_inside = all_inside && inside;
    select(inside, IntLanes(0), value).store(edge.at_first.data());
    select(inside, IntLanes(0), from.y - to.y).store(edge.per_x.data());
    select(inside, IntLanes(0), to.x - from.x).store(edge.per_y.data());
  };
  set_up_edge(a, b, edges_[0]);
  set_up_edge(b, c, edges_[1]);
  set_up_edge(c, a, edges_[2]);
  touches_ = bits_of(touches);
  scissored_ = bits_of(scissored);
  all_inside_ = bits_of(all_inside);

  const Lanes area(edge_in_doubles(kF32, a, b, c, 0, [](auto value) { return value; }));
  const Lanes scale = float{kSubpixels} / area;
  const Vec2<Lanes> second(to_real(c.y - a.y) * scale, to_real(a.x - c.x) * scale);
  const Vec2<Lanes> third(to_real(a.y - b.y) * scale, to_real(b.x - a.x) * scale);
  const SubpixelPoint origin = pixel_center(tile.x, tile.y);
  const PointLanes offset{origin.x - sample.x - a.x, origin.y - sample.y - a.y};
  for (int axis = 0; axis < 2; ++axis) {
    Axis& along = axes_[static_cast<std::size_t>(axis)];
    second[axis].store(along.second.data());
    third[axis].store(along.third.data());
    mul_add(depths[1] - depths[0], second[axis], (depths[2] - depths[0]) * third[axis])
        .store(along.depth.data());
    (to_real(axis == 0 ? offset.x : offset.y) * (1.0f / kSubpixels)).store(along.offset.data());
  }
  depths[0].store(first_depth_.data());
  origin_ = {tile.x, tile.y};
}

}  // namespace rasterizer::detail
