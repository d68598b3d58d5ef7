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
            if (!edge.directed) to.ways.push_back({&from, id, length});
        }
    }

    /// Searches until every one of the targets has its distance.
    void run(NodeId source, std::set<NodeId> targets) {
        for (; !touched_.empty(); touched_.pop_back()) touched_.back()->distance = infinity<double>;
        using Entry = std::pair<double, NodeId>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        const auto reach = [&](Node& reached, double distance, const Node* parent, EdgeId edge) {
            reached.distance = distance;
            reached.parent = parent;
            reached.edge = edge;
            touched_.push_back(&reached);
            queue.emplace(distance, reached.id);
        };
        reach(node(source), 0, nullptr, 0);
        while (!queue.empty() && !targets.empty()) {
            const auto [distance, id] = queue.top();
            queue.pop();
            const Node& here = node(id);
            if (distance > here.distance) continue;
            targets.erase(id);
            if (id != source && problem_->is_end_only(id)) continue;
            for (const Way& way : here.ways) {
                if (distance + way.length < way.to->distance) reach(*way.to, distance + way.length, &here, way.edge);
            }
        }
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
        double distance = infinity<double>;
        const Node* parent = nullptr;
        EdgeId edge = 0;
    };

    Node& node(NodeId id) { return nodes_.try_emplace(id, Node{.id = id}).first->second; }

    const Problem<L, C>* problem_;
    std::unordered_map<NodeId, Node> nodes_;
    std::vector<Node*> touched_;
};

template <Length L, Cost C>
std::vector<Route<L>> plain_routes(const Problem<L, C>& problem, const std::vector<bool>& bought) {
    std::map<NodeId, std::vector<PairId>> pairs_from;
    for (PairId id = 0; id < problem.pair_count(); ++id) pairs_from[problem.pair(id).source].push_back(id);
    const double margin = bound_factor(problem);
    PlainSearch<L, C> search(problem, bought);
    std::vector<Route<L>> routes(problem.pair_count());
    for (const auto& [source, ids] : pairs_from) {
        std::set<NodeId> targets;
        std::set<std::uint32_t> lists;
        for (const PairId id : ids) {
            const PairView<L> pair = problem.pair(id);
            if (lists.insert(pair.target_list).second) targets.insert(pair.targets.begin(), pair.targets.end());
        }
        search.run(source, std::move(targets));
        for (const PairId id : ids) {
            Route<L>& route = routes[id];
            route.target = search.nearest(problem.pair(id).targets);
            const double distance = search.distance(route.target);
            if (distance == infinity<double>) continue;
            route.met = distance <= plain_length(problem.pair(id).bound) * margin;
            route.distance = plain_sum<L>(distance, "pair " + std::to_string(id) + ": its distance");
            route.edges = search.route(route.target);
        }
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
