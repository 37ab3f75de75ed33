#pragma once

#include <map>

#include <rasterizer/io/models/model_source.hpp>

namespace rasterizer::detail {

/// The files in a ZIP archive, stored or deflated. It fails through `source`.
class ZipArchive {
 public:
  /// The bytes must outlive it.
  ZipArchive(std::string_view bytes, const ModelSource& source);

  /// A name is found in any letter case, with or without a leading slash or percent signs.
  bool has(std::string_view name) const;
  std::string read(std::string_view name) const;

 private:
  struct Entry {
    std::uint64_t size;
    std::uint64_t stored_size;
    std::uint64_t offset;
    std::uint32_t checksum;
    std::uint16_t method;
    bool is_encrypted;
  };

  /// Returns where the next one begins.
  std::size_t read_entry(std::size_t at);

  std::string_view bytes_;
  const ModelSource& source_;
  std::map<std::string, Entry> entries_;
};

}  // namespace rasterizer::detail
