// A 3DS file is a tree of chunks. Each has a 16-bit kind and a 32-bit length, then its own data,
// and then the chunks inside it.
#include <algorithm>
#include <map>

#include <rasterizer/io/assimp/steps.hpp>
#include <rasterizer/io/bytes.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

enum Chunk : std::uint16_t {
  kFloatColor = 0x0010,
  kEditor = 0x3d3d,
  kObject = 0x4000,
  kTriangleMesh = 0x4100,
  kFaces = 0x4120,
  kFacesOfMaterial = 0x4130,
  kSmoothingGroups = 0x4150,
  kLight = 0x4600,
  kSpot = 0x4610,
  kLightIsOff = 0x4620,
  kCamera = 0x4700,
  kMain = 0x4d4d,
};

std::string_view after(std::string_view bytes, std::size_t skipped) {
  return bytes.substr(std::min(skipped, bytes.size()));
}

/// The contents of those that are of one kind.
std::vector<std::string_view> chunks_in(std::string_view bytes, Chunk kind) {
  constexpr std::size_t kHeader = 6;
  std::vector<std::string_view> found;
  while (bytes.size() >= kHeader) {
    const std::size_t length = std::max<std::size_t>(value_at<std::uint32_t>(bytes, 2), kHeader);
    if (value_at<std::uint16_t>(bytes, 0) == kind)
      found.push_back(bytes.substr(kHeader, length - kHeader));
    bytes = after(bytes, length);
  }
  return found;
}

/// Empty if there is none.
std::string_view chunk_in(std::string_view bytes, Chunk kind) {
  const std::vector<std::string_view> found = chunks_in(bytes, kind);
  return found.empty() ? std::string_view() : found[0];
}

std::string_view take_name(std::string_view& bytes) {
  const std::string_view name = bytes.substr(0, bytes.find('\0'));
  bytes = after(bytes, name.size() + 1);
  return name;
}

/// By their material's name in lower case: the faces' smoothing groups, in the file's order.
using MasksByMaterial = std::map<std::string, std::vector<std::uint32_t>>;

MasksByMaterial smoothing_masks(std::string_view faces) {
  const std::size_t count = value_at<std::uint16_t>(faces, 0);
  const std::string_view inside = after(faces, 2 + 8 * count);
  const std::string_view masks = chunk_in(inside, kSmoothingGroups);
  if (masks.empty()) return {};
  std::vector<std::string_view> materials(count);
  for (std::string_view list : chunks_in(inside, kFacesOfMaterial)) {
    const std::string_view name = take_name(list);
    for (std::size_t at = 2; at + 2 <= list.size(); at += 2) {
      if (const std::size_t face = value_at<std::uint16_t>(list, at); face < count)
        materials[face] = name;
    }
  }
  MasksByMaterial all;
  for (std::size_t face = 0; face < count; ++face)
    all[lower_case(materials[face])].push_back(value_at<std::uint32_t>(masks, 4 * face));
  return all;
}

/// z is up, and the lens is a focal length in millimetres.
ImportedCamera camera_in(std::string_view bytes, std::string_view name) {
  constexpr float kDegreesTimesLens = 2400;
  const auto eye = value_at<glm::vec3>(bytes, 0);
  const auto target = value_at<glm::vec3>(bytes, 12);
  const float roll = glm::radians(value_at<float>(bytes, 24));
  const float across =
      glm::radians(clamp(kDegreesTimesLens / value_at<float>(bytes, 28), 1.0f, 170.0f));
  const glm::mat3 axes = transpose(glm::mat3(Camera{eye, target, {0, 0, 1}}.view()));
  const Camera camera{.eye = eye,
                      .target = target,
                      .up = axes * glm::vec3(-std::sin(roll), std::cos(roll), 0),
                      .fov = 2 * glm::degrees(std::atan(0.75f * std::tan(across / 2))),
                      .near_plane = 0};
  return {std::string(name), camera, 4.0f / 3};
}

Light light_in(std::string_view bytes) {
  Light light{.position = value_at<glm::vec3>(bytes, 0)};
  if (const std::string_view color = chunk_in(after(bytes, 12), kFloatColor); !color.empty())
    light.color = value_at<glm::vec3>(color, 0);
  const std::string_view spot = chunk_in(after(bytes, 12), kSpot);
  if (spot.empty()) return light;
  light.type = LightType::spot;
  light.direction = value_at<glm::vec3>(spot, 0) - light.position;
  light.cutoff = clamp(value_at<float>(spot, 16) / 2, 0.0f, 90.0f);
  light.inner_cutoff = clamp(value_at<float>(spot, 12) / 2, 0.0f, light.cutoff);
  return light;
}

}  // namespace

void complete_3ds(std::string_view bytes, ImportedModel& model) {
  std::vector<MasksByMaterial> objects;
  for (std::string_view object : chunks_in(chunk_in(chunk_in(bytes, kMain), kEditor), kObject)) {
    const std::string_view name = take_name(object);
    for (const std::string_view mesh : chunks_in(object, kTriangleMesh))
      objects.push_back(smoothing_masks(chunk_in(mesh, kFaces)));
    for (const std::string_view camera : chunks_in(object, kCamera))
      model.cameras.push_back(camera_in(camera, name));
    for (const std::string_view light : chunks_in(object, kLight)) {
      if (chunks_in(after(light, 12), kLightIsOff).empty())
        model.lights.push_back({light_in(light)});
    }
  }

  // Assimp makes a mesh for each material of an object, and names it by the object's number.
  for (ImportedMesh& mesh : model.meshes) {
    const auto number = static_cast<std::size_t>(to_integer(mesh.name).value_or(-1));
    if (number >= objects.size() || mesh.material >= model.materials.size()) continue;
    MasksByMaterial& masks = objects[number];
    const std::string material = lower_case(model.materials[mesh.material].name);
    mesh.smoothing_masks = masks[masks.contains(material) ? material : ""];
    if (mesh.smoothing_masks.size() != mesh.face_sizes.size()) mesh.smoothing_masks.clear();
    mesh.vertices.normals.clear();
  }
}

}  // namespace rasterizer::detail
