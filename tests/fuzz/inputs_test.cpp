#include <filesystem>

#include <gtest/gtest.h>

#include <rasterizer/io/files.hpp>
#include <tests/fuzz/targets.hpp>

namespace test {
namespace {

/// The seeds, which must be accepted, and every input that once found a fault.
TEST(FuzzInputs, AreSurvived) {
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(SOURCE_FOLDER "/tests/fuzz/inputs")) {
    if (!entry.is_regular_file()) continue;
    const bool accepted =
        fuzz(entry.path().parent_path().filename().string(), rasterizer::read_file(entry.path()));
    EXPECT_TRUE(accepted || !entry.path().filename().string().starts_with("seed")) << entry.path();
  }
}

}  // namespace
}  // namespace test
