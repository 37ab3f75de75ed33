#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace rasterizer::detail {

/// Threads for a web page. oneTBB starts its own as it goes, but a page's must exist before the
/// program runs. One thread at a time may use a pool.
class WorkerPool {
 public:
  /// The size counts the calling thread. It is less if the system refuses threads.
  explicit WorkerPool(int size);
  ~WorkerPool();

  /// A thread for each core, up to the eight that demos/web/CMakeLists.txt prepares.
  static WorkerPool& shared();

  int size() const { return static_cast<int>(threads_.size()) + 1; }

  /// Calls `work(member)` on a thread of its own for each of up to `size()` members, and waits. An
  /// exception from one of them comes out.
  void run(std::size_t members, const std::function<void(std::size_t)>& work);

 private:
  void serve(std::size_t member);
  void do_part(std::size_t member, std::unique_lock<std::mutex>& lock);

  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void(std::size_t)>* work_ = nullptr;
  std::size_t members_ = 0;
  std::size_t unfinished_ = 0;
  std::size_t round_ = 0;
  bool is_ending_ = false;
  std::exception_ptr failure_;
  std::vector<std::thread> threads_;
};

}  // namespace rasterizer::detail
