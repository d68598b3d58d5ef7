// "Does this plan work?" A textbook Dijkstra that shares no code with the solver, so that it can vouch for it.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <queue>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "spih/detail/model/tolerances.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

namespace spih {
namespace detail {

template <Length L>
double plain_length(L length) {
    return length == infinity<L> ? infinity<double> : static_cast<double>(length);
}

/// A sum in the problem's own type. Integers are refused where a double would no longer hold them exactly.
template <Number T>
T plain_sum(double sum, const std::string& what) {
    const auto most = static_cast<double>((std::numeric_limits<T>::max)());
    if (sum > (std::integral<T> ? (std::min)(most, 0x1p53) - 1 : most))
        throw std::overflow_error(what + " is too large.");
    return static_cast<T>(sum);
}

/// The network under one plan.
template <Length L, Cost C>
class PlainSearch {
public:
    PlainSearch(const Problem<L, C>& problem, const std::vector<bool>& bought) : problem_(&problem) {
        for (EdgeId id = 0; id < problem.edges().size(); ++id) {
            const Edge<L>& edge = problem.edges()[id];
            const double length = plain_length(bought[edge.project] ? edge.upgraded_length : edge.length);
            Node& from = node(edge.from);
            Node& to = node(edge.to);
            from.ways.push_back({&to, id, length});
            to.ways_in.push_back({&from, id, length});
            if (edge.directed) continue;
            to.ways.push_back({&from, id, length});
            from.ways_in.push_back({&to, id, length});
        }
    }

    /// Searches until every one of the targets has its distance.
    void run(NodeId source, std::set<NodeId> targets) {
        search(std::span(&source, 1), &Node::ways, infinity<double>, [&](NodeId id) {
            targets.erase(id);
            return targets.empty();
        });
    }

    /// Finds how far each node is from the nearest of the targets, for `run_to_aim`.
    void aim_at(std::span<const NodeId> targets) {
        search(targets, &Node::ways_in, infinity<double>, [](NodeId) { return false; });
        for (auto& [id, each] : nodes_) {
            each.to_go = each.distance;
            each.rank = targets.size();
        }
        for (std::size_t rank = targets.size(); rank-- > 0;) node(targets[rank]).rank = rank;
        aim_ = targets;
    }

    /// As `run`, but only through the nodes on a route that is shortest to within rounding. Returns the nearest target.
    NodeId run_to_aim(NodeId source) {
        constexpr double rounding = 1e-6;  // Far more than two sums of the same lengths can differ by.
        const double to_go = node(source).to_go;
        std::pair<double, std::size_t> nearest(infinity<double>, 0);
        search(std::span(&source, 1), &Node::ways, to_go * (1 + rounding), [&](NodeId id) {
            if (const Node& here = node(id); here.rank < aim_.size())
                nearest = (std::min)(nearest, {here.distance, here.rank});
            return to_go == infinity<double>;
        });
        return aim_[nearest.second];
    }

    [[nodiscard]] NodeId nearest(std::span<const NodeId> targets) {
        return *std::min_element(targets.begin(), targets.end(),
                                 [&](NodeId a, NodeId b) { return distance(a) < distance(b); });
    }

    [[nodiscard]] double distance(NodeId target) { return node(target).distance; }

    [[nodiscard]] std::vector<EdgeId> route(NodeId target) {
        std::vector<EdgeId> edges;
        if (distance(target) == infinity<double>) return edges;
        for (const Node* at = &node(target); at->parent != nullptr; at = at->parent) edges.push_back(at->edge);
        std::reverse(edges.begin(), edges.end());
        return edges;
    }

private:
    struct Node;

    struct Way {
        Node* to;
        EdgeId edge;
        double length;
    };

    struct Node {
        NodeId id = 0;
        std::vector<Way> ways{};
        std::vector<Way> ways_in{};
        double to_go = infinity<double>;
        std::size_t rank = none;  ///< Among the targets aimed at.
        double distance = infinity<double>;
        const Node* parent = nullptr;
        EdgeId edge = 0;
    };

    Node& node(NodeId id) { return nodes_.try_emplace(id, Node{.id = id}).first->second; }

    /// Ends once `is_last` says so of a node whose distance is final. No route longer than `longest` is followed.
    template <std::predicate<NodeId> IsLast>
    void search(std::span<const NodeId> starts, std::vector<Way> Node::*ways, double longest, IsLast is_last) {
        for (; !touched_.empty(); touched_.pop_back()) touched_.back()->distance = infinity<double>;
        using Entry = std::pair<double, NodeId>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        const auto reach = [&](Node& reached, double distance, const Node* parent, EdgeId edge) {
            if (distance >= reached.distance || distance + reached.to_go > longest) return;
            reached.distance = distance;
            reached.parent = parent;
            reached.edge = edge;
            touched_.push_back(&reached);
            queue.emplace(distance, reached.id);
        };
        for (const NodeId start : starts) reach(node(start), 0, nullptr, 0);
        while (!queue.empty()) {
            const auto [distance, id] = queue.top();
            queue.pop();
            const Node& here = node(id);
            if (distance > here.distance) continue;
            if (is_last(id)) return;
            if (here.parent != nullptr && problem_->is_end_only(id)) continue;
            for (const Way& way : here.*ways) reach(*way.to, distance + way.length, &here, way.edge);
        }
    }

    const Problem<L, C>* problem_;
    std::span<const NodeId> aim_;
    std::unordered_map<NodeId, Node> nodes_;
    std::vector<Node*> touched_;
};

/// One search serves the pairs from a source. Where many sources share their targets, one from those prunes theirs.
template <Length L, Cost C>
std::vector<Route<L>> plain_routes(const Problem<L, C>& problem, const std::vector<bool>& bought) {
    std::map<NodeId, std::vector<PairId>> pairs_from;
    std::map<std::uint32_t, std::vector<PairId>> pairs_to;
    for (PairId id = 0; id < problem.pair_count(); ++id) {
        pairs_from[problem.pair(id).source].push_back(id);
        pairs_to[problem.pair(id).target_list].push_back(id);
    }
    const double margin = bound_factor(problem);
    PlainSearch<L, C> search(problem, bought);
    std::vector<Route<L>> routes(problem.pair_count());
    std::vector<bool> routed(problem.pair_count());
    const auto take_route = [&](PairId id, NodeId target) {
        routed[id] = true;
        Route<L>& route = routes[id];
        route.target = target;
        const double distance = search.distance(target);
        if (distance == infinity<double>) return;
        route.met = distance <= plain_length(problem.pair(id).bound) * margin;
        route.distance = plain_sum<L>(distance, "pair " + std::to_string(id) + ": its distance");
        route.edges = search.route(target);
    };
    for (auto& [list, ids] : pairs_to) {
        std::erase_if(ids, [&, sharing = ids.size()](PairId id) {
            return 2 * pairs_from[problem.pair(id).source].size() >= sharing;
        });
        if (!ids.empty()) search.aim_at(problem.pair(ids.front()).targets);
        for (const PairId id : ids) take_route(id, search.run_to_aim(problem.pair(id).source));
    }
    for (auto& [source, ids] : pairs_from) {
        std::erase_if(ids, [&](PairId id) { return routed[id]; });
        std::set<NodeId> targets;
        std::set<std::uint32_t> lists;
        for (const PairId id : ids) {
            const PairView<L> pair = problem.pair(id);
            if (lists.insert(pair.target_list).second) targets.insert(pair.targets.begin(), pair.targets.end());
        }
        search.run(source, std::move(targets));
        for (const PairId id : ids) take_route(id, search.nearest(problem.pair(id).targets));
    }
    return routes;
}

}  // namespace detail

/// Scores any plan. A project that is listed twice counts once.
/// Throws `std::invalid_argument` at an unknown project, and `std::overflow_error` where a sum would not fit its type.
template <Length L, Cost C>
[[nodiscard]] PlanCheck<L, C> check_plan(const Problem<L, C>& problem, const std::vector<ProjectId>& plan) {
    const detail::IeeeArithmetic arithmetic;
    std::vector<bool> bought(problem.project_costs().size());
    const std::vector<Route<L>> before = detail::plain_routes(problem, bought);
    double cost = 0;
    for (const ProjectId project : std::set(plan.begin(), plan.end())) {
        if (project >= bought.size())
            throw std::invalid_argument("plan: there is no project " + std::to_string(project) + ".");
        bought[project] = true;
        cost += static_cast<double>(problem.project_costs()[project]);
    }
    PlanCheck<L, C> check{.cost = detail::plain_sum<C>(cost, "the plan's cost"),
                          .routes = detail::plain_routes(problem, bought)};
    for (EdgeId id = 0; id < problem.edges().size(); ++id) {
        const Edge<L>& edge = problem.edges()[id];
        if (bought[edge.project] && edge.upgraded_length < edge.length) check.upgrades.push_back(id);
    }
    for (PairId id = 0; id < before.size(); ++id) {
        check.routes[id].distance_before = before[id].distance;
        if (check.routes[id].met) {
            check.met_weight += problem.pair(id).weight;
        } else {
            check.unmet.push_back(id);
        }
    }
    return check;
}

}  // namespace spih
