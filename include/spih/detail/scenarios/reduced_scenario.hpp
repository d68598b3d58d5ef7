// What is left of one scenario once all that no plan can change is taken out: the pairs that do as well with no upgrade
// as with every one, and the edges that lie on no useful route of the others. Projects keep their ids and are never
// merged, since other scenarios share them. `force` and `forbid` are not applied, so the result holds for any plan.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/model/builder.hpp"
#include "spih/detail/model/penalty_limits.hpp"
#include "spih/detail/presolve/group_region.hpp"

namespace spih::detail {

/// A network and its pairs, without their weights. Its nodes count from 0, so that scenarios which differ only in what
/// was taken out compare equal.
struct ScenarioShape {
    /// From, to, length, upgraded length, project, and whether it is one-way.
    std::vector<std::tuple<NodeId, NodeId, double, double, ProjectId, bool>> edges;
    std::vector<std::uint8_t> end_only;
    std::vector<std::vector<NodeId>> target_lists;
    /// The source, the list of targets, and the greatest distance that meets the pair or, for time, its penalty.
    std::vector<std::tuple<NodeId, std::uint32_t, double>> pairs;

    bool operator<(const ScenarioShape& other) const {
        return std::tie(edges, end_only, target_lists, pairs) <
               std::tie(other.edges, other.end_only, other.target_lists, other.pairs);
    }
};

struct ReducedScenario {
    ScenarioShape shape;
    std::vector<double> weights;  ///< Of the shape's pairs.
    double always = 0;            ///< Of the pairs taken out: the weight that is met or, for time, their total.
    double never = 0;             ///< The weight that no plan meets.
    PairId unpriced = none;       ///< A pair that a plan could reconnect, and that has no penalty.
};

template <Length L, Cost C>
class ScenarioReducer {
public:
    /// `time` is null unless that is the goal.
    ScenarioReducer(const Problem<L, C>& problem, const LeastTime* time)
        : problem_(&problem),
          time_(time),
          model_(make_model(problem)),
          uses_(model_.edges.size()),
          stays_(model_.pairs.size()),
          copies_(model_.node_count(), none) {}

    ReducedScenario reduce() && {
        if (time_ != nullptr) limit_to_penalties(model_, *time_);
        GroupRegion region(model_);
        for (Group& group : model_.groups) {
            region.start(group);
            std::erase_if(group.pairs, [&](PairId id) { return take_out(id, region); });
            for (const PairId id : group.pairs) stays_[id] = 1;
            region.find_arcs(/*from_entries=*/false, [&](const GroupRegion::UsefulArc& arc) {
                uses_[arc.edge] = (std::max)(uses_[arc.edge], arc.when_fast ? Use::upgraded : Use::as_it_is);
            });
        }
        for (EdgeId id = 0; id < uses_.size(); ++id) {
            if (uses_[id] != Use::nothing) copy_edge(id);
        }
        for (PairId id = 0; id < stays_.size(); ++id) {
            if (stays_[id] != 0) copy_pair(id);
        }
        return std::move(reduced_);
    }

private:
    enum class Use : std::uint8_t { nothing, as_it_is, upgraded };

    /// Returns whether no plan changes what the pair counts for, and then adds that to the constants.
    bool take_out(PairId id, const GroupRegion& region) {
        Model::Pair& pair = model_.pairs[id];
        if (pair.weight == 0) return true;
        double now = inf;
        double at_best = inf;
        for (const NodeId leaf : pair.leaves) {
            now = (std::min)(now, region.present(leaf));
            at_best = (std::min)(at_best, region.earliest(leaf));
        }
        if (time_ == nullptr) {  // A pair within rounding of its limit stays, for the solver to judge.
            const bool always = model_.loosened(now) <= pair.limit;
            const bool never = at_best > model_.loosened(pair.limit);
            reduced_.always += always ? pair.weight : 0;
            reduced_.never += never ? pair.weight : 0;
            return always || never;
        }
        const double penalty = penalty_of(*time_, id);
        const bool settled = at_best >= (std::min)(now, penalty);
        if (settled) reduced_.always += pair.weight * counted_time(now, penalty);
        if (!settled && (std::min)(now, penalty) == inf) reduced_.unpriced = id;
        pair.limit = (std::min)(pair.limit, now);
        return settled;
    }

    NodeId copy_of(NodeId node) {
        std::vector<std::uint8_t>& end_only = reduced_.shape.end_only;
        if (copies_[node] == none) {
            copies_[node] = count_of(end_only);
            end_only.push_back(model_.end_only[node]);
        }
        return copies_[node];
    }

    void copy_edge(EdgeId id) {
        const Model::Edge& edge = model_.edges[id];
        const NodeId from = copy_of(edge.from);
        const NodeId to = copy_of(edge.to);
        const double fast = uses_[id] == Use::upgraded ? edge.fast : edge.slow;
        reduced_.shape.edges.emplace_back(from, to, edge.slow, fast, edge.project, edge.directed);
    }

    /// A target that no edge leads to any more is left out.
    void copy_pair(PairId id) {
        const Model::Pair& pair = model_.pairs[id];
        const std::vector<NodeId>& roots = model_.groups[pair.group].roots;
        std::vector<std::vector<NodeId>>& lists = reduced_.shape.target_lists;
        const NodeId source = copy_of((pair.reversed ? pair.leaves : roots).front());
        const auto [list, is_new] = lists_.try_emplace(problem_->pair(id).target_list, count_of(lists));
        if (is_new) {
            const std::vector<NodeId>& targets = pair.reversed ? roots : pair.leaves;
            std::vector<NodeId>& kept = lists.emplace_back();
            for (const NodeId target : targets) {
                if (copies_[target] != none) kept.push_back(copies_[target]);
            }
            if (kept.empty()) kept.push_back(copy_of(targets.front()));
        }
        reduced_.shape.pairs.emplace_back(source, list->second, time_ != nullptr ? penalty_of(*time_, id) : pair.limit);
        reduced_.weights.push_back(pair.weight);
    }

    const Problem<L, C>* problem_;
    const LeastTime* time_;
    GivenModel<double> model_;
    std::vector<Use> uses_;                         ///< By edge.
    std::vector<std::uint8_t> stays_;               ///< By pair.
    std::vector<NodeId> copies_;                    ///< By node.
    std::map<std::uint32_t, std::uint32_t> lists_;  ///< From the problem's lists of targets to the shape's.
    ReducedScenario reduced_;
};

}  // namespace spih::detail
