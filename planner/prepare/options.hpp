// What `spih prepare` is asked, and what it gives back. Nothing here needs GDAL.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/about.hpp"

namespace spih::planner {

/// Some features of a file.
struct LayerChoice {
    std::string file{};   ///< A path, or `PATH:LAYER`.
    std::string where{};  ///< A filter. Empty for all features, or in an extract for the usual tags.
};

/// An empty text was not given.
struct PrepareOptions {
    LayerChoice roads{};
    LayerChoice origins{};
    LayerChoice facilities{};
    LayerChoice hazard{};
    std::string crs{};
    std::vector<std::string> columns{};  ///< Each as typed: `NAME=HEADER`.
    std::string speeds{};
    bool two_way = false;
    bool keep_crossings = false;
    std::string hazard_column{};
    std::optional<double> closed_above{};
    std::optional<double> slow_above{};
    double slow_speed = 10;  ///< In km/h: a car in shallow water.
    bool close_bridges = false;
    std::string rates{};
    std::string weight{};
    double snap = 1000;  ///< In metres: about a quarter of an hour's walk.
};

struct Prepared {
    std::string edges{};  ///< The text of edges.csv, and so on.
    std::string pairs{};
    std::string nodes{};
    std::string left_out{};
    About about{};
    std::string summary{};
};

/// What the map module exports as `spih_prepare`.
using PrepareFunction = Prepared (*)(const PrepareOptions&);

}  // namespace spih::planner
