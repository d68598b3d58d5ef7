#include "study/tables.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <numeric>

#include "input/remarks.hpp"
#include "report/summary.hpp"
#include "spih/detail/io/csv_escape.hpp"
#include "study/report.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

OrderedJson scenario_rows(const Study& study, const std::vector<ScenarioResult>& results) {
    const auto number = [](std::optional<double> value) { return value ? json_number(*value) : OrderedJson(); };
    OrderedJson rows = OrderedJson::array();
    for (std::size_t scenario = 0; scenario < results.size(); ++scenario) {
        const ScenarioResult& result = results[scenario];
        rows.push_back({{"scenario", study.files()[scenario].name},
                        {"status", result.status},
                        {"cost", number(result.cost)},
                        {"lower_bound", number(result.lower_bound)}});
        const Question& question = study.options().solver.question;
        OrderedJson& row = rows.back();
        if (question.has_goal()) row["met_weight"] = number(result.met_weight);
        if (question.least_time) {
            row["total_distance_before"] = number(result.total_distance_before);
            row["total_distance"] = number(result.total_distance);
            row["total_distance_bound"] = number(result.total_distance_bound);
        } else if (question.budget) {
            row["weight_bound"] = number(result.weight_bound);
        }
    }
    return rows;
}

OrderedJson link_rows(const Dataset& data, const std::vector<ScenarioResult>& results) {
    std::vector<std::size_t> damaged(data.edges.size());
    std::vector<std::size_t> repaired(data.edges.size());
    double planned = 0;
    for (const ScenarioResult& result : results) {
        for (const EdgeId edge : result.damaged) ++damaged[edge];
        for (const EdgeId edge : result.repaired) ++repaired[edge];
        if (result.cost) ++planned;
    }
    OrderedJson rows = OrderedJson::array();
    for (EdgeId id = 0; id < data.edges.size(); ++id) {
        const auto& edge = data.problem.edges()[id];
        rows.push_back({{"link", data.edges[id]},
                        {"from", data.nodes[edge.from]},
                        {"to", data.nodes[edge.to]},
                        {"damaged", damaged[id]},
                        {"repaired", repaired[id]},
                        {"repaired_share", json_number(static_cast<double>(repaired[id]) / std::max(planned, 1.0))}});
    }
    return rows;
}

std::string study_headline(const std::vector<ScenarioResult>& results) {
    std::vector<double> costs;
    for (const ScenarioResult& result : results) {
        if (result.cost) costs.push_back(*result.cost);
    }
    if (costs.empty()) return "No scenario has a plan.";
    const auto [least, most] = std::minmax_element(costs.begin(), costs.end());
    const double mean = std::accumulate(costs.begin(), costs.end(), 0.0) / static_cast<double>(costs.size());
    return "Repairs cost " + (mean < 100 ? rounded(mean) : fixed(mean, 0)) + " on average, and from " +
           rounded(*least) + " to " + rounded(*most) + ".";
}

std::string status_counts(const std::vector<ScenarioResult>& results) {
    std::string text;
    for (const char* status : {"optimal", "feasible", "infeasible", "unknown", "malformed"}) {
        const auto count =
            std::count_if(results.begin(), results.end(), [&](const auto& result) { return result.status == status; });
        if (count > 0) text += (text.empty() ? ": " : ", ") + std::to_string(count) + " " + status;
    }
    return counted(results.size(), "scenario") + text + ".";
}

std::string most_repaired(const OrderedJson& links) {
    std::multimap<std::size_t, const OrderedJson*, std::greater<>> ranked;
    for (const OrderedJson& link : links) {
        if (link.at("repaired") != 0) ranked.emplace(link.at("repaired").get<std::size_t>(), &link);
    }
    TextTable table(
        {{"Link"}, {"From"}, {"To"}, {"Damaged", TextTable::Align::right}, {"Repaired", TextTable::Align::right}});
    for (const auto& [repaired, link] : ranked) {
        table.add({link->at("link").get<std::string>(), link->at("from").get<std::string>(),
                   link->at("to").get<std::string>(), link->at("damaged").dump(), std::to_string(repaired)});
    }
    return table.text(10);
}

}  // namespace

std::string rows_as_csv(const OrderedJson& rows) {
    std::string text;
    for (const auto& column : rows.front().items()) text += column.key() + ',';
    text.back() = '\n';
    for (const OrderedJson& row : rows) {
        for (const OrderedJson& cell : row) {
            if (cell.is_string()) text += detail::escape_csv_cell(cell.get<std::string>());
            if (cell.is_number()) text += exact(cell.get<double>());
            text += ',';
        }
        text.back() = '\n';
    }
    return detail::mark_csv_encoding(text);
}

std::string write_study_tables(const Study& study, const std::vector<ScenarioResult>& results,
                               const StudyFolder& folder) {
    Dataset network = study.network();
    std::vector<Warning> of_scenarios;
    for (const ScenarioResult& result : results) add_new_kinds(of_scenarios, result.warnings);
    network.warnings.insert(network.warnings.end(), of_scenarios.begin(), of_scenarios.end());
    const OrderedJson object = {{"format_version", 1},
                                {"warnings", warnings_list(network.warnings)},
                                {"scenarios", scenario_rows(study, results)},
                                {"links", link_rows(network, results)}};
    folder.save_together(
        {{"scenarios.csv", rows_as_csv(object.at("scenarios"))},
         {"links.csv", rows_as_csv(object.at("links"))},
         {"report.html", study_report(study_headline(results), status_counts(results), object, network)}});
    if (study.options().json) return json_text(object);
    return status_counts(results) + '\n' + study_headline(results) + '\n' + warnings_text(network.warnings) +
           most_repaired(object.at("links"));
}

}  // namespace spih::planner
