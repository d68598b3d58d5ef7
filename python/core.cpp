// spih._core: the public headers, as they are, over numbered nodes and arrays. Ids and tables are left to Python.
// No call holds the GIL while it computes, and none calls back: Python watches it from another thread.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <vector>

#include "spih/questions/one_plan.hpp"
#include "spih/questions/stretch.hpp"
#include "spih/spih.hpp"

namespace {

namespace nb = nanobind;

using Problem = spih::Problem<double, double>;
using Solution = spih::Solution<double, double>;
using Projects = std::vector<spih::ProjectId>;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;
template <class T>
using Array = nb::ndarray<const T, nb::ndim<1>, nb::device::cpu>;

/// How one thread follows and stops a call that another is making.
class Watch {
public:
    void stop() { stopped_ = true; }

    [[nodiscard]] std::optional<spih::Progress> progress() const {
        const std::lock_guard lock(mutex_);
        return progress_;
    }

    [[nodiscard]] double share() const { return share_; }

    [[nodiscard]] spih::Options attached_to(spih::Options options) {
        options.stop_flag = &stopped_;
        options.on_progress = [this](const spih::Progress& progress) {
            const std::lock_guard lock(mutex_);
            progress_ = progress;
        };
        return options;
    }

    [[nodiscard]] std::function<bool(double)> keep_going() {
        return [this](double share) {
            share_ = share;
            return !stopped_;
        };
    }

private:
    std::atomic<bool> stopped_ = false;
    std::atomic<double> share_ = 0;
    mutable std::mutex mutex_;
    std::optional<spih::Progress> progress_;
};

void add_edges(Problem& problem, const Array<spih::NodeId>& from, const Array<spih::NodeId>& to,
               const Array<double>& length, const Array<double>& upgraded_length, const Array<bool>& directed,
               const Array<spih::ProjectId>& project) {
    for (const std::size_t size : {to.size(), length.size(), upgraded_length.size(), directed.size(), project.size()}) {
        if (size != from.size()) throw std::invalid_argument("the arrays differ in length.");
    }
    for (std::size_t edge = 0; edge < from.size(); ++edge) {
        spih::detail::add_literal_edge(problem, from(edge), to(edge),
                                       {.length = length(edge),
                                        .upgraded_length = upgraded_length(edge),
                                        .directed = directed(edge),
                                        .project = project(edge)});
    }
}

void bind_problem(nb::module_& module) {
    nb::class_<Problem>(module, "Problem")
        .def(nb::init<>())
        .def("add_projects",
             [](Problem& problem, const Array<double>& costs) {
                 for (std::size_t project = 0; project < costs.size(); ++project) problem.add_project(costs(project));
             })
        .def("add_edges", &add_edges)
        .def("add_pair", [](Problem& problem, spih::NodeId source, const std::vector<spih::NodeId>& targets,
                            double bound, double weight) { problem.add_pair(source, targets, bound, weight); })
        .def("set_end_only", [](Problem& problem, spih::NodeId node) { problem.set_end_only(node); });
}

void bind_options(nb::module_& module) {
    using spih::Options;
    nb::enum_<spih::Method>(module, "Method")
        .value("automatic", spih::Method::automatic)
        .value("algorithm_b", spih::Method::algorithm_b)
        .value("enumeration", spih::Method::enumeration);
    nb::class_<Options>(module, "Options")
        .def(nb::init<>())
        .def("set_time_limit", [](Options& options, double seconds) { options.time_limit.emplace(seconds); })
        .def_rw("method", &Options::method)
        .def_rw("gap", &Options::gap)
        .def_rw("work_limit", &Options::work_limit)
        .def_rw("memory_limit", &Options::memory_limit)
        .def_rw("threads", &Options::threads)
        .def_rw("seed", &Options::seed)
        .def_rw("start", &Options::start)
        .def_rw("force", &Options::force)
        .def_rw("forbid", &Options::forbid)
        .def_rw("trace", &Options::trace);
    nb::class_<spih::Progress>(module, "Progress")
        .def_ro("seconds", &spih::Progress::seconds)
        .def_ro("cost", &spih::Progress::cost)
        .def_ro("lower_bound", &spih::Progress::lower_bound)
        .def_ro("gap", &spih::Progress::gap)
        .def_ro("met_weight", &spih::Progress::met_weight)
        .def_ro("weight_bound", &spih::Progress::weight_bound);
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
        .def_ro("cost", &Result::cost)
        .def_ro("lower_bound", &Result::lower_bound)
        .def_ro("projects", &Result::projects)
        .def_ro("failing_pairs", &Result::failing_pairs)
        .def_ro("work", &Result::work)
        .def_ro("seconds", &Result::seconds);
}

void bind_solving(nb::module_& module) {
    using Route = spih::Route<double>;
    using FailingPair = spih::FailingPair<double>;
    using TraceStep = spih::TraceStep<double>;
    using CurvePoint = spih::CurvePoint<double, double>;
    nb::class_<Route>(module, "Route")
        .def_ro("met", &Route::met)
        .def_ro("target", &Route::target)
        .def_ro("distance_before", &Route::distance_before)
        .def_ro("distance", &Route::distance)
        .def_ro("edges", &Route::edges);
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
        .def_ro("trace", &Solution::trace);
    bind_result<spih::OnePlan<double, double>>(module, "OnePlan");
    nb::class_<CurvePoint>(module, "CurvePoint")
        .def_ro("budget", &CurvePoint::budget)
        .def_ro("solution", &CurvePoint::solution);

    const auto solve = [](const Problem& problem, const spih::Options& options, Watch& watch) {
        return spih::solve(problem, watch.attached_to(options));
    };
    const auto within = [](const Problem& problem, double budget, const spih::Options& options, Watch& watch) {
        return spih::solve_within_budget(problem, budget, watch.attached_to(options));
    };
    const auto curve = [](const Problem& problem, std::size_t points, const spih::Options& options, Watch& watch) {
        return spih::budget_curve(problem, points, watch.attached_to(options));
    };
    const auto for_all = [](const std::vector<Problem>& scenarios, const spih::Options& options, Watch& watch) {
        return spih::solve_for_all(scenarios, watch.attached_to(options));
    };
    module.def("solve", solve, WithoutGil());
    module.def("solve_within_budget", within, WithoutGil());
    module.def("budget_curve", curve, WithoutGil());
    module.def("solve_for_all", for_all, WithoutGil());
}

void bind_questions(nb::module_& module) {
    using PlanCheck = spih::PlanCheck<double, double>;
    using RepairStep = spih::RepairStep<double>;
    using Miss = spih::Miss<double>;
    using Reason = spih::Reason<double>;
    nb::class_<PlanCheck>(module, "PlanCheck")
        .def_ro("cost", &PlanCheck::cost)
        .def_ro("met_weight", &PlanCheck::met_weight)
        .def_ro("upgrades", &PlanCheck::upgrades)
        .def_ro("routes", &PlanCheck::routes);
    nb::class_<RepairStep>(module, "RepairStep")
        .def_ro("project", &RepairStep::project)
        .def_ro("spent", &RepairStep::spent)
        .def_ro("met_weight", &RepairStep::met_weight)
        .def_ro("pairs", &RepairStep::pairs);
    nb::class_<Miss>(module, "Miss").def_ro("pair", &Miss::pair).def_ro("distance", &Miss::distance);
    nb::class_<Reason>(module, "Reason").def_ro("project", &Reason::project).def_ro("pairs", &Reason::pairs);

    const auto stretch = [](const Problem& problem, double factor) { return spih::stretch_bounds(problem, factor); };
    const auto check = [](const Problem& problem, const Projects& plan) { return spih::check_plan(problem, plan); };
    const auto order = [](const Problem& problem, const Projects& plan, Watch& watch) {
        return spih::order_repairs(problem, plan, watch.keep_going());
    };
    const auto explain = [](const Problem& problem, const Projects& plan, Watch& watch) {
        return spih::explain_plan(problem, plan, watch.keep_going());
    };
    module.def("stretch_bounds", stretch, WithoutGil());
    module.def("check_plan", check, WithoutGil());
    module.def("order_repairs", order, WithoutGil());
    module.def("explain_plan", explain, WithoutGil());
}

}  // namespace

NB_MODULE(_core, module) {
    bind_problem(module);
    bind_options(module);
    bind_solving(module);
    bind_questions(module);
}
