// The distinct lists of targets in a problem, so that many pairs with the same thousand targets cost one list.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "spih/types.hpp"

namespace spih::detail {

class TargetLists {
public:
    /// The list's number. Lists are equal if they have the same nodes in the same order.
    std::uint32_t insert(std::vector<NodeId> list) {
        const std::string_view bytes(reinterpret_cast<const char*>(list.data()), list.size() * sizeof(NodeId));
        const std::size_t hash = std::hash<std::string_view>{}(bytes);
        for (auto [match, end] = by_hash_.equal_range(hash); match != end; ++match) {
            if (lists_[match->second] == list) return match->second;
        }
        const auto id = static_cast<std::uint32_t>(lists_.size());
        lists_.push_back(std::move(list));
        by_hash_.emplace(hash, id);
        return id;
    }

    /// Stays valid as more lists are inserted.
    [[nodiscard]] std::span<const NodeId> operator[](std::uint32_t id) const { return lists_[id]; }

private:
    std::vector<std::vector<NodeId>> lists_;
    std::unordered_multimap<std::size_t, std::uint32_t> by_hash_;
};

}  // namespace spih::detail
