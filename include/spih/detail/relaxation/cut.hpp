// A cut on two adjacent edges. A plan that buys both has paid twice, and one that buys either has paid once. So the
// same amount can be taken off each edge's cost and shared out twice: among pairs that pay if their path takes both,
// and among pairs that pay once if it takes either. A route takes the two in a row or not at all.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"

namespace spih::detail {

/// Numbers the share variables.
using VariableId = std::uint32_t;

struct Cut {
    static constexpr std::size_t both = 0;
    static constexpr std::size_t either = 1;

    std::array<ProjectId, 2> projects;  ///< Of one edge each, with a node in common. The lower is first.
    /// The corridors that pay for `both` and for `either`, in rising order. Neither list is empty.
    std::array<std::vector<std::uint32_t>, 2> payers{};
};

/// One pair's share of a cut.
struct CutTerm {
    std::array<ProjectId, 2> projects;
    std::size_t kind;  ///< `Cut::both` or `Cut::either`.
    VariableId variable;

    [[nodiscard]] ProjectId other(ProjectId project) const { return projects[projects[0] == project ? 1 : 0]; }
};

/// A corridor in which a pair's shares of cuts are prices on arcs. Where the price of an upgrade depends on the one
/// before, that one leads to a copy of its head.
class CutCorridor {
public:
    CutCorridor() = default;

    CutCorridor(const Corridor& plain, std::vector<CutTerm> terms) : terms_(std::move(terms)) {
        for (std::uint32_t term = 0; term < terms_.size(); ++term) {
            for (const ProjectId project : terms_[term].projects) terms_of_.emplace_back(project, term);
        }
        std::sort(terms_of_.begin(), terms_of_.end());
        std::vector<NodeId> heads(plain.upgrades.size() + 1, none);
        std::vector<NodeId> numbers;
        std::vector<std::pair<NodeId, ProjectId>> copies;  // Of which node, and after which project.
        for (NodeId node = 0; node < plain.node_count(); ++node) {
            numbers.push_back(count_of(copies));
            copies.emplace_back(node, none);
            for (const Corridor::BackArc& arc : plain.arcs_into(node)) {
                if (!needs_copy(plain, arc.upgrade, node)) continue;
                heads[arc.upgrade] = count_of(copies);
                copies.emplace_back(node, plain.upgrades[arc.upgrade].project);
            }
        }
        corridor_ = {.pair = plain.pair, .slack = plain.slack, .rate = plain.rate};
        for (const auto& [node, before] : copies) {
            corridor_.first_arc.push_back(count_of(corridor_.arcs));
            corridor_.spare.push_back(plain.spare[node]);
            for (Corridor::Arc arc : plain.arcs_from(node)) {
                arc.head = numbers[arc.head];
                add_arc(plain, arc, heads[arc.upgrade], before);
            }
        }
        first_charge_.push_back(count_of(charges_));
        corridor_.finish();
    }

    [[nodiscard]] const Corridor& corridor() const { return corridor_; }
    [[nodiscard]] const std::vector<CutTerm>& terms() const { return terms_; }
    /// The plain corridor's upgrade arc.
    [[nodiscard]] UpgradeId original(UpgradeId id) const { return originals_[id]; }
    /// The places in `terms` of what else an upgrade arc pays.
    [[nodiscard]] std::span<const std::uint32_t> charges(UpgradeId id) const {
        return {charges_.data() + first_charge_[id], charges_.data() + first_charge_[id + 1]};
    }

private:
    using Entry = std::pair<ProjectId, std::uint32_t>;

    [[nodiscard]] std::span<const Entry> terms_of(ProjectId project) const {
        const auto first = std::lower_bound(terms_of_.begin(), terms_of_.end(), Entry(project, 0));
        return {first, std::find_if(first, terms_of_.end(), [&](const Entry& e) { return e.first != project; })};
    }

    [[nodiscard]] bool needs_copy(const Corridor& plain, UpgradeId into, NodeId node) const {
        if (into == plain.no_upgrade() || node == Corridor::target || node == plain.source()) return false;
        for (const auto& [project, term] : terms_of(plain.upgrades[into].project)) {
            for (const Corridor::Arc& arc : plain.arcs_from(node)) {
                if (arc.upgrade != plain.no_upgrade() && arc.project == terms_[term].other(project)) return true;
            }
        }
        return false;
    }

    /// If the arc leads to a `copy` when it is fast, it becomes two arcs.
    void add_arc(const Corridor& plain, Corridor::Arc arc, NodeId copy, ProjectId before) {
        const UpgradeId id = std::exchange(arc.upgrade, none);
        if (copy != none) {
            if (arc.slow != inf) corridor_.arcs.push_back({arc.head, none, 0, arc.slow, arc.slow});
            arc = {copy, none, arc.project, inf, arc.fast};
        }
        if (id != plain.no_upgrade()) {
            arc.upgrade = count_of(corridor_.upgrades);
            corridor_.upgrades.push_back(plain.upgrades[id]);
            if (!plain.windows.empty()) corridor_.windows.push_back(plain.windows[id]);
            originals_.push_back(id);
            first_charge_.push_back(count_of(charges_));
            for (const auto& [project, term] : terms_of(arc.project)) {
                const bool second = terms_[term].other(project) == before;
                if (second == (terms_[term].kind == Cut::both)) charges_.push_back(term);
            }
        }
        corridor_.arcs.push_back(arc);
    }

    std::vector<CutTerm> terms_;
    std::vector<Entry> terms_of_;  ///< In order of project.
    Corridor corridor_;
    std::vector<UpgradeId> originals_;
    std::vector<std::uint32_t> first_charge_;
    std::vector<std::uint32_t> charges_;
};

}  // namespace spih::detail
