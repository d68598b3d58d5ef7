#include "study/generated.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "spih/detail/support/random.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// The files count nodes from 1.
std::string generated_id(std::size_t node) { return std::to_string(node + 1); }

/// The column of projects is only there if some edges share one.
std::string generated_edges(const Problem<>& problem) {
    const bool shared = problem.project_costs().size() < problem.edges().size();
    std::string csv =
        shared ? "from,to,length,upgraded_length,cost,project\n" : "from,to,length,upgraded_length,cost\n";
    for (const auto& edge : problem.edges()) {
        csv += generated_id(edge.from) + ',' + generated_id(edge.to) + ',' + exact(edge.length) + ',' +
               exact(edge.upgraded_length) + ',' + exact(problem.project_costs()[edge.project]) +
               (shared ? ",p" + generated_id(edge.project) : "") + '\n';
    }
    return csv;
}

std::string generated_pairs(const Problem<>& problem, const GeneratedExtras& extras, detail::Random& random) {
    std::string csv = std::string("source,target,bound") + (extras.weights ? ",weight" : "") +
                      (extras.penalties ? ",penalty\n" : "\n");
    for (PairId id = 0; id < problem.pair_count(); ++id) {
        const auto pair = problem.pair(id);
        csv += generated_id(pair.source) + ',';
        for (const NodeId target : pair.targets) csv += generated_id(target) + '|';
        csv.back() = ',';
        csv += exact(pair.bound);
        if (extras.weights) csv += ',' + std::to_string(1 + random.below(*extras.weights));
        if (extras.penalties) csv += ',' + exact(std::ceil(*extras.penalties * pair.bound));
        csv += '\n';
    }
    return csv;
}

std::string generated_nodes(const RoadNetwork& network) {
    std::string csv = "id,x,y\n";
    for (std::size_t node = 0; node < network.positions.size(); ++node) {
        const auto [x, y] = network.positions[node];
        csv += generated_id(node) + ',' + exact(x) + ',' + exact(y) + '\n';
    }
    return csv;
}

std::string undamaged_edges(const Problem<>& problem) {
    std::string csv = "from,to,length\n";
    for (const auto& edge : problem.edges())
        csv += generated_id(edge.from) + ',' + generated_id(edge.to) + ',' + exact(edge.upgraded_length) + '\n';
    return csv;
}

/// Each project is damaged with a chance of one in `mildness`.
std::string generated_scenario(const Problem<>& problem, std::uint32_t mildness, detail::Random& random) {
    const bool shared = problem.project_costs().size() < problem.edges().size();
    std::vector<bool> hit;
    while (hit.size() < problem.project_costs().size()) hit.push_back(random.below(mildness) == 0);
    std::string csv = shared ? "id,length,cost,project\n" : "id,length,cost\n";
    for (EdgeId id = 0; id < problem.edges().size(); ++id) {
        const auto& edge = problem.edges()[id];
        if (!hit[edge.project] || edge.length == edge.upgraded_length) continue;
        csv += generated_id(id) + ',' + exact(edge.length) + ',' + exact(problem.project_costs()[edge.project]) +
               (shared ? ",p" + generated_id(edge.project) : "") + '\n';
    }
    return csv;
}

/// A scenario with half the damage is twice as likely, and every other year has no damage.
void add_scenarios(std::vector<GeneratedFile>& files, const Problem<>& problem, std::size_t count,
                   detail::Random& random) {
    constexpr std::uint32_t mildest = 5;
    std::vector<std::uint32_t> mildness(count);
    for (std::size_t scenario = 0; scenario < count; ++scenario)
        mildness[scenario] = 1 + static_cast<std::uint32_t>(scenario % mildest);
    const double total = 2 * std::accumulate(mildness.begin(), mildness.end(), 0.0);
    const std::size_t digits = std::to_string(count).size();
    std::string probabilities = "scenario,probability\n";
    for (std::size_t scenario = 0; scenario < count; ++scenario) {
        const std::string number = generated_id(scenario);
        const std::string name = 's' + std::string(digits - number.size(), '0') + number;
        files.push_back({"scenarios/" + name + ".csv", generated_scenario(problem, mildness[scenario], random)});
        probabilities += name + ',' + exact(mildness[scenario] / total) + '\n';
    }
    files.push_back({"probabilities.csv", probabilities});
}

}  // namespace

std::vector<GeneratedFile> generated_files(const RoadNetwork& network, const GeneratedExtras& extras,
                                           std::uint64_t seed) {
    constexpr std::size_t most_scenarios = 100'000;  // Each is a file.
    if (extras.weights == 0U) throw std::invalid_argument("--weights must be 1 or more.");
    if (extras.penalties && *extras.penalties < 1) throw std::invalid_argument("--penalties must be 1 or more.");
    if (extras.scenarios) detail::require_count("--scenarios", *extras.scenarios, 1, most_scenarios);
    const Problem<>& problem = network.problem;
    detail::Random random(~seed);  // Not the draws that made the problem.
    std::vector<GeneratedFile> files;
    if (extras.scenarios) add_scenarios(files, problem, *extras.scenarios, random);
    files.push_back({"edges.csv", extras.scenarios ? undamaged_edges(problem) : generated_edges(problem)});
    files.push_back({"pairs.csv", generated_pairs(problem, extras, random)});
    if (!network.positions.empty()) files.push_back({"nodes.csv", generated_nodes(network)});
    return files;
}

}  // namespace spih::planner
