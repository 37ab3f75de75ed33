#include <rasterizer/pipeline/reference/beside_scissor.hpp>

namespace rasterizer::detail {
namespace {

/// A bit for each side that a vertex lies beyond. One behind the eye may be seen anywhere.
IntLanes outcodes_of(const Vec4<Lanes>& p, glm::vec2 low, glm::vec2 high) {
  const auto bit = [&](LaneMask is_beyond, int value) {
    return only_where(is_beyond && p.w > 0.0f, IntLanes(value));
  };
  return bit(p.x < low.x * p.w, 1) | bit(p.x > high.x * p.w, 2) | bit(p.y < low.y * p.w, 4) |
         bit(p.y > high.y * p.w, 8);
}

}  // namespace

std::vector<bool> find_beside_scissor(const DrawCall& call, const AnyShader& shader) {
  constexpr std::size_t kFewest = 256;
  if (call.state.instances != 1 || call.scissor.empty() || call.end - call.first < kFewest)
    return {};
  const auto in_ndc = [&](int x, int y) {
    const Rect& view = call.viewport;
    return (2.0f * glm::vec2(x - view.x, y - view.y) / glm::vec2(view.width, view.height) - 1.0f) *
           glm::vec2(1, -1);
  };
  constexpr int kMargin = 2;  // In pixels, for rounding.
  const glm::vec2 low = in_ndc(call.scissor.x - kMargin, call.scissor.bottom() + kMargin);
  const glm::vec2 high = in_ndc(call.scissor.right() + kMargin, call.scissor.y - kMargin);

  std::vector<bool> is_beside(call.mesh.primitive_count());
  const std::size_t width = shader.traits().layout.count;
  std::vector<Lanes> unread(kPacketsAtOnce * width);
  std::vector<std::int32_t> outcodes(3 * kMeshletPrimitives);
  for (const Meshlet& meshlet : meshlets_of(call.mesh)) {
    const bool is_drawn = meshlet.first_primitive < call.end &&
                          meshlet.first_primitive + meshlet.primitives.size() > call.first;
    if (meshlet.primitive_size != 3 || !is_drawn) continue;
    for (std::size_t first = 0; first < meshlet.vertex_count; first += kPacketsAtOnce * kLanes) {
      const std::size_t count =
          std::min(kPacketsAtOnce, (meshlet.vertex_count - first + kLanes - 1) / kLanes);
      ForEachPacket<Vec4<Lanes>> positions;
      shader.vertices(VertexBatch<Lanes>{count,
                                         call.mesh.data(),
                                         static_cast<float>(call.first_instance),
                                         positions.data(),
                                         {reinterpret_cast<float*>(unread.data()), width},
                                         &meshlet,
                                         first});
      for (std::size_t i = 0; i < count; ++i)
        outcodes_of(positions[i], low, high).store(&outcodes[first + i * kLanes]);
    }
    for (std::size_t number = meshlet.first_primitive; const auto [a, b, c] : meshlet.primitives)
      is_beside[number++] = (outcodes[a] & outcodes[b] & outcodes[c]) != 0;
  }
  return is_beside;
}

}  // namespace rasterizer::detail
