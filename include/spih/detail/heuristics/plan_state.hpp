// A plan that is being changed, with a path for each pair as the witness that it is met. Changes can be undone.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/model/objective.hpp"

namespace spih::detail {

/// Pairs are numbered here by their corridor's place.
class PlanState {
public:
    /// A pair whose path crosses an edge of a project.
    struct User {
        std::uint32_t pair;
        double saving;
    };

    /// Nothing is bought, and no pair has a path.
    PlanState(std::span<const Corridor> corridors, const Objective& objective)
        : corridors_(corridors),
          objective_(&objective),
          plan_(objective.values.size()),
          place_(plan_.size()),
          users_(plan_.size()),
          paths_(corridors.size(), Path{.fast_detour = inf}),
          spare_(corridors.size(), -inf) {}

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] bool has(ProjectId project) const { return plan_[project] != 0; }
    [[nodiscard]] const std::vector<ProjectId>& bought() const { return bought_; }
    /// Running sums, which rounding may have moved a little.
    [[nodiscard]] double value() const { return value_; }
    [[nodiscard]] double budget_use() const { return budget_use_; }
    [[nodiscard]] const std::vector<User>& users(ProjectId project) const { return users_[project]; }
    [[nodiscard]] const Path& path(std::uint32_t pair) const { return paths_[pair]; }
    /// What the pair's path leaves of its slack. Negative if the path does not meet it.
    [[nodiscard]] double spare(std::uint32_t pair) const { return spare_[pair]; }

    void set(ProjectId project, bool buy) {
        if (has(project) == buy) return;
        toggle(project);
        toggled_.push_back(project);
    }

    void set_path(std::uint32_t pair, const Path& path) {
        if (replaced_count_ == replaced_.size()) replaced_.emplace_back();
        auto& [old_pair, old_path] = replaced_[replaced_count_++];
        old_pair = pair;
        old_path.upgrades = path.upgrades;
        old_path.fast_detour = path.fast_detour;
        swap_path(pair, old_path);
    }

    /// The projects bought or sold since the last `keep`, perhaps more than once.
    [[nodiscard]] const std::vector<ProjectId>& toggled() const { return toggled_; }

    void keep() {
        toggled_.clear();
        replaced_count_ = 0;
    }

    /// Goes back to the last `keep`.
    void undo() {
        for (; !toggled_.empty(); toggled_.pop_back()) toggle(toggled_.back());
        while (replaced_count_ > 0) {
            auto& [pair, path] = replaced_[--replaced_count_];
            swap_path(pair, path);
        }
    }

    /// Clears the running sums of their rounding errors.
    void resum() {
        value_ = 0;
        budget_use_ = 0;
        for (const ProjectId project : bought_) {
            value_ += objective_->values[project];
            budget_use_ += objective_->budget_uses[project];
        }
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    void toggle(ProjectId project) {
        plan_[project] ^= 1;
        const double sign = has(project) ? 1 : -1;
        value_ += sign * objective_->values[project];
        budget_use_ += sign * objective_->budget_uses[project];
        for (const User& user : users_[project]) spare_[user.pair] += sign * user.saving;
        work_ += 1 + users_[project].size() / 8;
        if (has(project)) {
            place_[project] = count_of(bought_);
            bought_.push_back(project);
        } else {
            place_[bought_.back()] = place_[project];
            bought_[place_[project]] = bought_.back();
            bought_.pop_back();
        }
    }

    void swap_path(std::uint32_t pair, Path& other) {
        const Corridor& corridor = corridors_[pair];
        for (const UpgradeId id : paths_[pair].upgrades) {
            std::vector<User>& users = users_[corridor.upgrades[id].project];
            *std::find_if(users.begin(), users.end(), [&](const User& user) { return user.pair == pair; }) =
                users.back();
            users.pop_back();
            work_ += 1 + users.size() / 16;
        }
        std::swap(paths_[pair], other);
        spare_[pair] = corridor.slack - paths_[pair].fast_detour;
        for (const UpgradeId id : paths_[pair].upgrades) {
            const Corridor::UpgradeArc& upgrade = corridor.upgrades[id];
            users_[upgrade.project].push_back({pair, upgrade.saving});
            if (!has(upgrade.project)) spare_[pair] -= upgrade.saving;
        }
    }

    std::span<const Corridor> corridors_;
    const Objective* objective_;
    Plan plan_;
    std::vector<ProjectId> bought_;
    std::vector<std::uint32_t> place_;  ///< In `bought_`.
    double value_ = 0;
    double budget_use_ = 0;
    std::vector<std::vector<User>> users_;
    std::vector<Path> paths_;  ///< Only their upgrades and fast detours are kept.
    std::vector<double> spare_;
    std::vector<ProjectId> toggled_;
    std::vector<std::pair<std::uint32_t, Path>> replaced_;  ///< Kept beyond the count, for their memory.
    std::size_t replaced_count_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
