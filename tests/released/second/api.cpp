// A user's program against the second release, 1.0.0 at commit 73c17a7. With ../api.cpp, which has the names of the
// first, it uses every name in that release's docs/interface.md. Later releases must compile it unchanged, and it must
// exit 0:
//
//     g++ -std=c++20 -pthread -Iinclude api.cpp && ./a.out
//
// It relies on nothing that may change: every optimum here is unique.
#include <array>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include <spih/io/read_csv.hpp>
#include <spih/io/read_network.hpp>
#include <spih/io/write_csv.hpp>
#include <spih/node_index.hpp>
#include <spih/questions/curve.hpp>
#include <spih/questions/one_plan.hpp>
#include <spih/questions/stretch.hpp>
#include <spih/spih.hpp>
#include <spih/theory/design_generator.hpp>
#include <spih/theory/road_generator.hpp>
#include <spih/timed_problem.hpp>

#if __has_include(<boost/graph/adjacency_list.hpp>)
#include <boost/graph/adjacency_list.hpp>
#include <spih/adapters/boost_graph.hpp>
#define WITH_BOOST
#endif

namespace {

int failures = 0;

#define CHECK(...) \
    if (!(__VA_ARGS__)) ++failures, std::cerr << "line " << __LINE__ << ": " #__VA_ARGS__ "\n"

template <class Error, class Call>
bool throws(Call call) {
    try {
        call();
    } catch (const Error&) {
        return true;
    }
    return false;
}

using Ids = std::vector<std::uint32_t>;
constexpr double closed = spih::infinity<double>;
enum Place { depot, ford, village };

/// The valley road's two halves cost 4 and 5, and a bridge past both costs 7.
spih::Problem<> valley(double first_half, double second_half) {
    spih::Problem<> problem;
    problem.add_edge(depot, ford, {.length = first_half, .upgraded_length = 6, .cost = 4});
    problem.add_edge(std::size_t{1}, 2LL, {.length = second_half, .upgraded_length = 8, .cost = 5});
    problem.add_edge(depot, village, {.length = closed, .upgraded_length = 9, .cost = 7});
    problem.add_pair(depot, village, 20);
    return problem;
}

void stating() {
    spih::Problem<> problem = valley(closed, 8);
    const spih::ProjectId spare = problem.add_project(3);
    const spih::EdgeId lane = problem.add_edge(2, 3, {.length = 1});
    CHECK(problem.edges()[lane].upgraded_length == 1 && problem.project_costs()[spare] == 3);
    problem.add_pair(3, {1, 2}, 1, 2.5);
    problem.add_pair(3, std::array{1, 2}, 1);
    CHECK(problem.pair_count() == 3 && problem.pairs().size() == 3 && problem.pairs()[1].targets == Ids{1, 2});
    const spih::PairView<double> view = problem.pair(1);
    CHECK(view.source == 3 && view.targets.size() == 2 && view.bound == 1 && view.weight == 2.5);
    CHECK(view.target_list == problem.pair(2).target_list);
    CHECK(spih::solve(problem).cost == 4);

    problem.set_cost(0, 8);
    CHECK(spih::solve(problem).projects == Ids{2});
    problem.set_lengths(0, 30, 6);
    problem.set_bound(0, 38);
    CHECK(spih::solve(problem).cost == 0);
    problem.set_end_only(ford);
    CHECK(problem.is_end_only(ford) && problem.node_count() == 4 && spih::solve(problem).cost == 7);
    CHECK(throws<std::exception>([&] { problem.add_edge(-1, 0, {.length = 1}); }));
}

void names_and_times() {
    using namespace std::chrono_literals;
    spih::NodeIndex<> node;
    CHECK(node("depot") == 0 && node("village") == 1 && node("depot") == 0 && node.size() == 2);
    CHECK(node[1] == "village" && node.find("village") == 1U && !node.find("ford"));
    spih::NodeIndex<long long> osm;
    CHECK(osm(1LL << 40) == 0);

    using Timed = spih::TimedProblem<std::chrono::seconds>;
    Timed problem;
    const Timed::Spec road{.length = 1h, .upgraded_length = 10min, .cost = 3, .directed = true, .project = {}};
    problem.add_edge(0, 1, road);
    problem.add_pair(0, 1, 20min, 2);
    problem.add_pair(0, std::vector{1}, 2h);
    CHECK(problem.edges()[0].length == 3600 && spih::solve(problem).cost == 3);
    problem.set_lengths(0, 30min, 10min);
    problem.set_bound(0, 1800s);
    CHECK(spih::solve(problem).cost == 0);
}

void controls() {
    std::atomic<bool> stop = false;
    spih::Options options{.memory_limit = std::size_t{1} << 30, .stop_flag = &stop};
    options.on_progress = [](const spih::Progress& now) { CHECK(now.met_weight >= 0 && now.weight_bound >= 0); };
    const auto solution = spih::solve(valley(closed, closed), options);
    CHECK(solution.cost == 7 && solution.stopped_by != spih::StopReason::memory_limit);
    const spih::PresolveSummary summary = solution.presolve;
    CHECK(summary.edges_removed <= 3 && summary.pairs_removed <= 1 && summary.projects_fixed <= 3);
    CHECK(summary.components <= 1);
    std::ostringstream out;
    out << solution.status << ' ' << spih::StopReason::memory_limit;
    CHECK(out.str() == "optimal memory_limit");
    CHECK(spih::solve_within_budget(valley(closed, 8), 4).met_weight == 1);
}

void questions() {
    const spih::Problem<> problem = valley(closed, 8);
    const auto go_on = [](double share) { return share <= 1; };
    CHECK(spih::order_repairs(problem, {0}, go_on).size() == 1);
    CHECK(spih::explain_plan(problem, {0}, go_on).at(0).pairs.size() == 1);
    CHECK(spih::stretch_bounds(problem, 2) == std::vector{18.0});

    const std::vector<spih::CurvePoint<double, double>> curve = spih::budget_curve(problem, 3, {.threads = 1});
    CHECK(curve.size() == 3 && curve[0].budget == 0 && curve[1].budget == 2 && curve[2].budget == 4);
    CHECK(curve[1].solution.met_weight == 0 && curve[2].solution.projects == Ids{0});
    CHECK(spih::budget_curve(problem, 2).size() == 2);

    const std::vector scenarios{problem, valley(6, closed)};
    const spih::OnePlan<double, double> one = spih::solve_for_all(scenarios);
    CHECK(one.status == spih::Status::optimal && one.stopped_by == spih::StopReason::proof && one.has_plan());
    CHECK(one.cost == 7 && one.lower_bound == 7 && one.gap() == 0 && one.projects == Ids{2} && one.seconds >= 0);
    static_assert(std::is_same_v<decltype(one.work), std::uint64_t>);
    const auto none = spih::solve_for_all(scenarios, {.forbid = {1, 2}});
    CHECK(!none.has_plan() && none.failing_pairs.at(0).empty() && none.failing_pairs.at(1).at(0).pair == 0);
}

void files() {
    std::istringstream edges("from,to,minutes,upgraded_length,cost\na,b,9,1,2\nb,c,1,,\na,c,9,2,5\n");
    std::istringstream pairs("source,target,bound,trips\na,c,2,3\n");
    std::istringstream nodes("id,end_only\nb,true\nisland,\n");
    const spih::NamedProblem named = spih::read_csv(
        edges, pairs, {.directed = true, .columns = {{"length", "minutes"}, {"pairs.weight", ""}}, .nodes = &nodes});
    CHECK(named.warnings.empty() && named.nodes.find("island") && named.problem.pair(0).weight == 1);
    CHECK(spih::solve(named.problem).cost == 5);

    for (const bool with_names : {false, true}) {
        std::stringstream edge_text, pair_text, node_text;
        if (with_names) spih::write_csv(edge_text, pair_text, named, &node_text);
        if (!with_names) spih::write_csv(edge_text, pair_text, named.problem, &node_text);
        const spih::NamedProblem back = spih::read_csv(edge_text, pair_text, {.nodes = &node_text});
        CHECK(spih::solve(back.problem).cost == 5 && back.nodes.find("a").has_value() == with_names);
    }

    const std::string tntp =
        "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n"
        "~ init_node term_node capacity length free_flow_time ;\n1 2 9 100 4 ;\n2 3 9 200 5 ;\n";
    std::istringstream alone(tntp), network(tntp);
    std::istringstream trips("<NUMBER OF ZONES> 3\n<END OF METADATA>\nOrigin 1\n3 : 7.0;\n");
    CHECK(spih::read_tntp(alone).problem.edges()[1].length == 5);
    const spih::NamedProblem city = spih::read_tntp(network, trips);
    CHECK(city.problem.pair(0).weight == 7 && city.problem.pair(0).bound == closed);
    CHECK(city.problem.is_end_only(*city.nodes.find("1")));
    std::istringstream dimacs("p sp 2 1\na 1 2 8\n");
    const spih::NamedProblem graph = spih::read_dimacs(dimacs);
    CHECK(graph.problem.edges()[0].directed && graph.problem.edges()[0].length == 8);
    CHECK(throws<spih::InputError>([] { (void)spih::read_dimacs("no such file.gr"); }));
}

void generators() {
    const spih::RoadSpec roads{.nodes = 200, .pairs = 6, .seed = 1, .rivers = 1, .hospitals = 2, .street_length = 2,
                               .segments = 2, .towns = 2};
    CHECK(spih::generate_roads(roads).problem.pair_count() > 0);
    for (const auto design : {spih::Design::steiner_tree, spih::Design::steiner_forest, spih::Design::spanner}) {
        const spih::DesignSpec spec{
            .design = design, .nodes = 10, .edges = 15, .pairs = 3, .hops = std::nullopt, .stretch = 2, .seed = 1};
        CHECK(spih::generate_design(spec).edges().size() == 15);
    }
}

void boost_graph() {
#ifdef WITH_BOOST
    struct Road {
        double now, then, price;
    };
    using Map = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, Road>;
    Map map(3);
    const auto first = add_edge(0, 1, Road{9, 1, 2}, map).first;
    add_edge(1, 2, Road{1, 1, 0}, map);
    spih::BoostProblem adapter(map, get(&Road::now, map), get(&Road::then, map), get(&Road::price, map));
    using Adapter = decltype(adapter);
    adapter.add_pair(Adapter::VertexDescriptor{0}, 2, 2);
    adapter.add_pair(0, {1, 2}, 9, 2);
    adapter.add_pair(0, std::vector<Adapter::VertexDescriptor>{1}, 9);
    adapter.set_end_only(0);
    const auto solution = spih::solve(adapter.problem());
    CHECK(adapter.upgrades(solution) == std::vector<Adapter::EdgeDescriptor>{first});
    CHECK(adapter.route(solution, 0).size() == 2 && adapter.descriptors().size() == 2);
    const spih::BoostProblem indexed(map, get(&Road::now, map), get(&Road::then, map), get(&Road::price, map),
                                     get(boost::vertex_index, map));
    CHECK(indexed.problem().edges().size() == 2);
#endif
}

}  // namespace

int main() {
    stating();
    names_and_times();
    controls();
    questions();
    files();
    generators();
    boost_graph();
    return failures == 0 ? 0 : 1;
}
