#include <algorithm>
#include <iostream>

#include <rasterlab/progress.hpp>
#include <rasterlab/system/system.hpp>

namespace rasterlab {
namespace {

/// Spaces wipe the line, since not every Windows console knows escape codes.
std::string wiped_line() { return '\r' + std::string(78, ' ') + '\r'; }

}  // namespace

void Progress::show(const std::string& what, double fraction) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_ || !errors_go_to_terminal()) return;
  next_ = now + std::chrono::milliseconds(100);
  constexpr std::size_t kWidth = 30;
  const auto done = static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * kWidth);
  std::cerr << wiped_line() + "[" << std::string(done, '#') << std::string(kWidth - done, ' ')
            << "] " << what.substr(0, 44) << std::flush;
  shown_ = true;
}

void Progress::erase() {
  if (shown_) std::cerr << wiped_line() << std::flush;
  shown_ = false;
}

}  // namespace rasterlab
