// A network, what can be upgraded in it, and the trips that must fit their bounds. Input is checked as it is added.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "spih/detail/problem/amount.hpp"
#include "spih/detail/problem/lazy_list.hpp"
#include "spih/detail/problem/subject.hpp"
#include "spih/detail/problem/target_lists.hpp"
#include "spih/types.hpp"

namespace spih {

namespace detail {

template <Length L, Cost C>
class Conversion;

struct WholeNetwork;

/// A zero for a member that was not given. In a floating type, its sign shows whether it has been assigned since.
template <Number T>
inline constexpr T unset = static_cast<T>(-0.0);

template <Number T>
[[nodiscard]] bool is_unset(T value) {
    return value == T{} && std::signbit(static_cast<double>(value));
}

/// Text is a range of numbers too, but not of nodes.
template <class Range>
concept NodeRange = requires(Range& range) {
    { *std::begin(range) } -> std::convertible_to<WideId>;
    std::end(range);
    requires !std::same_as<std::remove_cvref_t<decltype(*std::begin(range))>, char>;
};

}  // namespace detail

/// What `Problem::add_edge` is told. `{.length = 7}` is a two-way road that cannot be improved.
template <Length L, Cost C>
struct EdgeSpec {
    L length = detail::unset<L>;                      ///< `infinity<L>` closes the edge until it is upgraded.
    L upgraded_length = length;                       ///< At most `length`.
    C cost = length == L{} ? detail::unset<C> : C{};  ///< Inside a project: 0, or the project's cost again.
    bool directed = false;                            ///< One-way, from `from` to `to`.
    std::optional<ProjectId> project{};      ///< From `add_project`. Without it, the edge is a new project of its own.
    bool detail_made_empty = length == L{};  ///< Not for callers: any length was assigned afterwards.
};

/// An edge as a problem holds it. Its cost is its project's.
template <Length L>
struct Edge {
    NodeId from{};
    NodeId to{};
    L length{};
    L upgraded_length{};
    ProjectId project{};
    bool directed = false;
};

/// A trip, which is met by reaching any one of its targets within the bound.
template <Length L>
struct Pair {
    NodeId source{};
    std::vector<NodeId> targets{};
    L bound{};
    double weight = 1;
};

/// A pair whose targets stay in the problem, which must outlive it.
template <Length L>
struct PairView {
    NodeId source{};
    std::span<const NodeId> targets{};
    L bound{};
    double weight = 1;
    /// Pairs with the same targets in the same order share a list. Lists count from 0, in the order of their first use.
    std::uint32_t target_list{};
};

/// Nodes exist from their first mention. A call that throws `std::invalid_argument` leaves the problem as it was.
/// Ids and numbers may be given in any type, and are refused if they do not fit.
template <Length L = double, Cost C = double>
class Problem {
public:
    /// A cost that several edges share: they are upgraded together or not at all.
    ProjectId add_project(detail::Amount<C> cost) {
        const detail::Subject subject{"project", costs_.size()};
        costs_.push_back(subject.finite("cost", cost));
        return subject.id();
    }

    EdgeId add_edge(detail::WideId from, detail::WideId to, const EdgeSpec<L, C>& spec) {
        const detail::Subject subject{"edge", edges_.size()};
        const ProjectId project = spec.project.value_or(0);  // Read first, or gcc for ARM warns that it may be unset.
        Edge<L> edge{.from = subject.node(from), .to = subject.node(to), .directed = spec.directed};
        std::tie(edge.length, edge.upgraded_length) = lengths_meant(spec, subject);
        const C cost = subject.finite<C>("cost", spec.cost);
        if (spec.project) require_project(project, cost, subject);
        edge.project = spec.project ? project : add_project(cost);
        edges_.push_back(edge);
        mention((std::max)(edge.from, edge.to));
        return subject.id();
    }

    /// With a bound of `infinity<L>`, any route will do.
    PairId add_pair(detail::WideId source, detail::WideId target, detail::Amount<L> bound, double weight = 1) {
        return add_pair(source, {target}, bound, weight);
    }

    /// `targets` is a list in braces, or any range of node ids.
    template <detail::NodeRange Targets = const std::vector<NodeId>&>
    PairId add_pair(detail::WideId source, Targets&& targets, detail::Amount<L> bound, double weight = 1) {
        const detail::Subject subject{"pair", pairs_.size()};
        std::vector<NodeId> nodes;
        // NOLINTNEXTLINE(performance-inefficient-vector-operation): a range need not know its size.
        for (auto&& target : targets) nodes.push_back(subject.node(static_cast<detail::WideId>(target)));
        if (nodes.empty()) subject.refuse("it has no target.");
        StoredPair stored{.source = subject.node(source),
                          .bound = subject.number("bound", bound.as_length()),
                          .weight = subject.finite<double>("weight", weight)};
        mention((std::max)(stored.source, *std::max_element(nodes.begin(), nodes.end())));
        stored.target_list = target_lists_.insert(std::move(nodes));
        pairs_.push_back(stored);
        return subject.id();
    }

    PairId add_pair(detail::WideId source, std::initializer_list<detail::WideId> targets, detail::Amount<L> bound,
                    double weight = 1) {
        return add_pair(source, std::span(targets.begin(), targets.size()), bound, weight);
    }

    /// Routes may start or end at this node, but not pass through it.
    void set_end_only(detail::WideId node, bool end_only = true) {
        const NodeId id = detail::Subject{"node", node}.node(node);
        if (end_only_.size() <= id) end_only_.resize(std::size_t{id} + 1);
        end_only_[id] = end_only;
        mention(id);
    }

    /// These three keep every id, so the last plan can be the next run's `Options::start`.
    void set_cost(detail::WideId project, detail::Amount<C> cost) {
        const detail::Subject subject{"project", project};
        subject.require_among(costs_.size());
        costs_[subject.id()] = subject.finite("cost", cost);
    }

    void set_lengths(detail::WideId edge, detail::Amount<L> length, detail::Amount<L> upgraded_length) {
        const detail::Subject subject{"edge", edge};
        subject.require_among(edges_.size());
        Edge<L>& stored = edges_[subject.id()];
        std::tie(stored.length, stored.upgraded_length) = subject.lengths(length, upgraded_length);
    }

    void set_bound(detail::WideId pair, detail::Amount<L> bound) {
        const detail::Subject subject{"pair", pair};
        subject.require_among(pairs_.size());
        const L value = subject.number("bound", bound.as_length());
        pairs_[subject.id()].bound = value;
        if (Pair<L>* copy = pair_copies_.find(subject.id())) copy->bound = value;
    }

    /// One more than the highest node mentioned.
    [[nodiscard]] std::size_t node_count() const { return node_count_; }
    [[nodiscard]] bool is_end_only(detail::WideId node) const {
        return node < end_only_.size() && end_only_[static_cast<NodeId>(node)];
    }
    [[nodiscard]] std::span<const Edge<L>> edges() const { return edges_; }
    /// Indexed by `ProjectId`.
    [[nodiscard]] std::span<const C> project_costs() const { return costs_; }

    [[nodiscard]] std::size_t pair_count() const { return pairs_.size(); }

    /// Takes constant time, and copies no targets.
    [[nodiscard]] PairView<L> pair(detail::WideId id) const {
        detail::Subject{"pair", id}.require_among(pairs_.size());
        const StoredPair& stored = pairs_[static_cast<PairId>(id)];
        return {stored.source, target_lists_[stored.target_list], stored.bound, stored.weight, stored.target_list};
    }

    /// The first call gives each pair a copy of its targets. Where many pairs share long lists, prefer `pair`.
    [[nodiscard]] std::span<const Pair<L>> pairs() const {
        return pair_copies_.first(pairs_.size(), [this](std::size_t id) {
            const PairView<L> view = pair(id);
            return Pair<L>{view.source, {view.targets.begin(), view.targets.end()}, view.bound, view.weight};
        });
    }

private:
    template <Length, Cost>
    friend class detail::Conversion;
    friend struct detail::WholeNetwork;

    struct StoredPair {
        NodeId source{};
        std::uint32_t target_list{};
        L bound{};
        double weight{};
    };

    /// A spec holds plain numbers, so two slips can be seen only by the values that they leave: an integer type's
    /// `infinity`, and a length that was assigned after `upgraded_length` had taken its default.
    static std::pair<L, L> lengths_meant(const EdgeSpec<L, C>& spec, const detail::Subject& subject) {
        const L length = detail::is_integer_infinity(spec.length) ? infinity<L> : spec.length;
        L upgraded_length = spec.upgraded_length;
        if (length == infinity<L> && detail::is_integer_infinity(upgraded_length)) upgraded_length = length;
        if (spec.detail_made_empty && length > L{} && upgraded_length == L{} && spec.cost == C{} && !spec.project) {
            if (detail::is_unset(upgraded_length)) upgraded_length = length;
            if (std::integral<L> && detail::is_unset(spec.cost)) {
                subject.refuse("it would be upgraded to length 0 for free. Set upgraded_length, or set cost to 0.");
            }
        }
        return subject.lengths<L>(length, upgraded_length);
    }

    void require_project(ProjectId project, C cost, const detail::Subject& edge) const {
        const auto name = [&] { return "project " + std::to_string(project); };
        if (project >= costs_.size()) edge.refuse("there is no " + name() + ". Call add_project first.");
        if (cost != C{} && cost != costs_[project]) {
            edge.refuse("its cost differs from that of its " + name() + ". Leave the edge's cost out.");
        }
    }

    void mention(NodeId node) { node_count_ = (std::max)(node_count_, std::size_t{node} + 1); }

    std::size_t node_count_ = 0;
    std::vector<Edge<L>> edges_;
    std::vector<StoredPair> pairs_;
    detail::TargetLists target_lists_;
    detail::LazyList<Pair<L>> pair_copies_;
    std::vector<C> costs_;
    std::vector<bool> end_only_;
};

namespace detail {

/// `add_edge` for lengths from a file or from another problem, where 2^31 - 1 is a number like any other.
template <Length L, Cost C>
void add_literal_edge(Problem<L, C>& problem, NodeId from, NodeId to, const EdgeSpec<L, C>& spec) {
    problem.set_lengths(problem.add_edge(from, to, spec), spec.length, spec.upgraded_length);
}

struct WholeNetwork {
    /// What `add_project` and `add_literal_edge` would make of these, without a second copy of them. Each edge's
    /// project must be among the costs. The quick tests spare the usual values the full ones.
    template <Length L, Cost C>
    [[nodiscard]] static Problem<L, C> problem_of(std::vector<Edge<L>> edges, std::vector<C> costs) {
        for (std::size_t id = 0; id < costs.size(); ++id) {
            if (std::signbit(costs[id]) || !std::isfinite(costs[id]))
                costs[id] = Subject{"project", id}.finite<C>("cost", costs[id]);
        }
        NodeId highest = 0;
        for (std::size_t id = 0; id < edges.size(); ++id) {
            const Subject subject{"edge", id};
            Edge<L>& edge = edges[id];
            if (!(edge.upgraded_length > L{} && edge.upgraded_length <= edge.length))
                std::tie(edge.length, edge.upgraded_length) = subject.lengths<L>(edge.length, edge.upgraded_length);
            highest = (std::max)({highest, edge.from, edge.to});
        }
        Problem<L, C> problem;
        if (!edges.empty()) problem.mention(Subject{"node", highest}.node(highest));
        problem.costs_ = std::move(costs);
        problem.edges_ = std::move(edges);
        return problem;
    }
};

}  // namespace detail

}  // namespace spih
