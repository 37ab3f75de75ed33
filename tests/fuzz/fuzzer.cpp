// libFuzzer's entry. FUZZ_TARGET is set by the build.
#include <cstdint>

#include <tests/fuzz/targets.hpp>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  test::fuzz(FUZZ_TARGET, {reinterpret_cast<const char*>(data), size});
  return 0;
}
