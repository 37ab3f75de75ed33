#include <meshoptimizer.h>

#include <rasterizer/error.hpp>
#include <rasterizer/io/bytes.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/gltf/document.hpp>
#include <rasterizer/io/gltf/json.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail::gltf {
namespace {

/// Of either alphabet, the usual one or that for URLs; -1 for any other character.
int base64_digit(char c) {
  if (c >= 'A' && c <= 'Z') return c - 'A';
  if (c >= 'a' && c <= 'z') return c - 'a' + 26;
  if (c >= '0' && c <= '9') return c - '0' + 52;
  if (c == '+' || c == '-') return 62;
  return c == '/' || c == '_' ? 63 : -1;
}

/// data:[type][;base64],DATA. Characters outside the alphabet, such as line ends, are passed over.
std::string decode_data_uri(std::string_view uri) {
  const std::size_t comma = std::min(uri.find(','), uri.size() - 1);
  std::string data = decode_percents(uri.substr(comma + 1));
  if (!uri.substr(0, comma).ends_with(";base64")) return data;
  std::string bytes;
  std::uint32_t bits = 0;
  int count = 0;
  for (const char c : data) {
    const int digit = base64_digit(c);
    if (digit < 0) continue;
    bits = bits << 6 | static_cast<std::uint32_t>(digit);
    count += 6;
    if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return bytes;
}

/// A file that is named with a bare % may exist too.
std::string file_name_of(const std::string& uri, const ModelSource& source) {
  const std::string decoded = decode_percents(uri);
  return source.find(decoded) || !source.find(uri) ? decoded : uri;
}

/// Leaves only what tinygltf should read. It would load buffers and images by stricter rules than
/// files keep to, and refuse a file for a fault in a part that is never drawn.
void strip_for_tinygltf(Json& root) {
  for (const char* key : {"buffers", "images", "cameras", "extensions", "extras"}) root.erase(key);
  root["asset"] = {{"version", "2.0"}};
  for (Json& node : root["nodes"]) {
    const char* const kept = "EXT_mesh_gpu_instancing";
    if (node.contains("extensions") && node["extensions"].contains(kept)) {
      node["extensions"] = Json{{kept, node["extensions"][kept]}};
    } else {
      node.erase("extensions");
    }
  }
  // It wants a view for every accessor. This last one stands for none.
  const std::size_t absent = root["bufferViews"].size();
  root["bufferViews"].push_back({{"buffer", 0}, {"byteLength", 0}});
  for (Json& accessor : root["accessors"]) {
    accessor.emplace("bufferView", absent);
    for (const char* key : {"min", "max"}) accessor.erase(key);
    if (!accessor.contains("sparse")) continue;
    for (const char* part : {"indices", "values"})
      accessor["sparse"][part].emplace("byteOffset", 0);
  }
}

}  // namespace

const tinygltf::Value& member(const tinygltf::Value& object, const char* name) {
  static const tinygltf::Value none;
  return object.Has(name) ? object.Get(name) : none;
}

const tinygltf::Value& member(const tinygltf::ExtensionMap& extensions, const char* name) {
  static const tinygltf::Value none;
  const auto found = extensions.find(name);
  return found != extensions.end() ? found->second : none;
}

double number_or(const tinygltf::Value& value, double absent) {
  return value.IsNumber() && std::abs(value.GetNumberAsDouble()) < 1e30 ? value.GetNumberAsDouble()
                                                                        : absent;
}

Document::Document(std::string_view bytes, ModelSource& source)
    : source_(source), bytes_read_(bytes.size()) {
  const bool is_glb = bytes.starts_with("glTF");
  is_version_1_ = is_glb && value_at<std::uint32_t>(bytes, 4) == 1;
  if (is_version_1_) return;
  Json root = parse(is_glb ? unpack_glb(bytes) : bytes, source);
  const Json version = root["asset"].contains("version") ? root["asset"]["version"] : Json("2.0");
  const std::string written = version.is_string() ? version.get<std::string>() : version.dump();
  is_version_1_ = written.starts_with('1');
  if (is_version_1_) return;
  if (!written.starts_with('2'))
    source.fail("glTF version " + in_quotes(written) + " cannot be read");

  if (root.value("scenes", Json()).empty()) root.erase("scene");
  validate(root, source);
  check_extensions(root, source);
  if (!source.warn_if_it_fails("leaving out the animations",
                               [&] { validate_animations(root, source); }))
    root.erase("animations");
  for (const auto& [key, list] : {std::pair("buffers", &buffers_), {"images", &images_}}) {
    for (const Json& entry : root[key]) {
      list->push_back({entry.value("uri", ""),
                       list == &images_ ? entry.value("bufferView", -1) : -1,
                       list == &buffers_ ? entry.value("byteLength", std::size_t{0}) : 0});
    }
  }
  attachments_ = read_attachments(root, source);
  strip_for_tinygltf(root);
  const std::string text = root.dump();
  std::string problem;
  std::string ignored;
  if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model_, &problem, &ignored, text.data(),
                                                static_cast<unsigned>(text.size()), ""))
    source.fail("this is not a valid glTF model: " +
                printable(problem.substr(0, problem.find('\n'))));
}

// After "glTF", the version and the length come chunks: each a length, a type and its bytes.
std::string_view Document::unpack_glb(std::string_view file) {
  constexpr std::size_t kHeader = 12;
  const std::size_t length = value_at<std::uint32_t>(file, 8);
  const auto chunk_at = [&](std::size_t at) {
    const std::size_t size = value_at<std::uint32_t>(file, at);
    if (at + 8 + size <= file.size()) return file.substr(at + 8, size);
    source_.fail("the file is cut short: it has " + std::to_string(file.size()) + " of its " +
                 std::to_string(std::max(length, at + 8 + size)) + " bytes");
  };
  const std::string_view json = chunk_at(kHeader);
  if (file.substr(kHeader + 4, 4) != "JSON") source_.fail("the file's first chunk is not JSON");
  // Some writers get the whole length a little wrong, so it is only asked whether a chunk follows.
  for (std::size_t at = kHeader + 8 + json.size(); at + 8 < length && !glb_chunk_;) {
    const std::string_view chunk = chunk_at(at);
    if (file.substr(at + 4, 3) == "BIN") glb_chunk_ = chunk;
    at += 8 + chunk.size();
  }
  return json;
}

int Document::index_in(const tinygltf::Value& value, std::size_t count,
                       const std::string& what) const {
  const double index = number_or(value, -1);
  if (index < 0 || index >= static_cast<double>(count))
    source_.fail("an extension names " + what + " that is not there");
  return static_cast<int>(index);
}

// A buffer is read when it is first used. One that only backs up a compressed one never is.
std::string_view Document::buffer(int index) {
  Resource& own = buffers_.at(static_cast<std::size_t>(index));
  if (own.bytes) return *own.bytes;
  const std::string name = "buffer " + std::to_string(index);
  if (own.uri.empty()) {
    if (index != 0 || !glb_chunk_) source_.fail(name + " has no data");
    own.bytes = glb_chunk_;
  } else if (own.uri.starts_with("data:")) {
    own.bytes = owned_.emplace_back(decode_data_uri(own.uri));
  } else {
    const std::string file = file_name_of(own.uri, source_);
    const std::optional<std::filesystem::path> path = source_.find(file);
    if (!path)
      source_.fail("cannot find " + in_quotes(file) + ", which holds the model's geometry");
    own.bytes = owned_.emplace_back(source_.read(*path));
    bytes_read_ += own.bytes->size();
    if (own.bytes->size() + 3 < own.length)  // The length may count padding.
      fail(*path, "the file is cut short: it has " + std::to_string(own.bytes->size()) +
                      " of its " + std::to_string(own.length) + " bytes");
  }
  return *own.bytes;
}

std::string_view Document::part_of_buffer(int index, std::size_t offset, std::size_t length) {
  const std::string_view whole = buffer(index);
  if (offset > whole.size() || length > whole.size() - offset)
    source_.fail("buffer " + std::to_string(index) + " is too short for a view of it");
  return whole.substr(offset, length);
}

std::string_view Document::view(int index) {
  if (is_absent_view(index)) return {};
  const tinygltf::BufferView& own = at(model_.bufferViews, index);
  const tinygltf::Value& compression = member(own.extensions, "EXT_meshopt_compression");
  if (!compression.IsObject()) {
    if (own.buffer < 0) source_.fail("a buffer view has no buffer");
    return part_of_buffer(own.buffer, own.byteOffset, own.byteLength);
  }
  if (!decompressed_.contains(index)) decompressed_[index] = decompressed_view(compression);
  return decompressed_[index];
}

// meshoptimizer asserts the rules about strides that are checked here.
std::string_view Document::decompressed_view(const tinygltf::Value& extension) {
  constexpr std::size_t kBestCompression = 100;
  const auto size_of = [&](const char* key) {
    return static_cast<std::size_t>(std::clamp(number_or(member(extension, key), 0), 0.0, 0x1p31));
  };
  const auto is = [&](const char* key, const char* name) {
    return member(extension, key).IsString() && member(extension, key).Get<std::string>() == name;
  };
  const std::string_view from =
      part_of_buffer(index_in(member(extension, "buffer"), buffers_.size(), "a buffer"),
                     size_of("byteOffset"), size_of("byteLength"));
  const std::size_t count = size_of("count");
  const std::size_t stride = size_of("byteStride");
  const auto require = [&](bool holds) {
    if (!holds) source_.fail("a buffer view's EXT_meshopt_compression is damaged");
  };
  require(count > 0 && count * stride <= kBestCompression * from.size());

  std::string& to = owned_.emplace_back(std::max<std::size_t>(count * stride, 32),
                                        '\0');  // On the heap, so aligned.
  const auto* data = reinterpret_cast<const unsigned char*>(from.data());
  if (is("mode", "ATTRIBUTES")) {
    require(stride > 0 && stride <= 256 && stride % 4 == 0 &&
            meshopt_decodeVertexBuffer(to.data(), count, stride, data, from.size()) == 0);
  } else if (is("mode", "TRIANGLES")) {
    require((stride == 2 || stride == 4) && count % 3 == 0 &&
            meshopt_decodeIndexBuffer(to.data(), count, stride, data, from.size()) == 0);
  } else {
    require(is("mode", "INDICES") && (stride == 2 || stride == 4) &&
            meshopt_decodeIndexSequence(to.data(), count, stride, data, from.size()) == 0);
  }
  if (is("filter", "OCTAHEDRAL")) {
    require(stride == 4 || stride == 8);
    meshopt_decodeFilterOct(to.data(), count, stride);
  } else if (is("filter", "QUATERNION")) {
    require(stride == 8);
    meshopt_decodeFilterQuat(to.data(), count, stride);
  } else if (is("filter", "EXPONENTIAL")) {
    require(stride % 4 == 0);
    meshopt_decodeFilterExp(to.data(), count, stride);
  } else {
    require(!extension.Has("filter") || is("filter", "NONE"));
  }
  bytes_read_ += to.size();
  return std::string_view(to).substr(0, count * stride);
}

Texture Document::image(int index, ColorFormat format) {
  const Resource& own = at(images_, index);
  if (!own.uri.empty() && !own.uri.starts_with("data:"))
    return source_.texture(file_name_of(own.uri, source_), format);
  const std::string_view in_view = own.view >= 0 ? view(own.view) : "";
  return source_.embedded_texture(
      "images." + std::to_string(index), format, [&own, in_view, format] {
        return own.uri.empty() ? decode_texture(in_view, "image", format)
                               : decode_texture(decode_data_uri(own.uri), "image", format);
      });
}

}  // namespace rasterizer::detail::gltf
