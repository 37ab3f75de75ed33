#include <atomic>
#include <thread>
#include <vector>

#include <gtest/gtest.h>

#include <rasterizer/pipeline/fast/thread_team.hpp>

namespace rasterizer {
namespace {

TEST(ThreadTeam, DoesEachItemOnceThoughOneMemberLags) {
  detail::ThreadTeam team(0);
  for (std::size_t count = 0; count < 200; ++count) {
    std::vector<std::atomic<int>> times(count);
    team.share(count, [&](std::size_t member, std::size_t item) {
      if (member == count % 2) std::this_thread::yield();
      ++times.at(item);
    });
    for (const std::atomic<int>& done : times) ASSERT_EQ(done, 1) << "of " << count;
  }
}

}  // namespace
}  // namespace rasterizer
