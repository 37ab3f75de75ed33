#include <algorithm>
#include <atomic>

#ifdef RASTERIZER_HAS_TBB
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#endif

#include <rasterizer/error.hpp>
#include <rasterizer/pipeline/fast/thread_team.hpp>
#include <rasterizer/pipeline/fast/worker_pool.hpp>

namespace rasterizer::detail {

/// One member's part of the items. It takes them from the front, and idle members help from the
/// back. So a core mostly keeps its pixels from frame to frame, and far from another core's.
struct alignas(64) Stretch {
  void reset(std::size_t first, std::size_t end) {
    front = first;
    back = end;
    left = static_cast<std::ptrdiff_t>(end - first);
  }

  std::size_t front = 0;
  std::atomic<std::size_t> back;
  std::atomic<std::ptrdiff_t> left;
};

#ifdef RASTERIZER_HAS_TBB
class ThreadTeam::Threads {
 public:
  explicit Threads(int size) : arena_(size) {}

  static int available() { return tbb::info::default_concurrency(); }

  void for_each(std::size_t members, const auto& work) {
    arena_.execute(
        [&] { tbb::parallel_for(std::size_t{0}, members, work, tbb::static_partitioner()); });
  }

 private:
  tbb::task_arena arena_;
};
#elif defined(__EMSCRIPTEN_PTHREADS__)
class ThreadTeam::Threads {
 public:
  explicit Threads(int /*size*/) {}

  static int available() { return WorkerPool::shared().size(); }

  static void for_each(std::size_t members, const auto& work) {
    WorkerPool::shared().run(members, std::cref(work));
  }
};
#else
class ThreadTeam::Threads {
 public:
  explicit Threads(int /*size*/) {}

  static int available() { return 1; }

  static void for_each(std::size_t members, const auto& work) {
    for (std::size_t member = 0; member < members; ++member) work(member);
  }
};
#endif

ThreadTeam::ThreadTeam(int threads) : size_(Threads::available()) {
  if (threads < 0) throw Error("the number of threads cannot be negative: 0 means one per core");
  if (threads > 0) size_ = std::min(size_, threads);
  threads_ = std::make_unique<Threads>(size_);
  stretches_ = std::vector<Stretch>(static_cast<std::size_t>(size_));
}

ThreadTeam::~ThreadTeam() = default;

void ThreadTeam::run(std::size_t count, const void* context, Call call) {
  const std::size_t members = std::min(count, static_cast<std::size_t>(size_));
  for (std::size_t k = 0; k < members; ++k)
    stretches_[k].reset(count * k / members, count * (k + 1) / members);

  const auto take_items = [&](std::size_t member) {
    for (std::size_t k = 0; k < members; ++k) {
      Stretch& stretch = stretches_[(member + k) % members];
      while (stretch.left-- > 0) call(context, member, k == 0 ? stretch.front++ : --stretch.back);
    }
  };
  if (members <= 1) {
    take_items(0);
  } else {
    threads_->for_each(members, take_items);
  }
}

}  // namespace rasterizer::detail
