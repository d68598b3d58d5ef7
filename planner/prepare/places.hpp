// The origins and the facilities: points, the centres of areas or the cells of a raster, with a name and a weight.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "prepare/features.hpp"

namespace spih::planner {

struct Place {
    std::string name;
    Point position;
    double weight = 1;
    std::string group{};
    std::optional<NodeId> node{};  ///< Where it joins the network, if it does.
    double metres_to_road = 0;
    bool is_stranded = false;  ///< Its nearest road leads to no facility.
};

struct Origins {
    std::vector<Place> places{};
    std::string weight_unit{};
    bool are_cells = false;
    bool have_groups = false;
};

/// Their names are unique. Cells that are far from `roads` are lumped together.
[[nodiscard]] Origins read_origins(const PrepareOptions& options, const Box& roads, Reading& reading);
[[nodiscard]] std::vector<Place> read_facilities(const PrepareOptions& options, Reading& reading);

/// The columns that may name the points of a layer other than the origins, which need not have `--column place=`.
[[nodiscard]] std::vector<Field> name_fields(const Features& layer, const PrepareOptions& options);
/// The row's name, or else one such as "Place 12".
[[nodiscard]] std::string name_of_row(const Features& layer, const std::vector<Field>& fields, const std::string& noun);
[[nodiscard]] Point centre_of(const OGRGeometry& shape);

}  // namespace spih::planner
