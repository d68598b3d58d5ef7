// Where each attribute is found: among a layer's columns, or an extract's tags.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "maps/extract.hpp"
#include "maps/systems.hpp"
#include "prepare/options.hpp"

namespace spih::planner {

struct Attribute {
    std::string_view name;     ///< As `--column` takes it.
    std::string_view columns;  ///< In a layer, as header keys. The first that is filled counts.
    std::string_view tags{};   ///< The same, in an extract or a column `other_tags`.
};

namespace attribute {

inline constexpr Attribute road_class{"class", "highway fclass class roadclass roadtype type", "highway"};
inline constexpr Attribute name{"name", "name roadname streetname street nom nome nombre ref", "name ref"};
inline constexpr Attribute speed{"speed", "speed speedkph speedkmh avgspeed kmh kph speedmph mph maxspeed", "maxspeed"};
inline constexpr Attribute oneway{"oneway", "oneway directed", "oneway:motorcar oneway:motor_vehicle oneway"};
inline constexpr Attribute junction{"junction", "junction", "junction"};
inline constexpr Attribute bridge{"bridge", "bridge isbridge", "bridge"};
inline constexpr Attribute bridge_length{"bridge_length", "bridgelength bridgelen bridgelengthm bridgem bridgeleng"};
inline constexpr Attribute tunnel{"tunnel", "tunnel istunnel", "tunnel"};
inline constexpr Attribute level{"layer", "layer zlevel", "layer"};
inline constexpr Attribute ford{"ford", "ford", "ford"};
/// The narrowest tag decides.
inline constexpr Attribute access{"access", "motorcar motorvehicle vehicle access",
                                  "motorcar motor_vehicle vehicle access"};
inline constexpr Attribute from{"from", "u source fromnode fromnodeid fnode fromid from"};
inline constexpr Attribute to{"to", "v target tonode tonodeid tnode toid to"};
inline constexpr Attribute project{"project", ""};

/// OpenStreetMap's alone, which `--column` does not take.
inline constexpr Attribute way_id{"osmid", "osmid osmidoriginal"};
inline constexpr Attribute speed_along{"maxspeed:forward", "maxspeedforward", "maxspeed:forward"};
inline constexpr Attribute speed_against{"maxspeed:backward", "maxspeedbackward", "maxspeed:backward"};
inline constexpr Attribute access_along{"access:forward",
                                        "motorcarforward motorvehicleforward vehicleforward accessforward",
                                        "motorcar:forward motor_vehicle:forward vehicle:forward access:forward"};
inline constexpr Attribute access_against{"access:backward",
                                          "motorcarbackward motorvehiclebackward vehiclebackward accessbackward",
                                          "motorcar:backward motor_vehicle:backward vehicle:backward access:backward"};
inline constexpr Attribute car_access{"motorcar", "motorcar motorvehicle", "motorcar motor_vehicle"};
inline constexpr Attribute walkers{"foot", "foot bicycle", "foot bicycle"};
inline constexpr Attribute smoothness{"smoothness", "smoothness", "smoothness"};
inline constexpr Attribute impassable{"impassable", "impassable", "impassable"};
inline constexpr Attribute width_limit{"maxwidth", "maxwidth", "maxwidth"};
inline constexpr Attribute height_limit{"maxheight", "maxheight", "maxheight"};
inline constexpr Attribute flood_prone{"flood_prone", "floodprone", "flood_prone"};
inline constexpr Attribute service{"service", "service", "service"};
inline constexpr Attribute area{"area", "area", "area"};
inline constexpr Attribute route{"route", "route", "route"};
inline constexpr Attribute duration{"duration", "duration", "duration"};

inline constexpr std::array of_roads{
    road_class,    name,         speed,          oneway,      junction,     bridge,     bridge_length, tunnel,
    level,         ford,         access,         from,        to,           project,    way_id,        speed_along,
    speed_against, access_along, access_against, car_access,  walkers,      smoothness, impassable,    service,
    area,          route,        duration,       width_limit, height_limit, flood_prone};

/// Of the origins, the facilities and the structures.
inline constexpr Attribute place_name{"place", "name placename village nom nome nombre label id oid did objectid",
                                      "name"};
inline constexpr Attribute x{"x", ""};
inline constexpr Attribute y{"y", ""};
inline constexpr Attribute group{"group", "group district"};
inline constexpr Attribute cost{"cost", "cost upgradecost repaircost replacementcost price"};
inline constexpr Attribute depth{"depth", "depth depthm waterdepth flooddepth hazard closed flooded damaged"};

}  // namespace attribute

/// What `--column` says of an attribute: a header, or the empty text for none.
[[nodiscard]] std::optional<std::string> chosen_column(const PrepareOptions& options, const Attribute& attribute);

/// What `--crs` and `--crs-of` say of a layer, such as `origins`.
[[nodiscard]] SystemChoice chosen_system(const PrepareOptions& options, std::string_view layer);

/// Throws `InputError` at a `--column` or a `--crs-of` that names nothing.
void check_choices(const PrepareOptions& options);

[[nodiscard]] std::string first_tag(const Tags& tags, const Attribute& attribute, const PrepareOptions& options);

}  // namespace spih::planner
