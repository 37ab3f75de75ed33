#pragma once

#include <filesystem>

#include <rasterizer/io/files.hpp>
#include <tests/support/drawing.hpp>

namespace test {

/// A folder that is removed with its contents.
class Folder {
 public:
  Folder();
  ~Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;

  std::filesystem::path operator/(const std::string& name) const { return path_ / as_path(name); }
  std::filesystem::path write(const std::string& name, std::string_view bytes) const;
  std::string read(const std::string& name) const;

  struct Result {
    int status;
    std::string out;
    std::string err;
  };

  /// Runs a shell command here, with no display and with `rasterlab` on the path. Not on Windows.
  Result run(const std::string& command) const;

 private:
  std::filesystem::path path_;
};

/// Makes a folder the current one, for as long as it exists.
class InFolder {
 public:
  explicit InFolder(const Folder& folder) { current_path(folder / "."); }
  ~InFolder() { current_path(before_); }
  InFolder(const InFolder&) = delete;
  InFolder& operator=(const InFolder&) = delete;

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
};

}  // namespace test
