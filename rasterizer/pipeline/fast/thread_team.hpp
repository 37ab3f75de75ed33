#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace rasterizer::detail {

struct Stretch;

/// Some of oneTBB's threads, in an arena of their own. Without oneTBB, just the calling thread, or
/// in a web page, a WorkerPool's.
class ThreadTeam {
 public:
  /// At most one for each core, which is also what 0 asks for. Throws if `threads` is negative.
  explicit ThreadTeam(int threads);
  ~ThreadTeam();

  int size() const { return size_; }

  /// Calls `work(member, item)` for each item below `count`, and waits. No two calls at the same
  /// time have the same `member`, which is below `size()`. An exception ends the work and comes
  /// out.
  template <class Work>
  void share(std::size_t count, const Work& work) {
    run(count, &work, [](const void* context, std::size_t member, std::size_t item) {
      (*static_cast<const Work*>(context))(member, item);
    });
  }

 private:
  class Threads;
  using Call = void (*)(const void* context, std::size_t member, std::size_t item);

  void run(std::size_t count, const void* context, Call call);

  int size_;
  std::unique_ptr<Threads> threads_;
  std::vector<Stretch> stretches_;
};

}  // namespace rasterizer::detail
