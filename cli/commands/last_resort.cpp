#include "commands/last_resort.hpp"

#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <iostream>
#include <memory>
#include <new>
#include <utility>

#include "commands/command.hpp"

namespace spih::cli {
namespace {

/// Enough to rename files and to print a plan an item at a time.
using MemoryReserve = std::array<char, std::size_t{2} << 20U>;

std::atomic<bool> memory_ran_out = false;
std::terminate_handler usual_termination = nullptr;
std::function<void()> pending_rescue;
std::unique_ptr<MemoryReserve> memory_reserve;

[[noreturn]] void terminate_or_rescue() {
    if (!memory_ran_out) {
        usual_termination();
        std::abort();
    }
    memory_reserve.reset();
    try {
        if (const std::function<void()> rescue = std::exchange(pending_rescue, nullptr)) rescue();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "spih: %s\n", error.what());
    }
    std::cout.flush();
    std::fputs("spih: out of memory.\n", stderr);
    std::_Exit(static_cast<int>(ExitCode::system_failure));
}

}  // namespace

void exit_cleanly_without_memory() {
    std::set_new_handler([] {
        memory_ran_out = true;
        throw std::bad_alloc();
    });
    usual_termination = std::set_terminate(terminate_or_rescue);
}

LastResort::LastResort(std::function<void()> rescue) {
    pending_rescue = std::move(rescue);
    memory_reserve.reset(new (std::nothrow) MemoryReserve);
}

LastResort::~LastResort() {
    pending_rescue = nullptr;
    memory_reserve.reset();
}

}  // namespace spih::cli
