// Seeded random problems in the shapes that presolve, sections and dual ascent are for, small enough for a brute force.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "brute_force.hpp"
#include "random_problem.hpp"

namespace spih::test {

/// Each edge is drawn as up to three segments, and a two-way one sometimes as two one-way edges.
inline Problem<> in_segments(const Problem<>& given, detail::Random& random) {
    Problem<> problem;
    for (const double cost : given.project_costs()) problem.add_project(cost);
    auto next = static_cast<NodeId>(given.node_count());
    for (const Edge<double>& edge : given.edges()) {
        NodeId from = edge.from;
        for (unsigned left = 1 + random.below(3U), first = 1; left > 0; --left, first = 0) {
            const NodeId to = left == 1 ? edge.to : next++;
            const bool twice = !edge.directed && random.chance(0.3);
            const EdgeSpec<double, double> spec{.length = first != 0 ? edge.length : 0,
                                                .upgraded_length = first != 0 ? edge.upgraded_length : 0,
                                                .directed = edge.directed || twice,
                                                .project = edge.project};
            problem.add_edge(from, to, spec);
            if (twice) problem.add_edge(to, from, spec);
            from = to;
        }
    }
    for (NodeId node = 0; node < given.node_count(); ++node) problem.set_end_only(node, given.is_end_only(node));
    for (const Pair<double>& pair : given.pairs()) problem.add_pair(pair.source, pair.targets, pair.bound, pair.weight);
    return problem;
}

/// Two problems that share only node 0.
inline Problem<> side_by_side(const Problem<>& first, const Problem<>& second) {
    Problem<> problem = first;
    const auto moved = [&](NodeId node) { return node == 0 ? 0 : node + static_cast<NodeId>(first.node_count()); };
    const auto projects = static_cast<ProjectId>(first.project_costs().size());
    for (const double cost : second.project_costs()) problem.add_project(cost);
    for (const Edge<double>& edge : second.edges()) {
        problem.add_edge(moved(edge.from), moved(edge.to),
                         {edge.length, edge.upgraded_length, 0, edge.directed, projects + edge.project});
    }
    for (Pair<double> pair : second.pairs()) {
        for (NodeId& target : pair.targets) target = moved(target);
        problem.add_pair(moved(pair.source), pair.targets, pair.bound, pair.weight);
    }
    return problem;
}

/// From one root, or from several, to most nodes: by any route, or within a few edges of length `longest`.
inline void add_connections(Problem<>& problem, NodeId nodes, double longest, detail::Random& random) {
    const bool forest = random.chance(0.25);
    const bool inwards = random.chance(0.3);
    const double bound = random.chance(0.5) ? infinity<double> : longest * (2 + random.below(2));
    for (NodeId node = 1; node < nodes; ++node) {
        const NodeId root = forest ? random.below(nodes) : 0;
        if (random.chance(forest ? 0.5 : 0.7)) problem.add_pair(inwards ? node : root, inwards ? root : node, bound);
    }
}

/// Nearly every edge is closed: a Steiner tree or forest, with or without a limit on its depth.
inline Problem<> closed_network(detail::Random& random) {
    const NodeId nodes = 6 + random.below(3U);
    const double directed = random.chance(0.3) ? 0.3 : 0;
    const double unit = random.chance(0.7) ? 1 : 0.1;
    const unsigned spread = 1 + random.below(3U);
    const bool whole_costs = random.chance(0.7);
    Problem<> problem;
    for (NodeId edge = 0; edge < 13; ++edge) {
        const bool in_tree = edge + 1 < nodes;
        const double length = unit * (random.chance(0.1) ? 0 : 1 + random.below(spread));
        const NodeId from = random.below(in_tree ? edge + 1 : nodes);
        problem.add_edge(from, in_tree ? edge + 1 : random.below(nodes),
                         {.length = random.chance(0.9) ? infinity<double> : length,
                          .upgraded_length = length,
                          .cost = whole_costs ? 2 + random.below(4) : random.uniform(1, 3),
                          .directed = random.chance(directed)});
    }
    if (random.chance(0.2)) problem.set_end_only(random.below(nodes));
    add_connections(problem, nodes, unit * spread, random);
    return problem;
}

/// Each project is a winding street of up to six edges, with short cuts across its bends.
inline Problem<> in_streets(detail::Random& random) {
    const NodeId nodes = 8 + random.below(5U);
    const double unit = random.chance(0.6) ? 1 : 0.1;
    const double closed = random.chance(0.3) ? 0.7 : 0.05;
    Problem<> problem;
    for (int street = 0; street < 8; ++street) {
        const ProjectId project = problem.add_project(2 + random.below(6));
        NodeId from = random.below(nodes);
        for (unsigned left = 1 + random.below(6U); left > 0; --left) {
            const NodeId to = (from + 1 + random.below(3U)) % nodes;
            const double fast = unit * (random.chance(0.05) ? 0 : 1 + random.below(4));
            const double slow = random.chance(closed) ? infinity<double> : fast + unit * (1 + random.below(6));
            problem.add_edge(std::exchange(from, to), to, {slow, fast, 0, random.chance(0.05), project});
        }
    }
    if (random.chance(0.2)) problem.set_end_only(random.below(nodes));
    const NodeId roots = 1 + random.below(4U);
    std::vector<ProjectId> all(problem.project_costs().size());
    std::iota(all.begin(), all.end(), 0);
    for (int tries = 0; tries < 7; ++tries) {
        const Pair<double> pair{.source = random.below(roots), .targets = {random.below(nodes)}};
        if (std::max(pair.source, pair.targets[0]) >= problem.node_count()) continue;
        const double best = distance_under(problem, pair, all);
        if (best != unreachable) problem.add_pair(pair.source, pair.targets, best + unit * random.below(5));
    }
    return problem;
}

/// The road as it is, in project 0, and its two options, in the projects after `before`. Any of them may be missing.
inline void add_segment(Problem<>& problem, NodeId from, NodeId to, double length, ProjectId before,
                        detail::Random& random) {
    if (random.chance(0.9)) problem.add_edge(from, to, {5 * length, 5 * length, 0, false, 0});
    for (const ProjectId option : {1U, 2U}) {
        const double fast = length * (random.chance(0.85) ? 2 * option - 1 : 1 + random.below(4U));
        if (random.chance(0.9)) problem.add_edge(from, to, {infinity<double>, fast, 0, false, before + option});
    }
}

/// Roads of up to three segments. Each may be gravelled or paved, as closed edges beside it, and a few serve two roads.
inline Problem<> with_options(detail::Random& random) {
    const NodeId junctions = 4 + random.below(2U);
    const double unit = random.chance(0.6) ? 1 : 0.1;
    Problem<> problem;
    problem.add_project(0);
    for (int project = 0; project < 8; ++project) problem.add_project(2 + random.below(6));
    NodeId next = junctions;
    for (NodeId road = 0; road < 6; ++road) {
        NodeId from = road + 1 < junctions ? random.below(road + 1) : random.below(junctions);
        const NodeId end = road + 1 < junctions ? road + 1 : random.below(junctions);
        for (unsigned left = 1 + random.below(3U); left > 0; --left) {
            const NodeId to = left == 1 ? end : next++;
            add_segment(problem, from, to, unit * (1 + random.below(2)), 2 * (road % 4), random);
            from = to;
        }
    }
    std::vector<ProjectId> all(problem.project_costs().size());
    std::iota(all.begin(), all.end(), 0);
    for (int tries = 0; tries < 6; ++tries) {
        const Pair<double> pair{.source = random.below(2U),
                                .targets = {random.below(static_cast<NodeId>(problem.node_count()))}};
        const double best = distance_under(problem, pair, all);
        if (best != unreachable)
            problem.add_pair(pair.source, pair.targets, best * random.uniform(1, 3), 1 + random.below(4));
    }
    return problem;
}

/// The shapes take turns.
inline Problem<> shaped_problem(std::uint64_t seed) {
    detail::Random random(~seed);
    const auto plain = [&](const Shape& shape) { return random_problem<double, double>(random.next(), shape); };
    switch (seed % 6) {
        case 0:
            return in_segments(plain({6, 10, 10, 6}), random);
        case 1: {
            const Problem<> first = plain({5, 7, 5, 4});
            return side_by_side(first, plain({5, 7, 6, 4}));
        }
        case 2:
            return plain({9, 17, 11, 14});
        case 3:
            return in_streets(random);
        case 5:
            return seed % 12 == 5 ? with_options(random) : closed_network(random);
        default:
            return closed_network(random);
    }
}

}  // namespace spih::test
