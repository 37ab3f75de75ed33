// The whole pipeline as the textbook has it: for each triangle, for each pixel. Start reading here,
// with docs/reading-guide.md beside you. `stages.covers` is the function `covers`, and so on. The
// lines that begin with `report` only tell an Observer what happened, and you can skip them.
#include <algorithm>

#include <rasterizer/geometry/meshlets.hpp>
#include <rasterizer/math/color.hpp>
#include <rasterizer/pipeline/outline.hpp>
#include <rasterizer/pipeline/reference/interpolator.hpp>
#include <rasterizer/pipeline/reference/one_at_a_time.hpp>
#include <rasterizer/pipeline/reference/reference_pipeline.hpp>
#include <rasterizer/pipeline/reference/reporter.hpp>

namespace rasterizer::detail {
namespace {

struct ReferenceDraw {
  const DrawCall& call;
  const DrawState& state;
  const AnyShader& shader;
  const Stages& stages;
  Reporter& report;
  std::span<Buffers> samples;
  Counters& counters;
  ShadedVertices vertices{};            ///< Of the primitive in hand.
  std::optional<ShadedPixel> shaded{};  ///< Of the pixel in hand.

  /// Stages 1 to 3: the vertex shader, clipping, and the division by w with the viewport.
  void draw_primitive(std::size_t number, float instance) {
    report.primitive(number);
    const MeshData& mesh = call.mesh.data();
    const auto [size, indices] = primitive_of(mesh, number);
    for (std::size_t k = 0; k < 3; ++k) {
      vertices.positions[k] =
          shade_vertex(shader, mesh, indices[k], instance, vertices.varyings[k]);
      ++counters.vertices_shaded;
      report.vertex(indices[k], instance, vertices.positions[k], vertices.varyings[k]);
    }

    const ClipPolygon polygon = stages.clip_triangle(vertices.positions, clip_volume(state.depth));
    report.clipped(polygon);

    const float point_size = call.point_size(shader.traits(), vertices.varyings[0]);
    const Outline fan =
        outline_of(polygon, size, point_size, state, call.viewport, stages.to_screen);
    for (std::size_t k = 2; k < fan.size(); ++k)
      draw_triangle(set_up({fan[0], fan[k - 1], fan[k]}, size == 3), size == 3);
  }

  /// Stage 4: set-up. The pieces of a line or a point have no back, so they are never culled.
  SetupRecord set_up(const std::array<OutlineVertex, 3>& triangle, bool has_back) const {
    const SubpixelPoint a = triangle[0].screen.point;
    const SubpixelPoint b = triangle[1].screen.point;
    const SubpixelPoint c = triangle[2].screen.point;
    const std::int64_t area = edge_function(a, b, c);
    const bool front_facing = !has_back || stages.is_front_facing(area, state.front_face);
    const auto [i, j, k] = canonical_order(a, b, c);
    return {.corners = {triangle[i].screen, triangle[j].screen, triangle[k].screen},
            .sources = {triangle[i].source, triangle[j].source, triangle[k].source},
            .signed_area = area,
            .front_facing = front_facing,
            .culled = area == 0 || (has_back && is_culled(front_facing, state.cull)),
            .box = box_within(sample_reach(call.samples), a, b, c)};
  }

  /// Stage 5: scan conversion visits the pixels of the bounding box.
  void draw_triangle(const SetupRecord& setup, bool has_back) {
    report.setup(setup);
    if (setup.culled) return;
    const Rect box = intersection(with_margin(setup.box), call.scissor);
    if (box.empty()) return;

    const AnyVaryings flat = flat_varyings(setup.front_facing, has_back);
    const Interpolator triangle(setup, vertices, flat, state, shader.traits(), stages);
    for (int y = box.y; y < box.bottom(); ++y) {
      const Rect row = part_to_visit(setup.corners, {box.x, y, box.width, 1});
      for (int x = row.x; x < row.right(); ++x) {
        if (call.owns(x, y)) draw_pixel(triangle, x, y);
      }
    }
  }

  /// Each covered sample makes a fragment. Without multisampling a pixel has one, at its centre.
  void draw_pixel(const Interpolator& triangle, int x, int y) {
    shaded.reset();
    bool is_written = false;
    for (int sample = 0; sample < call.samples; ++sample) {
      const SubpixelPoint point = sample_point(stages.pixel_center(x, y), call.samples, sample);
      const bool covered = stages.covers(triangle.setup().corners, point);
      report.coverage(triangle, {x, y}, sample, point, covered);
      if (!covered) continue;

      SampleFragment fragment{x, y, sample, triangle.depth_at(point)};
      Buffers& buffers = samples[static_cast<std::size_t>(sample)];
      report.before(fragment, buffers);
      const Outcome outcome = draw_fragment(triangle, fragment, buffers);
      report.after(fragment, buffers, triangle, outcome);
      if (outcome == Outcome::written) is_written = true;
    }
    if (is_written && state.color_mask != kNoColor) ++counters.fragments_shaded;
  }

  /// Stages 6 to 8: the stencil test, the depth test, the fragment shader and blending.
  Outcome draw_fragment(const Interpolator& triangle, SampleFragment& f, Buffers& buffers) {
    if (triangle.is_beyond_far_plane(f.depth)) return Outcome::beyond_far_plane;
    f.depth = saturate(f.depth);

    // A shader that may discard the fragment, or set its depth, must run before the tests.
    if (call.tests_late(shader.traits())) {
      shade(triangle, f);
      if (!std::isnan(shaded->depth)) f.depth = shaded->depth;
      if (is_discarded(f)) return Outcome::discarded;
    }

    const StencilState& stencil = state.stencil_for(triangle.setup().front_facing);
    std::uint8_t& stored_stencil = buffers.stencil(f.x, f.y);
    if (!stages.passes_stencil(stencil, stored_stencil)) {
      update_stencil(stencil, stencil.fail, stored_stencil);
      return Outcome::stencil_failed;
    }
    if (!stages.passes_depth(state.depth.test, f.depth, buffers.depth(f.x, f.y))) {
      update_stencil(stencil, stencil.depth_fail, stored_stencil);
      return Outcome::depth_failed;
    }
    update_stencil(stencil, stencil.pass, stored_stencil);

    if (state.color_mask != kNoColor) {
      shade(triangle, f);
      for (std::size_t k = 0; k < shader.traits().targets; ++k)
        blend_into(buffers.target(k), f.x, f.y, shaded->colors[k]);
    }
    if (state.depth.write) buffers.depth(f.x, f.y) = f.depth;
    return Outcome::written;
  }

  /// Stage 7. The shader runs at most once for a pixel, however many of its samples ask.
  void shade(const Interpolator& triangle, const SampleFragment& f) {
    if (!shaded) {
      shaded = shade_pixel(shader, triangle, f.x, f.y, stages);
      report.shader_ran(triangle, f, shaded->colors[0]);
    }
    report.uses_shader();
  }

  /// Stage 8. An 8-bit target clamps the shader's colour first, as in OpenGL.
  void blend_into(Image& target, int x, int y, glm::vec4 source) const {
    glm::vec4 destination = stored_color(target, x, y, state);
    if (target.format() == ColorFormat::float32) {
      limit_light<float>(state, source, destination);
    } else {
      source = saturate(source);
    }
    const glm::vec4 blended = stages.blend(state.blend, source, destination);
    const glm::vec4 color = apply_color_mask(state.color_mask, blended, destination);
    const bool is_raw = written_format(target.format(), state) != target.format();
    if (is_raw) target.bytes()(x, y) = std::bit_cast<Rgba8>(pack_color(color, false));
    if (!is_raw) target.set(x, y, color);
  }

  void update_stencil(const StencilState& stencil, StencilOp op, std::uint8_t& stored) const {
    const int wanted = stages.apply_stencil_op(op, stored, stencil.reference);
    stored = static_cast<std::uint8_t>(write_masked<int>(stored, wanted, stencil.write_mask));
  }

  /// By the shader, or by alpha to coverage.
  bool is_discarded(const SampleFragment& f) const {
    return shaded->discard ||
           (call.covers_by_alpha() && !alpha_covers(shaded->colors[0].a, call.samples, f.sample));
  }

  /// They come from the provoking vertex, or from the shader's `triangle`.
  AnyVaryings flat_varyings(bool front_facing, bool is_triangle) {
    if (!is_triangle || !shader.traits().has_triangle_function)
      return vertices.varyings[shader.traits().last_vertex_provokes ? 2 : 0];
    ++counters.triangles_shaded;
    return shade_triangle(shader, vertices.varyings, front_facing);
  }

  /// A pixel may be sampled anywhere in its square, so those next to the box are tested too.
  static Rect with_margin(const Rect& box) {
    return {box.x - 1, box.y - 1, box.width + 2, box.height + 2};
  }

  /// Most of a thin triangle's box is empty. That part is skipped, unless someone is watching.
  Rect part_to_visit(const ScreenTriangle& triangle, const Rect& row) const {
    return report.is_heard() ? row : reach_within(triangle, row);
  }
};

}  // namespace

void draw_reference(const DrawCall& call, const AnyShader& shader, const Stages* stages,
                    Observer* observer, std::span<Buffers> samples, Counters& counters,
                    const std::vector<bool>& skipped) {
  static const Stages textbook;
  if (stages == nullptr) stages = &textbook;
  Reporter report(observer, call, shader, *stages);
  ReferenceDraw draw{call, call.state, shader, *stages, report, samples, counters};
  report.draw();
  for (std::size_t instance = 0; instance < call.state.instances; ++instance) {
    for (std::size_t number = call.first; number < call.end; ++number) {
      if (skipped.empty() || !skipped[number])
        draw.draw_primitive(number, static_cast<float>(call.first_instance + instance));
    }
  }
}

void clear_reference(const Clear& clear, Buffers& buffers) {
  if (clear.depth) std::ranges::fill(buffers.depth.values(), *clear.depth);
  if (clear.stencil) std::ranges::fill(buffers.stencil.values(), *clear.stencil);
  for (std::size_t k = 0; clear.color && k < buffers.targets(); ++k) {
    Image& image = buffers.target(k);
    if (image.format() == ColorFormat::float32) {
      std::ranges::fill(image.floats().values(), *clear.color);
    } else {
      image.set(0, 0, *clear.color);
      std::ranges::fill(image.bytes().values(), image.rgba8(0, 0));
    }
  }
}

}  // namespace rasterizer::detail
