// The problem as a mixed-integer program: one binary column for each project, and one unit of flow for each pair.
//
// An arc has a slow copy, and an upgraded copy that is open only if its project is bought. A pair gets only the copies
// that some route within its bound could use, and its flow's total length must fit the bound. Flows need not be whole:
// if a mix of routes fits, so does the shortest of them.
//
// Under the other goals, a pair may skip its trip. That loses its weight or, for the least time, counts for its present
// distance or its penalty, and the flows then pay for their lengths.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "spih/detail/export/program.hpp"
#include "spih/detail/model/builder.hpp"
#include "spih/detail/model/penalty_limits.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::detail {

/// The first is the cheapest plan that meets every pair.
using FlowGoal = std::variant<std::monostate, MostWeight, Meet, LeastTime>;

struct FlowModel {
    Program program;
    /// The pairs that no plan meets, in rising order, if they make the problem infeasible.
    std::vector<PairId> infeasible;
    /// For the least time: a pair that a plan could reconnect, and that has no penalty. One objective cannot say that.
    std::optional<PairId> unpriced{};
};

class FlowModelBuilder {
public:
    /// Both must outlive it. For the least time, it changes the model's limits.
    FlowModelBuilder(GivenModel<double>& model, const FlowGoal& goal)
        : model_(&model),
          goal_(&goal),
          time_(std::get_if<LeastTime>(&goal)),
          present_(model),
          forward_(model.graph),
          backward_(model.graph) {}

    FlowModel build() && {
        program_.comments.emplace_back("spih flow model, format 1. y<k> is 1 if project k, counted from 1, is bought.");
        for (std::size_t project = 0; project < model_->costs.size(); ++project) {
            program_.columns.push_back({name("y", project), model_->costs[project], true});
        }
        if (time_ != nullptr) limit_to_penalties(*model_, *time_);
        for (const Model::Group& group : model_->groups) add_group(group);
        std::visit([this](const auto& goal) { add_goal(goal); }, *goal_);
        if (program_.rows.empty()) add_placeholder();
        std::sort(infeasible_.begin(), infeasible_.end());
        return {std::move(program_), std::move(infeasible_), unpriced_};
    }

private:
    using Terms = std::vector<Program::Term>;
    using Sense = Program::Sense;

    /// A pair's flow over the upgraded copy of an arc.
    struct Use {
        PairId pair;
        bool rising;  ///< From the lower node to the higher.
        std::size_t column;
    };

    /// The rows of one pair, as they fill.
    struct Flow {
        PairId pair;
        Terms departure{};
        std::map<NodeId, Terms> balance{};
        Terms length{};
    };

    static std::string name(const char* kind, std::size_t id) { return kind + std::to_string(id + 1); }
    static std::string name(const char* kind, std::size_t id, std::size_t part) {
        return name(kind, id) + name("_", part);
    }
    static const char* way(bool rising) { return rising ? "a" : "b"; }
    static bool holds(const std::vector<NodeId>& sorted, NodeId node) {
        return std::binary_search(sorted.begin(), sorted.end(), node);
    }

    /// Every pair is met already, but the LP format has no way to write a program without a row.
    void add_placeholder() { program_.rows.push_back({"met", {{program_.add_column("unmet"), 1}}}); }

    void add_goal(std::monostate /*cheapest*/) {}

    void add_goal(const MostWeight& goal) {
        program_.comments.emplace_back("The objective is the weight that is not met.");
        for (const auto& [column, weight] : skips_) program_.columns[column].cost = weight;
        for (const PairId pair : std::exchange(infeasible_, {})) constant_ += model_->pairs[pair].weight;
        add_budget(goal.budget, 0);
    }

    void add_goal(const Meet& goal) {
        if (!(goal.share >= 0 && goal.share <= 1)) throw std::invalid_argument("the share to meet is not from 0 to 1.");
        double spare = 0;
        for (const Model::Pair& pair : model_->pairs) spare += pair.weight;
        spare -= goal.share * spare * (1 - margin::product);
        for (const PairId pair : infeasible_) spare -= model_->pairs[pair].weight;
        if (spare >= 0) infeasible_.clear();
        if (!skips_.empty()) program_.rows.push_back({"share", skips_, Sense::at_most, spare});
    }

    void add_goal(const LeastTime& goal) {
        if (goal.value_of_time && !(*goal.value_of_time > 0 && *goal.value_of_time < most_sum))
            throw std::invalid_argument("value_of_time is not a positive, finite number.");
        program_.comments.emplace_back(goal.value_of_time
                                           ? "The objective is the total time, plus the cost over the value of time."
                                           : "The objective is the total time.");
        add_budget(goal.budget, goal.value_of_time ? 1 / *goal.value_of_time : 0);
    }

    /// Moves the costs from the objective to a row, but for `price` of each. Not every reader takes a constant in the
    /// objective, so a column that is held at 1 carries it.
    void add_budget(double budget, double price) {
        if (!(budget >= 0)) throw std::invalid_argument("budget is negative or not a number.");
        Terms spending;
        for (std::size_t project = 0; project < model_->costs.size(); ++project) {
            if (model_->costs[project] > 0) spending.push_back({project, model_->costs[project]});
            program_.columns[project].cost *= price;
        }
        if (budget != inf && !spending.empty())
            program_.rows.push_back({"budget", std::move(spending), Sense::at_most, budget});
        program_.rows.push_back({"fixed", {{program_.add_column("one", constant_), 1}}, Sense::equal, 1});
    }

    /// For the least time. Lowers the pair's limit to what it counts for now, and returns whether a plan could do
    /// better.
    bool could_save_time(PairId id) {
        Model::Pair& pair = model_->pairs[id];
        const double now = (std::min)(present_.distance(id), penalty_of(*time_, id));
        const auto is_nearer = [&](NodeId leaf) { return forward_.distance(leaf) < now; };
        if (pair.weight == 0 || std::none_of(pair.leaves.begin(), pair.leaves.end(), is_nearer)) {
            constant_ += now == inf ? 0 : pair.weight * now;
            return false;
        }
        if (now == inf) unpriced_ = id;
        pair.limit = (std::min)(pair.limit, now);
        return now != inf;
    }

    void add_group(const Model::Group& group) {
        present_.run(group, Plan(model_->costs.size()));
        forward_.run(group.roots, {group.direction, model_->reach(group)}, fast_length, no_potential, no_goal);
        for (const PairId pair : group.pairs) {
            if (time_ != nullptr ? could_save_time(pair) : !present_.meets(pair)) add_pair(pair, group);
        }
        for (const auto& [edge, uses] : uses_) add_purchase(edge, uses);
        uses_.clear();
    }

    void add_pair(PairId id, const Model::Group& group) {
        const Model::Pair& pair = model_->pairs[id];
        const auto so_far = [&](NodeId node) { return forward_.distance(node); };
        if (std::none_of(pair.leaves.begin(), pair.leaves.end(), [&](NodeId n) { return so_far(n) <= pair.limit; })) {
            infeasible_.push_back(id);
            return;
        }
        // With the distance from the roots as its potential, this search reaches just the corridor.
        const double limit = model_->loosened(pair.limit);
        backward_.run(pair.leaves, {opposite(group.direction), limit}, fast_length, so_far, no_goal);
        const auto is_passable = [&](NodeId node) {
            return !model_->graph.is_end_only(node) && !holds(group.roots, node) && !holds(pair.leaves, node);
        };
        Flow flow{id};
        for (const NodeId tail : backward_.reached_nodes()) {
            if (!is_passable(tail) && !holds(group.roots, tail)) continue;
            for (const Dijkstra::Arc& arc : model_->graph.arcs(tail, group.direction)) {
                if (!is_passable(arc.head) && !holds(pair.leaves, arc.head)) continue;
                add_arc(flow, tail, arc,
                        [&](double length) { return so_far(tail) + length + backward_.distance(arc.head) <= limit; });
            }
        }
        add_rows(std::move(flow));
    }

    template <std::predicate<double> Fits>
    void add_arc(Flow& flow, NodeId tail, const Dijkstra::Arc& arc, Fits fits) {
        const Model::Pair& pair = model_->pairs[flow.pair];
        const bool rising = tail < arc.head;
        const auto add_copy = [&](const char* kind, double length) {
            const std::size_t column = program_.add_column(name(kind, flow.pair, arc.edge) + way(rising),
                                                           time_ != nullptr ? pair.weight * length : 0);
            (holds(model_->groups[pair.group].roots, tail) ? flow.departure : flow.balance[tail])
                .push_back({column, 1});
            if (!holds(pair.leaves, arc.head)) flow.balance[arc.head].push_back({column, -1});
            if (length > 0) flow.length.push_back({column, length});
            return column;
        };
        const Model::Edge& road = model_->edges[arc.edge];
        if (fits(road.slow)) add_copy("s", road.slow);
        if (road.upgradable() && fits(road.fast))
            uses_[arc.edge].push_back({flow.pair, rising, add_copy("u", road.fast)});
    }

    void add_rows(Flow flow) {
        const Model::Pair& pair = model_->pairs[flow.pair];
        double longest = 0;
        for (const Program::Term& term : flow.length) longest += term.factor;
        if (!std::holds_alternative<std::monostate>(*goal_)) {
            const double cost =
                time_ != nullptr ? pair.weight * (std::min)(present_.distance(flow.pair), penalty_of(*time_, flow.pair))
                                 : 0;
            const std::size_t skip = program_.add_column(name("z", flow.pair), cost);
            skips_.push_back({skip, pair.weight});
            flow.departure.push_back({skip, 1});
            flow.length.push_back({skip, pair.limit});
        }
        program_.rows.push_back({name("start", flow.pair), std::move(flow.departure), Sense::equal, 1});
        for (auto& [node, terms] : flow.balance) {
            program_.rows.push_back({name("pass", flow.pair, model_->original_node[node]), std::move(terms)});
        }
        if (longest <= pair.limit || time_ != nullptr) return;
        program_.rows.push_back({name("fit", flow.pair), std::move(flow.length), Sense::at_most, pair.limit});
    }

    /// Opens an edge's upgraded copies to one group. A route crosses an edge one way only, so both ways share one
    /// purchase. So do the routes of a whole group, which can be taken to form a tree. On closed edges, as in a Steiner
    /// problem, that gives a far higher bound. On the others it gave HiGHS little but a slower linear program.
    void add_purchase(EdgeId edge, const std::vector<Use>& uses) {
        const Use& first = uses.front();
        const bool two_way =
            std::any_of(uses.begin(), uses.end(), [&](const Use& u) { return u.rising != first.rising; });
        if (model_->edges[edge].slow == inf && two_way && uses.back().pair != first.pair) {
            add_tree_purchase(edge, uses);
            return;
        }
        Terms flows;
        for (std::size_t i = 0; i < uses.size(); ++i) {
            flows.push_back({uses[i].column, 1});
            if (i + 1 == uses.size() || uses[i + 1].pair != uses[i].pair)
                add_limit(name("buy", uses[i].pair, edge), std::exchange(flows, {}), model_->edges[edge].project);
        }
    }

    void add_tree_purchase(EdgeId edge, const std::vector<Use>& uses) {
        const std::size_t group = model_->pairs[uses.front().pair].group;
        const std::size_t rising = program_.add_column(name("t", group, edge) + way(true));
        const std::size_t falling = program_.add_column(name("t", group, edge) + way(false));
        add_limit(name("tree", group, edge), {{rising, 1}, {falling, 1}}, model_->edges[edge].project);
        for (const Use& use : uses)
            add_limit(name("buy", use.pair, edge) + way(use.rising), {{use.column, 1}}, use.rising ? rising : falling);
    }

    void add_limit(std::string row, Terms flows, std::size_t opener) {
        flows.push_back({opener, -1});
        program_.rows.push_back({std::move(row), std::move(flows), Sense::at_most});
    }

    GivenModel<double>* model_;
    const FlowGoal* goal_;
    const LeastTime* time_;  ///< Null unless that is the goal.
    Router present_;
    Dijkstra forward_;
    Dijkstra backward_;
    std::map<EdgeId, std::vector<Use>> uses_;  ///< By the group at hand, in the order of its pairs.
    Program program_;
    std::vector<PairId> infeasible_;
    std::optional<PairId> unpriced_;
    Terms skips_;          ///< With the pairs' weights.
    double constant_ = 0;  ///< What the pairs that have no flow add to the objective.
};

template <Length L, Cost C>
FlowModel make_flow_model(const Problem<L, C>& problem, const FlowGoal& goal = {}) {
    if (const auto* time = std::get_if<LeastTime>(&goal)) (void)penalties_of(*time, problem.pair_count());
    auto model = make_model(problem);
    return FlowModelBuilder(model, goal).build();
}

}  // namespace spih::detail
