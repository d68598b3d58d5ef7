// The threads of a run, each with its own workspace.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "spih/detail/pricing/pair_solver.hpp"
#include "spih/detail/support/limits.hpp"
#include "spih/detail/support/thread_pool.hpp"

namespace spih::detail {

class Workspaces {
public:
    Workspaces(ThreadPool& pool, const Limits& limits) : pool_(&pool), limits_(&limits), spaces_(pool.size()) {}

    [[nodiscard]] ThreadPool& pool() const { return *pool_; }
    [[nodiscard]] bool interrupted() const { return limits_->interrupted(); }
    /// The calling thread's. What it returns never depends on which thread's it is.
    [[nodiscard]] PairSolver& solver() { return spaces_[ThreadPool::this_thread()].solver; }

private:
    static constexpr std::size_t two_cache_lines = 128;

    /// Padded, so that threads do not fight over a cache line.
    struct Workspace {
        PairSolver solver;
        std::array<char, two_cache_lines> padding{};
    };

    ThreadPool* pool_;
    const Limits* limits_;
    std::vector<Workspace> spaces_;
};

}  // namespace spih::detail
