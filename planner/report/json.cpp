#include "report/json.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <utility>

#include "report/cut_off.hpp"
#include "report/formats.hpp"

namespace spih::planner {
namespace {

template <class Items, class Describe>
OrderedJson json_list(const Items& items, Describe describe) {
    OrderedJson list = OrderedJson::array();
    for (const auto& item : items) list.push_back(describe(item));
    return list;
}

OrderedJson json_names(const std::vector<std::uint32_t>& ids, const Names& names) {
    return json_list(ids, [&](std::uint32_t id) { return names[id]; });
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
    }
    if (answer.budget) object["budget"] = json_number(*answer.budget);
    if (answer.budget || answer.checked) object["met_weight"] = if_planned(solution.met_weight);
    if (answer.budget) object["weight_bound"] = if_planned(solution.weight_bound.value_or(infinity<double>));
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
    return object;
}

OrderedJson pair_object(const Answer& answer, PairId id) {
    OrderedJson object = pair_without_route(answer, id);
    object["route"] = json_names(answer.solution.routes[id].edges, answer.data.edges);
    return object;
}

std::string one_line(const OrderedJson& value) {
    return value.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

/// The text of `pair_object`. Routes are most of a large result, so names that need no escape are copied straight in.
std::string pair_text(const Answer& answer, PairId id) {
    const auto plain = [](char letter) { return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\'; };
    std::string text = one_line(pair_without_route(answer, id));
    text.back() = ',';
    text += R"("route":[)";
    for (const EdgeId edge : answer.solution.routes[id].edges) {
        const std::string& name = answer.data.edges[edge];
        if (text.back() != '[') text += ',';
        if (std::all_of(name.begin(), name.end(), plain)) {
            ((text += '"') += name) += '"';
        } else {
            text += one_line(name);
        }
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

OrderedJson reason_object(const Dataset& data, const Reason<double>& reason) {
    const auto describe = [&](const Miss<double>& miss) -> OrderedJson {
        return {{"id", data.pairs[miss.pair]},
                {"distance", json_number(miss.distance)},
                {"excess", json_number(miss.distance - data.problem.pair(miss.pair).bound)}};
    };
    return {{"project", data.projects[reason.project]}, {"pairs", json_list(reason.pairs, describe)}};
}

OrderedJson curve_object(const Dataset& data, const CurvePoint<double, double>& point) {
    const auto& solution = point.solution;
    return {{"budget", json_number(point.budget)},
            {"cost", json_number(solution.cost)},
            {"met_weight", json_number(solution.met_weight)},
            {"weight_bound", json_number(solution.weight_bound.value_or(infinity<double>))},
            {"gap", json_number(solution.gap())},
            {"cut_off_weight", json_number(cut_off_under(data, solution).weight)},
            {"projects", json_list(solution.projects, [&](ProjectId id) { return project_object(data, id); })}};
}

OrderedJson trace_object(const Dataset& data, const TraceStep<double>& step) {
    OrderedJson pairs = OrderedJson::array();
    for (std::size_t i = 0; i < step.pairs.size(); ++i) {
        pairs.push_back({{"id", data.pairs[step.pairs[i]]}, {"distance", json_number(step.distances[i])}});
    }
    return {{"project", data.projects[step.project]}, {"dropped", step.dropped}, {"pairs", std::move(pairs)}};
}

}  // namespace

OrderedJson json_number(double number) {
    if (!std::isfinite(number)) return nullptr;
    if (number == std::floor(number) && std::abs(number) < 1e18) return static_cast<std::int64_t>(number);
    return number;
}

OrderedJson warnings_list(const std::vector<Warning>& warnings) {
    return json_list(warnings, [](const Warning& warning) -> OrderedJson {
        return {{"kind", warning.kind}, {"message", warning.message}};
    });
}

namespace {

/// With the list of pairs left empty.
OrderedJson answer_outline(const Answer& answer) {
    const Dataset& data = answer.data;
    const auto& solution = answer.solution;
    OrderedJson object = {{"format_version", 1}};
    // An ordered object copies its members as it grows, and the routes are too long for that.
    object.get_ref<OrderedJson::object_t&>().reserve(32);
    add_verdict(object, answer);
    object["warnings"] = warnings_list(data.warnings);
    object["projects"] = json_list(solution.projects, [&](ProjectId id) { return project_object(data, id); });
    object["upgrades"] = json_list(solution.upgrades, [&](EdgeId id) { return upgrade_object(data, id); });
    object["pairs"] = OrderedJson::array();
    if (!answer.checked) {
        object["failing_pairs"] = json_list(solution.failing_pairs, [&](auto& f) { return failing_object(answer, f); });
    }
    const CutOff cut_off = cut_off_under(data, solution);
    object["cut_off"] = json_names(cut_off.pairs, data.pairs);
    object["cut_off_weight"] = json_number(cut_off.weight);
    if (!answer.curve.empty())
        object["curve"] = json_list(answer.curve, [&](auto& point) { return curve_object(data, point); });
    if (answer.order) object["order"] = json_list(*answer.order, [&](auto& step) { return repair_object(data, step); });
    if (answer.reasons) object["why"] = json_list(*answer.reasons, [&](auto& why) { return reason_object(data, why); });
    if (answer.traced)
        object["trace"] = json_list(solution.trace, [&](auto& step) { return trace_object(data, step); });
    return object;
}

/// Gathers JSON text, and passes it on in blocks.
class JsonLines {
public:
    explicit JsonLines(const TextSink& sink) : sink_(&sink) {}

    void member(const std::string& key, const OrderedJson& value) {
        if (value.is_array()) return list(key, value.size(), [&](std::size_t at) { return one_line(value[at]); });
        begin_member(key);
        add(one_line(value));
    }

    template <std::invocable<std::size_t> Item>
    void list(const std::string& key, std::size_t count, Item item) {
        begin_member(key);
        for (std::size_t at = 0; at < count; ++at) {
            text_ += at == 0 ? "[\n    " : ",\n    ";
            add(item(at));
        }
        text_ += count == 0 ? "[]" : "\n  ]";
    }

    void finish() { (*sink_)(text_ + "\n}\n"); }

private:
    static constexpr std::size_t block_bytes = 1 << 16;

    void begin_member(const std::string& key) {
        text_ += std::exchange(separator_, ",\n  ");
        add(one_line(key));
        text_ += ": ";
    }

    void add(const std::string& text) {
        text_ += text;
        if (text_.size() < block_bytes) return;
        (*sink_)(text_);
        text_.clear();
    }

    const TextSink* sink_;
    const char* separator_ = "{\n  ";
    std::string text_;
};

}  // namespace

OrderedJson answer_object(const Answer& answer) {
    OrderedJson object = answer_outline(answer);
    for (PairId id = 0; id < answer.solution.routes.size(); ++id) object["pairs"].push_back(pair_object(answer, id));
    return object;
}

std::string json_text(const OrderedJson& object) {
    std::string text;
    const TextSink sink = [&](std::string_view block) { text += block; };
    JsonLines lines(sink);
    for (const auto& member : object.items()) lines.member(member.key(), member.value());
    lines.finish();
    return text;
}

void stream_json(const Answer& answer, const TextSink& sink) {
    const OrderedJson outline = answer_outline(answer);
    const auto pair = [&](std::size_t id) { return pair_text(answer, static_cast<PairId>(id)); };
    JsonLines lines(sink);
    for (const auto& member : outline.items()) {
        if (member.key() == "pairs") {
            lines.list(member.key(), answer.solution.routes.size(), pair);
        } else {
            lines.member(member.key(), member.value());
        }
    }
    lines.finish();
}

}  // namespace spih::planner
