// From what Assimp has read to our objects and materials.
#include <algorithm>

#include <rasterizer/error.hpp>
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/io/assimp/imported.hpp>
#include <rasterizer/io/assimp/steps.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/models/map_kinds.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/readers.hpp>
#include <rasterizer/io/models/skinning.hpp>
#include <rasterizer/io/output.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

Texture texture_of(const ImportedImage& from, ColorFormat format) {
  if (from.size.y == 0) return decode_texture(from.bytes, "image", format);
  check_claimed_size("image", from.size.x, from.size.y, from.bytes.size() / 4);
  Image image(from.size.x, from.size.y, format);
  for (const char* bgra = from.bytes.data(); Rgba8 & pixel : image.bytes().values()) {
    pixel = Rgba8(bgra[2], bgra[1], bgra[0], bgra[3]);
    bgra += 4;
  }
  return Texture(image);
}

class Converter {
 public:
  Converter(ImportedModel model, ModelSource& source) : model_(std::move(model)), source_(source) {
    for (const ImportedImage& image : model_.images) images_[image.name] = &image;
  }

  Model convert() {
    std::vector<glm::dmat4> world;
    world.reserve(model_.nodes.size());
    for (const ImportedNode& node : model_.nodes)
      world.push_back((node.parent ? world[*node.parent] : glm::dmat4(1)) * node.matrix);

    std::map<std::size_t, ConvertedMesh> meshes;
    Assembly assembly(source_);
    for (std::size_t node = 0; node < world.size(); ++node) {
      for (const std::uint32_t number : model_.nodes[node].meshes) {
        ImportedMesh& from = model_.meshes.at(number);
        const auto [mesh, is_new] = meshes.try_emplace(number);
        if (is_new) mesh->second = mesh_of(from, world, node);
        // A skinned mesh stands where its bones put it, whatever its own node says.
        assembly.place(mesh->second.standing, from.bones.empty() ? world[node] : glm::dmat4(1));
      }
    }
    Model model = assembly.finish();
    model.up_rotation = model_.up_rotation;
    for (const auto& [name, camera, aspect, node] : model_.cameras)
      model.cameras.push_back({to_utf8(name), camera, aspect, without_scale(world[node])});
    for (const auto& [light, node] : model_.lights)
      model.lights.push_back({light, without_scale(world[node])});
    if (!model_.animations.empty()) add_rig(model, std::move(model_), meshes);
    return model;
  }

 private:
  TextureMap map(const ImportedMaterial& material, ImportedMaterial::Map kind, ColorFormat format) {
    const auto& [file, own] = material.maps.at(kind);
    if (file.empty()) return {};
    const auto inside = images_.find(file);
    TextureMap result{
        .texture = inside == images_.end()
                       ? source_.texture(file, format)
                       : source_.embedded_texture(
                             file, format, [&] { return texture_of(*inside->second, format); }),
        .wrap_u = own.wrap_u,
        .wrap_v = own.wrap_v,
        .rotation = glm::degrees(own.rotation),
        .uv_set = own.uv_set};
    result.offset = own.offset + 0.5f - step_in(result, glm::vec2(0.5f));
    result.scale = own.scale;
    return result;
  }

  Material material_of(const ImportedMaterial& from) {
    using enum ImportedMaterial::Map;
    Material m{.two_sided = from.values.two_sided};
    // In these formats a map replaces the colour.
    m.diffuse_map = map(from, diffuse, ColorFormat::srgb8);
    m.diffuse = m.diffuse_map ? glm::vec3(1) : from.values.diffuse;
    m.emissive_map = map(from, emissive, ColorFormat::srgb8);
    m.emissive = m.emissive_map ? glm::vec3(1) : from.values.emissive;
    if (from.values.shininess > 0) {
      m.shininess = from.values.shininess;
      m.specular = from.values.specular;
      m.specular_map = map(from, specular, ColorFormat::srgb8);
    }
    // Exporters disagree on which end is clear. Nobody means an invisible material.
    if (from.values.opacity > 0) m.opacity = min(from.values.opacity, 1.0f);
    TextureMap alpha = map(from, opacity, ColorFormat::linear8);
    if (!alpha.texture.is_opaque()) alpha.channel = 3;
    set_opacity_map(m, alpha, from.maps[opacity].file == from.maps[diffuse].file);
    if (!alpha) find_holes_in_diffuse_map(m);
    for (const ImportedMaterial::Map kind : {height, normals}) {
      if (const TextureMap relief = map(from, kind, ColorFormat::linear8))
        (holds_normals(relief.texture) ? m.normal_map : m.bump_map) = relief;
    }
    return m;
  }

  void add_faces(const ImportedMesh& from, MeshData& mesh) {
    if (std::ranges::any_of(from.indices,
                            [&](std::uint32_t v) { return v >= mesh.positions.size(); }))
      source_.fail("a face names a vertex that is not there");
    std::span<const std::uint32_t> rest = from.indices;
    for (const std::uint32_t size : from.face_sizes) {
      if (size == 1) mesh.points.push_back(rest[0]);
      if (size == 2) mesh.lines.push_back({rest[0], rest[1]});
      if (size >= 3) add_polygon(mesh, rest.first(size), source_);
      rest = rest.subspan(size);
    }
    if (from.smoothing_masks.size() == mesh.triangles.size() && !mesh.triangles.empty())
      mesh = with_vertex_normals_by_masks(std::move(mesh), from.smoothing_masks);
  }

  ConvertedMesh mesh_of(ImportedMesh& from, std::span<const glm::dmat4> world, std::size_t node) {
    MaterialRun run;
    if (from.material < model_.materials.size() &&
        !model_.materials[from.material].values.is_made_up) {
      const auto [known, is_new] = materials_.try_emplace(from.material);
      if (is_new) known->second = material_of(model_.materials[from.material]);
      run = {0, to_utf8(model_.materials[from.material].name), known->second};
    }

    MeshData mesh = std::move(from.vertices);
    const auto uses_second_set = [](const TextureMap* own) { return *own && own->uv_set == 1; };
    if (!run.material || std::ranges::none_of(maps_of(*run.material), uses_second_set)) {
      mesh.light_uvs.clear();
    } else if (mesh.light_uvs.empty()) {
      mesh.light_uvs = mesh.uvs;
    }

    // Assimp makes up an alpha for some formats, such as 0.6 for DXF.
    for (glm::vec4& color : mesh.colors) color.a = run.material ? color.a : 1;
    decode_colors(mesh, source_.options());

    add_faces(from, mesh);

    ConvertedMesh converted;
    if (!model_.animations.empty() && (!from.bones.empty() || !from.targets.empty()))
      converted.deformable =
          deformable_of(mesh, from, run.material ? run.material->normal_map : TextureMap());
    if (!from.bones.empty()) {
      Skinning skinning(mesh.positions.size());
      for (const auto& [joint, weights] : from.bones) {
        for (const auto [vertex, weight] : weights)
          skinning.add(vertex, weight, world[joint.branch] * joint.inverse_bind);
      }
      skinning.pose(mesh, world[node]);
    }
    LocalOrigin origin;
    for (glm::vec3& position : mesh.positions) position = origin.localize(position);
    converted.standing = build_model(std::move(mesh), {&run, 1}, origin.transform(), source_);
    return converted;
  }

  ImportedModel model_;
  ModelSource& source_;
  std::map<std::string, const ImportedImage*> images_;
  std::map<std::uint32_t, Material> materials_;
};

}  // namespace

Model read_with_assimp(ModelSource& source) {
  const std::string answer = import_in_other_process(source.outer_path());
  ImportedModel model;
  try {
    model = deserialize(answer);
  } catch (const Error&) {
    source.fail(
        "Assimp crashed or hung on this file, which may be cut short or damaged. Export the model "
        "as glTF or OBJ");
  }
  if (!model.error.empty()) source.fail(model.error);
  for (const std::string& file : model.files_read) note_input(as_path(file));
  return Converter(std::move(model), source).convert();
}

}  // namespace rasterizer::detail
