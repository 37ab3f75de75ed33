// Verdicts as JUnit XML, which grading systems read.
#pragma once

#include <span>
#include <string>

namespace rasterlab {

struct TestCase {
  std::string name;
  std::string failure{};  ///< All that is wrong; empty if it passed.
  std::string message{};  ///< That in short.
  std::string type{};
};

std::string junit_xml(const std::string& suite, std::span<const TestCase> cases);

}  // namespace rasterlab
