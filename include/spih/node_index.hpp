// Numbers for nodes that have names, or ids of 64 bits such as OpenStreetMap's.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "spih/types.hpp"

namespace spih {

/// `problem.add_edge(node("depot"), node("ford"), ...)`, and `node[route.target]` for the way back.
/// `Key` is any type that `std::hash` takes.
template <std::equality_comparable Key = std::string>
class NodeIndex {
public:
    /// The key's node. A new key gets the next number, from 0.
    NodeId operator()(const Key& key) {
        if (const std::optional<NodeId> known = find(key)) return *known;
        keys_.push_back(key);
        return nodes_[key] = static_cast<NodeId>(keys_.size() - 1);
    }

    [[nodiscard]] std::optional<NodeId> find(const Key& key) const {
        const auto found = nodes_.find(key);
        return found == nodes_.end() ? std::nullopt : std::optional(found->second);
    }

    /// A node's key. Throws `std::out_of_range` if there is no such node.
    [[nodiscard]] const Key& operator[](NodeId node) const { return keys_.at(node); }
    [[nodiscard]] std::size_t size() const { return keys_.size(); }

private:
    std::vector<Key> keys_;
    std::unordered_map<Key, NodeId> nodes_;
};

}  // namespace spih
