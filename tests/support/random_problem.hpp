// Seeded random problems that mix the five additions with loops, parallel edges, ties and zeros.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <vector>

#include "brute_force.hpp"
#include "spih/detail/support/random.hpp"
#include "spih/problem.hpp"

namespace spih::test {

struct Shape {
    unsigned nodes = 7;
    unsigned edges = 14;
    unsigned projects = 11;  ///< At most: further edges join a project that exists, or cannot be upgraded.
    unsigned pairs = 6;      ///< At most.
    bool ties = true;        ///< Without, lengths are spread so widely that shortest routes are unique.
};

/// A test that is one long run, of code that shorter tests reach too, is skipped under the sanitizers.
#ifdef SPIH_SANITIZED
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif

/// How many seeds a test tries: a quick share, or all of them if SPIH_THOROUGH is set.
inline std::uint64_t seed_count(std::uint64_t quick, std::uint64_t thorough) {
    return std::getenv("SPIH_THOROUGH") != nullptr ? thorough : quick;  // NOLINT(concurrency-mt-unsafe)
}

/// The same for the longest tests, which try fewer under the sanitizers, where they run forty times slower.
inline std::uint64_t long_seed_count(std::uint64_t quick, std::uint64_t thorough) {
    return seed_count(sanitized ? quick / 4 : quick, thorough);
}

template <Length L, Cost C>
class RandomProblem {
public:
    RandomProblem(std::uint64_t seed, const Shape& shape) : random_(seed), shape_(shape) {
        for (unsigned edge = 0; edge < shape.edges; ++edge) add_edge(edge);
        for (NodeId node = 0; node < shape.nodes; ++node) problem_.set_end_only(node, random_.chance(end_only_));
        for (unsigned pairs = 1 + random_.below(shape.pairs); pairs > 0; --pairs) add_pair();
    }

    [[nodiscard]] const Problem<L, C>& problem() const { return problem_; }

private:
    /// Each feature is absent from half of the problems, so that the plain cases are tried as well.
    double rate(double if_present) { return random_.chance(0.5) ? if_present : 0; }

    NodeId node() { return random_.below(shape_.nodes); }

    L length() {
        if (!shape_.ties) return static_cast<L>(random_.uniform(1, 2e7));
        return static_cast<L>(random_.below(spread_) * unit_);
    }

    C cost() {
        if (random_.chance(free_)) return C{};
        if (!random_.chance(extreme_)) return static_cast<C>(random_.chance(round_) ? 2 : random_.uniform(1, 9));
        if (std::floating_point<C>) return static_cast<C>(std::pow(10.0, random_.uniform(-9, 12)));
        return static_cast<C>(std::pow(10.0, random_.uniform(0, sizeof(C) == 8 ? 12 : 7)));
    }

    void add_edge(unsigned index) {
        const bool in_tree = index + 1 < shape_.nodes;
        const NodeId from = in_tree ? random_.below(index + 1) : node();
        const NodeId to = in_tree ? index + 1 : node();
        EdgeSpec<L, C> spec{.length = length(), .directed = random_.chance(directed_)};
        if (!random_.chance(fixed_)) spec.length = random_.chance(closed_) ? infinity<L> : spec.length + length();
        const std::size_t projects = problem_.project_costs().size();
        if (projects == shape_.projects || (projects > 0 && random_.chance(shared_))) {
            spec.project = static_cast<ProjectId>(random_.below(projects));
            if (shared_ == 0) spec.length = spec.upgraded_length;
        } else {
            spec.cost = cost();
        }
        problem_.add_edge(from, to, spec);
    }

    void add_pair() {
        Pair<L> pair{.source = random_.chance(depot_) ? 0 : node(),
                     .targets = {random_.chance(hospital_) ? 1 : node()}};
        while (random_.chance(several_)) pair.targets.push_back(node());
        std::vector<ProjectId> all(problem_.project_costs().size());
        std::iota(all.begin(), all.end(), 0);
        const double best = distance_under(problem_, pair, all);
        const double before = (std::min)(distance_under(problem_, pair, {}), 3 * best + 1);
        if (random_.chance(0.01)) {
            pair.bound = length();
        } else if (best == unreachable) {
            return;
        } else if (random_.chance(0.05)) {
            pair.bound = infinity<L>;
        } else if (shape_.ties && random_.chance(0.2)) {
            pair.bound = static_cast<L>(best);
        } else {
            pair.bound = static_cast<L>(random_.uniform(best, before));
        }
        const double weight = random_.chance(uneven_) ? random_.uniform(0, 5) : random_.below(4);
        problem_.add_pair(pair.source, pair.targets, pair.bound, weight);
    }

    detail::Random random_;
    Shape shape_;
    Problem<L, C> problem_;
    double directed_ = rate(0.4);
    double closed_ = rate(0.4);
    double shared_ = rate(0.4);
    double end_only_ = rate(0.15);
    double several_ = rate(0.3);
    double depot_ = rate(0.8);
    double hospital_ = rate(0.5);
    double fixed_ = rate(0.3);
    double free_ = rate(0.1);
    double round_ = rate(0.9);
    double extreme_ = random_.chance(0.25) ? 1 : 0;
    double uneven_ = rate(1);
    int spread_ = random_.chance(0.5) ? 4 : 30;
    double unit_ = std::floating_point<L> && random_.chance(0.7) ? 0.1 : 1;
};

template <Length L, Cost C>
Problem<L, C> random_problem(std::uint64_t seed, const Shape& shape = {}) {
    return RandomProblem<L, C>(seed, shape).problem();
}

/// Some threads, and now and then projects to force, forbid or start from.
inline Options random_options(std::uint64_t seed, std::size_t project_count) {
    detail::Random random(seed);
    Options options{.threads = 1 + random.below(3U), .seed = seed};
    const double rate = random.chance(0.3) ? 0.1 : 0;
    for (ProjectId project = 0; project < project_count; ++project) {
        if (random.chance(rate)) (random.chance(0.6) ? options.force : options.forbid).push_back(project);
        if (random.chance(3 * rate)) options.start.push_back(project);
    }
    return options;
}

}  // namespace spih::test
