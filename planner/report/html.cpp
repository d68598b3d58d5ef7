// The report of one plan, or of a plan for each budget. The scripts in page/ build it in the browser.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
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
#include "embedded/plan_tables_js.hpp"
#include "embedded/plan_words_js.hpp"
#include "report/formats.hpp"
#include "report/packing.hpp"
#include "report/page.hpp"
#include "report/routes.hpp"
#include "report/stretches.hpp"
#include "report/summary.hpp"
#include "report/tally.hpp"
#include "spih/questions/explain.hpp"

namespace spih::planner {
namespace {

/// One member of each item, as a packed column.
template <class Item, class Member>
OrderedJson packed_member(const std::vector<Item>& items, Member Item::*member) {
    if constexpr (std::floating_point<Member>) {
        return pack_reals(column_of<double>(items.size(), [&](std::size_t row) { return items[row].*member; }),
                          Digits::to_add);
    } else {
        return packed_column(items.size(), [&](std::size_t row) { return items[row].*member; });
    }
}

OrderedJson access_object(const Access& access) {
    return {{"met", access.met},
            {"met_weight", json_number(access.met_weight)},
            {"cut_off", access.cut_off.size()},
            {"cut_off_weight", json_number(access.cut_off_weight)},
            {"mean", json_number(access.mean_distance())}};
}

OrderedJson tally_object(const Tally& tally) {
    return {{"name", tally.group},
            {"pairs", tally.pairs},
            {"everyone", json_number(tally.everyone())},
            {"left_out", json_number(tally.left_out_weight)},
            {"before", access_object(tally.before)},
            {"after", access_object(tally.after)},
            {"same_mean", json_number(tally.after_if_routed_before.mean_distance())},
            {"mean_wait", json_number(tally.mean_wait())},
            {"last_met_at", json_number(tally.last_met_at)}};
}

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

/// The plans that the report can show. Each is stored as what differs from the one before it.
class PlanList {
public:
    explicit PlanList(const Answer& first) {
        for (const Route<double>& route : first.solution.routes) distances_.push_back(route.distance_before);
        before_ = distances_;
        targets_.resize(distances_.size());
    }

    void add(const Answer& answer) {
        const auto& solution = answer.solution;
        const Tallies tallies = tallies_of(answer);
        OrderedJson groups = OrderedJson::array();
        for (const Tally& group : tallies.groups) groups.push_back(tally_object(group));
        const auto distances =
            column_of<double>(solution.routes.size(), [&](PairId id) { return solution.routes[id].distance; });
        OrderedJson plan = {
            {"headline", headline(answer)},
            {"proof", proof_text(answer)},
            {"optimal", solution.status == Status::optimal},
            {"budget", json_number(answer.budget.value_or(infinity<double>))},
            {"cost", answer.has_plan() ? json_number(solution.cost) : OrderedJson()},
            {"gap", answer.checked ? OrderedJson() : json_number(solution.gap())},
            {"lower_bound", json_number(solution.lower_bound)},
            {"weight_bound", json_number(solution.weight_bound.value_or(infinity<double>))},
            {"all", tally_object(tallies.all)},
            {"groups", std::move(groups)},
            {"projects", pack_wholes({solution.projects.begin(), solution.projects.end()})},
            {"stretches", stretch_columns(answer)},
            {"met", packed_column(distances.size(), [&](PairId id) { return solution.routes[id].met; })},
            {"distance", pack_reals(distances, Digits::shown, distances_)}};
        distances_ = distances;
        add_routes(plan, answer);
        plans_.push_back(std::move(plan));
        met_before_ = tallies.met_before;
    }

    [[nodiscard]] std::size_t size() const { return plans_.size(); }

    void move_into(OrderedJson& data, const Dataset& input) {
        const auto by_pair = [&](auto cell) { return packed_column(before_.size(), cell); };
        const auto reals = [&](double PairView<double>::*member, Digits digits) {
            return pack_reals(
                column_of<double>(before_.size(), [&](PairId id) { return input.problem.pair(id).*member; }), digits);
        };
        data["pairs"] = {{"id", by_pair([&](PairId id) { return input.pairs[id]; })},
                         {"source", by_pair([&](PairId id) { return input.problem.pair(id).source; })},
                         {"weight", reals(&PairView<double>::weight, Digits::to_add)},
                         {"bound", reals(&PairView<double>::bound, Digits::shown)},
                         {"group", pack_wholes({input.groups.of_pair.begin(), input.groups.of_pair.end()})},
                         {"before", pack_reals(before_, Digits::shown)},
                         {"metBefore", by_pair([&](PairId id) -> bool { return met_before_[id]; })},
                         {"tree", packed_member(entries_, &RouteTrees::Entry::tree)},
                         {"fromSource", packed_member(entries_, &RouteTrees::Entry::from_source)}};
        data["plans"] = std::move(plans_);
    }

private:
    /// A hop is one number, of its tree, its edge and the end that it leaves. `hops` has those that come or go.
    void add_routes(OrderedJson& plan, const Answer& answer) {
        const auto edges = answer.data.problem.edges();
        RouteTrees trees = route_trees(answer.data, answer.solution, answer.has_plan(), answer.forbidden);
        Wholes hops = column_of<std::int64_t>(trees.hops.size(), [&](std::size_t row) {
            const RouteTrees::Hop& hop = trees.hops[row];
            return 2 * (std::uint64_t{hop.tree} * edges.size() + hop.edge) + (hop.node == edges[hop.edge].to ? 1 : 0);
        });
        std::sort(hops.begin(), hops.end());
        Wholes changed;
        std::set_symmetric_difference(hops.begin(), hops.end(), hops_.begin(), hops_.end(),
                                      std::back_inserter(changed));
        plan["hops"] = pack_wholes(changed);
        plan["target"] = packed_column(targets_.size(), [&](PairId id) {
            return trees.entries[id].target - std::exchange(targets_[id], trees.entries[id].target);
        });
        hops_ = std::move(hops);
        entries_ = std::move(trees.entries);
    }

    OrderedJson plans_ = OrderedJson::array();
    std::vector<double> before_;
    std::vector<bool> met_before_;
    std::vector<RouteTrees::Entry> entries_;
    // Of the latest plan.
    std::vector<double> distances_;
    Wholes targets_;
    Wholes hops_;
};

/// By rising budget. The answer's own plan stands in for the curve's at the same budget, or with no budget for its
/// last. Returns false if the watcher gave up some of the curve's.
bool add_plans(OrderedJson& data, const Answer& answer, const Watcher& watcher) {
    const double own = answer.budget.value_or(answer.curve.empty() ? 0 : answer.curve.back().budget);
    const auto keep_going = watching(watcher, "Drawing the report");
    PlanList plans(answer);
    bool whole = true;
    const auto add_points = [&](auto is_wanted) {
        for (const auto& [budget, solution] : answer.curve) {
            if (!answer.has_plan() || !is_wanted(budget)) continue;
            whole = whole && keep_going(static_cast<double>(plans.size()) / static_cast<double>(answer.curve.size()));
            if (whole) plans.add({answer.data, solution, budget, answer.forced, answer.forbidden});
        }
    };
    add_points([&](double budget) { return budget < own; });
    data["own_plan"] = plans.size();
    plans.add(answer);
    add_points([&](double budget) { return budget > own; });
    plans.move_into(data, answer.data);
    return whole;
}

/// For each project: how many pairs need it, their weight, and the heaviest of them.
OrderedJson reason_columns(const Dataset& data, const std::vector<Reason<double>>& reasons) {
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
        return listed[row].distance - data.problem.pair(listed[row].pair).bound;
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
        if (!answer.reasons && !plan.empty())
            found = explain_plan(answer.data.problem, plan, watching(watcher, "Explaining"));
    } catch (const std::bad_alloc&) {
        return false;
    }
    const auto& reasons = answer.reasons ? *answer.reasons : found;
    if (reasons.size() != plan.size()) return false;
    data["reasons"] = reason_columns(answer.data, reasons);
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

std::string to_html(const Answer& answer, const Watcher& watcher) {
    const Dataset& input = answer.data;
    std::vector<std::string> notes = input.about.notes;
    notes.insert(notes.end(), input.notes.begin(), input.notes.end());
    std::vector<Warning> warnings = input.about.warnings;
    warnings.insert(warnings.end(), input.warnings.begin(), input.warnings.end());

    OrderedJson data = {{"size", size_text(input)},     {"notes", notes},
                        {"forced", answer.forced},      {"forbidden", answer.forbidden},
                        {"about", about_object(input)}, {"failing", failing_columns(answer.solution.failing_pairs)}};
    data.get_ref<OrderedJson::object_t&>().reserve(24);  // An ordered object copies its members as it grows.
    if (answer.order) data["order"] = order_columns(*answer.order);
    if (answer.schedule) data["schedule"] = schedule_object(answer, *answer.schedule);
    if (!add_reasons(data, answer, watcher))
        warnings.push_back(
            {"stopped",
             "The run was stopped or short of memory, so this report does not say why each upgrade is needed."});
    if (!add_plans(data, answer, watcher))
        warnings.push_back({"stopped", "The run was stopped, so this report lacks some of the curve's budgets."});
    data["network"] = network_object(input);
    data["warnings"] = warnings_list(warnings);
    std::string script;
    for (const std::string_view part :
         {embedded::plan_data_js, embedded::plan_words_js, embedded::plan_heading_js, embedded::plan_map_js,
          embedded::plan_panel_js, embedded::plan_tables_js, embedded::plan_charts_js, embedded::plan_js}) {
        script += part;
    }
    return html_page("Upgrade plan", embedded::plan_html, script, data);
}

}  // namespace spih::planner
