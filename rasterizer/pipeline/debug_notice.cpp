#include <atomic>
#include <cstdio>
#include <cstdlib>

#include <rasterizer/pipeline/debug_notice.hpp>

namespace rasterizer::detail {

void notice_debug_build(int width, int height) {
  static std::atomic_flag said;
  if (width * height < 256 * 256 || said.test_and_set()) return;
  if (std::getenv("RASTERIZER_QUIET") != nullptr) return;  // NOLINT(concurrency-mt-unsafe)
  static_cast<void>(std::fputs(
      "rasterizer: your shader was compiled without optimisation, which makes it about 100 times "
      "slower.\n  For speed, configure with -DCMAKE_BUILD_TYPE=Release or RelWithDebInfo. "
      "RASTERIZER_QUIET=1 in the environment hides this note.\n",
      stderr));
}

}  // namespace rasterizer::detail
