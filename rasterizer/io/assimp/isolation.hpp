// Assimp crashes on some ordinary files. So it runs in a process of its own, and the program that
// asked goes on with its unsaved work.
#pragma once

#include <filesystem>
#include <string>

namespace rasterizer::detail {

/// The serialized result of `import_here`. It is incomplete if the process failed.
std::string import_in_other_process(const std::filesystem::path& path);

#ifdef _WIN32
/// Windows cannot fork, so there the program must start itself again. One that allows this calls
/// this first in `main`, and it does not return in that second process. In any other program on
/// Windows, Assimp runs in the same process.
void serve_imports();
#endif

}  // namespace rasterizer::detail
