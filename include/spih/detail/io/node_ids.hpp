// One place under two ids cuts a network apart, and two places under one id make a short cut. This looks for both.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/bulk_names.hpp"
#include "spih/detail/io/ids.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::detail {

/// The ids that are not whole numbers written plainly. In a large file they are few, and only they can be amiss.
[[nodiscard]] inline std::vector<NodeId> worded_ids(const Names& ids) {
    std::vector<NodeId> worded;
    for (NodeId id = 0; id < ids.size(); ++id) {
        const std::string* const text = BulkNames::list(ids).text_of(id);
        if (text != nullptr && (text->size() > exact_digits || !is_digits(*text) || text->front() == '0'))
            worded.push_back(id);
    }
    return worded;
}

/// Makes one node of 2 and 2.0. Other ids stay as they were typed.
inline void merge_whole_ids(Network& network, const Table& table) {
    const Names& nodes = network.nodes;
    std::vector<std::pair<NodeId, std::string>> renamed;
    std::string example;
    for (const NodeId node : worded_ids(nodes)) {
        std::optional<std::string> whole = whole_id(nodes[node]);
        if (!whole) continue;
        const bool twice = nodes.find(*whole).has_value();
        if (twice && example.empty()) example = quote(nodes[node]) + " and " + quote(*whole);
        if (twice || !nodes[node].ends_with(".0")) renamed.emplace_back(node, std::move(*whole));
    }
    if (example.empty()) {
        for (const auto& [node, whole] : renamed) network.add_alias(whole, node);
        return;
    }
    for (NodeId node = 0; node < nodes.size(); ++node) {
        const double value = parse_number(nodes[node]).value_or(0);
        if (value == std::trunc(value)) continue;
        return table.warn("ids", example + " are different nodes, since ids such as " + quote(nodes[node]) +
                                     " are not whole. If they are one place, spell it one way.");
    }
    table.note("ids such as " + example + " are one node.");
    Names merged;
    std::vector<NodeId> number(nodes.size());
    auto next = renamed.begin();
    for (NodeId node = 0; node < nodes.size(); ++node) {
        const bool changes = next != renamed.end() && next->first == node;
        number[node] = merged.insert(changes ? (next++)->second : nodes[node]).first;
    }
    for (Link& link : network.links) {
        link.from = number[link.from];
        link.to = number[link.to];
    }
    network.nodes = std::move(merged);
}

/// The ids that may be alike once folded. Two passes over a small table of counts spare most of them a closer look.
[[nodiscard]] inline std::vector<NodeId> alike_candidates(const Names& ids) {
    constexpr std::size_t slots_per_id = 8;
    const std::vector<NodeId> worded = worded_ids(ids);
    std::vector<bool> once(slots_per_id * worded.size());
    std::vector<bool> twice(once.size());
    std::vector<std::size_t> slots(worded.size());
    std::vector<NodeId> candidates;
    for (std::size_t at = 0; at < worded.size(); ++at) {
        const std::string folded = folded_id(ids[worded[at]]);
        const std::size_t slot = slots[at] = std::hash<std::string>{}(folded) % once.size();
        (once[slot] ? twice : once)[slot] = true;
        const auto number = is_digits(folded) ? ids.find(folded) : std::nullopt;
        if (number && number != worded[at]) candidates.insert(candidates.end(), {*number, worded[at]});
    }
    for (std::size_t at = 0; at < worded.size(); ++at) {
        if (twice[slots[at]]) candidates.push_back(worded[at]);
    }
    std::sort(candidates.begin(), candidates.end());
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
    return candidates;
}

[[nodiscard]] inline Examples alike_ids(const Names& ids) {
    Names folded;
    std::vector<NodeId> first;
    Examples alike;
    for (const NodeId id : alike_candidates(ids)) {
        const auto [number, is_new] = folded.insert(folded_id(ids[id]));
        if (is_new) first.push_back(id);
        if (!is_new) alike.add(quote(ids[first[number]]) + " and " + quote(ids[id]));
    }
    return alike;
}

inline void warn_of_alike_ids(const Names& ids, const Table& table) {
    const Examples alike = alike_ids(ids);
    if (alike.empty()) return;
    table.warn("ids", "these ids differ only in case, spaces or leading zeros, and are different nodes: " +
                          alike.text() + ". If they are one place, spell it one way.");
}

inline void warn_of_damaged_ids(const Names& ids, const Table& table) {
    Examples rounded;
    Examples zero_filled;
    bool long_ids_intact = false;
    for (const NodeId at : worded_ids(ids)) {
        const std::string& id = ids[at];
        if (is_rounded_id(id)) rounded.add(quote(id));
        if (is_missing(id)) {
            table.warn("ids", quote(id) +
                                  " was read as a node, at which all its links meet. If it marks a missing "
                                  "value, give those links their nodes, or remove them.");
        }
        if (id.size() <= exact_digits || !is_digits(id)) continue;
        long_ids_intact = long_ids_intact || id.find_last_not_of('0') >= exact_digits;
        zero_filled.add(quote(id));
    }
    if (rounded.empty() && (zero_filled.empty() || long_ids_intact)) return;
    table.warn("ids", "these ids look rounded, as by a spreadsheet, which makes one node of several: " +
                          (rounded.empty() ? zero_filled : rounded).text() + ". Export the ids again, as text.");
}

inline void settle_node_ids(Network& network, const Table& table) {
    merge_whole_ids(network, table);
    warn_of_alike_ids(network.nodes, table);
    warn_of_damaged_ids(network.nodes, table);
}

}  // namespace spih::detail
