// A problem from a Boost Graph and its property maps, and the answer back in that graph's own descriptors.
// This header needs Boost, so spih.hpp leaves it out.
#pragma once

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>
#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "spih/problem.hpp"
#include "spih/solution.hpp"
#include "spih/types.hpp"

namespace spih {

namespace detail {

template <class Graph>
concept BoostGraph = requires(const Graph& graph) {
    num_vertices(graph);
    source(*edges(graph).first, graph);
    target(*edges(graph).first, graph);
};

template <class Map, class Key, class Value>
concept BoostMap = requires(const Map& map, const Key& key) {
    { get(map, key) } -> std::convertible_to<Value>;
};

template <class Map>
using BoostMapValue = std::remove_cv_t<typename boost::property_traits<Map>::value_type>;

}  // namespace detail

/// Each edge of the graph becomes an edge and a project of its own, one-way if the graph is directed. The edges' values
/// are copied at construction. The graph must outlive this object, and keep its vertices and edges.
template <detail::BoostGraph Graph, Length L, Cost C>
class BoostProblem {
public:
    using VertexDescriptor = typename boost::graph_traits<Graph>::vertex_descriptor;
    using EdgeDescriptor = typename boost::graph_traits<Graph>::edge_descriptor;

    BoostProblem(const Graph& graph, detail::BoostMap<EdgeDescriptor, L> auto length,
                 detail::BoostMap<EdgeDescriptor, L> auto upgraded_length,
                 detail::BoostMap<EdgeDescriptor, C> auto cost)
        : BoostProblem(graph, length, upgraded_length, cost, get(boost::vertex_index, graph)) {}

    /// For a graph with no index of its own: `vertex_index` numbers its vertices from 0.
    BoostProblem(const Graph& graph, detail::BoostMap<EdgeDescriptor, L> auto length,
                 detail::BoostMap<EdgeDescriptor, L> auto upgraded_length,
                 detail::BoostMap<EdgeDescriptor, C> auto cost,
                 detail::BoostMap<VertexDescriptor, std::size_t> auto vertex_index)
        : vertex_count_(num_vertices(graph)), index_of_([vertex_index](VertexDescriptor vertex) {
              return static_cast<std::size_t>(get(vertex_index, vertex));
          }) {
        for (auto [edge, end] = edges(graph); edge != end; ++edge) {
            problem_.add_edge(node(source(*edge, graph)), node(target(*edge, graph)),
                              {.length = get(length, *edge),
                               .upgraded_length = get(upgraded_length, *edge),
                               .cost = get(cost, *edge),
                               .directed = boost::is_directed(graph)});
            descriptors_.push_back(*edge);
        }
    }

    PairId add_pair(VertexDescriptor from, VertexDescriptor to, detail::Amount<L> bound, double weight = 1) {
        return problem_.add_pair(node(from), node(to), bound, weight);
    }

    PairId add_pair(VertexDescriptor from, std::initializer_list<VertexDescriptor> targets, detail::Amount<L> bound,
                    double weight = 1) {
        return add_pair(from, std::vector<VertexDescriptor>(targets), bound, weight);
    }

    PairId add_pair(VertexDescriptor from, const std::vector<VertexDescriptor>& targets, detail::Amount<L> bound,
                    double weight = 1) {
        std::vector<NodeId> nodes;
        nodes.reserve(targets.size());
        for (const VertexDescriptor& vertex : targets) nodes.push_back(node(vertex));
        return problem_.add_pair(node(from), std::move(nodes), bound, weight);
    }

    void set_end_only(VertexDescriptor vertex, bool end_only = true) { problem_.set_end_only(node(vertex), end_only); }

    /// What to give to `solve`.
    [[nodiscard]] const Problem<L, C>& problem() const { return problem_; }

    /// Indexed by `EdgeId`, which here is also the `ProjectId`.
    [[nodiscard]] std::span<const EdgeDescriptor> descriptors() const {
        return {descriptors_.data(), descriptors_.size()};
    }

    [[nodiscard]] std::vector<EdgeDescriptor> upgrades(const Solution<L, C>& solution) const {
        return describe(solution.upgrades);
    }

    /// A pair's edges from its source to its target. An undirected edge's descriptor may face either way.
    [[nodiscard]] std::vector<EdgeDescriptor> route(const Solution<L, C>& solution, PairId pair) const {
        return describe(solution.routes.at(pair).edges);
    }

private:
    [[nodiscard]] NodeId node(VertexDescriptor vertex) const {
        const std::size_t index = index_of_(vertex);
        if (index >= vertex_count_) {
            throw std::invalid_argument("vertex " + std::to_string(index) + ": the graph has only " +
                                        std::to_string(vertex_count_) + " vertices, numbered from 0.");
        }
        return static_cast<NodeId>(index);
    }

    [[nodiscard]] std::vector<EdgeDescriptor> describe(const std::vector<EdgeId>& ids) const {
        std::vector<EdgeDescriptor> described;
        described.reserve(ids.size());
        for (const EdgeId id : ids) described.push_back(descriptors_.at(id));
        return described;
    }

    std::size_t vertex_count_;
    std::function<std::size_t(VertexDescriptor)> index_of_;
    Problem<L, C> problem_;
    std::vector<EdgeDescriptor> descriptors_;
};

/// The length and cost types are those of the maps.
template <class Graph, class LengthMap, class UpgradedMap, class CostMap, class... IndexMap>
BoostProblem(const Graph&, LengthMap, UpgradedMap, CostMap, IndexMap...)
    -> BoostProblem<Graph, std::common_type_t<detail::BoostMapValue<LengthMap>, detail::BoostMapValue<UpgradedMap>>,
                    detail::BoostMapValue<CostMap>>;

}  // namespace spih
