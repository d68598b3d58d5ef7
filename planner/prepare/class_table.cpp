#include "prepare/class_table.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "prepare/cells.hpp"
#include "prepare/rows.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/ids.hpp"
#include "support/option_ids.hpp"

namespace spih::planner {
namespace {

constexpr detail::KnownColumn class_column{"class", "highway fclass roadclass type"};
constexpr detail::KnownColumn speed_column{"speed", "kmh kph speedkmh speedkph speedmph mph"};
constexpr detail::KnownColumn rate_column{"rate", "cost costperkm rateperkm"};

class ClassRows : public detail::CsvTable {
public:
    ClassRows(const std::string& file, const char* sheet, std::span<const detail::KnownColumn> columns,
              detail::Reading& reading)
        : CsvTable(text_of(file, sheet, reading), {"classes", columns}, reading) {
        if (std::all_of(columns.begin(), columns.end(), [&](const auto& column) { return find(column).has_value(); }))
            return;
        std::string names(columns.front().name);
        for (const auto& column : columns.subspan(1))
            names.append(&column == &columns.back() ? " and " : ", ").append(column.name);
        throw InputError({file}, "it needs the columns " + names + ".");
    }

    [[nodiscard]] double speed() {
        const detail::Field field = find(speed_column);
        return finite_amount(field) *
               (detail::lower_case(heading(field)).find("mph") != std::string::npos ? km_per_mile : 1);
    }

    [[nodiscard]] double rate() { return price(find(rate_column)); }

    void add_to(ClassTable& table, double value) {
        const detail::Field field = find(class_column);
        if (!table.add(text(field), value)) refuse(field, detail::quote(cell(field)) + " is on an earlier row too.");
    }

private:
    static detail::TextFile text_of(const std::string& file, const char* sheet, detail::Reading& reading) {
        std::optional<detail::TextFile> list = read_list(file, sheet, reading);
        return list ? std::move(*list) : detail::read_text(file, reading.notes);
    }
};

}  // namespace

ClassTable ClassTable::usual_speeds() {
    ClassTable table;
    table.values_ = {{"motorway", 100}, {"trunk", 80},        {"primary", 60},       {"secondary", 50},
                     {"tertiary", 40},  {"unclassified", 30}, {"residential", 20},   {"road", 20},
                     {"service", 15},   {"track", 15},        {"living_street", 10}, {"ford", 10}};
    for (const char* closed_to_cars :
         {"footway", "path", "cycleway", "steps", "pedestrian", "bridleway", "corridor", "platform", "elevator",
          "busway", "bus_guideway", "raceway", "construction", "proposed", "planned", "abandoned", "razed"}) {
        table.values_[closed_to_cars] = 0;
    }
    return table;
}

bool ClassTable::add(std::string_view road_class, double value) {
    return values_.emplace(detail::lower_case(detail::plain_id(detail::trim(road_class))), value).second;
}

ClassTable::Values::const_iterator ClassTable::own_row(std::string_view road_class) const {
    const std::string name = detail::lower_case(detail::plain_id(road_class));
    const std::string_view parent = std::string_view(name).substr(0, std::min(name.find("_link"), name.find("_grade")));
    const auto row = values_.find(name);
    return row != values_.end() ? row : values_.find(parent);
}

std::optional<double> ClassTable::find_own(std::string_view road_class) const {
    const auto row = own_row(road_class);
    return row == values_.end() ? std::nullopt : std::optional(row->second);
}

void ClassTable::add_unused(const std::set<std::string_view>& road_classes, std::set<std::string>& unused) const {
    for (auto row = values_.begin(); row != values_.end(); ++row) {
        const auto uses = [&](std::string_view road_class) { return own_row(road_class) == row; };
        if (row->first != "*" && std::none_of(road_classes.begin(), road_classes.end(), uses))
            unused.insert(row->first);
    }
}

std::optional<double> ClassTable::find(std::string_view road_class) const {
    const std::optional<double> own = find_own(road_class);
    return own ? own : find_own("*");
}

ClassTable read_speed_table(const std::string& file, detail::Reading& reading) {
    static constexpr std::array columns{class_column, speed_column};
    ClassTable table;
    for (ClassRows rows(file, "speeds", columns, reading); rows.next();) rows.add_to(table, rows.speed());
    return table;
}

ClassTable read_rate_table(const std::string& file, detail::Reading& reading) {
    static constexpr std::array columns{class_column, rate_column};
    ClassTable table;
    for (ClassRows rows(file, "rates", columns, reading); rows.next();) rows.add_to(table, rows.rate());
    return table;
}

std::vector<Improvement> read_improvements(const std::string& file, detail::Reading& reading) {
    static constexpr std::array columns{class_column, detail::column::option, speed_column, rate_column};
    std::vector<Improvement> improvements;
    for (ClassRows rows(file, "options", columns, reading); rows.next();) {
        std::string name(rows.text(rows.find(detail::column::option)));
        std::replace(name.begin(), name.end(), option_mark, '-');
        const auto known = std::find_if(improvements.begin(), improvements.end(),
                                        [&](const Improvement& other) { return other.name == name; });
        Improvement& improvement = known != improvements.end() ? *known : improvements.emplace_back(Improvement{name});
        if (rows.speed() == 0) rows.refuse(rows.find(speed_column), "it must be above 0.");
        rows.add_to(improvement.speeds, rows.speed());
        rows.add_to(improvement.rates, rows.rate());
    }
    if (improvements.empty()) throw InputError({file}, "it lists no option.");
    return improvements;
}

}  // namespace spih::planner
