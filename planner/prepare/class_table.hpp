// A number for each class of road: its speed, or its rate for a kilometre of repair.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace spih::planner {

class ClassTable {
public:
    /// In km/h. A class at 0 is not for cars.
    [[nodiscard]] static ClassTable usual_speeds();
    /// A CSV with the columns `class` and `value_name`, which is `speed` or `rate`.
    [[nodiscard]] static ClassTable read(const std::string& file, std::string_view value_name);

    /// By the class itself, else without its `_link` or `_grade1`, else by the row `*`.
    [[nodiscard]] std::optional<double> find(std::string_view road_class) const;

private:
    std::map<std::string, double, std::less<>> values_;
};

}  // namespace spih::planner
