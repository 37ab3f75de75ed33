#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace rasterizer::detail {

/// The files in a ZIP archive, which are unpacked in memory as they are asked for.
class ZipArchive {
 public:
  /// Errors call it `name`.
  ZipArchive(std::string bytes, std::filesystem::path name);

  /// With forward slashes, and none at the start.
  std::vector<std::string> names() const;

  /// A name is found in any letter case, with or without a leading slash or percent signs.
  std::string read(std::string_view name) const;

 private:
  std::unique_ptr<const std::string> bytes_;
  std::filesystem::path name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::map<std::string, std::pair<std::string, std::uint64_t>> entries_;  ///< Names and numbers.
  mutable std::uint64_t unpacked_ = 0;
};

}  // namespace rasterizer::detail
