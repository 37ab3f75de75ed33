// rasterlab, with one student's function in place of the library's. The build says which.
#include EXERCISE_FILE
#include <exercises/checks/exercises.hpp>

#include <rasterlab/system/system.hpp>

int main(int count, char** arguments) {
  return exercises::run(exercises::EXERCISE(student::EXERCISE),
                        rasterlab::start_program(count, arguments));
}
