#include "report/answer_json.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <utility>

#include "report/formats.hpp"
#include "report/json_lines.hpp"
#include "report/routes.hpp"
#include "report/tally.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

OrderedJson json_names(const std::vector<std::uint32_t>& ids, const Names& names) {
    return json_list(ids, [&](std::uint32_t id) { return names[id]; });
}

/// Null where there is no plan.
void add_time_saved(OrderedJson& object, const Answer& answer, const LeastTime& goal) {
    constexpr double unknown = infinity<double>;
    const TotalDistance total = answer.solution.total_distance.value_or(TotalDistance{unknown, unknown, unknown});
    object["total_distance_before"] = json_number(total.before);
    object["total_distance"] = json_number(total.after);
    if (!answer.checked) object["total_distance_bound"] = json_number(total.bound);
    object["penalty"] = json_number(goal.penalty);
    if (!goal.value_of_time) return;
    const double benefit = answer.benefit().value_or(unknown);
    object["value_of_time"] = json_number(*goal.value_of_time);
    object["benefit"] = json_number(benefit);
    object["benefit_cost_ratio"] = json_number(answer.solution.cost > 0 ? benefit / answer.solution.cost : unknown);
}

void add_verdict(OrderedJson& object, const Answer& answer) {
    const auto& solution = answer.solution;
    const auto if_planned = [&](double number) { return answer.has_plan() ? json_number(number) : OrderedJson(); };
    object["status"] = to_string(solution.status);
    if (!answer.checked) object["stopped_by"] = to_string(solution.stopped_by);
    object["cost"] = if_planned(solution.cost);
    if (!answer.checked) {
        object["lower_bound"] = if_planned(solution.lower_bound);
        object["gap"] = if_planned(solution.gap());
        object["value"] = if_planned(solution.value());
        object["bound"] = if_planned(solution.bound());
    }
    if (answer.budget) object["budget"] = json_number(*answer.budget);
    if (answer.meet) object["meet"] = json_number(*answer.meet);
    if (answer.budget || answer.meet || answer.least_time || answer.checked)
        object["met_weight"] = if_planned(solution.met_weight);
    if (answer.least_time) {
        add_time_saved(object, answer, *answer.least_time);
    } else if (answer.budget && !answer.checked) {
        object["weight_bound"] = if_planned(solution.weight_bound.value_or(infinity<double>));
    }
    if (!answer.checked) {
        object["seconds"] = json_number(std::round(solution.seconds * 1e6) / 1e6);
        object["work"] = solution.work;
        object["presolve"] = {{"edges_removed", solution.presolve.edges_removed},
                              {"pairs_removed", solution.presolve.pairs_removed},
                              {"projects_fixed", solution.presolve.projects_fixed},
                              {"components", solution.presolve.components}};
    }
}

OrderedJson project_object(const Dataset& data, ProjectId project) {
    return {{"id", data.projects[project]}, {"cost", json_number(data.problem.project_costs()[project])}};
}

OrderedJson upgrade_object(const Dataset& data, EdgeId id) {
    const auto& edge = data.problem.edges()[id];
    return {{"edge", data.edges[id]},
            {"project", data.projects[edge.project]},
            {"from", data.nodes[edge.from]},
            {"to", data.nodes[edge.to]},
            {"length", json_number(edge.length)},
            {"upgraded_length", json_number(edge.upgraded_length)}};
}

OrderedJson pair_heading(const Answer& answer, PairId id) {
    const auto pair = answer.data.problem.pair(id);
    return {{"id", answer.data.pairs[id]},
            {"source", answer.data.nodes[pair.source]},
            {"target", answer.data.nodes[answer.solution.routes[id].target]},
            {"bound", json_number(pair.bound)},
            {"weight", json_number(pair.weight)}};
}

OrderedJson pair_without_route(const Answer& answer, PairId id) {
    const auto& route = answer.solution.routes[id];
    OrderedJson object = pair_heading(answer, id);
    object["met"] = route.met;
    object["distance_before"] = json_number(route.distance_before);
    object["distance"] = json_number(route.distance);
    const Groups& groups = answer.data.groups;
    if (!groups.of_pair.empty()) object["group"] = groups.names[groups.of_pair[id]];
    if (answer.schedule) object["met_at"] = json_number(answer.schedule->met_at[id]);
    return object;
}

// Routes and reasons are nearly all of a large result, so their text is made with no JSON value in between.

void append_name(std::string& text, const std::string& name) {
    const auto plain = [](char letter) { return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\'; };
    if (std::all_of(name.begin(), name.end(), plain)) {
        ((text += '"') += name) += '"';
    } else {
        text += one_line(name);
    }
}

std::string pair_text(const Answer& answer, PairId id, const RouteEdges& routes) {
    std::string text = one_line(pair_without_route(answer, id));
    text.back() = ',';
    text += R"("route":[)";
    for (const EdgeId edge : routes.of(id)) {
        if (text.back() != '[') text += ',';
        append_name(text, answer.data.edges[edge]);
    }
    return text += "]}";
}

std::string reason_text(const Answer& answer, const Reason<double>& reason) {
    const Dataset& data = answer.data;
    const auto number = [](double value) { return std::isfinite(value) ? exact(value) : "null"; };
    std::string text = R"({"project":)";
    append_name(text, data.projects[reason.project]);
    text += R"(,"pairs":[)";
    for (const auto& [pair, distance] : reason.pairs) {
        text += text.back() == '[' ? R"({"id":)" : R"(,{"id":)";
        append_name(text, data.pairs[pair]);
        (text += R"(,"distance":)") += number(distance);
        ((text += R"(,"excess":)") += number(distance - answer.needed_distance(pair))) += '}';
    }
    return text += "]}";
}

OrderedJson failing_object(const Answer& answer, const FailingPair<double>& failing) {
    OrderedJson object = pair_heading(answer, failing.pair);
    object["best_distance"] = json_number(failing.best_distance);
    return object;
}

OrderedJson repair_object(const Dataset& data, const RepairStep<double>& step) {
    return {{"project", data.projects[step.project]},
            {"cost", json_number(data.problem.project_costs()[step.project])},
            {"spent", json_number(step.spent)},
            {"met_weight", json_number(step.met_weight)},
            {"pairs", json_names(step.pairs, data.pairs)}};
}

OrderedJson job_object(const Dataset& data, const RepairJob& job) {
    return {{"project", data.projects[job.project]},
            {"crew", job.crew + 1},
            {"start", json_number(job.start)},
            {"end", json_number(job.end)}};
}

OrderedJson group_object(const Answer& answer, const Tally& group) {
    OrderedJson object = {{"id", group.group},
                          {"weight", json_number(group.everyone())},
                          {"left_out_weight", json_number(group.left_out_weight)},
                          {"met_weight_before", json_number(group.before.met_weight)},
                          {"met_weight", json_number(group.after.met_weight)},
                          {"met_share_before", json_number(group.share(group.before.met_weight))},
                          {"met_share", json_number(group.share(group.after.met_weight))},
                          {"mean_distance_before", json_number(group.before.mean_distance())},
                          {"mean_distance", json_number(group.after.mean_distance())},
                          {"cut_off_weight_before", json_number(group.before.cut_off_weight)},
                          {"cut_off_weight", json_number(group.after.cut_off_weight)},
                          {"cut_off", json_names(group.after.cut_off, answer.data.pairs)}};
    if (answer.schedule) {
        object["wait"] = json_number(group.wait);
        object["mean_wait"] = json_number(group.mean_wait());
        object["last_met_at"] = json_number(group.last_met_at);
    }
    return object;
}

OrderedJson curve_object(const Dataset& data, const CurvePoint<double, double>& point) {
    const auto& solution = point.solution;
    const Access after = tallies_of(data, solution).all.after;
    OrderedJson object = {{"budget", json_number(point.budget)},
                          {"cost", json_number(solution.cost)},
                          {"met_weight", json_number(solution.met_weight)},
                          {"gap", json_number(solution.gap())},
                          {"value", json_number(solution.value())},
                          {"bound", json_number(solution.bound())},
                          {"cut_off_weight", json_number(after.cut_off_weight)},
                          {"mean_distance", json_number(after.mean_distance())}};
    if (solution.total_distance) object["total_distance"] = json_number(solution.value());
    object[solution.total_distance ? "total_distance_bound" : "weight_bound"] = json_number(solution.bound());
    object["projects"] = json_list(solution.projects, [&](ProjectId id) { return project_object(data, id); });
    return object;
}

OrderedJson trace_object(const Dataset& data, const TraceStep<double>& step) {
    OrderedJson pairs = OrderedJson::array();
    for (std::size_t i = 0; i < step.pairs.size(); ++i) {
        pairs.push_back({{"id", data.pairs[step.pairs[i]]}, {"distance", json_number(step.distances[i])}});
    }
    return {{"project", data.projects[step.project]}, {"dropped", step.dropped}, {"pairs", std::move(pairs)}};
}

/// With the lists of pairs and of reasons left empty.
OrderedJson answer_outline(const Answer& answer) {
    const Dataset& data = answer.data;
    const auto& solution = answer.solution;
    OrderedJson object = {{"format_version", 1}};
    // An ordered object copies its members as it grows, and the routes are too long for that.
    object.get_ref<OrderedJson::object_t&>().reserve(64);
    add_verdict(object, answer);
    object["warnings"] = warnings_list(data.warnings);
    object["projects"] = json_list(solution.projects, [&](ProjectId id) { return project_object(data, id); });
    object["upgrades"] = json_list(solution.upgrades, [&](EdgeId id) { return upgrade_object(data, id); });
    object["pairs"] = OrderedJson::array();
    if (!answer.checked) {
        object["failing_pairs"] = json_list(solution.failing_pairs, [&](auto& f) { return failing_object(answer, f); });
    }
    const Tallies tallies = tallies_of(answer);
    object["cut_off"] = json_names(tallies.all.after.cut_off, data.pairs);
    object["cut_off_weight"] = json_number(tallies.all.after.cut_off_weight);
    object["mean_distance_before"] = json_number(tallies.all.before.mean_distance());
    object["mean_distance"] = json_number(tallies.all.after.mean_distance());
    if (!tallies.groups.empty() && !solution.routes.empty())
        object["groups"] = json_list(tallies.groups, [&](auto& group) { return group_object(answer, group); });
    if (!answer.curve.empty())
        object["curve"] = json_list(answer.curve, [&](auto& point) { return curve_object(data, point); });
    if (answer.order) object["order"] = json_list(*answer.order, [&](auto& step) { return repair_object(data, step); });
    if (answer.schedule) {
        object["crews"] = answer.crews;
        object["wait"] = json_number(answer.schedule->wait);
        object["wait_bound"] = json_number(answer.schedule->wait_bound);
        object["schedule"] = json_list(answer.schedule->jobs, [&](auto& job) { return job_object(data, job); });
    }
    if (answer.reasons) object["why"] = OrderedJson::array();
    if (answer.traced)
        object["trace"] = json_list(solution.trace, [&](auto& step) { return trace_object(data, step); });
    return object;
}

}  // namespace

OrderedJson answer_object(const Answer& answer) {
    OrderedJson object = answer_outline(answer);
    const RouteEdges routes(answer);
    for (PairId id = 0; id < answer.solution.routes.size(); ++id) {
        OrderedJson& pair = object["pairs"].emplace_back(pair_without_route(answer, id));
        pair["route"] = json_names(routes.of(id), answer.data.edges);
    }
    for (std::size_t at = 0; answer.reasons && at < answer.reasons->size(); ++at)
        object["why"].push_back(OrderedJson::parse(reason_text(answer, (*answer.reasons)[at])));
    return object;
}

void stream_json(const Answer& answer, const TextSink& sink) {
    const OrderedJson outline = answer_outline(answer);
    const RouteEdges routes(answer);
    const auto pair = [&](std::size_t id) { return pair_text(answer, static_cast<PairId>(id), routes); };
    JsonLines lines(sink);
    for (const auto& member : outline.items()) {
        if (member.key() == "pairs") {
            lines.list(member.key(), answer.solution.routes.size(), pair);
        } else if (member.key() == "why" && answer.reasons) {
            const auto& reasons = *answer.reasons;
            lines.list("why", reasons.size(), [&](std::size_t at) { return reason_text(answer, reasons[at]); });
        } else {
            lines.member(member.key(), member.value());
        }
    }
    lines.finish();
}

}  // namespace spih::planner
