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

TEST(ThreadTeam, HasSeveralMembersJustWhereTheBuildHasThreads) {
  if (std::thread::hardware_concurrency() < 2) GTEST_SKIP() << "there is one core";
  EXPECT_EQ(detail::ThreadTeam(2).size(), 1 + HAS_TBB);
}

}  // namespace
}  // namespace rasterizer
