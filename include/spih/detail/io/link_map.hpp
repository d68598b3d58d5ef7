// What a map adds to a table of links. The library reads no shapes, so this one adds nothing.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/table.hpp"
#include "spih/detail/io/units.hpp"
#include "spih/types.hpp"

namespace spih::detail {

using LinkEnds = std::pair<std::string_view, std::string_view>;

class LinkMap {
public:
    LinkMap() = default;
    LinkMap(const LinkMap&) = delete;
    LinkMap& operator=(const LinkMap&) = delete;
    virtual ~LinkMap() = default;

    /// Whether the shapes say where links meet, since no columns do.
    [[nodiscard]] virtual bool gives_ends() const { return false; }
    /// Takes in the table's current row. The columns name its ends, unless the map gives them.
    virtual void read_row(const Field& /*from*/, const Field& /*to*/) {}
    [[nodiscard]] virtual LinkEnds ends() { return {}; }

    [[nodiscard]] virtual bool measurable() const { return false; }
    /// The length of a measurable row, in `unit()`.
    [[nodiscard]] virtual double measure() { return 0; }
    [[nodiscard]] virtual Unit unit() const { return {}; }

    /// `turned` are the links that run against their row.
    virtual void finish(const std::vector<EdgeId>& /*turned*/) {}
};

}  // namespace spih::detail
