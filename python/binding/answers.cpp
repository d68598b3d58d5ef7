// Questions in, and their answers and reports out.
#include <atomic>
#include <mutex>
#include <optional>
#include <string>

#include "binding.hpp"
#include "report/formats.hpp"
#include "report/routes.hpp"
#include "spih/questions/one_plan.hpp"

namespace spih::python {
namespace {

/// How one thread follows and stops a call that another is making.
class Watch {
public:
    void stop() { stopped_ = true; }

    [[nodiscard]] std::optional<Progress> progress() const {
        const std::lock_guard lock(mutex_);
        return progress_;
    }

    [[nodiscard]] double share() const { return share_; }

    [[nodiscard]] Options attached_to(Options options) {
        options.stop_flag = &stopped_;
        options.on_progress = [this](const Progress& progress) {
            const std::lock_guard lock(mutex_);
            progress_ = progress;
        };
        return options;
    }

    [[nodiscard]] Watcher watcher() {
        return [this](std::string_view /*task*/, double share) {
            share_ = share;
            return !stopped_;
        };
    }

private:
    std::atomic<bool> stopped_ = false;
    std::atomic<double> share_ = 0;
    mutable std::mutex mutex_;
    std::optional<Progress> progress_;
};

void bind_watch(nb::module_& module) {
    nb::class_<Progress>(module, "Progress")
        .def_ro("seconds", &Progress::seconds)
        .def_ro("cost", &Progress::cost)
        .def_ro("lower_bound", &Progress::lower_bound)
        .def_ro("gap", &Progress::gap)
        .def_ro("met_weight", &Progress::met_weight)
        .def_ro("weight_bound", &Progress::weight_bound)
        .def_ro("total_distance", &Progress::total_distance)
        .def_ro("total_distance_bound", &Progress::total_distance_bound);
    nb::class_<Watch>(module, "Watch")
        .def(nb::init<>())
        .def("stop", &Watch::stop)
        .def("progress", &Watch::progress)
        .def("share", &Watch::share);
}

/// The members that a `Solution` and a `OnePlan` have in common.
template <class Result>
requires requires(const Result& result) { result.has_plan(); }
nb::class_<Result> bind_result(nb::module_& module, const char* name) {
    return nb::class_<Result>(module, name)
        .def_prop_ro("status", [](const Result& result) { return to_string(result.status); })
        .def_prop_ro("stopped_by", [](const Result& result) { return to_string(result.stopped_by); })
        .def_prop_ro("has_plan", &Result::has_plan)
        .def_prop_ro("gap", &Result::gap)
        .def_prop_ro("value", &Result::value)
        .def_prop_ro("bound", &Result::bound)
        .def_ro("cost", &Result::cost)
        .def_ro("lower_bound", &Result::lower_bound)
        .def_ro("projects", &Result::projects)
        .def_ro("failing_pairs", &Result::failing_pairs)
        .def_ro("work", &Result::work)
        .def_ro("seconds", &Result::seconds);
}

void bind_solutions(nb::module_& module) {
    using Solution = spih::Solution<double, double>;
    using Route = spih::Route<double>;
    using FailingPair = spih::FailingPair<double>;
    using TraceStep = spih::TraceStep<double>;
    using CurvePoint = spih::CurvePoint<double, double>;
    nb::class_<Route>(module, "Route")
        .def_ro("met", &Route::met)
        .def_ro("target", &Route::target)
        .def_ro("distance_before", &Route::distance_before)
        .def_ro("distance", &Route::distance);
    nb::class_<FailingPair>(module, "FailingPair")
        .def_ro("pair", &FailingPair::pair)
        .def_ro("best_distance", &FailingPair::best_distance);
    nb::class_<TraceStep>(module, "TraceStep")
        .def_ro("project", &TraceStep::project)
        .def_ro("dropped", &TraceStep::dropped)
        .def_ro("pairs", &TraceStep::pairs)
        .def_ro("distances", &TraceStep::distances);
    bind_result<Solution>(module, "Solution")
        .def_ro("upgrades", &Solution::upgrades)
        .def_ro("routes", &Solution::routes)
        .def_ro("met_weight", &Solution::met_weight)
        .def_ro("weight_bound", &Solution::weight_bound)
        .def_prop_ro("total_distance_before",
                     [](const Solution& solution) {
                         return solution.total_distance ? std::optional(solution.total_distance->before) : std::nullopt;
                     })
        .def_ro("trace", &Solution::trace);
    bind_result<spih::OnePlan<double, double>>(module, "OnePlan");
    nb::class_<CurvePoint>(module, "CurvePoint")
        .def_ro("budget", &CurvePoint::budget)
        .def_ro("solution", &CurvePoint::solution);
}

void bind_follow_ups(nb::module_& module) {
    using RepairStep = spih::RepairStep<double>;
    using Miss = spih::Miss<double>;
    using Reason = spih::Reason<double>;
    nb::class_<RepairStep>(module, "RepairStep")
        .def_ro("project", &RepairStep::project)
        .def_ro("spent", &RepairStep::spent)
        .def_ro("met_weight", &RepairStep::met_weight)
        .def_ro("pairs", &RepairStep::pairs);
    nb::class_<Miss>(module, "Miss").def_ro("pair", &Miss::pair).def_ro("distance", &Miss::distance);
    nb::class_<Reason>(module, "Reason").def_ro("project", &Reason::project).def_ro("pairs", &Reason::pairs);
}

/// Checks first that the input has what the format needs.
const Format& fitting_format(const Answer& answer, const std::filesystem::path& file) {
    const Format& format = format_of(file);
    if (format.require != nullptr) format.require(answer.data);
    return format;
}

std::string render(const Answer& answer, const std::string& name, Watch& watch) {
    std::string text;
    fitting_format(answer, name)
        .write(
            answer, [&](std::string_view piece) { text += piece; }, watch.watcher());
    return text;
}

void save(const Answer& answer, const std::filesystem::path& file, const std::string& format_name,
          std::vector<std::filesystem::path> inputs, Watch& watch) {
    const Format& format = fitting_format(answer, format_name);
    inputs.insert(inputs.end(), answer.data.files.begin(), answer.data.files.end());
    require_writable(file, inputs);
    StagedFile(file, [&](const TextSink& sink) { format.write(answer, sink, watch.watcher()); }).commit();
}

std::vector<Ids> route_edges(const Answer& answer) {
    const RouteEdges routes(answer);
    std::vector<Ids> edges;
    for (PairId pair = 0; pair < answer.solution.routes.size(); ++pair) edges.push_back(routes.of(pair));
    return edges;
}

/// A copy, so that an answer never changes while another thread reads it.
Answer followed_up(Answer answer, const Request& request, Watch& watch) {
    ask_follow_ups(answer, request.follow_ups, watch.watcher());
    return answer;
}

Answer answer_request(const Dataset& data, const Request& request, Watch& watch) {
    check_question(request.solver.question, request.solver.settings);
    return followed_up(answer_question(data, request.solver.question, watch.attached_to(request.solver.settings)),
                       request, watch);
}

Answer score(const Dataset& data, const Ids& plan, const Request& request, Watch& watch) {
    return followed_up(score_plan(data, plan, request.solver.question), request, watch);
}

OnePlan<double, double> for_all(const std::vector<Problem<>>& scenarios, const Request& request, Watch& watch) {
    return solve_for_all(scenarios, watch.attached_to(request.solver.settings));
}

/// `first` is one of the scenarios as it was read. They all have its pairs.
Solution<double, double> on_average(const std::vector<Problem<>>& scenarios, const std::vector<double>& probabilities,
                                    const Dataset& first, const Request& request, Watch& watch) {
    check_question(request.solver.question, request.solver.settings);
    return with_goal(pose(first, request.solver.question, first.penalties), [&](const auto& goal) {
        return solve_for_all(scenarios, probabilities, goal, watch.attached_to(request.solver.settings));
    });
}

}  // namespace

void bind_answers(nb::module_& module) {
    bind_watch(module);
    bind_solutions(module);
    bind_follow_ups(module);
    using KeepDataset = nb::keep_alive<0, 1>;
    nb::class_<Answer>(module, "Answer")
        .def_ro("solution", &Answer::solution)
        .def_ro("curve", &Answer::curve)
        .def_ro("order", &Answer::order)
        .def_ro("reasons", &Answer::reasons)
        .def("followed_up", &followed_up, Unlocked(), KeepDataset())
        .def("route_edges", &route_edges, Unlocked())
        .def("render", &render, Unlocked())
        .def("save", &save, Unlocked());
    module.def("answer", &answer_request, Unlocked(), KeepDataset());
    module.def("score", &score, Unlocked(), KeepDataset());
    module.def("solve_for_all", &for_all, Unlocked());
    module.def("solve_on_average", &on_average, Unlocked());
}

}  // namespace spih::python
