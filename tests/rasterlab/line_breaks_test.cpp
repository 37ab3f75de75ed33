#include <gtest/gtest.h>

#include <rasterizer/viewer/gui/widgets.hpp>

namespace test {
namespace {

std::string in_ten_columns(const std::string& text) {
  return rasterlab::break_at_spaces(text, [](std::string_view line) { return line.size() <= 10; });
}

TEST(LineBreaks, KeepNumbersAndFileNamesWhole) {
  EXPECT_EQ(in_ten_columns("(0.005, 0.407)"), "(0.005,\n0.407)");
  EXPECT_EQ(in_ten_columns("see blend.hpp or clip.cpp"), "see\nblend.hpp\nor\nclip.cpp");
}

TEST(LineBreaks, FillEachLineAndKeepThoseGiven) {
  EXPECT_EQ(in_ten_columns("12345 7890 1"), "12345 7890\n1");
  EXPECT_EQ(in_ten_columns("1234567\n12 456 890"), "1234567\n12 456 890");
  EXPECT_EQ(in_ten_columns("perspective w"), "perspective\nw");
  EXPECT_EQ(in_ten_columns(""), "");
}

}  // namespace
}  // namespace test
