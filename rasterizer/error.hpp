#pragma once

#include <stdexcept>

namespace rasterizer {

/// Bad input or misuse of the interface. The message is one line that names the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace rasterizer
