#pragma once

#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {

struct PlyType {
  std::size_t size;
  char kind;  ///< 'i', 'u' or 'f'
};

struct PlyProperty {
  std::string name;
  PlyType type;
  std::optional<PlyType> length;  ///< For a list.
};

struct PlyElement {
  std::string name;
  std::size_t count;
  std::vector<PlyProperty> properties{};
};

/// A PLY file as its header and a stream of numbers, whatever its encoding.
class PlyValues {
 public:
  /// Reads the header, and checks its counts against the file's size.
  PlyValues(std::string_view file, ModelSource& source);

  std::vector<PlyElement> elements;
  std::vector<std::string> textures;

  double next(PlyType type);
  void end_record();

  /// Warns of data that the header did not announce.
  void end_file();

 private:
  void read_header_line(const std::string& keyword, Words& words);
  PlyType type_named(std::string_view name) const;
  void check_counts() const;
  double next_word();

  ModelSource& source_;
  std::string_view file_;
  std::string_view rest_;
  std::string format_;
  bool is_text_ = false;
  bool is_swapped_ = false;
  Lines lines_;
  Words words_{""};
};

}  // namespace rasterizer::detail
