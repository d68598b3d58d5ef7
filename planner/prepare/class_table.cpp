#include "prepare/class_table.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "maps/convert.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/encoding.hpp"

namespace spih::planner {

ClassTable ClassTable::usual_speeds() {
    ClassTable table;
    table.values_ = {{"motorway", 100}, {"trunk", 80},        {"primary", 60},     {"secondary", 50},
                     {"tertiary", 40},  {"unclassified", 30}, {"residential", 20}, {"service", 15},
                     {"track", 15},     {"living_street", 10}};
    for (const char* closed_to_cars : {"footway", "path", "cycleway", "steps", "pedestrian", "bridleway", "corridor",
                                       "platform", "construction", "proposed"}) {
        table.values_[closed_to_cars] = 0;
    }
    return table;
}

ClassTable ClassTable::read(const std::string& file, std::string_view value_name) {
    const std::array columns{detail::KnownColumn{"class", "highway fclass roadclass type"},
                             detail::KnownColumn{value_name, "kmh kph speedkmh speedkph cost costperkm rateperkm"}};
    detail::Reading reading;
    const bool is_workbook = detail::lower_case(file).find(".xlsx") != std::string::npos;
    detail::TextFile text = is_workbook
                                ? detail::TextFile{file, layer_as_csv(file, (std::string(value_name) + "s").c_str())}
                                : detail::read_text(file, reading.notes);
    detail::CsvTable rows(std::move(text), {"classes", columns}, reading);
    const detail::Field road_class = rows.find(columns[0]);
    const detail::Field value = rows.find(columns[1]);
    if (!road_class || !value)
        throw InputError({file}, "it needs the columns class and " + std::string(value_name) + ".");
    ClassTable table;
    while (rows.next()) {
        if (table.values_.emplace(detail::lower_case(rows.text(road_class)), rows.finite_amount(value)).second)
            continue;
        rows.refuse(road_class, detail::quote(rows.cell(road_class)) + " is on an earlier row too.");
    }
    return table;
}

std::optional<double> ClassTable::find(std::string_view road_class) const {
    const std::string name = detail::lower_case(road_class);
    const std::string_view parent = std::string_view(name).substr(0, std::min(name.find("_link"), name.find("_grade")));
    for (const std::string_view key : {std::string_view(name), parent, std::string_view("*")}) {
        if (const auto row = values_.find(key); row != values_.end()) return row->second;
    }
    return std::nullopt;
}

}  // namespace spih::planner
