#pragma once

#include <chrono>
#include <string>

namespace rasterlab {

/// A bar on standard error, if that is a terminal and the work takes a while.
class Progress {
 public:
  ~Progress() { erase(); }

  void show(const std::string& what, double fraction);
  void erase();

 private:
  std::chrono::steady_clock::time_point next_ =
      std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
  bool shown_ = false;
};

}  // namespace rasterlab
