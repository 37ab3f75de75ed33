#include <algorithm>
#include <system_error>
#include <utility>

#include <rasterizer/pipeline/fast/worker_pool.hpp>

namespace rasterizer::detail {

WorkerPool::WorkerPool(int size) {
  for (std::size_t member = 1; std::cmp_less(member, size); ++member) {
    try {
      threads_.emplace_back([this, member] { serve(member); });
    } catch (const std::system_error&) {
      return;
    }
  }
}

WorkerPool::~WorkerPool() {
  {
    const std::scoped_lock lock(mutex_);
    is_ending_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

WorkerPool& WorkerPool::shared() {
  static WorkerPool pool(static_cast<int>(std::min(std::thread::hardware_concurrency(), 8U)));
  return pool;
}

void WorkerPool::run(std::size_t members, const std::function<void(std::size_t)>& work) {
  std::unique_lock lock(mutex_);
  work_ = &work;
  unfinished_ = members_ = members;
  ++round_;
  changed_.notify_all();
  do_part(0, lock);
  changed_.wait(lock, [&] { return unfinished_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void WorkerPool::serve(std::size_t member) {
  std::unique_lock lock(mutex_);
  for (std::size_t seen = 0; !is_ending_;) {
    changed_.wait(lock, [&] { return round_ != seen || is_ending_; });
    seen = round_;
    if (!is_ending_ && member < members_) do_part(member, lock);
  }
}

void WorkerPool::do_part(std::size_t member, std::unique_lock<std::mutex>& lock) {
  std::exception_ptr failure;
  lock.unlock();
  try {
    (*work_)(member);
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  if (failure) failure_ = failure;
  if (--unfinished_ == 0) changed_.notify_all();
}

}  // namespace rasterizer::detail
