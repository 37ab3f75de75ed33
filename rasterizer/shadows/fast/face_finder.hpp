// Which faces of a light's volumes may be in front of a surface, and in which tiles.
#pragma once

#include <optional>
#include <vector>

#include <rasterizer/pipeline/state.hpp>
#include <rasterizer/shadows/fast/seen_caster.hpp>
#include <rasterizer/shadows/fast/volume_face.hpp>

namespace rasterizer::detail {

/// One caster under one light, as the camera sees it. It refers to the first two.
struct CountedCaster {
  const ShadowCaster* caster;
  const SeenCaster* seen;
  glm::mat4 mvp;  ///< The very matrix that it was drawn with.
  bool mirrored;

  /// Which of its triangles are missing from the depth buffer. Unset if any of them may be.
  std::optional<Cull> culled;
};

/// Some of a caster's sides, or some of its near cap.
struct FaceJob {
  const CountedCaster* caster;
  bool is_cap;
  std::size_t first, end;

  /// For a cap: a bit for each triangle that may hide a surface, a packet to an entry. That does
  /// not depend on the light, so only the first light finds them.
  std::uint16_t* exposed;
  bool finds_exposed;
};

/// One thread at a time uses each.
class FaceFinder {
 public:
  void start(const DepthPyramid& pyramid);
  void add(const FaceJob& job);

  /// How many volumes the eye is in, by the caps added since the start.
  int at_eye() const { return at_eye_; }

  bool has_faces(std::size_t tile) const { return heads_[tile] != kEnd; }

  void for_each_face(std::size_t tile, const auto& visit) const {
    // The faces lie all over memory, and often in another core's cache.
    std::uint32_t ahead = heads_[tile];
    for (std::uint32_t link = ahead; link != kEnd; link = links_[link].next) {
      for (int k = link == heads_[tile] ? 3 : 1; k > 0 && ahead != kEnd;
           --k, ahead = links_[ahead].next) {
        const auto* bytes = reinterpret_cast<const std::byte*>(&faces_[links_[ahead].face]);
        for (std::size_t at = 0; at < sizeof(VolumeFace); at += 64) __builtin_prefetch(bytes + at);
      }
      visit(faces_[links_[link].face]);
    }
  }

 private:
  struct Link {
    std::uint32_t face, next;
  };
  static constexpr std::uint32_t kEnd = ~0U;

  ScreenPoint on_screen(const glm::dvec4& clip) const;
  ScreenPoint vertex(std::uint32_t index) const;
  glm::vec4 clip_position(std::uint32_t index) const;
  void find_light();
  void add_caps(const FaceJob& job);
  void add_cap(std::size_t triangle, bool may_hide_surface, bool may_hide_light);
  void bin(const VolumeFace& face, int first_row, int end_row);

  const DepthPyramid* pyramid_ = nullptr;
  glm::ivec2 screen_{0};
  const CountedCaster* caster_ = nullptr;
  glm::dmat4 mvp_{1};
  double exact_beyond_ = 0;  ///< The w beyond which a vertex is not snapped.
  ScreenPoint light_{};
  int at_eye_ = 0;
  std::vector<VolumeFace> faces_;
  std::vector<Link> links_;
  std::vector<std::uint32_t> heads_;  ///< Each tile's list of links.
};

}  // namespace rasterizer::detail
