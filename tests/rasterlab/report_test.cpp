#include <gmock/gmock.h>

#include <rasterlab/model/report.hpp>

namespace test {
namespace {

using testing::HasSubstr;

TEST(Reports, TreatNamesOnlyAsText) {
  const rasterlab::Report report{"<script>", "name", {{"ms", 1}}, 0, {{"=cmd(\"a\")\x1b", {1}}}};
  EXPECT_THAT(report.svg(), HasSubstr("&lt;script&gt;"));
  EXPECT_THAT(report.csv(), HasSubstr(R"csv("'=cmd(""a"")?",1.000)csv"));
}

}  // namespace
}  // namespace test
