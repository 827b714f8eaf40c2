// Running independent jobs on several threads.
#pragma once

#include <cstddef>
#include <functional>
#include <thread>

namespace lcdcheck::process {

/// Calls `job` with each number below `count`, on up to `threads` threads. Rethrows the exception
/// of the lowest number that threw.
void ForEachInParallel(std::size_t count, const std::function<void(std::size_t)>& job,
                       std::size_t threads = std::thread::hardware_concurrency());

}  // namespace lcdcheck::process
