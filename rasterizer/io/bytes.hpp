// Binary data in files, which is little-endian, as are all the processors that the library runs on.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace rasterizer::detail {

/// The value that starts at byte `at`. What lies past the end reads as zeros.
template <class T>
T value_at(std::string_view bytes, std::uint64_t at) {
  T value{};
  if (at <= bytes.size() && bytes.size() - at >= sizeof value)
    std::memcpy(&value, bytes.data() + at, sizeof value);
  return value;
}

}  // namespace rasterizer::detail
