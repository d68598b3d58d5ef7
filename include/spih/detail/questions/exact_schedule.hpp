// The best schedule of a small plan, by branch and bound over the orders in which its projects can be handed out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "spih/detail/questions/exact_order.hpp"
#include "spih/detail/questions/probe.hpp"

namespace spih::detail {

class ExactSchedule {
public:
    /// For up to `most_projects_ordered_exactly`, and fewer crews than projects.
    ExactSchedule(Probe& probe, unsigned crews)
        : probe_(&probe), projects_(probe.projects()), one_crew_(probe), crews_(crews) {}

    /// Nothing if there are too many orders to try.
    std::optional<std::vector<ProjectId>> best_order() {
        branch(0, 0, 0, 0);
        return nodes_ > most_nodes ? std::nullopt : std::optional(best_);
    }

private:
    /// More than there are beginnings of the orders of ten projects. They take a fraction of a second.
    static constexpr std::uint64_t most_nodes = 10'000'000;

    struct Crew {
        double free_at = 0;
        Subset job = 0;
    };

    [[nodiscard]] double work_of(ProjectId project) const { return probe_->model().costs[project]; }

    /// Runs on until the next crew is free, and tries each job for it. `wait` is what has built up by `now`.
    void branch(Subset begun, Subset done, double now, double wait) {  // NOLINT(misc-no-recursion)
        const Subset all = (Subset{1} << projects_.size()) - 1;
        Crew& crew =
            *std::min_element(crews_.begin(), crews_.end(), [](Crew a, Crew b) { return a.free_at < b.free_at; });
        const Crew before = crew;
        wait += one_crew_.waiting[done] * (before.free_at - now);
        done |= before.job;
        // The rest can go no faster than if the jobs in hand were done, and the crews were one that many times as fast.
        if (wait + one_crew_.wait_after[begun] / static_cast<double>(crews_.size()) >= least_) return;
        if (done == all) {
            least_ = wait;
            best_ = order_;
        } else if (begun == all) {
            crew = {inf, 0};
            branch(begun, done, before.free_at, wait);
        } else if (++nodes_ <= most_nodes) {
            probe_->spend(work_per_node);
            // Jobs that take time and begin together are handed out in one order only.
            const bool tied = !order_.empty() && before.free_at == now && work_of(order_.back()) > 0;
            for (std::size_t turn = 0; turn < projects_.size(); ++turn) {
                const std::size_t place = (one_crew_.next[begun] + turn) % projects_.size();
                const ProjectId project = projects_[place];
                const Subset job = Subset{1} << place;
                if ((begun & job) != 0 || (tied && work_of(project) > 0 && project < order_.back())) continue;
                crew = {before.free_at + work_of(project), job};
                order_.push_back(project);
                branch(begun | job, done, before.free_at, wait);
                order_.pop_back();
            }
        }
        crew = before;
    }

    Probe* probe_;
    std::vector<ProjectId> projects_;
    SubsetWaits one_crew_;
    std::vector<Crew> crews_;
    std::vector<ProjectId> order_;
    std::vector<ProjectId> best_;
    double least_ = inf;
    std::uint64_t nodes_ = 0;
};

}  // namespace spih::detail
