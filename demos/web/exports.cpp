// The one function that worker.js calls.
#include <rasterlab/page/page.hpp>

/// JSON in and out. The answer, and the pictures that it points to, last until the next call.
extern "C" const char* rasterlab_answer(const char* request) {
  static rasterlab::Page page;
  static std::string answer;
  answer = page.answer(request);
  return answer.c_str();
}
