// The links that have a given value in one of the network's keys.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "spih/detail/io/ids.hpp"
#include "spih/detail/io/link_keys.hpp"

namespace spih::planner {

class KeyIndex {
public:
    explicit KeyIndex(const detail::LinkKey& key) : key_(&key) {
        for (EdgeId link = 0; link < key.values.size(); ++link) {
            for (const std::string& value : values_in(key.values[link])) {
                std::vector<EdgeId>& links = links_[value];
                if (links.empty() || links.back() != link) links.push_back(link);
                unique_ = unique_ && links.size() == 1;
            }
        }
    }

    [[nodiscard]] const detail::LinkKey& key() const { return *key_; }
    [[nodiscard]] bool unique() const { return unique_; }

    /// In rising order. A list names the links that have that very list.
    [[nodiscard]] std::vector<EdgeId> find(std::string_view cell) const {
        const std::vector<std::string> values = values_in(cell);
        const auto first = values.empty() ? links_.end() : links_.find(values.front());
        if (first == links_.end()) return {};
        std::vector<EdgeId> links = first->second;
        if (values.size() > 1)
            std::erase_if(links, [&](EdgeId link) { return values_in(key_->values[link]) != values; });
        return links;
    }

    /// Sorted. Where OSMnx has merged ways, their ids are a list: `[7, 8]`.
    [[nodiscard]] static std::vector<std::string> values_in(std::string_view cell) {
        if (detail::is_blank(cell) || detail::is_missing(cell)) return {};
        if (!cell.starts_with('[') || !cell.ends_with(']')) return {detail::plain_id(cell)};
        std::vector<std::string> values;
        for (cell = cell.substr(1, cell.size() - 2); !cell.empty();)
            values.push_back(detail::plain_id(detail::trim(detail::take_until(cell, ','))));
        std::sort(values.begin(), values.end());
        return values;
    }

private:
    const detail::LinkKey* key_;
    std::unordered_map<std::string, std::vector<EdgeId>> links_;
    bool unique_ = true;
};

}  // namespace spih::planner
