// Several crews, once each pair has settled on the projects that it needs. No route is searched here.
// An order stands for the schedule that hands each project in turn to the crew that is free first. Idling gains
// nothing, so the best schedule is among those.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "spih/detail/questions/queue.hpp"
#include "spih/detail/support/random.hpp"
#include "spih/questions/answers.hpp"

namespace spih::detail {

/// List scheduling (Graham, 1966). `work` is by project. Of crews that are free at once, the first gets the job.
template <std::invocable<const RepairJob&> Visit>
void hand_out(const std::vector<ProjectId>& order, const std::vector<double>& work, unsigned crews, Visit visit) {
    std::vector<double> free_at((std::min)(std::size_t{crews}, order.size()));
    for (const ProjectId project : order) {
        const auto crew = std::min_element(free_at.begin(), free_at.end());
        const double start = std::exchange(*crew, *crew + work[project]);
        visit(RepairJob{project, static_cast<unsigned>(crew - free_at.begin()), start, *crew});
    }
}

/// The needs as a prefix tree, with the most wanted projects nearest the root. Where roads branch as a tree does, it
/// has one node for each project, however many pairs there are.
class NeedTree {
public:
    NeedTree(const std::vector<Need>& needs, std::size_t project_count) : nodes_(1) {
        std::vector<std::size_t> holders(project_count);
        for (const Need& need : needs) {
            for (const ProjectId project : need.projects) ++holders[project];
        }
        std::map<std::pair<std::size_t, ProjectId>, std::size_t> children;
        for (Need need : needs) {
            std::sort(need.projects.begin(), need.projects.end(),
                      [&](ProjectId a, ProjectId b) { return std::pair(holders[b], a) < std::pair(holders[a], b); });
            std::size_t node = 0;
            for (const ProjectId project : need.projects) {
                const auto [child, is_new] = children.try_emplace({node, project}, nodes_.size());
                if (is_new) nodes_.push_back({node, project});
                node = child->second;
            }
            nodes_[node].weight += need.weight;
        }
    }

    /// The sum over the needs of the weight times the end of the last project. `end_of` is by project.
    double wait(const std::vector<double>& end_of) {
        double total = 0;
        for (std::size_t at = 1; at < nodes_.size(); ++at) {
            Node& node = nodes_[at];
            const Node& parent = nodes_[node.parent];
            const bool is_last = end_of[node.project] >= parent.end;
            node.end = is_last ? end_of[node.project] : parent.end;
            node.last = is_last ? node.project : parent.last;
            total += node.weight * node.end;
        }
        return total;
    }

    /// Adds `share` of each need's weight to the project that ended last in the latest `wait`.
    void charge_last(std::vector<double>& weight_on, double share) const {
        for (std::size_t at = 1; at < nodes_.size(); ++at) weight_on[nodes_[at].last] += share * nodes_[at].weight;
    }

    [[nodiscard]] std::size_t size() const { return nodes_.size(); }

private:
    struct Node {
        std::size_t parent = 0;
        ProjectId project = 0;
        ProjectId last = 0;
        double weight = 0;
        double end = 0;
    };

    std::vector<Node> nodes_;  ///< A parent comes before its children. The first is the root, and has no project.
};

/// Improves orders for several crews.
class CrewSearch {
public:
    /// `work` must outlive the search.
    CrewSearch(const std::vector<Need>& needs, const std::vector<double>& work, unsigned crews)
        : tree_(needs, work.size()), work_(&work), crews_(crews), end_of_(work.size()) {}

    double wait(const std::vector<ProjectId>& order) {
        hand_out(order, *work_, crews_, [&](const RepairJob& job) { end_of_[job.project] = job.end; });
        return tree_.wait(end_of_);
    }

    /// One crew's order says when each project should end. Here a long one begins early, by `lead` times its work.
    [[nodiscard]] std::vector<ProjectId> with_head_starts(std::vector<ProjectId> order, double lead) const {
        std::vector<double> start_of(work_->size());
        double done = 0;
        for (const ProjectId project : order) {
            done += (*work_)[project];
            start_of[project] = done / crews_ - lead * (*work_)[project];
        }
        std::stable_sort(order.begin(), order.end(),
                         [&](ProjectId a, ProjectId b) { return start_of[a] < start_of[b]; });
        return order;
    }

    /// Tries random moves, mostly short ones, and keeps each that does no harm. `on_move` is told the steps of each.
    template <std::invocable<std::size_t> OnMove>
    void improve(std::vector<ProjectId>& order, Random& random, OnMove on_move) {
        const std::size_t size = order.size();
        const std::size_t steps_per_move = size * (2 + (std::min)(std::size_t{crews_}, size)) + tree_.size();
        const std::size_t moves = (std::min)(moves_per_project * size, most_steps / steps_per_move);
        double least = wait(order);
        std::vector<ProjectId> trial;
        for (std::size_t move = 0; move < moves && size > 1; ++move) {
            trial = order;
            shake(trial, random);
            if (const double then = wait(trial); then <= least) {
                least = then;
                order.swap(trial);
            }
            on_move(steps_per_move);
        }
    }

private:
    // Moves past these gain little, and the steps take about half a second.
    static constexpr std::size_t moves_per_project = 400;
    static constexpr std::size_t most_steps = 250'000'000;

    /// Within a run of the order: swaps its ends, moves one end to the other, or swaps a front part with the rest.
    static void shake(std::vector<ProjectId>& order, Random& random) {
        const std::size_t longest = std::size_t{2} << random.below(static_cast<unsigned>(std::bit_width(order.size())));
        const std::size_t length = 2 + random.below((std::min)(longest, order.size()) - 1);
        ProjectId* const first = &order[random.below(order.size() - length + 1)];
        const std::size_t kind = random.below(std::size_t{4});
        if (kind == 0) return std::swap(first[0], first[length - 1]);
        const std::size_t front = kind == 1 ? 1 : kind == 2 ? length - 1 : 1 + random.below(length - 1);
        std::rotate(first, first + front, first + length);
    }

    NeedTree tree_;
    const std::vector<double>* work_;
    unsigned crews_;
    std::vector<double> end_of_;  ///< By project.
};

}  // namespace spih::detail
