// A network's other columns that name links, such as gid or osmid. A list of damage may go by any of them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/io/table.hpp"

namespace spih::detail {

struct LinkKey {
    std::size_t field = 0;
    std::string heading;
    std::string key;                    ///< Of the header. Empty for the index that pandas and R write first.
    std::vector<std::string> values{};  ///< By row.
};

/// With no values yet. `taken` are the columns that have another meaning.
[[nodiscard]] inline std::vector<LinkKey> find_link_keys(const Table& table, std::initializer_list<Field> taken) {
    constexpr std::size_t most = 8;  // Bounds the memory. No tool writes as many.
    std::vector<LinkKey> keys;
    for (std::size_t at = 0; at < table.header().size() && keys.size() < most; ++at) {
        const std::string& key = table.key(at);
        const auto mentions = [&](std::string_view word) { return key.find(word) != std::string::npos; };
        const bool names = key.ends_with("id") || is_among(key, "key index unnamed0 cat no nr code segment linkno") ||
                           (at == 0 && key.empty());
        const bool of_other_things = mentions("node") || mentions("zone") || mentions("geometry") ||
                                     mentions("parent") || mentions("class") || mentions("tag") ||
                                     is_among(key, "fromid toid");
        if (names && !of_other_things && std::find(taken.begin(), taken.end(), at) == taken.end())
            keys.push_back({at, key.empty() ? "the unnamed first column" : table.heading(at), key});
    }
    return keys;
}

}  // namespace spih::detail
