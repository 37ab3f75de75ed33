// Finds the parts of a window that differ from its last frame. Each cell of a grid has a hash of
// the triangles that touch it, in their order.
#pragma once

#include <map>
#include <vector>

#include <rasterizer/math/rect.hpp>
#include <rasterizer/texture/image.hpp>
#include <rasterizer/viewer/gui/imgui.hpp>

namespace rasterizer::viewer {

const ImDrawVert& vertex_of(const ImDrawList& list, const ImDrawCmd& command, unsigned index);

/// The pixels that a command may touch.
Rect scissor_of(const ImDrawCmd& command, const Rect& window);

/// Around the triangle that begins at this one of a command's indices.
Rect box_of(const ImDrawList& list, const ImDrawCmd& command, unsigned first);

class DamageTracker {
 public:
  /// Rectangles that do not overlap, and hold all that has changed since the last call. Any texture
  /// but `font` is an Image.
  std::vector<Rect> update(const ImDrawData& frame, const void* font);

  /// After this, the whole window counts as changed.
  void forget() { hashes_ = {}; }

 private:
  struct Picture {
    Grid<Rgba8> pixels;
    std::uint64_t version = 0;
    bool is_shown = false;
  };

  std::uint64_t version_of(const Image& picture);

  glm::ivec2 size_{0};
  Grid<std::uint64_t> hashes_;
  std::map<const Image*, Picture> pictures_;
  std::uint64_t versions_ = 0;
};

}  // namespace rasterizer::viewer
