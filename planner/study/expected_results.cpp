#include "study/expected_results.hpp"

#include <nlohmann/json.hpp>

#include "report/answer_json.hpp"
#include "report/summary.hpp"
#include "study/tables.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

void add_outcome(OrderedJson& object, const detail::ScenarioOutcome& outcome, bool with_time) {
    object["met_weight_before"] = json_number(outcome.met_weight_before);
    object["met_weight"] = json_number(outcome.met_weight);
    object["cut_off_weight_before"] = json_number(outcome.cut_off_weight_before);
    object["cut_off_weight"] = json_number(outcome.cut_off_weight);
    object["mean_distance_before"] = json_number(outcome.mean_distance_before());
    object["mean_distance"] = json_number(outcome.mean_distance());
    if (!with_time) return;
    object["total_distance_before"] = json_number(outcome.total.before);
    object["total_distance"] = json_number(outcome.total.after);
}

OrderedJson outcome_rows(const ExpectedResults& results) {
    OrderedJson rows = OrderedJson::array();
    for (std::size_t scenario = 0; scenario < results.study.files().size(); ++scenario) {
        rows.push_back({{"scenario", results.study.files()[scenario].name},
                        {"probability", json_number(results.odds.of_scenario[scenario])}});
        add_outcome(rows.back(), results.outcomes[scenario], results.answer.least_time.has_value());
    }
    return rows;
}

std::string outcomes_table(const ExpectedResults& results) {
    constexpr auto right = TextTable::Align::right;
    constexpr std::size_t most_rows = 25;
    const bool time = results.answer.least_time.has_value();
    TextTable table({{"Scenario"},
                     {"Probability", right},
                     {time ? "Total time before" : "Weight met before", right},
                     {"After", right},
                     {"Cut off before", right},
                     {"After", right}});
    const std::vector<ScenarioFile>& files = results.study.files();
    for (std::size_t scenario = 0; scenario < results.outcomes.size(); ++scenario) {
        const detail::ScenarioOutcome& outcome = results.outcomes[scenario];
        const bool damaged = scenario < files.size();
        table.add({damaged ? files[scenario].name : "(no damage)",
                   rounded(damaged ? results.odds.of_scenario[scenario] : results.odds.no_damage),
                   rounded(time ? outcome.total.before : outcome.met_weight_before),
                   rounded(time ? outcome.total.after : outcome.met_weight), rounded(outcome.cut_off_weight_before),
                   rounded(outcome.cut_off_weight)});
    }
    return table.text(most_rows);
}

}  // namespace

std::string ExpectedResults::headline() const {
    const std::string over = " over " + counted(study.files().size(), "scenario");
    const std::string weight = rounded(mean.met_weight) + " out of " + rounded(mean.weight);
    if (!answer.has_plan() && !answer.meet) return planner::headline(answer);
    if (!answer.has_plan())
        return "Infeasible: even every allowed upgrade meets an expected weight of only " + weight + over + ".";
    if (answer.least_time)
        return plan_text(answer) + ", " + time_saved_text(answer, "the expected total of weight times distance" + over);
    return plan_text(answer) + ", meets an expected weight of " + weight + over + ". With no upgrade it is " +
           rounded(mean.met_weight_before) + ".";
}

std::string ExpectedResults::summary() const {
    if (!answer.has_plan()) return headline() + '\n';
    const auto trip = [](double distance) { return distance == infinity<double> ? "none" : rounded(distance); };
    return headline() + '\n' + proof_text(answer) + "\nThe mean trip, of those with a route, is " +
           trip(mean.mean_distance_before()) + " before and " + trip(mean.mean_distance()) + " after.\n" +
           warnings_text(answer.data.warnings) + outcomes_table(*this) + upgrades_table(answer);
}

OrderedJson ExpectedResults::object() const {
    OrderedJson object = answer_object(answer);
    for (const char* of_one_network : {"pairs", "failing_pairs", "cut_off"}) object.erase(of_one_network);
    object["scenario_count"] = study.files().size();
    object["no_damage_probability"] = json_number(odds.no_damage);
    if (!answer.has_plan()) return object;
    add_outcome(object, mean, answer.least_time.has_value());
    object["scenarios"] = outcome_rows(*this);
    return object;
}

std::string ExpectedResults::csv() const { return rows_as_csv(outcome_rows(*this)); }

}  // namespace spih::planner
