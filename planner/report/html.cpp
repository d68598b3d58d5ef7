// The report of one plan, or of a plan for each budget. The scripts in report/page/ build it in the browser.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "embedded/plan_data_js.hpp"
#include "embedded/plan_heading_js.hpp"
#include "embedded/plan_html.hpp"
#include "embedded/plan_js.hpp"
#include "embedded/plan_map_js.hpp"
#include "embedded/plan_panel_js.hpp"
#include "embedded/plan_tables_js.hpp"
#include "report/formats.hpp"
#include "report/page.hpp"
#include "report/stretches.hpp"
#include "report/summary.hpp"

namespace spih::planner {
namespace {

/// The plans that the report can show. Most routes are the same under many of them, so each is stored once.
class PlanList {
public:
    void add(const Answer& answer) {
        const auto& solution = answer.solution;
        OrderedJson outcomes = OrderedJson::array();
        for (const Route<double>& route : solution.routes) {
            const auto [known, is_new] = route_numbers_.try_emplace(route.edges, routes_.size());
            if (is_new) routes_.push_back(route.edges);
            outcomes.push_back({route.met ? 1 : 0, json_number(route.distance), route.target, known->second});
        }
        plans_.push_back({{"headline", headline(answer)},
                          {"proof", proof_text(answer)},
                          {"optimal", solution.status == Status::optimal},
                          {"budget", json_number(answer.budget.value_or(infinity<double>))},
                          {"cost", answer.has_plan() ? json_number(solution.cost) : OrderedJson()},
                          {"gap", answer.checked ? OrderedJson() : json_number(solution.gap())},
                          {"lower_bound", json_number(solution.lower_bound)},
                          {"met_weight", json_number(solution.met_weight)},
                          {"weight_bound", json_number(solution.weight_bound.value_or(infinity<double>))},
                          {"projects", solution.projects},
                          {"stretches", stretch_list(answer)},
                          {"outcomes", std::move(outcomes)}});
    }

    [[nodiscard]] std::size_t size() const { return plans_.size(); }

    void move_into(OrderedJson& data) {
        data["plans"] = std::move(plans_);
        data["routes"] = std::move(routes_);
    }

private:
    static OrderedJson stretch_list(const Answer& answer) {
        OrderedJson list = OrderedJson::array();
        if (!names_its_roads(answer.data)) return list;
        for (const Stretch& stretch : stretches_of(answer.data, answer.solution.projects)) {
            list.push_back(
                {{"name", stretch.name}, {"edges", stretch.edges}, {"cost", stretch.cost}, {"km", stretch.km}});
        }
        return list;
    }

    OrderedJson plans_ = OrderedJson::array();
    OrderedJson routes_ = OrderedJson::array();
    std::map<std::vector<EdgeId>, std::size_t> route_numbers_;
};

/// By rising budget. The answer's own plan stands in for the curve's at the same budget, or with no budget for its
/// last.
void add_plans(OrderedJson& data, const Answer& answer) {
    const double own = answer.budget.value_or(answer.curve.empty() ? 0 : answer.curve.back().budget);
    PlanList plans;
    const auto add_points = [&](auto is_wanted) {
        for (const auto& [budget, solution] : answer.curve) {
            if (answer.has_plan() && is_wanted(budget))
                plans.add({answer.data, solution, budget, answer.forced, answer.forbidden});
        }
    };
    add_points([&](double budget) { return budget < own; });
    data["own_plan"] = plans.size();
    plans.add(answer);
    add_points([&](double budget) { return budget > own; });
    plans.move_into(data);
}

OrderedJson about_object(const Dataset& data) {
    const About& about = data.about;
    std::vector<NodeId> targets;
    for (PairId id = 0; id < data.pairs.size(); ++id) {
        const auto pair = data.problem.pair(id);
        const bool is_new_list = id == 0 || pair.target_list != data.problem.pair(id - 1).target_list;
        if (is_new_list) targets.insert(targets.end(), pair.targets.begin(), pair.targets.end());
    }
    std::sort(targets.begin(), targets.end());
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    return {{"title", about.wording.title},
            {"length_unit", about.wording.length_unit},
            {"cost_unit", about.wording.cost_unit},
            {"weight_unit", about.wording.weight_unit},
            {"credit", about.wording.credit},
            {"prepared", about.prepared},
            {"stretch", json_number(about.stretch.value_or(infinity<double>))},
            {"bound", json_number(about.bound.value_or(infinity<double>))},
            {"targets", targets}};
}

}  // namespace

std::string to_html(const Answer& answer) {
    const Dataset& input = answer.data;
    std::vector<std::string> notes = input.about.notes;
    notes.insert(notes.end(), input.notes.begin(), input.notes.end());
    std::vector<Warning> warnings = input.about.warnings;
    warnings.insert(warnings.end(), input.warnings.begin(), input.warnings.end());
    OrderedJson object = answer_object(answer);
    // The page has these in `plans`, in a fraction of the room.
    for (const char* member : {"curve", "projects", "upgrades"}) object.erase(member);
    for (OrderedJson& pair : object["pairs"]) pair.erase("route");

    OrderedJson data = {{"size", size_text(input)},
                        {"notes", notes},
                        {"warnings", warnings_list(warnings)},
                        {"forced", answer.forced},
                        {"forbidden", answer.forbidden},
                        {"about", about_object(input)}};
    data.get_ref<OrderedJson::object_t&>().reserve(16);  // An ordered object copies its members as it grows.
    data["answer"] = std::move(object);
    data["network"] = network_object(input);
    add_plans(data, answer);
    std::string script;
    for (const std::string_view part : {embedded::plan_data_js, embedded::plan_heading_js, embedded::plan_map_js,
                                        embedded::plan_panel_js, embedded::plan_tables_js, embedded::plan_js}) {
        script += part;
    }
    return html_page("Upgrade plan", embedded::plan_html, script, data);
}

}  // namespace spih::planner
