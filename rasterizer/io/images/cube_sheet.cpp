// A cube map's six faces in one image.
#include <algorithm>
#include <array>

#include <rasterizer/io/images/decode.hpp>

namespace rasterizer::detail {
namespace {

struct SheetLayout {
  glm::ivec2 cells;
  std::array<glm::ivec2, 6> places;
};

const SheetLayout* layout_of(const Image& sheet) {
  static const std::array<SheetLayout, 4> layouts{
      {{{4, 3}, {{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}}}},
       {{3, 4}, {{{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {1, 3}}}},
       {{6, 1}, {{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}}}},
       {{1, 6}, {{{0, 0}, {0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}}}}};
  for (const SheetLayout& layout : layouts) {
    if (layout.cells * (sheet.width() / layout.cells.x) ==
        glm::ivec2(sheet.width(), sheet.height()))
      return &layout;
  }
  return nullptr;
}

}  // namespace

std::vector<Image> cut_cube_faces(const Image& sheet) {
  const SheetLayout* layout = layout_of(sheet);
  if (layout == nullptr) return {};
  const int side = sheet.width() / layout->cells.x;
  std::vector<Image> faces;
  for (const glm::ivec2 place : layout->places) {
    const bool is_upside_down = place == glm::ivec2(1, 3);
    Image& face = faces.emplace_back(side, side, sheet.format());
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) {
        const glm::ivec2 from =
            place * side + (is_upside_down ? side - 1 - glm::ivec2(x, y) : glm::ivec2(x, y));
        face.set(x, y, sheet.get(from.x, from.y));
      }
    }
  }
  return faces;
}

bool looks_like_cube_sheet(const Image& image) {
  const SheetLayout* layout = layout_of(image);
  if (layout == nullptr) return false;
  const int side = image.width() / layout->cells.x;
  std::vector<glm::vec4> unused;
  for (int cell = 0; cell < layout->cells.x * layout->cells.y; ++cell) {
    const glm::ivec2 place(cell % layout->cells.x, cell / layout->cells.x);
    if (std::ranges::count(layout->places, place) > 0) continue;
    for (const int quarters : {1, 3})
      unused.push_back(
          image.get(place.x * side + quarters * side / 4, place.y * side + quarters * side / 4));
  }
  constexpr float kCompressionNoise = 0.02f;
  return std::ranges::all_of(unused, [&](const glm::vec4& pixel) {
    return distance(pixel, unused[0]) < kCompressionNoise;
  });
}

}  // namespace rasterizer::detail
