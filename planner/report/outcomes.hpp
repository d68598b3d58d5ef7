// Who fares how, as the page takes it: under each budget's plan, or under one plan in each scenario.
#pragma once

#include <cstddef>
#include <nlohmann/json.hpp>
#include <vector>

#include "report/packing.hpp"
#include "report/routes.hpp"
#include "report/tally.hpp"
#include "request/answer.hpp"

namespace spih::planner {

[[nodiscard]] OrderedJson tally_object(const Tally& tally);

/// The answers must have the same pairs and edges, though their lengths and bounds may differ. Each outcome is stored
/// as what differs from the one before it.
class OutcomeList {
public:
    /// The reference holds until the next is added.
    OrderedJson& add(const Answer& answer);
    [[nodiscard]] std::size_t size() const { return outcomes_.size(); }
    /// As the members `outcomes` and `pairs`. `input` is that of any of the answers.
    void move_into(OrderedJson& data, const Dataset& input);

private:
    void add_routes(OrderedJson& outcome, const Answer& answer);

    OrderedJson outcomes_ = OrderedJson::array();
    // Of the latest.
    std::vector<RouteTrees::Entry> entries_;
    std::vector<double> bounds_, before_, distances_;
    Wholes met_before_, met_, targets_, hops_;
};

}  // namespace spih::planner
