// Drops the upgrades that every pair can do without.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor_index.hpp"
#include "spih/detail/heuristics/plan_state.hpp"
#include "spih/detail/pricing/pair_solver.hpp"

namespace spih::detail {

class Pruner {
public:
    Pruner(std::span<const Corridor> corridors, const CorridorIndex& index)
        : corridors_(corridors), index_(&index), blocker_(index.pairs.size(), none), marked_(corridors.size()) {}

    /// Sells the project, unless some pair then has no path.
    bool try_drop(PlanState& state, ProjectId project, PairSolver& solver) {
        state.set(project, false);
        broken_.clear();
        for (const PlanState::User& user : state.users(project)) {
            if (state.spare(user.pair) >= 0) continue;
            broken_.push_back(user.pair);
            if (user.pair == blocker_[project]) std::swap(broken_.front(), broken_.back());
        }
        for (const std::uint32_t pair : broken_) {
            if (state.spare(pair) >= 0 || reroute(state, pair, solver)) continue;
            blocker_[project] = pair;
            state.set(project, true);
            return false;
        }
        return true;
    }

    /// Gives the pair its shortest path under the plan, if that meets it.
    bool reroute(PlanState& state, std::uint32_t pair, PairSolver& solver) const {
        if (!solver.shortest(corridors_[pair], state.plan())) return false;
        state.set_path(pair, solver.path());
        return true;
    }

    /// Notes the pairs that a new upgrade may have opened a path for.
    void mark_pairs_of(ProjectId project) {
        for (const std::uint32_t pair : index_->pairs[project]) marked_[pair] = round_;
        work_ += index_->pairs[project].size() / 16;
    }

    void clear_marks() { ++round_; }

    /// How many pairs would have to find another path if the project were dropped, or `none` if one of them cannot.
    [[nodiscard]] std::uint32_t dependants(const PlanState& state, ProjectId project, std::uint32_t most) {
        std::uint32_t count = 0;
        for (const PlanState::User& user : state.users(project)) {
            ++work_;
            if (user.saving <= state.spare(user.pair)) continue;
            if (marked_[user.pair] != round_ || ++count > most) return none;
        }
        return count;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0) / 4; }

private:
    std::span<const Corridor> corridors_;
    const CorridorIndex* index_;
    std::vector<std::uint32_t> blocker_;  ///< By project: the pair that last could not do without it.
    std::vector<std::uint64_t> marked_;
    std::uint64_t round_ = 1;
    std::vector<std::uint32_t> broken_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
