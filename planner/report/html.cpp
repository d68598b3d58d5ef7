// The report of one plan, or of a plan for each budget. The scripts in page/ build it in the browser.
#include "report/html.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "embedded/plan_charts_js.hpp"
#include "embedded/plan_data_js.hpp"
#include "embedded/plan_heading_js.hpp"
#include "embedded/plan_html.hpp"
#include "embedded/plan_js.hpp"
#include "embedded/plan_map_js.hpp"
#include "embedded/plan_panel_js.hpp"
#include "embedded/plan_questions_js.hpp"
#include "embedded/plan_scenarios_js.hpp"
#include "embedded/plan_tables_js.hpp"
#include "embedded/plan_words_js.hpp"
#include "report/formats.hpp"
#include "report/outcomes.hpp"
#include "report/packing.hpp"
#include "report/page.hpp"
#include "report/stretches.hpp"
#include "report/summary.hpp"

namespace spih::planner {
namespace {

OrderedJson stretch_columns(const Answer& answer) {
    const auto stretches =
        names_its_roads(answer.data) ? stretches_of(answer.data, answer.solution.projects) : std::vector<Stretch>{};
    Wholes projects;
    for (const Stretch& stretch : stretches)
        projects.insert(projects.end(), stretch.projects.begin(), stretch.projects.end());
    return {{"name", packed_member(stretches, &Stretch::name)},
            {"option", packed_member(stretches, &Stretch::option)},
            {"km", pack_reals(column_of<double>(stretches.size(), [&](auto row) { return stretches[row].km; }),
                              Digits::shown)},
            {"sizes", packed_column(stretches.size(), [&](auto row) { return stretches[row].projects.size(); })},
            {"projects", pack_wholes(projects)}};
}

/// By rising budget. The answer's own plan stands in for the curve's at the same budget, or with no budget for its
/// last. Returns false if the watcher gave up some of the curve's.
bool add_plans(OrderedJson& data, const Answer& answer, const Watcher& watcher) {
    const double own = answer.budget.value_or(answer.curve.empty() ? 0 : answer.curve.back().budget);
    const auto keep_going = watching(watcher, "Drawing the report");
    OutcomeList outcomes;
    const auto add = [&](const Answer& point) {
        outcomes.add(point);
        data["plans"].push_back(plan_object(point));
    };
    bool whole = true;
    const auto add_points = [&](auto is_wanted) {
        for (const auto& [budget, solution] : answer.curve) {
            if (!answer.has_plan() || !is_wanted(budget)) continue;
            whole =
                whole && keep_going(static_cast<double>(outcomes.size()) / static_cast<double>(answer.curve.size()));
            if (whole)
                add({.data = answer.data,
                     .solution = solution,
                     .budget = budget,
                     .forced = answer.forced,
                     .forbidden = answer.forbidden,
                     .least_time = answer.least_time});
        }
    };
    add_points([&](double budget) { return budget < own; });
    data["own_outcome"] = outcomes.size();
    add(answer);
    add_points([&](double budget) { return budget > own; });
    outcomes.move_into(data, answer.data);
    return whole;
}

/// For each project: how many pairs need it, their weight, and the heaviest of them.
OrderedJson reason_columns(const Answer& answer, const std::vector<Reason<double>>& reasons) {
    const Dataset& data = answer.data;
    constexpr std::size_t most_listed = 8;
    const auto weights = column_of<double>(data.pairs.size(), [&](PairId id) { return data.problem.pair(id).weight; });
    const auto heavier = [&](const Miss<double>& a, const Miss<double>& b) {
        return std::pair(weights[b.pair], a.pair) < std::pair(weights[a.pair], b.pair);
    };
    std::vector<double> needy_weights;
    std::vector<Miss<double>> listed;
    Wholes sizes;
    for (const Reason<double>& reason : reasons) {
        double& weight = needy_weights.emplace_back();
        for (const Miss<double>& miss : reason.pairs) weight += weights[miss.pair];
        const std::int64_t size = sizes.emplace_back(std::min(reason.pairs.size(), most_listed));
        listed.resize(listed.size() + static_cast<std::size_t>(size));
        std::partial_sort_copy(reason.pairs.begin(), reason.pairs.end(), listed.end() - size, listed.end(), heavier);
    }
    const auto excess = [&](std::size_t row) {
        return listed[row].distance - answer.needed_distance(listed[row].pair);
    };
    return {{"count", packed_column(reasons.size(), [&](std::size_t row) { return reasons[row].pairs.size(); })},
            {"weight", pack_reals(needy_weights, Digits::shown)},
            {"sizes", pack_wholes(sizes)},
            {"pair", packed_member(listed, &Miss<double>::pair)},
            {"excess", pack_reals(column_of<double>(listed.size(), excess), Digits::shown)}};
}

/// Returns false if the watcher gave them up, or they do not fit the memory.
bool add_reasons(OrderedJson& data, const Answer& answer, const Watcher& watcher) {
    const std::vector<ProjectId>& plan = answer.solution.projects;
    std::vector<Reason<double>> found;
    try {
        if (!answer.reasons) found = find_reasons(answer, watcher);
    } catch (const std::bad_alloc&) {
        return false;
    }
    const auto& reasons = answer.reasons ? *answer.reasons : found;
    if (reasons.size() != plan.size()) return false;
    data["reasons"] = reason_columns(answer, reasons);
    return true;
}

OrderedJson order_columns(const std::vector<RepairStep<double>>& order) {
    return {{"project", packed_member(order, &RepairStep<double>::project)},
            {"spent", packed_member(order, &RepairStep<double>::spent)},
            {"metWeight", packed_member(order, &RepairStep<double>::met_weight)}};
}

OrderedJson schedule_object(const Answer& answer, const RepairSchedule& schedule) {
    return {{"crews", answer.crews},
            {"by_cost", answer.data.work.empty()},
            {"wait", json_number(schedule.wait)},
            {"wait_bound", json_number(schedule.wait_bound)},
            {"met_at", pack_reals(schedule.met_at, Digits::to_add)},
            {"jobs",
             {{"project", packed_member(schedule.jobs, &RepairJob::project)},
              {"crew", packed_member(schedule.jobs, &RepairJob::crew)},
              {"start", packed_member(schedule.jobs, &RepairJob::start)},
              {"end", packed_member(schedule.jobs, &RepairJob::end)}}}};
}

OrderedJson failing_columns(const std::vector<FailingPair<double>>& failing) {
    const auto best = column_of<double>(failing.size(), [&](std::size_t row) { return failing[row].best_distance; });
    return {{"pair", packed_member(failing, &FailingPair<double>::pair)}, {"best", pack_reals(best, Digits::shown)}};
}

OrderedJson time_object(const LeastTime& goal, std::size_t pairs) {
    return {{"penalties",
             pack_reals(goal.penalties.empty() ? std::vector(pairs, goal.penalty) : goal.penalties, Digits::shown)},
            {"value_of_time", json_number(goal.value_of_time.value_or(infinity<double>))}};
}

OrderedJson about_object(const Dataset& data) {
    const About& about = data.about;
    const std::vector<NodeId> targets = targets_of(data);
    return {{"title", about.wording.title},
            {"length_unit", about.wording.length_unit},
            {"cost_unit", about.wording.cost_unit},
            {"weight_unit", about.wording.weight_unit},
            {"credit", about.wording.credit},
            {"prepared", about.prepared},
            {"stretch", json_number(about.stretch.value_or(infinity<double>))},
            {"bound", json_number(about.bound.value_or(infinity<double>))},
            {"targets", pack_wholes({targets.begin(), targets.end()})}};
}

}  // namespace

OrderedJson plan_object(const Answer& answer) {
    const auto& solution = answer.solution;
    OrderedJson time;
    if (const auto& total = solution.total_distance)
        time = {{"before", total->before}, {"after", total->after}, {"bound", total->bound}};
    return {{"time", time},
            {"headline", headline(answer)},
            {"proof", proof_text(answer)},
            {"optimal", solution.status == Status::optimal},
            {"budget", json_number(answer.budget.value_or(infinity<double>))},
            {"cost", answer.has_plan() ? json_number(solution.cost) : OrderedJson()},
            {"gap", answer.checked ? OrderedJson() : json_number(solution.gap())},
            {"lower_bound", json_number(solution.lower_bound)},
            {"weight_bound", json_number(solution.weight_bound.value_or(infinity<double>))},
            {"projects", pack_wholes({solution.projects.begin(), solution.projects.end()})},
            {"stretches", stretch_columns(answer)}};
}

std::string plan_page(OrderedJson data, const Answer& answer) {
    const Dataset& input = answer.data;
    std::vector<std::string> notes = input.about.notes;
    notes.insert(notes.end(), input.notes.begin(), input.notes.end());
    data["notes"] = notes;
    OrderedJson& warnings = data["warnings"];
    if (warnings.is_null()) warnings = OrderedJson::array();
    for (const auto* list : {&input.about.warnings, &input.warnings}) {
        for (const OrderedJson& warning : warnings_list(*list)) warnings.push_back(warning);
    }
    data["size"] = size_text(input);
    data["forced"] = answer.forced;
    data["forbidden"] = answer.forbidden;
    data["about"] = about_object(input);
    data["failing"] = failing_columns(answer.solution.failing_pairs);
    if (answer.least_time) data["time"] = time_object(*answer.least_time, input.pairs.size());
    data["network"] = network_object(input);
    std::string script;
    for (const std::string_view part :
         {embedded::plan_data_js, embedded::plan_words_js, embedded::plan_questions_js, embedded::plan_heading_js,
          embedded::plan_map_js, embedded::plan_panel_js, embedded::plan_tables_js, embedded::plan_charts_js,
          embedded::plan_scenarios_js, embedded::plan_js}) {
        script += part;
    }
    return html_page("Upgrade plan", embedded::plan_html, script, data);
}

std::string to_html(const Answer& answer, const Watcher& watcher) {
    OrderedJson data = OrderedJson::object();
    if (answer.order) data["order"] = order_columns(*answer.order);
    if (answer.schedule) data["schedule"] = schedule_object(answer, *answer.schedule);
    std::vector<Warning> gaps;
    if (!add_reasons(data, answer, watcher))
        gaps.push_back(
            {"stopped",
             "The run was stopped or short of memory, so this report does not say why each upgrade is needed."});
    if (!add_plans(data, answer, watcher))
        gaps.push_back({"stopped", "The run was stopped, so this report lacks some of the curve's budgets."});
    data["warnings"] = warnings_list(gaps);
    return plan_page(std::move(data), answer);
}

}  // namespace spih::planner
