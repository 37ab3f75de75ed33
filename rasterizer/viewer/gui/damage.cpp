#include <bit>
#include <cstring>
#include <utility>

#include <rasterizer/math/real.hpp>
#include <rasterizer/viewer/gui/damage.hpp>

namespace rasterizer::viewer {
namespace {

constexpr int kCell = 64;

/// The multiplier is 2^64 over the golden ratio, which spreads bits well.
std::uint64_t combined(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 32;
}

void add_triangles(const ImDrawList& list, const ImDrawCmd& command, std::uint64_t texture,
                   const Rect& window, Grid<std::uint64_t>& hashes) {
  const Rect scissor = scissor_of(command, window);
  for (unsigned first = 0; first + 2 < command.ElemCount; first += 3) {
    const Rect box = intersection(box_of(list, command, first), scissor);
    if (box.empty()) continue;
    std::uint64_t hash = texture;
    for (const int side : {box.x, box.y, box.width, box.height})
      hash = combined(hash, static_cast<unsigned>(side));
    for (unsigned k = 0; k < 3; ++k) {
      const ImDrawVert& v = vertex_of(list, command, first + k);
      for (const float number : {v.pos.x, v.pos.y, v.uv.x, v.uv.y})
        hash = combined(hash, std::bit_cast<std::uint32_t>(number));
      hash = combined(hash, v.col);
    }
    for (int y = box.y / kCell; y <= (box.bottom() - 1) / kCell; ++y) {
      for (int x = box.x / kCell; x <= (box.right() - 1) / kCell; ++x)
        hashes(x, y) = combined(hashes(x, y), hash);
    }
  }
}

}  // namespace

const ImDrawVert& vertex_of(const ImDrawList& list, const ImDrawCmd& command, unsigned index) {
  return list.VtxBuffer.Data[command.VtxOffset + list.IdxBuffer.Data[command.IdxOffset + index]];
}

Rect scissor_of(const ImDrawCmd& command, const Rect& window) {
  const glm::ivec4 clip(command.ClipRect.x, command.ClipRect.y, command.ClipRect.z,
                        command.ClipRect.w);
  return intersection(window, Rect::between(clip.x, clip.y, clip.z, clip.w));
}

Rect box_of(const ImDrawList& list, const ImDrawCmd& command, unsigned first) {
  glm::vec2 low(kMaxImageSize);
  glm::vec2 high(0);
  for (unsigned k = 0; k < 3; ++k) {
    const ImVec2 at = vertex_of(list, command, first + k).pos;
    const glm::vec2 inside(clamp(at.x, 0.0f, float{kMaxImageSize}),
                           clamp(at.y, 0.0f, float{kMaxImageSize}));
    low = glm::min(low, inside);
    high = glm::max(high, inside);
  }
  const glm::ivec4 sides(low, high + 1.0f);
  return Rect::between(sides.x, sides.y, sides.z, sides.w);
}

std::uint64_t DamageTracker::version_of(const Image& picture) {
  Picture& known = pictures_[&picture];
  const Grid<Rgba8>& now = picture.bytes();
  if (!std::exchange(known.is_shown, true) &&
      (known.pixels.width() != now.width() || known.pixels.height() != now.height() ||
       std::memcmp(known.pixels.values().data(), now.values().data(), now.values().size_bytes()) !=
           0)) {
    known.pixels = now;
    known.version = ++versions_;
  }
  return known.version;
}

std::vector<Rect> DamageTracker::update(const ImDrawData& frame, const void* font) {
  const glm::ivec2 size(frame.DisplaySize.x, frame.DisplaySize.y);
  const Rect window{0, 0, size.x, size.y};
  const Grid<std::uint64_t> before =
      std::exchange(hashes_, {(size.x + kCell - 1) / kCell, (size.y + kCell - 1) / kCell, 1});
  for (const ImDrawList* list : imgui::lists_of(frame)) {
    for (const ImDrawCmd& command : list->CmdBuffer) {
      const void* texture = imgui::texture_of(command);
      add_triangles(*list, command,
                    texture == font ? 0 : version_of(*static_cast<const Image*>(texture)) << 32,
                    window, hashes_);
    }
  }
  for (auto known = pictures_.begin(); known != pictures_.end();)
    known =
        std::exchange(known->second.is_shown, false) ? std::next(known) : pictures_.erase(known);
  if (std::exchange(size_, size) != size || before.width() == 0) return {window};

  std::vector<Rect> changed;
  for (int y = 0; y < hashes_.height(); ++y) {
    Rect row;
    for (int x = 0; x < hashes_.width(); ++x) {
      if (hashes_(x, y) != before(x, y))
        row = around(row, intersection({x * kCell, y * kCell, kCell, kCell}, window));
    }
    if (row.empty()) continue;
    if (changed.empty() || changed.back().bottom() != row.y) changed.emplace_back();
    changed.back() = around(changed.back(), row);
  }
  return changed;
}

}  // namespace rasterizer::viewer
