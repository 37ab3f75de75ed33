#include <atomic>
#include <stdexcept>
#include <thread>
#include <vector>

#include <gtest/gtest.h>

#include <rasterizer/pipeline/fast/thread_team.hpp>
#include <rasterizer/pipeline/fast/worker_pool.hpp>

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

TEST(WorkerPool, RunsEachMemberOnceAndHandsOnAnException) {
  detail::WorkerPool pool(4);
  ASSERT_EQ(pool.size(), 4);
  for (std::size_t round = 0; round < 200; ++round) {
    std::vector<int> times(4);
    const std::size_t members = 1 + round % 4;
    pool.run(members, [&](std::size_t member) { ++times.at(member); });
    for (std::size_t i = 0; i < 4; ++i) ASSERT_EQ(times[i], i < members ? 1 : 0);
  }
  const auto fail = [](std::size_t member) {
    if (member == 2) throw std::range_error("from a worker");
  };
  EXPECT_THROW(pool.run(4, fail), std::range_error);
  EXPECT_NO_THROW(pool.run(2, fail));
}

}  // namespace
}  // namespace rasterizer
