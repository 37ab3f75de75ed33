// Files as users bring them, in a folder that goes when the program ends.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bench {

struct Input {
  std::string name;
  std::string file;  ///< Or a lesson's name.
};

/// A lesson; a scan of 500,000 triangles with a texture of 2048x2048; and a scene of 10,000 objects
/// with a camera that orbits them.
const std::vector<Input>& inputs();

/// A place in that folder.
std::filesystem::path scratch_file(const std::string& name);

}  // namespace bench
