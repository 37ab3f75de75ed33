// Assimp's C interface is used, since it works whichever standard library Assimp was built with.
#include <rasterizer/io/assimp/imported.hpp>
#include <rasterizer/io/assimp/steps.hpp>

#ifdef RASTERIZER_HAS_ASSIMP
#include <algorithm>
#include <list>

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

/// Gives Assimp the model, and finds its side files as ours are found.
class FileSystem {
 public:
  explicit FileSystem(const std::filesystem::path& path) : source_(path, options_) {
    if (extension_of(path) == ".zip") source_.enter_zip(read_file(path));
  }

  const std::filesystem::path& model() const { return source_.path(); }

  std::string model_name() const {
    return source_.path().stem().string() + extension_of(source_.path());
  }

  aiFileIO callbacks{[](aiFileIO* io, const char* name, const char* /*mode*/) {
                       return reinterpret_cast<FileSystem*>(io->UserData)->open(name);
                     },
                     [](aiFileIO* /*io*/, aiFile* /*file*/) {}, reinterpret_cast<char*>(this)};
  std::map<std::filesystem::path, std::string> contents;

 private:
  struct Stream {
    aiFile callbacks{};
    std::string_view bytes;
    std::size_t at = 0;
  };
  static Stream& stream_of(aiFile* file) { return *reinterpret_cast<Stream*>(file->UserData); }

  static std::size_t read(aiFile* file, char* to, std::size_t size, std::size_t count) {
    Stream& stream = stream_of(file);
    count = size == 0 ? 0 : std::min(count, (stream.bytes.size() - stream.at) / size);
    stream.at += stream.bytes.copy(to, size * count, stream.at);
    return count;
  }

  static aiReturn seek(aiFile* file, std::size_t offset, aiOrigin origin) {
    Stream& stream = stream_of(file);
    const std::size_t to = origin == aiOrigin_SET   ? offset
                           : origin == aiOrigin_CUR ? stream.at + offset
                                                    : stream.bytes.size() - offset;
    if (to > stream.bytes.size()) return aiReturn_FAILURE;
    stream.at = to;
    return aiReturn_SUCCESS;
  }

  aiFile* open(const char* name) {
    const auto path = name == model_name() ? source_.path() : source_.find(name);
    if (!path) return nullptr;
    if (!contents.contains(*path)) {
      std::string bytes = source_.read(*path);
      const bool is_utf16 = bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff");
      contents[*path] = is_utf16 ? decode_text(std::move(bytes)) : std::move(bytes);
      if (extension_of(*path) == ".dae") mend_collada(contents[*path]);
    }
    Stream& stream = streams_.emplace_back();
    stream.bytes = contents[*path];
    stream.callbacks.ReadProc = read;
    stream.callbacks.SeekProc = seek;
    stream.callbacks.TellProc = [](aiFile* file) { return stream_of(file).at; };
    stream.callbacks.FileSizeProc = [](aiFile* file) { return stream_of(file).bytes.size(); };
    stream.callbacks.UserData = reinterpret_cast<char*>(&stream);
    return &stream.callbacks;
  }

  LoadOptions options_;
  ModelSource source_;
  std::list<Stream> streams_;
};

ImportedMap map_of(const aiMaterial& from, aiTextureType type) {
  aiString name;
  unsigned uv_set = 0;
  std::array<aiTextureMapMode, 3> modes{};
  if (from.GetTexture(type, 0, &name, nullptr, &uv_set, nullptr, nullptr, modes.data()) !=
      AI_SUCCESS)
    return {};
  const auto wrap = [](aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Mirror ? Wrap::mirror
           : mode == aiTextureMapMode_Wrap ? Wrap::repeat
                                           : Wrap::clamp;
  };
  aiUVTransform own;
  from.Get(AI_MATKEY_UVTRANSFORM(type, 0), own);
  return {name.C_Str(),
          {wrap(modes[0]),
           wrap(modes[1]),
           {own.mScaling.x, own.mScaling.y},
           {own.mTranslation.x, own.mTranslation.y},
           own.mRotation,
           uv_set == 1 ? 1 : 0}};
}

ImportedMaterial material_of(const aiMaterial& from) {
  const auto number = [&](const char* key, unsigned type, unsigned index, float absent) {
    float value = absent;
    from.Get(key, type, index, value);
    return std::isfinite(value) ? value : absent;
  };
  const auto color = [&](const char* key, unsigned type, unsigned index, float absent) {
    aiColor4D value(absent, absent, absent, 1);
    from.Get(key, type, index, value);
    return each([](float x) { return clamp(x, 0.0f, 1e6f); }, glm::vec3(value.r, value.g, value.b));
  };
  aiString name;
  from.Get(AI_MATKEY_NAME, name);
  int two_sided = 0;
  from.Get(AI_MATKEY_TWOSIDED, two_sided);
  ImportedMaterial material{name.C_Str(),
                            {.is_made_up = name == aiString(AI_DEFAULT_MATERIAL_NAME),
                             .two_sided = two_sided != 0,
                             .diffuse = color(AI_MATKEY_COLOR_DIFFUSE, 0.8f),
                             .specular = color(AI_MATKEY_COLOR_SPECULAR, 0) *
                                         saturate(number(AI_MATKEY_SHININESS_STRENGTH, 1)),
                             .emissive = color(AI_MATKEY_COLOR_EMISSIVE, 0),
                             .shininess = number(AI_MATKEY_SHININESS, 0),
                             .opacity = number(AI_MATKEY_OPACITY, 1)},
                            {}};
  for (const aiTextureType type :
       {aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_EMISSIVE,
        aiTextureType_OPACITY, aiTextureType_HEIGHT, aiTextureType_NORMALS})
    material.maps.push_back(map_of(from, type));
  ImportedMap& diffuse = material.maps[ImportedMaterial::diffuse];
  if (diffuse.file.empty()) diffuse = map_of(from, aiTextureType_BASE_COLOR);
  return material;
}

ImportedMesh mesh_of(const aiMesh& from) {
  ImportedMesh mesh;
  mesh.name = from.mName.C_Str();
  mesh.material = from.mMaterialIndex;
  const auto copy = [&](const aiVector3D* values, auto& to) {
    for (const aiVector3D& v : std::span(values, values != nullptr ? from.mNumVertices : 0))
      to.emplace_back(glm::vec3(v.x, v.y, v.z));
  };
  copy(from.mVertices, mesh.vertices.positions);
  copy(from.mNormals, mesh.vertices.normals);
  copy(from.mTextureCoords[0], mesh.vertices.uvs);
  copy(from.mTextureCoords[1], mesh.vertices.light_uvs);
  for (const aiColor4D& c :
       std::span(from.mColors[0], from.HasVertexColors(0) ? from.mNumVertices : 0))
    mesh.vertices.colors.emplace_back(c.r, c.g, c.b, c.a);
  for (const aiFace& face : std::span(from.mFaces, from.mNumFaces)) {
    mesh.face_sizes.push_back(face.mNumIndices);
    mesh.indices.insert(mesh.indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
  }
  // Assimp gives a morph target's vertices whole.
  for (const aiAnimMesh* shape : std::span(from.mAnimMeshes, from.mNumAnimMeshes)) {
    ImportedTarget& target = mesh.targets.emplace_back();
    if (shape->mNumVertices != from.mNumVertices) continue;
    copy(shape->mVertices, target.positions);
    if (from.HasNormals()) copy(shape->mNormals, target.normals);
    std::ranges::transform(target.positions, mesh.vertices.positions, target.positions.begin(),
                           std::minus());
    std::ranges::transform(target.normals, mesh.vertices.normals, target.normals.begin(),
                           std::minus());
  }
  return mesh;
}

/// The turn that takes the up axis that an FBX file states to +y, and its front to +z.
glm::mat3 fbx_up_rotation(const aiScene& scene) {
  const auto axis = [&](const std::string& name, int usual) {
    int number = usual;
    int sign = 1;
    if (scene.mMetaData != nullptr) {
      scene.mMetaData->Get(aiString(name), number);
      scene.mMetaData->Get(aiString(name + "Sign"), sign);
    }
    return glm::mat3(sign < 0 ? -1 : 1)[std::clamp(number, 0, 2)];
  };
  const glm::vec3 up = axis("UpAxis", 1);
  glm::vec3 front = axis("FrontAxis", 2);
  if (dot(up, front) != 0) front = {-up.y, -up.z, -up.x};
  if (up == glm::vec3(0, 1, 0)) return glm::mat3(1);
  return transpose(glm::mat3(cross(up, front), up, front));
}

void copy_embedded_images(const aiScene& scene, ImportedModel& model) {
  std::set<std::string> names;
  for (const ImportedMaterial& material : model.materials) {
    for (const ImportedMap& map : material.maps) {
      if (map.file.empty() || !names.insert(map.file).second) continue;
      const aiTexture* image = scene.GetEmbeddedTexture(map.file.c_str());
      if (image == nullptr) continue;
      const std::size_t size =
          image->mHeight == 0 ? image->mWidth : sizeof(aiTexel) * image->mWidth * image->mHeight;
      model.images.push_back({map.file,
                              {image->mWidth, image->mHeight},
                              {reinterpret_cast<const char*>(image->pcData), size}});
    }
  }
}

}  // namespace

ImportedModel import_here(const std::filesystem::path& path) {
  ImportedModel model;
  FileSystem files(path);
  const std::string extension = extension_of(files.model());
  if (extension.empty() || aiIsExtensionSupported(extension.c_str()) == AI_FALSE) {
    model.error =
        "this kind of file cannot be read: expected a scene (.json) or a model, such as .obj, "
        ".ply, .gltf, .glb, .stl or .fbx";
    return model;
  }
  const std::unique_ptr<aiPropertyStore, void (*)(aiPropertyStore*)> settings(
      aiCreatePropertyStore(), aiReleasePropertyStore);
  aiSetImportPropertyInteger(settings.get(), AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
  const std::unique_ptr<const aiScene, void (*)(const aiScene*)> scene(
      aiImportFileExWithProperties(files.model_name().c_str(), aiProcess_ValidateDataStructure,
                                   &files.callbacks, settings.get()),
      aiReleaseImport);
  if (!scene || scene->mRootNode == nullptr) {
    model.error = "cannot read the model, which may be cut short or damaged. Assimp says: " +
                  printable(aiGetErrorString());
    return model;
  }

  for (const auto& [file, bytes] : files.contents) model.files_read.push_back(file.string());
  for (const aiMaterial* material : std::span(scene->mMaterials, scene->mNumMaterials))
    model.materials.push_back(material_of(*material));
  for (const aiMesh* mesh : std::span(scene->mMeshes, scene->mNumMeshes))
    model.meshes.push_back(mesh_of(*mesh));
  copy_embedded_images(*scene, model);
  // An FBX file has no root transform. Assimp 5.4 and later put its axes and units there; 5.2 does
  // not.
  if (extension == ".fbx") model.up_rotation = fbx_up_rotation(*scene);
  import_tree(*scene, extension, model);
  if (extension == ".3ds") complete_3ds(files.contents[files.model()], model);
  return model;
}

}  // namespace rasterizer::detail

#else

rasterizer::detail::ImportedModel rasterizer::detail::import_here(
    const std::filesystem::path& /*path*/) {
  ImportedModel model;
  model.error =
      "this kind of file cannot be read by a build without Assimp, which takes .obj, .ply, .gltf, "
      ".glb, .stl, .off and .3mf";
  return model;
}

#endif
