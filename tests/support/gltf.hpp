#pragma once

#include <rasterizer/io/scenes/json_node.hpp>
#include <tests/support/models.hpp>

namespace test {

using testing::HasSubstr;

inline Json operator""_j(const char* text, std::size_t size) {
  return Json::parse(text, text + size);
}

/// A square from -1 to 1 that faces +z, in a file that each test changes.
class Gltf : public Models {
 protected:
  Gltf() {
    primitive()["attributes"] = {
        {"POSITION", data<float>(3, {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0})},
        {"NORMAL", data<float>(3, {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1})},
        {"TEXCOORD_0", data<float>(2, {0, 1, 1, 1, 1, 0, 0, 0})}};
    primitive()["indices"] = data<std::uint8_t>(1, {0, 1, 2, 0, 2, 3});
  }

  Json& primitive() { return file["meshes"][0]["primitives"][0]; }
  Json& attribute(const char* name) { return primitive()["attributes"][name]; }

  std::size_t add(const char* list, const Json& entry) {
    file[list].push_back(entry);
    return file[list].size() - 1;
  }

  std::size_t view(const std::string& bytes) {
    buffer += bytes;
    return add("bufferViews", {{"buffer", 0},
                               {"byteOffset", buffer.size() - bytes.size()},
                               {"byteLength", bytes.size()}});
  }

  template <class T>
  std::size_t data(std::size_t width, std::initializer_list<T> values, bool normalized = false) {
    const int type = std::same_as<T, float>
                         ? 5126
                         : 5118 + 2 * static_cast<int>(sizeof(T)) + int{std::is_unsigned_v<T>};
    return add("accessors", {{"bufferView", view(bytes_of(values))},
                             {"componentType", type},
                             {"normalized", normalized},
                             {"count", values.size() / width},
                             {"type", width == 1    ? "SCALAR"
                                      : width == 16 ? "MAT4"
                                                    : "VEC" + std::to_string(width)}});
  }

  /// From the text of a PPM image.
  Json texture(const std::string& image) {
    return {{"index", add("textures", {{"source", add("images", {{"bufferView", view(image)}})}})}};
  }

  Json& material() {
    primitive()["material"] = 0;
    return file["materials"][0];
  }

  Model read() {
    folder.write("my data.bin", buffer);
    file["buffers"][0] = {{"uri", "my%20data.bin"}, {"byteLength", buffer.size()}};
    return load("a.gltf", file.dump());
  }
  std::string why() {
    return error_of([&] { read(); });
  }
  vec3 high() { return bounds_of(read().objects).high; }
  vec3 normal() { return 2.0f * head_on(read(), Shading::normals) - 1.0f; }

  std::string buffer;
  Json file =
      R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}]})"_j;
};

}  // namespace test
