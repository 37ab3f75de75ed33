// What the program needs of the operating system. posix.cpp and windows.cpp each provide it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace rasterlab {

/// Call it first in `main`. From then on text is UTF-8: the arguments that it returns, which leave
/// out the program's name, and all that is printed.
std::vector<std::string> start_program(int count, char** arguments);

/// Where a package keeps a program that is not for the user to start.
std::filesystem::path helper_program(const std::string& name);

/// Ends this process with that program's exit status. Returns only if it cannot be started.
void replace_process(const std::filesystem::path& program,
                     const std::vector<std::string>& arguments);

bool errors_go_to_terminal();

/// On standard error, or in a message box if the program was started by a double click.
void show_error(const std::string& message);

}  // namespace rasterlab
