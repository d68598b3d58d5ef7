// The user's tables by class of road: speeds, rates for a kilometre of repair, and options for improvement.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/io/columns.hpp"

namespace spih::planner {

/// A number for each class.
class ClassTable {
public:
    /// In km/h. A class at 0 is not for cars.
    [[nodiscard]] static ClassTable usual_speeds();

    /// Returns false if the class has a number already.
    bool add(std::string_view road_class, double value);

    /// By the class itself, else without its `_link` or `_grade1`.
    [[nodiscard]] std::optional<double> find_own(std::string_view road_class) const;
    /// The same, or else by the row `*`.
    [[nodiscard]] std::optional<double> find(std::string_view road_class) const;

private:
    std::map<std::string, double, std::less<>> values_;
};

/// Such as paving: what it makes of each class's speed, and its rate for a kilometre.
struct Improvement {
    std::string name;
    ClassTable speeds{};
    ClassTable rates{};
};

/// `class,speed`.
[[nodiscard]] ClassTable read_speed_table(const std::string& file, detail::Reading& reading);
/// `class,rate`.
[[nodiscard]] ClassTable read_rate_table(const std::string& file, detail::Reading& reading);
/// `class,option,speed,rate`.
[[nodiscard]] std::vector<Improvement> read_improvements(const std::string& file, detail::Reading& reading);

}  // namespace spih::planner
