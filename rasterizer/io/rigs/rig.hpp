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

  /// The branch of each of the model's cameras, and of each of its lights.
  std::vector<std::size_t> cameras;
  std::vector<std::size_t> lights;
};

/// A node's transform as its camera or light takes it: with no scale, shear or mirroring.
glm::dmat4 without_scale(const glm::dmat4& transform);

/// Moves a model's objects, cameras and lights, in every pose.
void move_model(Model& model, const glm::dmat4& transform);

/// Puts a model's cameras and lights where its animations have them at a second.
void pose_cameras_and_lights(Model& model, std::span<const std::size_t> animations, float time);

/// One animation, and each other that moves none of the nodes that those before it move. Exporters
/// write one for each thing that moves, and mean them to play together.
std::vector<std::size_t> playing_with(const Model& model, std::size_t animation);

/// A tube with three joints, whose weights are its red, green and blue. Its animations are "bend",
/// "twist" and "bulge", which is a morph target's.
Model rigged_arm(int fineness);

}  // namespace rasterizer::detail
