// Which links the rows of an --upgrades file mean: by id, by another key of the network's, or by their two ends.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/key_index.hpp"
#include "spih/detail/io/link_index.hpp"
#include "spih/detail/io/network.hpp"

namespace spih::planner {

/// How a row names its links.
struct LinkName {
    InputPlace place;
    std::string id, from, to;
    std::string key;     ///< OSMnx's, which tells parallel links apart.
    std::string shared;  ///< In a column that the network has too, such as `gid`.
    bool one_way = false;

    [[noreturn]] void refuse(std::string column, const std::string& cause) const {
        throw InputError({place.file, place.line, std::move(column)}, cause);
    }
};

class LinkFinder {
public:
    LinkFinder(detail::Table& table, const detail::Network& network);

    [[nodiscard]] LinkName read_row() const;

    /// The links of each row: the one that it names first, and then the rest, such as the street's other direction.
    /// What an id means is decided for all the rows at once.
    [[nodiscard]] std::vector<std::vector<EdgeId>> find(const std::vector<LinkName>& rows);

    /// Whether the network is OSMnx's, whose tables list both directions of a street.
    [[nodiscard]] bool has_osmnx_keys() const { return network_key_ != nullptr; }
    [[nodiscard]] const detail::LinkIndex& index();

private:
    void choose_meaning_of_ids(const std::vector<LinkName>& rows);
    void fall_back_on_row_numbers(const std::vector<LinkName>& rows);
    [[nodiscard]] std::optional<EdgeId> link_called(const std::string& id, bool by_row) const;
    [[nodiscard]] std::vector<EdgeId> by_id(const LinkName& row);
    [[nodiscard]] std::vector<EdgeId> by_shared_key(const LinkName& row);
    [[nodiscard]] std::vector<EdgeId> by_ends(const LinkName& row);
    [[nodiscard]] std::vector<EdgeId> leading(NodeId from, NodeId to);
    [[nodiscard]] std::optional<EdgeId> single(std::vector<EdgeId> links, const LinkName& row);
    [[nodiscard]] std::optional<EdgeId> other_direction(EdgeId link, const LinkName& row);
    [[nodiscard]] NodeId node(const LinkName& row, bool is_from) const;
    [[nodiscard]] bool has_ends(EdgeId link, const LinkName& row) const;

    detail::Table* table_;
    const detail::Network* network_;
    detail::Field id_, from_, to_, directed_, key_, shared_;
    const detail::LinkKey* network_key_;
    const detail::LinkKey* osm_ids_;
    std::optional<KeyIndex> shared_key_;
    std::optional<KeyIndex> key_of_ids_;  ///< Where the column `id` does not hold the links' own ids.
    bool by_row_ = false;                 ///< Or where it holds the numbers of their rows.
    std::optional<detail::LinkIndex> index_;
};

}  // namespace spih::planner
