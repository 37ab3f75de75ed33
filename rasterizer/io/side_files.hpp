#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace rasterizer {

/// Finds the files that other files name. It lists each folder only once, so make a new one when
/// files may have changed.
class SideFiles {
 public:
  /// Starting from `folder`, despite backslashes, letter case, another encoding, or folders that
  /// exist only on the author's computer.
  std::optional<std::filesystem::path> find(const std::filesystem::path& folder,
                                            std::string_view name);

 private:
  std::optional<std::filesystem::path> search(const std::filesystem::path& folder,
                                              std::string_view name);
  std::optional<std::filesystem::path> follow(std::filesystem::path place,
                                              std::span<const std::string> steps);
  std::optional<std::filesystem::path> find_entry(const std::filesystem::path& folder,
                                                  const std::string& name);

  /// For each folder, its entries by their names in lower-case UTF-8.
  std::map<std::filesystem::path, std::map<std::string, std::filesystem::path>> listings_;
};

}  // namespace rasterizer
