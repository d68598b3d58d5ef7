// The problem as a mixed-integer program: one binary column for each project, and one unit of flow for each pair.
//
// An arc has a slow copy, and an upgraded copy that is open only if its project is bought. A pair gets only the copies
// that some route within its bound could use, and its flow's total length must fit the bound. Flows need not be whole:
// if a mix of routes fits, so does the shortest of them.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/export/program.hpp"
#include "spih/detail/model/builder.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::detail {

struct FlowModel {
    Program program;
    /// The pairs that no plan meets, in rising order. If there is one, the program does not stand for the problem.
    std::vector<PairId> infeasible;
};

class FlowModelBuilder {
public:
    explicit FlowModelBuilder(const GivenModel<double>& model)
        : model_(&model), present_(model), forward_(model.graph), backward_(model.graph) {}

    FlowModel build() && {
        program_.comments.emplace_back("spih flow model, format 1. y<k> is 1 if project k, counted from 1, is bought.");
        for (std::size_t project = 0; project < model_->costs.size(); ++project) {
            program_.columns.push_back({name("y", project), model_->costs[project], true});
        }
        for (const Model::Group& group : model_->groups) add_group(group);
        if (program_.rows.empty()) add_placeholder();
        std::sort(infeasible_.begin(), infeasible_.end());
        return {std::move(program_), std::move(infeasible_)};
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

    void add_group(const Model::Group& group) {
        std::vector<PairId> violated;
        present_.run(group, Plan(model_->costs.size()));
        for (const PairId pair : group.pairs) {
            if (!present_.meets(pair)) violated.push_back(pair);
        }
        forward_.run(group.roots, {group.direction, model_->reach(group)}, fast_length, no_potential, no_goal);
        for (const PairId pair : violated) add_pair(pair, group);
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
            const std::size_t column = program_.add_column(name(kind, flow.pair, arc.edge) + way(rising));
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
        program_.rows.push_back({name("start", flow.pair), std::move(flow.departure), Sense::equal, 1});
        for (auto& [node, terms] : flow.balance) {
            program_.rows.push_back({name("pass", flow.pair, model_->original_node[node]), std::move(terms)});
        }
        double longest = 0;
        for (const Program::Term& term : flow.length) longest += term.factor;
        const double limit = model_->pairs[flow.pair].limit;
        if (longest <= limit) return;
        program_.rows.push_back({name("fit", flow.pair), std::move(flow.length), Sense::at_most, limit});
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

    const GivenModel<double>* model_;
    Router present_;
    Dijkstra forward_;
    Dijkstra backward_;
    std::map<EdgeId, std::vector<Use>> uses_;  ///< By the group at hand, in the order of its pairs.
    Program program_;
    std::vector<PairId> infeasible_;
};

template <Length L, Cost C>
FlowModel make_flow_model(const Problem<L, C>& problem) {
    const auto model = make_model(problem);
    return FlowModelBuilder(model).build();
}

}  // namespace spih::detail
