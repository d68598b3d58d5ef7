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

/// In metres: about a quarter of an hour's walk, which is not counted, and an hour's walk, which is.
inline constexpr double usual_reach = 1000;
inline constexpr double walking_reach = 5000;
/// In km/h.
inline constexpr double usual_walk_speed = 5;

/// An empty text was not given.
struct PrepareOptions {
    LayerChoice roads{};
    std::string crs{};
    std::vector<std::string> crs_of{};   ///< Each as typed: `LAYER=CODE`.
    std::vector<std::string> columns{};  ///< Each as typed: `NAME=HEADER`.
    std::string speeds{};
    bool two_way = false;
    bool keep_crossings = false;
    std::optional<double> join{};  ///< In metres.
    std::string improvements{};    ///< The file of `--options`.

    LayerChoice origins{};
    LayerChoice facilities{};
    std::string weight{};
    std::string groups{};
    std::optional<double> snap{};        ///< In metres.
    std::optional<double> walk_speed{};  ///< In km/h. At 0, the walk is not counted.

    std::vector<std::string> hazards{};  ///< Each as typed: `FILE` or `FILE@YEARS`.
    std::string hazard_where{};
    std::string hazard_column{};
    std::string structures{};
    std::optional<double> closed_above{};
    std::optional<double> slow_above{};
    double slow_speed = 10;  ///< In km/h: a car in shallow water.
    bool close_bridges = false;
    std::string rates{};
};

struct PreparedFile {
    std::string name;  ///< Within the folder.
    std::string text;
};

struct Prepared {
    std::vector<PreparedFile> tables{};
    About about{};
    std::string summary{};
};

/// What the map module exports as `spih_prepare`.
using PrepareFunction = Prepared (*)(const PrepareOptions&);

}  // namespace spih::planner
