#include <algorithm>
#include <atomic>

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <rasterizer/error.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>

namespace rasterizer::detail {

struct ThreadTeam::Threads {
  tbb::task_arena arena;
};

ThreadTeam::ThreadTeam(int threads) : size_(tbb::info::default_concurrency()) {
  if (threads < 0) throw Error("the number of threads cannot be negative: 0 means one per core");
  if (threads > 0) size_ = std::min(size_, threads);
  threads_ = std::make_unique<Threads>(Threads{tbb::task_arena(size_)});
}

ThreadTeam::~ThreadTeam() = default;

void ThreadTeam::run(std::size_t count, const void* context, Call call) {
  std::atomic<std::size_t> next = 0;
  const auto take_items = [&](std::size_t member) {
    for (std::size_t item = next++; item < count; item = next++) call(context, member, item);
  };
  const std::size_t members = std::min(count, static_cast<std::size_t>(size_));
  if (members <= 1) {
    take_items(0);
  } else {
    threads_->arena.execute([&] { tbb::parallel_for(std::size_t{0}, members, take_items); });
  }
}

}  // namespace rasterizer::detail
