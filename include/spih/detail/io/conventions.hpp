// Where callers differ on purpose in how a table is read. The defaults are for files, and Python changes them.
#pragma once

#include <optional>

namespace spih::detail {

struct Conventions {
    /// Whether the two arcs of a two-way street are one project. Unset, they are in OSMnx's tables.
    std::optional<bool> join_directions{};
    /// The caller says that a row with no direction is a whole street, however the table looks.
    bool two_way_rows = false;
    /// In a table with `u`, `v` and `key`, every row is one direction, unless `oneway` shows streets listed once.
    bool keyed_rows_are_arcs = false;
    /// Ids were never text, so no tool has respelt them.
    bool exact_ids = false;
    /// A gap is meant, and is no slip in typing: a link with a cost and no upgraded length cannot change, a project
    /// may be called NA, and there need be no links.
    bool gaps_are_meant = false;
    /// A layer's primary key is one of its columns. Before 1.1 it was not, and a study that was begun then goes on so.
    bool primary_keys = true;
};

}  // namespace spih::detail
