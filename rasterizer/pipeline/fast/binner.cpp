#include <bit>
#include <functional>

#include <rasterizer/math/blocks.hpp>
#include <rasterizer/pipeline/clipped_varyings.hpp>
#include <rasterizer/pipeline/fast/binner.hpp>
#include <rasterizer/pipeline/fast/tiny_triangles.hpp>
#include <rasterizer/pipeline/outline.hpp>

namespace rasterizer::detail {
namespace {

/// The x of a vertex that needs the clipper. It is far from any real one, but does not overflow.
constexpr std::int32_t kNeedsClipping = -(1 << 29);

/// Below this many subpixels across, a triangle's area fits 32 bits.
constexpr std::int32_t kSmall = 1 << 15;

constexpr std::size_t whole_packets(std::size_t count) {
  return (count + kLanes - 1) / kLanes * kLanes;
}

constexpr int tile_of(int pixel) { return pixel >> std::countr_zero(unsigned{kTileSize}); }

}  // namespace

// Full size from the start: which thread gets which batch varies, and frames must not allocate.
Binner::Binner(glm::ivec2 tiles) : tiles_(tiles) {
  clip_positions_.extend(3 * kMeshletPrimitives / kLanes);
  outcodes_.extend(3 * kMeshletPrimitives);
  faces_.extend(kMostClippedPieces * kMeshletPrimitives);
}

void Binner::bin(Batch& batch, Counters& counters) {
  batch_ = &batch;
  batch.screen.clear();
  batch.varyings.clear();
  batch.triangles.clear();
  batch.rows.resize(static_cast<std::size_t>(tiles_.y));
  for (Scratch<std::int32_t>& row : batch.rows) row.clear();

  for (Job& job : batch.jobs) {
    job_ = &job;
    if (job.clear != nullptr) {
      bin_clear();
    } else {
      bin_draw(counters);
    }
  }

  batch.tiles = {};
  for (int y = 0; Scratch<std::int32_t> & row : batch.rows) {
    int left = tiles_.x;
    int right = 0;
    for (const std::int32_t entry : row.span()) {
      left = std::min(left, first_column_of(entry));
      right = std::max(right, last_column_of(entry) + 1);
    }
    batch.tiles = around(batch.tiles, Rect::between(left, y, right, y + 1));
    while (row.size() % kLanes != 0) row.push_back(kEmptyBinEntry);
    ++y;
  }
}

void Binner::bin_clear() {
  for (Scratch<std::int32_t>& row : batch_->rows) {
    row.push_back(bin_entry(batch_->triangles.size(), 0, tiles_.x - 1));
  }
  batch_->triangles.push_back(
      {{}, static_cast<std::uint16_t>(job_ - batch_->jobs.data()), 0, false});
}

void Binner::bin_draw(Counters& counters) {
  const Meshlet& meshlet = *job_->meshlet;
  vertex_count_ = whole_packets(meshlet.vertex_count);
  job_->screen_start = batch_->screen.size();
  job_->varyings_start = batch_->varyings.size();
  batch_->screen.extend(vertex_count_);
  batch_->varyings.extend(vertex_count_ * layout().count);
  for (std::size_t first = 0; first < vertex_count_; first += kPacketsAtOnce * kLanes) {
    shader().vertices(VertexBatch<Lanes>{std::min(kPacketsAtOnce, (vertex_count_ - first) / kLanes),
                                         call().mesh.data(),
                                         job_->instance,
                                         &clip_positions_[first / kLanes],
                                         {varyings() + first * layout().count, layout().count},
                                         &meshlet,
                                         first});
  }
  counters.vertices_shaded += meshlet.vertex_count;
  project_vertices();

  has_faces_ = meshlet.primitive_size == 3 && shader().traits().has_triangle_function;
  provoking_ = shader().traits().last_vertex_provokes ? 2 : 0;
  faces_.clear();
  const std::size_t first_triangle = batch_->triangles.size();
  const std::size_t end = std::min(call().end - meshlet.first_primitive, meshlet.primitives.size());
  std::size_t next = std::max(call().first, meshlet.first_primitive) - meshlet.first_primitive;
  if (meshlet.primitive_size == 3) {
    for (; next + kLanes <= end; next += kLanes) cull_packet(&meshlet.primitives[next]);
  }
  for (; next < end; ++next) add_any(meshlet.primitives[next]);

  if (has_faces_) shade_faces(first_triangle);
  counters.triangles_shaded += faces_.size();
}

/// An outcode has a bit for each plane that the vertex is outside of.
void Binner::project_vertices() {
  const ClipVolume volume = clip_volume(call().state.depth);
  const Rect viewport = call().viewport;
  ScreenVertex* out = batch_->screen.data() + job_->screen_start;
  for (std::size_t first = 0; first < vertex_count_; first += kLanes) {
    const Vec4<Lanes> position = clip_positions_[first / kLanes];
    IntLanes outcode = 0;
#pragma GCC unroll 6
    for (const ClipPlane plane : kClipPlanes) {
      const LaneMask outside = distance_inside(plane, volume, position) < 0.0f;
      outcode = select(outside, outcode | 1 << static_cast<int>(plane), outcode);
    }
    outcode.store(&outcodes_[first]);

    auto [x, y, depth, inverse_w] = project(position, viewport);
    if (volume.range == DepthRange::zero_to_one) depth = position.z * inverse_w;
    const IntLanes marked_x = select(outcode == 0 && can_project(position), x, kNeedsClipping);
    StoreInterleaved4(marked_x.raw(), y.raw(), bits_of(depth).raw(), bits_of(inverse_w).raw(), kI32,
                      reinterpret_cast<std::int32_t*>(out + first));
  }
}

/// Most triangles of a fine mesh face away or miss every pixel centre. This drops those a packet at
/// a time, with the rules of setup.hpp, and sets up the small ones that remain.
void Binner::cull_packet(const VertexIndices* primitives) {
  const ScreenVertex* vertices = screen();
  const auto gather_vertex = [&](std::size_t k) {
    return gather_records([&](std::size_t lane) { return vertices + primitives[lane][k]; });
  };
  const auto a = gather_vertex(0);
  const auto b = gather_vertex(1);
  const auto c = gather_vertex(2);
  const IntLanes low_x = min(min(a[0], b[0]), c[0]);
  const IntLanes low_y = min(min(a[1], b[1]), c[1]);
  const IntLanes high_x = max(max(a[0], b[0]), c[0]);
  const IntLanes high_y = max(max(a[1], b[1]), c[1]);
  const LaneMask small = max(high_x - low_x, high_y - low_y) < kSmall && low_x > kNeedsClipping;

  const Rect& scissor = call().scissor;
  const int reach = sample_reach(call().samples);
  const IntLanes left = max(first_pixel(low_x - reach), scissor.x);
  const IntLanes top = max(first_pixel(low_y - reach), scissor.y);
  const IntLanes right = min(end_pixel(high_x + reach), scissor.right());
  const IntLanes bottom = min(end_pixel(high_y + reach), scissor.bottom());

  const DrawState& state = call().state;
  const IntLanes area = edge_function_in(std::identity(), {a[0], a[1]}, {b[0], b[1]}, {c[0], c[1]});
  const LaneMask front = is_front_facing(1, state.front_face) ? area > 0 : area < 0;
  LaneMask visible = left < right && top < bottom && area != 0;
  if (is_culled(true, state.cull)) visible = visible && !front;
  if (is_culled(false, state.cull)) visible = visible && front;

  const LaneMask tiny = max(high_x - low_x, high_y - low_y) < kTinyPixels * kSubpixels;
  if (reach == 0 && any(visible && tiny)) {
    const auto pick = [&](const auto& if_clockwise, const auto& otherwise) {
      return PointLanes{select(area > 0, if_clockwise[0], otherwise[0]),
                        select(area > 0, if_clockwise[1], otherwise[1])};
    };
    const std::array clockwise{PointLanes{a[0], a[1]}, pick(b, c), pick(c, b)};
    visible = visible && (!tiny || holds_a_center(clockwise, {left, top}));
  }

  unsigned remaining = bits_of(visible || !small);
  if (remaining == 0) return;

  const auto before = [](const auto& p, const auto& q) {
    return p[1] < q[1] || (p[1] == q[1] && p[0] < q[0]);
  };
  // The twin of `canonical_order`: three clockwise orders, by the highest vertex, then three
  // others.
  const IntLanes highest =
      select(before(c, a) && before(c, b), IntLanes(2), select(before(b, a), IntLanes(1), 0));
  const PerLane<std::int32_t> orders = spill(select(area > 0, highest, highest + 3));
  const std::array boxes{spill(left), spill(top), spill(right), spill(bottom)};
  const unsigned smalls = bits_of(small);
  const unsigned fronts = bits_of(front);
  for (; remaining != 0; remaining &= remaining - 1) {
    const auto lane = static_cast<std::size_t>(std::countr_zero(remaining));
    const VertexIndices& p = primitives[lane];
    if ((smalls >> lane & 1) == 0) {
      add_any(p);
      continue;
    }
    static constexpr std::array<VertexIndices, 6> kOrders{
        {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {1, 0, 2}, {2, 1, 0}}};
    const auto& [i, j, k] = kOrders[static_cast<std::size_t>(orders[lane])];
    add_triangle({p[i], p[j], p[k]}, p, (fronts >> lane & 1) != 0,
                 Rect::between(boxes[0][lane], boxes[1][lane], boxes[2][lane], boxes[3][lane]));
  }
}

void Binner::add_any(const VertexIndices& primitive) {
  const auto [a, b, c] = primitive;
  if ((outcodes_[a] & outcodes_[b] & outcodes_[c]) != 0) return;
  const auto inside = [&](std::uint16_t v) { return screen()[v].point.x != kNeedsClipping; };
  if (job_->meshlet->primitive_size == 3 && inside(a) && inside(b) && inside(c)) {
    add_piece(primitive, primitive);
  } else {
    add_clipped(primitive);
  }
}

/// Rare, so it uses the reference pipeline's own functions.
void Binner::add_clipped(const VertexIndices& primitive) {
  ShadedVertices shaded;
  for (std::size_t k = 0; k < 3; ++k) {
    const std::size_t vertex = primitive[k];
    const Vec4<Lanes>& packet = clip_positions_[vertex / kLanes];
    const auto mine = [&](Lanes x) { return spill(x)[vertex % kLanes]; };
    shaded.positions[k] = {mine(packet.x), mine(packet.y), mine(packet.z), mine(packet.w)};
    const std::size_t first = varyings_offset(vertex, layout().count);
    for (std::size_t v = 0; v < layout().count; ++v) {
      shaded.varyings[k][v] = varyings()[first + v * kLanes];
    }
  }

  const DrawState& state = call().state;
  const ClipPolygon polygon = clip_triangle(shaded.positions, clip_volume(state.depth));
  const float point_size = call().point_size(shader().traits(), shaded.varyings[0]);
  SmallVector<std::uint16_t, 9> fan;
  for (const auto& [place, source] : outline_of(polygon, job_->meshlet->primitive_size, point_size,
                                                state, call().viewport, to_screen)) {
    fan.push_back(add_vertex(place, varyings_at(source, shaded, layout())));
  }
  for (std::size_t k = 2; k < fan.size(); ++k) add_piece({fan[0], fan[k - 1], fan[k]}, primitive);
}

std::uint16_t Binner::add_vertex(const ScreenVertex& place, const AnyVaryings& values) {
  const std::size_t vertex = vertex_count_++;
  if (vertex % kLanes == 0) batch_->varyings.extend(kLanes * layout().count);
  batch_->screen.push_back(place);
  const std::size_t first = varyings_offset(vertex, layout().count);
  for (std::size_t v = 0; v < layout().count; ++v) varyings()[first + v * kLanes] = values[v];
  return static_cast<std::uint16_t>(vertex);
}

void Binner::add_piece(const VertexIndices& piece, const VertexIndices& primitive) {
  const SubpixelPoint a = screen()[piece[0]].point;
  const SubpixelPoint b = screen()[piece[1]].point;
  const SubpixelPoint c = screen()[piece[2]].point;
  const std::int64_t area = edge_function(a, b, c);
  const bool has_back = job_->meshlet->primitive_size == 3;
  const bool front = !has_back || is_front_facing(area, call().state.front_face);
  if (area == 0 || (has_back && is_culled(front, call().state.cull))) return;
  const Rect box = intersection(box_within(sample_reach(call().samples), a, b, c), call().scissor);
  if (box.empty()) return;
  const auto [i, j, k] = canonical_order(a, b, c);
  add_triangle({piece[i], piece[j], piece[k]}, primitive, front, box);
}

inline void Binner::add_triangle(const VertexIndices& ordered, const VertexIndices& primitive,
                                 bool front, const Rect& box) {
  const std::size_t number = batch_->triangles.size();
  const auto job = static_cast<std::uint16_t>(job_ - batch_->jobs.data());
  batch_->triangles.push_back({ordered, job, primitive[provoking_], front});
  if (has_faces_) faces_.push_back({primitive, front});

  if (tile_of(box.y) == tile_of(box.bottom() - 1)) {
    return batch_->rows[static_cast<std::size_t>(tile_of(box.y))].push_back(
        bin_entry(number, tile_of(box.x), tile_of(box.right() - 1)));
  }
  add_to_rows(number, box);
}

/// Out of line, since most triangles lie within one row of tiles.
[[gnu::noinline]] void Binner::add_to_rows(std::size_t number, const Rect& box) {
  const VertexIndices ordered = batch_->triangles[number].vertices;
  const bool may_miss_tiles = box.width > kTileSize && box.height > kTileSize;
  for (int row = tile_of(box.y); row <= tile_of(box.bottom() - 1); ++row) {
    Rect reach = box;
    if (may_miss_tiles) {
      const ScreenTriangle triangle{screen()[ordered[0]], screen()[ordered[1]],
                                    screen()[ordered[2]]};
      reach = reach_within(triangle, {box.x, row * kTileSize, box.width, kTileSize});
      if (reach.empty()) continue;
    }
    batch_->rows[static_cast<std::size_t>(row)].push_back(
        bin_entry(number, tile_of(reach.x), tile_of(reach.right() - 1)));
  }
}

/// Spare lanes in the last packet repeat the last face.
inline void Binner::load_faces(std::size_t first, TriangleBatch<Lanes>& batch,
                               std::size_t i) const {
  const std::size_t count = layout().count;
  std::array<PerLane<std::int32_t>, 3> offsets;
  PerLane<std::int32_t> fronts;
  for (std::size_t lane = 0; lane < kLanes; ++lane) {
    const Face& face = faces_[std::min(first + lane, faces_.size() - 1)];
    fronts[lane] = face.front_facing ? 1 : 0;
    for (std::size_t k = 0; k < 3; ++k)
      offsets[k][lane] = static_cast<std::int32_t>(varyings_offset(face.vertices[k], count));
  }
  for (std::size_t k = 0; k < 3; ++k) batch.offsets[i][k] = IntLanes::load(offsets[k].data());
  batch.front_facing[i] = IntLanes::load(fronts.data()) > 0;
}

/// The results are stored as further vertices, and become their triangles' source of flat varyings.
void Binner::shade_faces(std::size_t first_triangle) {
  const std::size_t first_result = whole_packets(vertex_count_);
  float* results = batch_->varyings.extend(whole_packets(faces_.size()) * layout().count);
  TriangleBatch<Lanes> batch;
  batch.varyings = varyings();
  for (std::size_t first = 0; first < faces_.size(); first += batch.count * kLanes) {
    batch.count = std::min(kPacketsAtOnce, whole_packets(faces_.size() - first) / kLanes);
    batch.flat = {results + first * layout().count, layout().count};
    for (std::size_t i = 0; i < batch.count; ++i) load_faces(first + i * kLanes, batch, i);
    shader().triangles(batch);
  }
  for (std::size_t i = 0; i < faces_.size(); ++i) {
    batch_->triangles[first_triangle + i].flat = static_cast<std::uint32_t>(first_result + i);
  }
}

}  // namespace rasterizer::detail
