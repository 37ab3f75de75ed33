#pragma once

#include <string_view>

namespace test {

/// Gives bytes to a reader such as "obj" or "scene", compiles them as "glsl", or makes a "draw" of
/// them. Whatever they are, it must return, with no exception but an Error, which it catches. It
/// aborts if the pipelines disagree. True if the bytes were accepted.
bool fuzz(std::string_view target, std::string_view bytes);

}  // namespace test
