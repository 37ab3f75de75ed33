// Assimp crashes on some ordinary files. So it runs in a process of its own, and the program that
// asked goes on with its unsaved work.
#pragma once

#include <filesystem>
#include <string>

namespace rasterizer::detail {

/// The serialized result of `import_here`. It is incomplete if the process failed.
std::string import_in_other_process(const std::filesystem::path& path);

}  // namespace rasterizer::detail
