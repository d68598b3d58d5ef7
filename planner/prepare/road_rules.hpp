// What a road's columns or tags say of it: its class, name, speed, direction and level.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "prepare/class_table.hpp"
#include "prepare/options.hpp"
#include "prepare/road.hpp"

namespace spih::planner {

struct Attribute {
    std::string_view name;     ///< As `--column` takes it.
    std::string_view columns;  ///< In a layer, as header keys. The first that is filled counts.
    std::string_view tags{};   ///< The same, in an extract.
};

namespace attribute {

inline constexpr Attribute road_class{"class", "highway fclass class roadclass roadtype type", "highway"};
inline constexpr Attribute name{"name", "name roadname streetname street nom nome nombre ref", "name ref"};
inline constexpr Attribute speed{"speed", "speed speedkph speedkmh avgspeed kmh kph speedmph mph maxspeed", "maxspeed"};
inline constexpr Attribute oneway{"oneway", "oneway directed", "oneway"};
inline constexpr Attribute junction{"junction", "junction", "junction"};
inline constexpr Attribute bridge{"bridge", "bridge isbridge", "bridge"};
inline constexpr Attribute tunnel{"tunnel", "tunnel istunnel", "tunnel"};
inline constexpr Attribute level{"layer", "layer zlevel", "layer"};
inline constexpr Attribute ford{"ford", "ford", "ford"};
inline constexpr Attribute from{"from", "u source fromnode fromnodeid fnode fromid from"};
inline constexpr Attribute to{"to", "v target tonode tonodeid tnode toid to"};
/// Of the origins and the facilities.
inline constexpr Attribute place_name{"place", "name placename village nom nome nombre label id oid did objectid",
                                      "name"};

inline constexpr std::array all{road_class, name,  speed, oneway, junction, bridge,
                                tunnel,     level, ford,  from,   to,       place_name};

}  // namespace attribute

/// What `--column` says of an attribute: a header, or the empty text for none. Throws at a choice that it cannot read.
[[nodiscard]] std::optional<std::string> chosen_column(const PrepareOptions& options, const Attribute& attribute);

/// The text of one attribute of one feature. Empty if it has none.
using Attributes = std::function<std::string(const Attribute&)>;

class RoadRules {
public:
    /// An extract holds every kind of path, so there a class that the table lacks is left out.
    RoadRules(const PrepareOptions& options, bool in_extract);

    /// Everything but the id and the shape. Nothing if it is not a road for cars.
    [[nodiscard]] std::optional<Road> describe(const Attributes& attributes);

    /// Geofabrik's shapefiles write `F` for one-way forward, `T` for backward and `B` for both.
    void read_letters_as_directions() { letters_are_directions_ = true; }

    /// Says what was decided for the roads so far.
    void remark(const std::string& file, About& about) const;

private:
    [[nodiscard]] double speed_of(const std::string& road_class, const Attributes& attributes);
    [[nodiscard]] int direction_of(const std::string& road_class, const Attributes& attributes);

    const PrepareOptions* options_;
    bool in_extract_;
    ClassTable speeds_;
    bool letters_are_directions_ = false;
    std::size_t own_speeds_ = 0;
    std::size_t table_speeds_ = 0;
    std::map<std::string, std::size_t> guessed_speeds_;  ///< Counts by class.
    std::map<std::string, std::size_t> left_out_;        ///< The same.
    std::map<std::string, std::size_t> unclear_directions_;
};

}  // namespace spih::planner
