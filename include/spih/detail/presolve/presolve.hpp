// One round of presolve: the rules that edit the network, then those that search it from each group, then the split
// into components. The driver gives each component another round for as long as that shrinks it.
// A new reduction is a file in this folder, a `Mechanism`, and a line here.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <utility>
#include <vector>

#include "spih/detail/model/parameters.hpp"
#include "spih/detail/presolve/chains.hpp"
#include "spih/detail/presolve/components.hpp"
#include "spih/detail/presolve/essential_projects.hpp"
#include "spih/detail/presolve/implied_pairs.hpp"
#include "spih/detail/presolve/loose_bounds.hpp"
#include "spih/detail/presolve/twin_pairs.hpp"
#include "spih/detail/presolve/zero_lengths.hpp"
#include "spih/detail/support/limits.hpp"

namespace spih::detail {

struct Presolved {
    std::vector<Reduced> parts;
    std::vector<ProjectId> bought;  ///< Given, free, or essential.
    /// Parts with fewer edges and pairs than this are worth another round.
    double repeat_below = 0;
    std::uint64_t work = 0;
};

class Presolver {
public:
    /// The model needs no graph. Every pair in its groups can be met.
    Presolver(Model model, const Parameters& parameters, Mechanisms invalid, ThreadPool& pool, const Limits& limits)
        : reduction_(std::move(model)),
          model_(&reduction_.model),
          solver_(&parameters),
          parameters_(&parameters.presolve),
          left_out_(parameters.left_out | invalid),
          pool_(&pool),
          limits_(&limits) {}

    /// Buys `bought` first. Of no use if the run is interrupted.
    Presolved run(const std::vector<ProjectId>& bought) && {
        for (const ProjectId project : bought) reduction_.bought[project] = 1;
        result_.work = work_per_edge * model_->edges.size();
        edit_network();
        if (limits_->interrupted()) return {};
        model_->index();
        if (limits_->interrupted()) return {};
        result_.repeat_below =
            parameters_->repeat_below * static_cast<double>(model_->edges.size() + model_->pairs.size());
        Components components(*model_);
        const bool searched = search_groups(components);
        if (limits_->interrupted()) return {};
        if (many_purchases()) result_.repeat_below = inf;
        if (!searched) components.add_everything();
        reduction_.apply_purchases();
        result_.parts = components.extract(reduction_, searched && uses(Mechanism::components));
        if (result_.parts.size() > 1) solver_->note(Mechanism::components);
        for (ProjectId project = 0; project < model_->costs.size(); ++project) {
            if (reduction_.bought[reduction_.merged.find(project)] != 0) result_.bought.push_back(project);
        }
        return std::move(result_);
    }

private:
    static constexpr std::uint64_t work_per_edge = 20;  ///< Of all but the searches.
    /// The sampled groups leave too little to remove if they use this fraction of the edges in one component,
    static constexpr double crowded = 0.6;
    static constexpr double few_pairs = 0.2;  ///< and less than this fraction of their pairs is dropped.

    struct Workspace {
        explicit Workspace(const Model& model) : region(model), implied(model), essential(model), search(model) {}

        GroupRegion region;
        ImpliedPairs implied;
        EssentialProjects essential;
        SeededSearch search;
        std::vector<GroupRegion::UsefulArc> arcs;
    };

    [[nodiscard]] bool uses(Mechanism rule) const { return !left_out_.has(rule); }

    [[nodiscard]] bool many_purchases() const {
        return static_cast<double>(essential_count_) > parameters_->many_purchases * count_of(model_->edges);
    }

    void edit_network() {
        for (const Model::Edge& edge : model_->edges) {
            if (edge.upgradable() && model_->costs[edge.project] == 0) reduction_.bought[edge.project] = 1;
        }
        reduction_.apply_purchases();
        apply(Mechanism::loose_bounds, [&] { simplify_lengths(reduction_); });
        apply(Mechanism::zero_lengths, [&] { contract_zero_lengths(reduction_); });
        apply(Mechanism::implied_pairs, [&] { merge_steiner_groups(reduction_); });
        if (uses(Mechanism::twin_pairs)) solver_->note(Mechanism::twin_pairs, merge_twin_pairs(reduction_));
        apply(Mechanism::chains, [&] { merge_chains(reduction_, *limits_); });
    }

    template <std::invocable Rule>
    void apply(Mechanism mechanism, Rule rule) {
        if (!uses(mechanism) || limits_->interrupted()) return;
        const std::size_t edges = model_->edges.size();
        rule();
        if (model_->edges.size() < edges) solver_->note(mechanism);
    }

    /// Returns false if a sample shows that searching from every group is not worth its time.
    bool search_groups(Components& components) {
        const bool slow =
            static_cast<double>(model_->groups.size()) * count_of(model_->edges) > parameters_->sample_above;
        const std::size_t stride =
            slow ? (std::max<std::size_t>)(model_->groups.size() / parameters_->sample_groups, 1) : 1;
        const auto search = [&](bool sample) {
            result_.work += for_each_group<Workspace>(*model_, *pool_, [&](std::uint32_t id, Workspace& space) {
                return (id % stride == 0) == sample && !limits_->interrupted() ? search_group(id, space, components)
                                                                               : 0;
            });
        };
        search(true);
        if (stride == 1) return true;
        const bool one_crowd = static_cast<double>(components.largest_size()) > crowded * count_of(model_->edges);
        if (one_crowd && !many_purchases() && pairs_dropped_ < few_pairs * pairs_seen_) return false;
        search(false);
        return true;
    }

    /// Returns the work done.
    std::uint64_t search_group(std::uint32_t id, Workspace& space, Components& components) {
        /// With more groups than this, the stretches to their entries would outnumber the edges that they replace.
        constexpr std::size_t most_groups_for_entries = 3;
        Group& group = model_->groups[id];
        const std::uint32_t pair_count = count_of(group.pairs);
        space.region.start(group);
        std::erase_if(group.pairs, [&](PairId pair) { return space.region.settles(model_->pairs[pair]); });
        const std::size_t unsettled = group.pairs.size();
        if (uses(Mechanism::implied_pairs)) space.implied.drop_from(group, space.search);
        solver_->note(Mechanism::implied_pairs, unsettled - group.pairs.size());
        space.arcs.clear();
        space.region.find_arcs(model_->groups.size() <= most_groups_for_entries,
                               [&](const GroupRegion::UsefulArc& arc) { space.arcs.push_back(arc); });
        std::vector<ProjectId> essential;
        if (uses(Mechanism::essential_projects)) essential = space.essential.find(space.region, space.search);
        solver_->note(Mechanism::essential_projects, essential.size());
        const std::lock_guard lock(mutex_);
        components.add(id, space.region, space.arcs);
        for (const ProjectId project : essential) reduction_.bought[project] = 1;
        essential_count_ += essential.size();
        pairs_seen_ += pair_count;
        pairs_dropped_ += pair_count - count_of(group.pairs);
        return space.region.take_work() + space.search.take_work() + 2 * space.arcs.size();
    }

    Reduction reduction_;
    Model* model_;
    const Parameters* solver_;
    const PresolveParameters* parameters_;
    Mechanisms left_out_;
    ThreadPool* pool_;
    const Limits* limits_;
    Presolved result_;
    std::mutex mutex_;  ///< Over what the groups' searches share.
    std::size_t essential_count_ = 0;
    std::uint32_t pairs_seen_ = 0;
    std::uint32_t pairs_dropped_ = 0;
};

}  // namespace spih::detail
