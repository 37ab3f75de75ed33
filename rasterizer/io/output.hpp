// Writing whole files, so that nothing is lost.
#pragma once

#include <filesystem>
#include <string_view>

namespace rasterizer {

/// Writes beside the file and then renames, so that a failure or an interruption leaves what was
/// there. Links, pipes and `/dev/stdout` are written through, as by any Unix tool.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws what `write_file` would for a place that cannot be written, so that no work is wasted.
void check_output(const std::filesystem::path& path);

/// While one exists, a file that has been read cannot be written. A command has one; a program that
/// loads an image to save it again has none.
class InputGuard {
 public:
  InputGuard();
  ~InputGuard();
  InputGuard(const InputGuard&) = delete;
  InputGuard& operator=(const InputGuard&) = delete;
};

/// Tells any guard of a file that the input consists of.
void note_input(const std::filesystem::path& path);

}  // namespace rasterizer
