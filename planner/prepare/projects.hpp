// Which links are bought together, and what that costs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "prepare/class_table.hpp"
#include "prepare/damage.hpp"

namespace spih::planner {

/// A link is a project of its own, unless its road names one, or it is one direction of a road with two speeds.
class Projects {
public:
    /// The network must outlive it.
    explicit Projects(const LinkNetwork& network);

    [[nodiscard]] bool any_named() const { return names_.size() > 0; }
    /// Empty for a link that stands alone.
    [[nodiscard]] std::string name(std::size_t link) const {
        return of_link_[link] == detail::none ? "" : names_[of_link_[link]];
    }

    /// From each link's own cost to that of its whole project.
    [[nodiscard]] std::vector<double> totals(std::vector<double> costs) const;

private:
    const LinkNetwork* network_;
    Names names_;
    std::vector<std::uint32_t> of_link_;
};

/// By link. With no rates, a repair costs its length in km. `rates_file` is for messages.
[[nodiscard]] std::vector<double> repair_costs(const LinkNetwork& network, const Damages& damages,
                                               const std::optional<ClassTable>& rates, const std::string& rates_file);

}  // namespace spih::planner
