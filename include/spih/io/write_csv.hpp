// Writes a problem as the tables that `read_csv` and the command take.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <ostream>
#include <stdexcept>
#include <string>

#include "spih/detail/io/csv_escape.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/io/names.hpp"
#include "spih/problem.hpp"

namespace spih {
namespace detail {

/// Builds whole tables before any is written, so that a refusal leaves the streams untouched.
template <Length L, Cost C>
class CsvWriter {
public:
    /// Without `names`, everything is called by its number.
    CsvWriter(const Problem<L, C>& problem, const NamedProblem* names) : problem_(&problem), names_(names) {}

    void write(std::ostream& edges, std::ostream& pairs, std::ostream* nodes) const {
        if (problem_->edges().empty()) throw std::invalid_argument("a problem with no edges has no table of them.");
        const std::string tables[] = {edge_table(), pair_table(), node_table(nodes != nullptr)};
        put(edges, tables[0], "edges");
        put(pairs, tables[1], "pairs");
        if (nodes != nullptr) put(*nodes, tables[2], "nodes");
    }

private:
    static void put(std::ostream& out, const std::string& table, const std::string& what) {
        if (!out.write(table.data(), static_cast<std::streamsize>(table.size())).flush()) {
            throw std::runtime_error("the " + what + " could not be written.");
        }
    }

    template <Number T>
    static std::string text(T value) {
        if constexpr (std::integral<T>) {
            return std::to_string(value);
        } else {
            return number_text(static_cast<double>(value));
        }
    }

    static std::string length_text(L length) { return length == infinity<L> ? "inf" : text(length); }

    /// What was added after the names were made is called by its number, marked so that it is no other's name.
    [[nodiscard]] std::string name(Names NamedProblem::*kind, std::size_t id) const {
        std::string number = std::to_string(id);
        if (names_ == nullptr) return number;
        const Names& known = names_->*kind;
        if (id < known.size()) return known[id];
        while (known.find(number)) number += '+';
        return number;
    }

    [[nodiscard]] std::string cell(Names NamedProblem::*kind, std::size_t id) const {
        return escape_csv_cell(name(kind, id)) + ',';
    }

    [[nodiscard]] std::string edge_table() const {
        std::string table = "id,from,to,project,length,upgraded_length,cost,directed\n";
        for (std::size_t id = 0; id < problem_->edges().size(); ++id) {
            const Edge<L>& edge = problem_->edges()[id];
            table += cell(&NamedProblem::edges, id) + cell(&NamedProblem::nodes, edge.from) +
                     cell(&NamedProblem::nodes, edge.to) + cell(&NamedProblem::projects, edge.project) +
                     length_text(edge.length) + ',' + length_text(edge.upgraded_length) + ',' +
                     text(problem_->project_costs()[edge.project]) + (edge.directed ? ",true\n" : ",false\n");
        }
        return table;
    }

    [[nodiscard]] std::string pair_table() const {
        std::string table = "id,source,target,bound,weight\n";
        for (std::size_t id = 0; id < problem_->pair_count(); ++id) {
            const PairView<L> pair = problem_->pair(id);
            table += cell(&NamedProblem::pairs, id) + cell(&NamedProblem::nodes, pair.source) + targets_cell(id) + ',' +
                     length_text(pair.bound) + ',' + text(pair.weight) + '\n';
        }
        return table;
    }

    [[nodiscard]] std::string targets_cell(std::size_t id) const {
        const auto targets = problem_->pair(id).targets;
        std::string list;
        bool ambiguous = false;
        for (const NodeId target : targets) {
            const std::string node = name(&NamedProblem::nodes, target);
            ambiguous = ambiguous || node.find('|') != std::string::npos;
            list += (list.empty() ? "" : "|") + node;
        }
        if (targets.size() > 1 && (ambiguous || (names_ != nullptr && names_->nodes.find(list)))) {
            Subject{"pair", id}.refuse("a node has a | in its name, so its list of targets would be misread.");
        }
        return escape_csv_cell(list);
    }

    /// Only this table can say that a node is end-only, or that one exists which no edge touches.
    [[nodiscard]] std::string node_table(bool wanted) const {
        std::map<NodeId, bool> has_edge;
        for (const Edge<L>& edge : problem_->edges()) has_edge[edge.from] = has_edge[edge.to] = true;
        for (std::size_t id = 0; id < problem_->pair_count(); ++id) {
            has_edge.try_emplace(problem_->pair(id).source);
            for (const NodeId target : problem_->pair(id).targets) has_edge.try_emplace(target);
        }
        std::string table = "id,end_only\n";
        for (const auto& [node, touched] : has_edge) {
            const bool end_only = problem_->is_end_only(node);
            if (!wanted && (end_only || !touched)) {
                Subject{"node", node}.refuse(std::string(end_only ? "it is end-only" : "no edge touches it") +
                                             ", which only a table of nodes can say. Pass a stream for one.");
            }
            if (wanted) table += cell(&NamedProblem::nodes, node) + (end_only ? "true\n" : "false\n");
        }
        return table;
    }

    const Problem<L, C>* problem_;
    const NamedProblem* names_;
};

}  // namespace detail

/// Ids are written as their numbers. A project with no edge is left out. Throws `std::invalid_argument`, before it
/// writes anything, if the problem needs a table of `nodes` and has no stream for it; `std::runtime_error` if one
/// fails.
template <Length L, Cost C>
void write_csv(std::ostream& edges, std::ostream& pairs, const Problem<L, C>& problem, std::ostream* nodes = nullptr) {
    detail::CsvWriter<L, C>(problem, nullptr).write(edges, pairs, nodes);
}

/// The same, under the problem's own names.
inline void write_csv(std::ostream& edges, std::ostream& pairs, const NamedProblem& named,
                      std::ostream* nodes = nullptr) {
    detail::CsvWriter<double, double>(named.problem, &named).write(edges, pairs, nodes);
}

}  // namespace spih
