// glTF, STL, FBX and the rest: from Assimp's tree of nodes to our objects.
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/assimp_import.hpp>
#include <rasterizer/io/models/assimp_material.hpp>
#include <rasterizer/io/models/model_builder.hpp>
#include <rasterizer/io/models/readers.hpp>

namespace rasterizer::detail {
namespace {

MeshData mesh_of(const aiMesh& from, unsigned uv_set, LocalOrigin& origin, ModelSource& source) {
  MeshData mesh;
  for (unsigned v = 0; v < from.mNumVertices; ++v) {
    const auto xyz_of = [v](const aiVector3D* all) {
      return glm::vec3(all[v].x, all[v].y, all[v].z);
    };
    mesh.positions.push_back(origin.localize(xyz_of(from.mVertices)));
    if (from.HasNormals()) mesh.normals.push_back(xyz_of(from.mNormals));
    if (from.HasTextureCoords(uv_set)) mesh.uvs.emplace_back(xyz_of(from.mTextureCoords[uv_set]));
    if (const aiColor4D* colors = from.mColors[0])
      mesh.colors.emplace_back(colors[v].r, colors[v].g, colors[v].b, colors[v].a);
  }
  for (const aiFace& face : std::span(from.mFaces, from.mNumFaces)) {
    if (face.mNumIndices == 1) mesh.points.push_back(face.mIndices[0]);
    if (face.mNumIndices == 2) mesh.lines.push_back({face.mIndices[0], face.mIndices[1]});
    if (face.mNumIndices >= 3) add_polygon(mesh, {face.mIndices, face.mNumIndices}, source);
  }
  if (from.HasBones() || from.mNumAnimMeshes > 0)
    source.warn("skins and morphs are drawn in their rest pose");
  return mesh;
}

/// Each mesh once, before the nodes place it.
std::vector<Model> parts_of(const aiScene& scene, bool is_gltf, ModelSource& source) {
  AssimpMaterials converter(scene, is_gltf, source);
  std::vector<std::optional<AssimpMaterials::Converted>> materials(scene.mNumMaterials);
  std::vector<Model> parts;
  for (const aiMesh* from : std::span(scene.mMeshes, scene.mNumMeshes)) {
    AssimpMaterials::Converted look;
    if (const unsigned number = from->mMaterialIndex; number < materials.size()) {
      if (!materials[number]) materials[number] = converter.convert(*scene.mMaterials[number]);
      look = *materials[number];
    }
    LocalOrigin origin;
    MeshData mesh = mesh_of(*from, look.uv_set, origin, source);
    if (!is_gltf) decode_colors(mesh, source.options());
    // STL has only facets, which stand for curved surfaces as well as for flat ones.
    if (extension_of(source.path()) == ".stl") mesh = with_vertex_normals(std::move(mesh), 30);
    const MaterialRun run{0, look.name, look.material};
    parts.push_back(build_model(std::move(mesh), {&run, 1}, origin.transform(), source));
  }
  return parts;
}

}  // namespace

Model read_with_assimp(std::string bytes, ModelSource& source) {
  const std::unique_ptr<aiScene> scene = import_with_assimp(std::move(bytes), source);
  const std::string extension = extension_of(source.path());
  Model model;
  model.knows_sides = extension == ".gltf" || extension == ".glb" || extension == ".vrm";
  const std::vector<Model> parts = parts_of(*scene, model.knows_sides, source);

  std::size_t triangles = 0;
  std::vector<std::pair<const aiNode*, glm::dmat4>> waiting{{scene->mRootNode, glm::dmat4(1)}};
  while (!waiting.empty() && scene->mRootNode != nullptr) {
    const auto [node, parent] = waiting.back();
    waiting.pop_back();
    const aiMatrix4x4 local = node->mTransformation;
    const glm::dmat4 placed =
        parent * glm::dmat4(local.a1, local.b1, local.c1, local.d1, local.a2, local.b2, local.c2,
                            local.d2, local.a3, local.b3, local.c3, local.d3, local.a4, local.b4,
                            local.c4, local.d4);
    for (const unsigned number : std::span(node->mMeshes, node->mNumMeshes)) {
      const Model& part = parts.at(number);
      model.material_names.insert(model.material_names.end(), part.material_names.begin(),
                                  part.material_names.end());
      for (Object object : part.objects) {
        object.transform = placed * glm::dmat4(object.transform);
        object.origin = Origin{0, triangles};
        triangles += object.mesh.data().triangles.size();
        model.objects.push_back(std::move(object));
      }
      if (triangles > kMaxModelTriangles || model.objects.size() > 1'000'000) {
        source.fail(
            "with its instances, the model is over the limit of 100,000,000 triangles or 1,000,000 "
            "parts");
      }
    }
    for (unsigned child = node->mNumChildren; child > 0; --child)
      waiting.emplace_back(node->mChildren[child - 1], placed);
  }
  return model;
}

}  // namespace rasterizer::detail
