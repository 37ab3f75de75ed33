#include <algorithm>
#include <sstream>

#include <pugixml.hpp>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/text.hpp>
#include <rasterlab/model/junit.hpp>

namespace rasterlab {

std::string junit_xml(const std::string& suite, std::span<const TestCase> cases) {
  // XML has no way to write most control characters.
  using rasterizer::printable;
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("testsuite");
  root.append_attribute("name") = suite.c_str();
  root.append_attribute("tests") = cases.size();
  root.append_attribute("failures") =
      std::ranges::count_if(cases, [](const TestCase& own) { return !own.failure.empty(); });
  for (const TestCase& own : cases) {
    pugi::xml_node node = root.append_child("testcase");
    node.append_attribute("classname") = suite.c_str();
    node.append_attribute("name") = printable(own.name).c_str();
    if (own.failure.empty()) continue;
    pugi::xml_node failure = node.append_child("failure");
    if (!own.type.empty()) failure.append_attribute("type") = own.type.c_str();
    failure.append_attribute("message") = printable(own.message).c_str();
    std::string text;
    for (rasterizer::Lines lines(own.failure); const auto line = lines.next();)
      text += printable(*line) + '\n';
    failure.text() = text.c_str();
  }
  std::ostringstream xml;
  document.save(xml, "", pugi::format_raw);
  return xml.str() + '\n';
}

}  // namespace rasterlab
