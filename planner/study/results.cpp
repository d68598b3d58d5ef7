#include "study/results.hpp"

#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "input/bounds.hpp"
#include "report/answer_json.hpp"
#include "report/json.hpp"
#include "request/follow_up.hpp"
#include "request/question.hpp"

namespace spih::planner {
namespace {

OrderedJson scenario_object(const Study& study, std::size_t index, const std::stop_token& stop) {
    const StudyOptions& wanted = study.options();
    Scenario scenario = study.read(index);
    Dataset data{
        make_problem(std::move(scenario.network), study.baseline().trips, wanted.input), {}, {}, scenario.warnings};
    data.penalties = own_penalties(study.baseline().trips);
    Options options = study.solver_options(data);
    options.threads = 1;
    options.stop_token = stop;
    Answer answer = answer_question(data, wanted.solver.question, options);
    ask_follow_ups(answer, {.order = wanted.order, .why = wanted.why});

    std::vector<std::string> damaged;
    for (EdgeId id = 0; id < study.baseline().network.links.size(); ++id) {
        const auto& edge = data.problem.edges()[id];
        if (edge.upgraded_length < edge.length || edge.length > study.baseline().network.links[id].length)
            damaged.push_back(data.edges[id]);
    }
    OrderedJson object = answer_object(answer);
    object["damaged"] = damaged;
    object["notes"] = scenario.notes;
    return object;
}

}  // namespace

std::string solve_scenario(const Study& study, std::size_t scenario, const std::stop_token& stop) {
    OrderedJson object;
    const auto record = [&](const std::exception& error) {
        object = {{"format_version", 1}, {"status", "malformed"}, {"error", error.what()}};
    };
    try {
        object = scenario_object(study, scenario, stop);
    } catch (const InputError& error) {
        record(error);
    } catch (const std::invalid_argument& error) {
        record(error);
    } catch (const std::overflow_error& error) {
        record(error);
    }
    object["scenario"] = study.files()[scenario].name;
    return json_text(object);
}

std::optional<ScenarioResult> parse_result(const Study& study, std::size_t scenario, const std::string& text) {
    const auto edge = [&](const OrderedJson& id) {  // An option counts as its link.
        const Names& links = study.baseline().network.link_ids;
        const auto own = links.find(id.get<std::string>());
        return own ? *own : find_option(links, id.get<std::string>()).value().link;
    };
    try {
        OrderedJson object = OrderedJson::parse(text);
        if (object.at("scenario") != study.files()[scenario].name) return std::nullopt;
        const auto number = [&](const char* name) {
            return object[name].is_null() ? std::nullopt : std::optional(object[name].get<double>());
        };
        ScenarioResult result{object.at("status").get<std::string>(),
                              object.value("error", ""),
                              number("cost"),
                              number("lower_bound"),
                              number("met_weight"),
                              number("weight_bound"),
                              number("total_distance_before"),
                              number("total_distance"),
                              number("total_distance_bound"),
                              {},
                              {},
                              {}};
        for (const OrderedJson& id : object["damaged"]) result.damaged.push_back(edge(id));
        for (const OrderedJson& upgrade : object["upgrades"]) result.repaired.push_back(edge(upgrade.at("edge")));
        for (const OrderedJson& note : object["notes"]) result.notes.push_back(note.get<std::string>());
        for (const OrderedJson& warning : object["warnings"])
            result.warnings.push_back(
                {warning.at("kind").get<std::string>(), warning.at("message").get<std::string>()});
        return result;
    } catch (const OrderedJson::exception&) {
        return std::nullopt;
    } catch (const std::bad_optional_access&) {
        return std::nullopt;
    }
}

}  // namespace spih::planner
