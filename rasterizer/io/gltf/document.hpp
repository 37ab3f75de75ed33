// A glTF 2.0 file: its JSON as tinygltf's structures, and the bytes that those point into.
#pragma once

#include <list>

#include <rasterizer/io/gltf/attachments.hpp>
#include <rasterizer/io/gltf/tinygltf.hpp>
#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail::gltf {

class Document {
 public:
  /// Takes a .gltf or a .glb file. The bytes must outlive it.
  Document(std::string_view bytes, ModelSource& source);

  /// glTF 1 is another format, of which nothing more is read here.
  bool is_version_1() const { return is_version_1_; }

  /// Every index in it is in range, except those inside extensions. It has no buffers or images.
  const tinygltf::Model& model() const { return model_; }
  const Attachments& attachments(int node) const { return at(attachments_, node); }
  ModelSource& source() const { return source_; }

  /// A buffer view's bytes, decompressed. They are empty for an accessor that has no view.
  std::string_view view(int index);
  bool is_absent_view(int index) const {
    return static_cast<std::size_t>(index) + 1 == model_.bufferViews.size();
  }

  /// None, with a warning, if the image cannot be read.
  Texture image(int index, ColorFormat format);

  std::size_t image_count() const { return images_.size(); }

  /// How large the file and the buffers read so far are.
  std::size_t bytes_read() const { return bytes_read_; }

  /// An extension's member that must be the index of one of `count` things.
  int index_in(const tinygltf::Value& value, std::size_t count, const std::string& what) const;

  /// One element of a list of `model()`.
  template <class T>
  static const T& at(const std::vector<T>& list, int index) {
    return list.at(static_cast<std::size_t>(index));
  }

 private:
  /// A buffer or an image.
  struct Resource {
    std::string uri;
    int view = -1;
    std::size_t length = 0;
    std::optional<std::string_view> bytes{};
  };

  std::string_view unpack_glb(std::string_view file);
  std::string_view buffer(int index);
  std::string_view part_of_buffer(int index, std::size_t offset, std::size_t length);
  std::string_view decompressed_view(const tinygltf::Value& extension);

  ModelSource& source_;
  tinygltf::Model model_;
  std::vector<Attachments> attachments_;
  bool is_version_1_ = false;
  std::optional<std::string_view> glb_chunk_;
  std::vector<Resource> buffers_;
  std::vector<Resource> images_;
  std::map<int, std::string_view> decompressed_;
  std::list<std::string> owned_;
  std::size_t bytes_read_;
};

/// A member of an extension, or a value of no type. tinygltf's own `Get` asserts on a wrong one.
const tinygltf::Value& member(const tinygltf::Value& object, const char* name);
const tinygltf::Value& member(const tinygltf::ExtensionMap& extensions, const char* name);

/// `absent` unless the value is a finite number.
double number_or(const tinygltf::Value& value, double absent);

}  // namespace rasterizer::detail::gltf
