// The user's tables by class of road: speeds, rates for a kilometre of repair, and options for improvement.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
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

    /// Adds the classes that are listed, and that none of these goes by.
    void add_unused(const std::set<std::string_view>& road_classes, std::set<std::string>& unused) const;

private:
    using Values = std::map<std::string, double, std::less<>>;

    [[nodiscard]] Values::const_iterator own_row(std::string_view road_class) const;

    Values values_;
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
