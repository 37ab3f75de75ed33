#include <rasterizer/io/bytes.hpp>
#include <rasterizer/io/gltf/accessor.hpp>

namespace rasterizer::detail::gltf {
namespace {

/// 0 for an unknown type.
std::size_t component_size(int type) {
  switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE:
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return 1;
    case TINYGLTF_COMPONENT_TYPE_SHORT:
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return 2;
    case TINYGLTF_COMPONENT_TYPE_INT:
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT:
    case TINYGLTF_COMPONENT_TYPE_FLOAT: return 4;
    default: return 0;
  }
}

double component_at(std::string_view bytes, std::size_t at, int type) {
  switch (type) {
    case TINYGLTF_COMPONENT_TYPE_BYTE: return value_at<std::int8_t>(bytes, at);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return value_at<std::uint8_t>(bytes, at);
    case TINYGLTF_COMPONENT_TYPE_SHORT: return value_at<std::int16_t>(bytes, at);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return value_at<std::uint16_t>(bytes, at);
    case TINYGLTF_COMPONENT_TYPE_INT: return value_at<std::int32_t>(bytes, at);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return value_at<std::uint32_t>(bytes, at);
    default: return value_at<float>(bytes, at);
  }
}

class AccessorReader {
 public:
  AccessorReader(Document& document, int index)
      : document_(document),
        accessor_(Document::at(document.model().accessors, index)),
        name_("accessors." + std::to_string(index)),
        width_(static_cast<std::size_t>(
            tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(accessor_.type)))),
        size_(component_size(accessor_.componentType)) {
    if (size_ == 0) refuse("has an unknown componentType");
    // Only these pad their columns, and nothing that is drawn uses them.
    if (accessor_.type == TINYGLTF_TYPE_MAT2 || accessor_.type == TINYGLTF_TYPE_MAT3)
      refuse("is a matrix where none belongs");
  }

  const tinygltf::Accessor& accessor() const { return accessor_; }
  std::size_t width() const { return width_; }

  [[noreturn]] void refuse(const std::string& why) const {
    document_.source().fail(name_ + " " + why);
  }

  template <class Number>
  std::vector<Number> read(const auto& convert) {
    const bool is_zeros = document_.is_absent_view(accessor_.bufferView);
    const std::size_t own_stride =
        Document::at(document_.model().bufferViews, accessor_.bufferView).byteStride;
    const std::size_t stride = own_stride > 0 ? own_stride : width_ * size_;
    // Zeros take no room in the file, but they stand for as many vertices as something else has.
    if (is_zeros && accessor_.count > 64 * document_.bytes_read())
      refuse("claims more elements than the file can hold");
    if (stride < width_ * size_) refuse("has elements that are longer than its view's stride");
    const std::string_view bytes = is_zeros ? ""
                                            : span(accessor_.bufferView, accessor_.byteOffset,
                                                   accessor_.count, stride, width_ * size_);

    std::vector<Number> numbers(accessor_.count * width_);
    const auto copy = [&](std::string_view from, std::size_t at, std::size_t element) {
      for (std::size_t k = 0; k < width_; ++k)
        numbers[element * width_ + k] =
            convert(component_at(from, at + k * size_, accessor_.componentType));
    };
    for (std::size_t element = 0; !is_zeros && element < accessor_.count; ++element)
      copy(bytes, element * stride, element);
    if (accessor_.sparse.isSparse) apply_sparse(copy);
    return numbers;
  }

 private:
  std::string_view span(int view, std::size_t offset, std::size_t count, std::size_t stride,
                        std::size_t size) const {
    const std::string_view bytes = document_.view(view);
    if (offset > bytes.size() || (count > 0 && (count - 1) * stride + size > bytes.size() - offset))
      refuse("reaches past the end of its buffer view");
    return bytes.substr(offset);
  }

  void apply_sparse(const auto& copy) const {
    const auto& sparse = accessor_.sparse;
    const std::size_t index_size = component_size(sparse.indices.componentType);
    if (sparse.count < 0 || index_size == 0 || sparse.indices.bufferView < 0 ||
        sparse.values.bufferView < 0)
      refuse("has a damaged sparse part");
    const auto count = static_cast<std::size_t>(sparse.count);
    const std::string_view indices =
        span(sparse.indices.bufferView, static_cast<std::size_t>(sparse.indices.byteOffset), count,
             index_size, index_size);
    const std::string_view values =
        span(sparse.values.bufferView, static_cast<std::size_t>(sparse.values.byteOffset), count,
             width_ * size_, width_ * size_);
    for (std::size_t k = 0; k < count; ++k) {
      const double element = component_at(indices, k * index_size, sparse.indices.componentType);
      if (!(element >= 0 && element < static_cast<double>(accessor_.count)))
        refuse("has a sparse index past its end");
      copy(values, k * width_ * size_, static_cast<std::size_t>(element));
    }
  }

  Document& document_;
  const tinygltf::Accessor& accessor_;
  std::string name_;
  std::size_t width_;
  std::size_t size_;
};

}  // namespace

float dequantize(double stored, const tinygltf::Accessor& accessor) {
  const int type = accessor.componentType;
  if (!accessor.normalized || type == TINYGLTF_COMPONENT_TYPE_FLOAT)
    return static_cast<float>(stored);
  const bool is_signed = type == TINYGLTF_COMPONENT_TYPE_BYTE ||
                         type == TINYGLTF_COMPONENT_TYPE_SHORT ||
                         type == TINYGLTF_COMPONENT_TYPE_INT;
  const double largest =
      std::ldexp(is_signed ? 0.5 : 1, 8 * static_cast<int>(component_size(type))) - 1;
  return static_cast<float>(std::max(stored / largest, -1.0));
}

Elements read_elements(Document& document, int accessor) {
  AccessorReader reader(document, accessor);
  return {reader.width(),
          reader.read<float>([&](double stored) { return dequantize(stored, reader.accessor()); })};
}

std::vector<std::uint32_t> read_indices(Document& document, int accessor) {
  AccessorReader reader(document, accessor);
  if (reader.width() != 1) reader.refuse("must be SCALAR, to hold indices");
  return reader.read<std::uint32_t>([&](double stored) {
    if (!(stored >= 0 && stored < 0x1p32)) reader.refuse("holds an index that is negative");
    return static_cast<std::uint32_t>(stored);
  });
}

}  // namespace rasterizer::detail::gltf
