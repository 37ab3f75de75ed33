// tinygltf, as a parser of JSON only, and in a namespace of our own. Debian's Draco exports another
// version of it under the usual names, and so may a user's program.
#pragma once

#define tinygltf rasterizer_tinygltf
#define TINYGLTF_NO_EXTERNAL_IMAGE
#define TINYGLTF_NO_FS
#define TINYGLTF_NO_INCLUDE_JSON
#define TINYGLTF_NO_STB_IMAGE
#define TINYGLTF_NO_STB_IMAGE_WRITE

#include <fstream>  // Version 2.7 uses it even so.

#include <nlohmann/json.hpp>
#include <tiny_gltf.h>
