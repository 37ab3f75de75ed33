#include <algorithm>
#include <iostream>

#include <unistd.h>

#include <rasterlab/progress.hpp>

namespace rasterlab {

void Progress::show(const std::string& what, double fraction) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_ || isatty(STDERR_FILENO) == 0) return;
  next_ = now + std::chrono::milliseconds(100);
  constexpr std::size_t kWidth = 30;
  const auto done = static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * kWidth);
  std::cerr << "\r[" << std::string(done, '#') << std::string(kWidth - done, ' ') << "] "
            << what.substr(0, 44) << "\x1b[K" << std::flush;
  shown_ = true;
}

void Progress::erase() {
  if (shown_) std::cerr << "\r\x1b[K" << std::flush;
  shown_ = false;
}

}  // namespace rasterlab
