// All that it takes to pose a model: its tree of nodes, its skins and its animations.
#pragma once

#include <rasterizer/io/model_file.hpp>
#include <rasterizer/io/rigs/deformable.hpp>
#include <rasterizer/io/rigs/keyframes.hpp>

namespace rasterizer::detail {

/// Where a node stands against its parent, and how its mesh is morphed.
struct RigNode {
  glm::dvec3 translation{0};
  glm::dvec4 rotation{0, 0, 0, 1};  ///< A quaternion: x, y, z and w.
  glm::dvec3 scale{1};
  std::optional<glm::dmat4> matrix{};  ///< In place of those three.
  std::vector<double> morph_weights{};

  glm::dmat4 transform() const;
};

/// Every index in it is in range.
struct Rig {
  /// One place of a node in the tree. Its parent's comes before it.
  struct Branch {
    std::size_t node;
    std::optional<std::size_t> parent;
  };

  struct Joint {
    std::size_t branch;
    glm::dmat4 inverse_bind;  ///< From the mesh at rest to the joint's own space.
  };

  struct Part {
    Object object;  ///< In its node's space.
    std::size_t branch;
    std::shared_ptr<const Deformable> deformable{};  ///< If set, it gives the mesh.
    std::optional<std::size_t> skin{};
  };

  enum class Property { translation, rotation, scale, morph_weights };

  struct Channel {
    std::size_t node;
    Property property;
    std::shared_ptr<const Keyframes> keyframes;
  };

  std::vector<RigNode> nodes;
  std::vector<Branch> branches;
  std::vector<std::vector<Joint>> skins;
  std::vector<Part> parts;
  std::vector<std::vector<Channel>> animations;
};

/// A tube with three joints, whose weights are its red, green and blue. Its animations are "bend",
/// "twist" and "bulge", which is a morph target's.
Model rigged_arm(int fineness);

}  // namespace rasterizer::detail
