// The threads of a run, each with its own workspace.
#pragma once

#include <array>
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
    /// What it returns never depends on which thread's it is.
    [[nodiscard]] PairSolver& solver(unsigned thread) { return spaces_[thread].solver; }

private:
    /// Padded, so that threads do not fight over a cache line.
    struct Workspace {
        PairSolver solver;
        std::array<char, 128> padding{};
    };

    ThreadPool* pool_;
    const Limits* limits_;
    std::vector<Workspace> spaces_;
};

}  // namespace spih::detail
