#include "study/identity.hpp"

#include <cstdint>
#include <nlohmann/json.hpp>
#include <set>

#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/numbers.hpp"

namespace spih::planner {
namespace {

/// FNV-1a. It guards against mistakes, not against forgery.
class Digest {
public:
    void add(std::string_view text) {
        for (const char byte : text) mix(static_cast<unsigned char>(byte));
        mix(0x100);
    }

    void add(double number) { add(detail::number_text(number)); }

    [[nodiscard]] std::string text() const { return std::to_string(state_); }

private:
    void mix(std::uint64_t symbol) { state_ = (state_ ^ symbol) * 0x100000001B3; }

    std::uint64_t state_ = 0xCBF29CE484222325;
};

// The network and the pairs are digested as they were understood, so they may move, or gain coordinates.

std::string network_digest(const detail::Network& network) {
    Digest digest;
    for (EdgeId id = 0; id < network.links.size(); ++id) {
        const detail::Link& link = network.links[id];
        const bool named = link.project != detail::none;
        digest.add(network.link_ids[id]);
        digest.add(network.nodes[link.from]);
        digest.add(link.directed ? "to" : "and");
        digest.add(network.nodes[link.to]);
        digest.add(link.length);
        digest.add(link.upgraded_length);
        digest.add(named ? network.projects.names()[link.project] : "");
        digest.add(named ? network.projects.cost(link.project) : link.cost);
    }
    for (const NodeId node : std::set(network.end_only.begin(), network.end_only.end()))
        digest.add(network.nodes[node]);
    return digest.text();
}

std::string pairs_digest(const Baseline& baseline) {
    Digest digest;
    for (std::size_t id = 0; id < baseline.trips.list.size(); ++id) {
        const detail::Trip& trip = baseline.trips.list[id];
        digest.add(baseline.trips.ids[id]);
        digest.add(baseline.network.nodes[trip.source]);
        for (const NodeId target : trip.targets) digest.add(baseline.network.nodes[target]);
        digest.add("");
        digest.add(trip.bound.value_or(-1));
        digest.add(trip.weight);
        if (trip.penalty) digest.add(*trip.penalty);
    }
    return digest.text();
}

std::string scenarios_digest(const std::vector<ScenarioFile>& files) {
    Digest digest;
    for (const ScenarioFile& file : files) {
        digest.add(file.name);
        try {
            digest.add(detail::read_bytes(file.path));
        } catch (const InputError&) {
            digest.add("");  // It will be recorded as malformed.
        }
    }
    return digest.text();
}

const char* method_flag(Method method) {
    if (method == Method::automatic) return "auto";
    return method == Method::algorithm_b ? "algorithm-b" : "enumeration";
}

OrderedJson identity_with(const Study& study, const std::vector<ScenarioFile>& files) {
    const StudyOptions& options = study.options();
    const Options& settings = options.solver.settings;
    const auto given = [](const auto& value) { return value ? OrderedJson(*value) : OrderedJson(); };
    OrderedJson identity;
    identity["--one-plan"] = options.one_plan;
    identity["--column"] = std::set(options.input.columns.begin(), options.input.columns.end());
    identity["NETWORK"] = network_digest(study.baseline().network);
    identity["PAIRS"] = pairs_digest(study.baseline());
    identity["SCENARIOS"] = scenarios_digest(files);
    identity["--bound"] = options.input.bound == infinity<double> ? OrderedJson("inf") : given(options.input.bound);
    identity["--stretch"] = given(options.input.stretch);
    identity["--budget"] = given(options.solver.question.budget);
    identity["--meet"] = given(options.solver.question.meet);
    identity["--minimise"] = options.solver.question.least_time ? OrderedJson("time") : OrderedJson();
    identity["--penalty"] = given(options.solver.question.penalty);
    identity["--value-of-time"] = given(options.solver.question.value_of_time);
    identity["--force"] = study.plans().force;
    identity["--forbid"] = study.plans().forbid;
    identity["--start"] = study.plans().start;
    identity["--method"] = method_flag(settings.method);
    identity["--time-limit"] = settings.time_limit ? OrderedJson(settings.time_limit->count()) : OrderedJson();
    identity["--gap"] = given(settings.gap);
    identity["--work-limit"] = given(settings.work_limit);
    identity["--memory-limit"] = given(settings.memory_limit);
    identity["--threads"] = options.one_plan ? OrderedJson(settings.threads) : OrderedJson();
    identity["--seed"] = settings.seed;
    identity["--order"] = options.order;
    identity["--why"] = options.why;
    identity["--trace"] = settings.trace;
    return identity;
}

}  // namespace

OrderedJson study_identity(const Study& study) { return identity_with(study, study.files()); }

ScenarioIdentities::ScenarioIdentities(const Study& study)
    : study_(&study), shared_(json_text(identity_with(study, {}))) {}

std::string ScenarioIdentities::of(std::size_t scenario) const {
    OrderedJson identity = OrderedJson::parse(shared_);
    if (scenario < study_->files().size()) identity["SCENARIOS"] = scenarios_digest({study_->files()[scenario]});
    return identity.dump();
}

void ScenarioIdentities::require(std::size_t scenario, const std::string& expected) const {
    const OrderedJson first = OrderedJson::parse(expected);
    OrderedJson here = OrderedJson::parse(of(scenario));
    for (const auto& item : first.items()) {
        if (here[item.key()] == item.value()) continue;
        throw InputError({}, item.key() + " is not the same here as on the first rank. " +
                                 "Every rank must see the same files, and have the same options.");
    }
}

}  // namespace spih::planner
