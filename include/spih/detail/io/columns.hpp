// The columns that the readers know, the other names that files give them, and the user's own choices.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/io/conventions.hpp"
#include "spih/detail/io/text.hpp"
#include "spih/detail/io/warning.hpp"

namespace spih::detail {

struct KnownColumn {
    std::string_view name;
    std::string_view synonyms{};  ///< As keys, with spaces between.
    std::string_view rarer{};     ///< Synonyms that count only where there is none of the above.
    bool measured = false;        ///< A unit may follow any of its names, as in `bound_km`.

    [[nodiscard]] bool goes_by(const std::string& key) const {
        return !key.empty() && (key == header_key(name) || is_among(key, synonyms) || is_among(key, rarer));
    }
};

namespace column {

inline constexpr KnownColumn link_id{"id", "linkid edgeid link edge"};
inline constexpr KnownColumn from{"from",
                                  "u source origin start tail fromnode fromnodeid fromid initnode startnode startnid "
                                  "sourcenode tailnode anode fnode node1",
                                  "sourceid startid startnodeid sourcenodeid nodea fjnctid fromjunction"};
inline constexpr KnownColumn to{"to",
                                "v target destination dest end head tonode tonodeid toid termnode endnode endnid "
                                "targetnode headnode bnode tnode node2",
                                "targetid endid endnodeid targetnodeid nodeb tjnctid tojunction"};
inline constexpr KnownColumn travel_time{"travel_time",
                                         "freeflowtime freeflowtraveltime fftt fft fftime ftime vdffftt vdffftt1 time "
                                         "minutes traveltimemin traveltimes"};
inline constexpr KnownColumn length{"length",
                                    "len distance dist weight lengthm lengthkm lengthft lengthmi lengthmiles"};
inline constexpr KnownColumn damaged_length{"damaged_length", "", "damagedtime damagedtraveltime damageddistance",
                                            true};
inline constexpr KnownColumn upgraded_length{"upgraded_length", "repairedlength improvedlength newlength upgraded",
                                             "upgradedtime upgradedtraveltime upgradeddistance repairedtime", true};
inline constexpr KnownColumn cost{"cost", "upgradecost repaircost price"};
inline constexpr KnownColumn directed{"directed", "oneway"};
inline constexpr KnownColumn project{"project", "projectid"};
inline constexpr KnownColumn option{"option"};
inline constexpr KnownColumn work{"work"};
inline constexpr KnownColumn geometry{"geometry", "wkt geom",
                                      "thegeom geomway wkbgeometry geometrywkt wktgeom shapewkt"};

inline constexpr KnownColumn pair_id{"id", "pairid tripid pair"};
inline constexpr KnownColumn source{"source",
                                    "from u o origin orig start fromnode fromnodeid sourcenode originnode originid "
                                    "originnid onodeid",
                                    "fromid sourceid startid startnode startvid oid origid anode"};
inline constexpr KnownColumn target{"target",
                                    "to v d destination dest end targets tonode tonodeid targetnode destinationnode "
                                    "destinationid destinnid dnodeid",
                                    "toid targetid endid endnode endvid did destid bnode"};
inline constexpr KnownColumn source_zone{"source_zone", "ozoneid origtaz originzone originzoneid fromzone fromzoneid"};
inline constexpr KnownColumn target_zone{"target_zone",
                                         "dzoneid desttaz destinationzone destinationzoneid tozone tozoneid"};
inline constexpr KnownColumn bound{"bound", "limit maxdistance maxlength maxtime",
                                   "max maxdist maxtraveltime timelimit", true};
inline constexpr KnownColumn weight{"weight", "volume demand trips flow total"};
inline constexpr KnownColumn group{"group"};
inline constexpr KnownColumn penalty{"penalty", "", "", true};

inline constexpr KnownColumn node_id{"id", "nodeid node osmid", "vertexid"};
inline constexpr KnownColumn x{"x", "xcoord easting lon lng long longitude"};
inline constexpr KnownColumn y{"y", "ycoord northing lat latitude"};
inline constexpr KnownColumn end_only{"end_only"};
inline constexpr KnownColumn zone{"zone", "zoneid taz"};
inline constexpr KnownColumn node_type{"node_type"};
inline constexpr KnownColumn is_centroid{"is_centroid"};

}  // namespace column

/// What a file is for, and so which columns it may have.
struct Role {
    std::string_view name;
    std::span<const KnownColumn> columns;
};

namespace role {

inline constexpr std::array network_columns{
    column::link_id,  column::from,    column::to,          column::length,   column::cost, column::upgraded_length,
    column::directed, column::project, column::travel_time, column::geometry, column::work};
inline constexpr std::array upgrades_columns{column::link_id,        column::from,    column::to,
                                             column::length,         column::cost,    column::upgraded_length,
                                             column::directed,       column::project, column::travel_time,
                                             column::damaged_length, column::option,  column::work};
inline constexpr std::array pairs_columns{column::pair_id,     column::source,      column::target,
                                          column::source_zone, column::target_zone, column::bound,
                                          column::weight,      column::group,       column::penalty};
inline constexpr std::array nodes_columns{column::node_id, column::x,         column::y,          column::end_only,
                                          column::zone,    column::node_type, column::is_centroid};

inline constexpr Role network{"network", network_columns};
inline constexpr Role upgrades{"upgrades", upgrades_columns};
inline constexpr Role pairs{"pairs", pairs_columns};
inline constexpr Role nodes{"nodes", nodes_columns};

}  // namespace role

/// "The column `name` is the one headed `header`", in each file that has such a header.
struct ColumnChoice {
    std::string role;    ///< Empty for any.
    std::string name;    ///< A `KnownColumn::name`.
    std::string header;  ///< Empty to say that there is no such column.
    bool used = false;

    [[nodiscard]] bool concerns(const Role& file, const KnownColumn& column) const {
        return name == column.name && (role.empty() || role == file.name);
    }
};

/// A column that has a part in the problem.
struct ColumnMeaning {
    std::string_view role;
    std::string header;
    std::string_view meaning;  ///< A `KnownColumn::name`, or a phrase.
};

/// What the readers of one problem's files share.
struct Reading {
    std::vector<ColumnChoice> choices;
    std::vector<std::string> notes;
    std::vector<Warning> warnings{};
    std::vector<std::filesystem::path> files{};  ///< Among them, all that were read though no argument names them.
    Conventions conventions{};
    std::vector<ColumnMeaning> meanings{};
    std::map<std::string_view, std::string> primary_keys{};  ///< By role: the header of a layer's primary key.
    bool wants_work = false;       ///< Otherwise a column `work` is carried along unread, whatever it holds.
    bool wants_penalties = false;  ///< The same for a column `penalty`.

    void warn(std::string_view kind, const std::string& file, const std::string& sentence) {
        warnings.push_back({std::string(kind), note_on(file, sentence)});
    }

    /// Whether a header with these keys has the column, under any of its names.
    [[nodiscard]] bool finds(const Role& file, const KnownColumn& column, const std::vector<std::string>& keys) const {
        return std::any_of(keys.begin(), keys.end(), [&](const std::string& key) {
            const auto is_chosen = [&](const ColumnChoice& choice) {
                return choice.concerns(file, column) && !key.empty() && key == header_key(choice.header);
            };
            return column.goes_by(key) || std::any_of(choices.begin(), choices.end(), is_chosen);
        });
    }
};

}  // namespace spih::detail
