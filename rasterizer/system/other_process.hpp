#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace rasterizer::detail {

/// What `work` returns in a copy of this process, which gets so many seconds of processor time. The
/// answer is cut short if that crashes or runs out of time. Throws if no process can be started.
/// Windows cannot copy a process. There a thread is left to itself after that time, so `work` must
/// own what it uses. In a web page it is just called.
std::string in_other_process(const std::function<std::string()>& work, std::uintmax_t seconds);

}  // namespace rasterizer::detail
