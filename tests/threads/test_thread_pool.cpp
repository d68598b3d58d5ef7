#include <doctest/doctest.h>

#include <atomic>
#include <cstdint>
#include <new>
#include <vector>

#include "spih/detail/support/thread_pool.hpp"

namespace test_thread_pool {

using spih::detail::ThreadPool;

constexpr std::uint64_t much_work = 1'000'000;

TEST_CASE("nested loops run every index once") {
    ThreadPool pool(4);
    std::vector<int> visits(5 * 200);
    pool.for_each(5, much_work, [&](std::size_t outer) {
        pool.for_each(200, much_work, [&](std::size_t inner) { ++visits[outer * 200 + inner]; });
    });
    CHECK(visits == std::vector<int>(visits.size(), 1));
}

TEST_CASE("running out of memory in a task reaches the caller once no task is running") {
    ThreadPool pool(4);
    std::atomic<int> running = 0;
    const auto task = [&](std::size_t index) {
        if (index == 7) throw std::bad_alloc();
        ++running;
        std::this_thread::yield();
        --running;
    };
    CHECK_THROWS_AS(pool.for_each(1000, much_work, task), std::bad_alloc);
    CHECK(running == 0);
}

}  // namespace test_thread_pool
