// What Python can ask for.
#include <stdexcept>
#include <string>

#include "binding.hpp"
#include "request/prepare.hpp"

namespace spih::python {
namespace {

struct Preparation : Arguments {
    Preparation() { add_prepare_options(*this, request); }
    Preparation(const Preparation&) = delete;
    Preparation& operator=(const Preparation&) = delete;

    PrepareRequest request;
};

void bind_arguments(nb::module_& module) {
    nb::class_<Argument>(module, "Argument")
        .def_ro("name", &Argument::name)
        .def_ro("value_name", &Argument::value_name)
        .def_ro("help", &Argument::help)
        .def_ro("section", &Argument::section)
        .def_ro("repeatable", &Argument::repeatable)
        .def("store", [](const Argument& argument, const std::string& text) { argument.store(text); });
    nb::class_<Arguments>(module, "Arguments").def_ro("arguments", &Arguments::arguments);
}

void bind_settings(nb::module_& module) {
    nb::class_<Options>(module, "Settings")
        .def("set_time_limit", [](Options& options, double seconds) { options.time_limit.emplace(seconds); })
        .def_rw("memory_limit", &Options::memory_limit)
        .def_rw("start", &Options::start)
        .def_rw("force", &Options::force)
        .def_rw("forbid", &Options::forbid)
        .def_rw("trace", &Options::trace);
    nb::class_<Question>(module, "Question")
        .def_rw("budget", &Question::budget)
        .def_rw("curve", &Question::curve)
        .def_ro("least_time", &Question::least_time)
        .def_prop_ro("has_goal", &Question::has_goal);
    using detail::Conventions;
    nb::class_<Conventions>(module, "Conventions")
        .def_rw("join_directions", &Conventions::join_directions)
        .def_rw("two_way_rows", &Conventions::two_way_rows)
        .def_rw("keyed_rows_are_arcs", &Conventions::keyed_rows_are_arcs)
        .def_rw("exact_ids", &Conventions::exact_ids)
        .def_rw("gaps_are_meant", &Conventions::gaps_are_meant);
    nb::class_<InputOptions>(module, "Input")
        .def_rw("conventions", &InputOptions::conventions)
        .def_rw("end_only", &InputOptions::end_only)
        .def_rw("bound_is_duration", &InputOptions::bound_is_duration)
        .def_rw("with_labels", &InputOptions::with_labels);
}

}  // namespace

void bind_requests(nb::module_& module) {
    bind_arguments(module);
    bind_settings(module);
    nb::class_<Request, Arguments>(module, "Request")
        .def(nb::init<>())
        .def_ro("input", &Request::input)
        .def_prop_ro("settings", [](Request& request) -> Options& { return request.solver.settings; })
        .def_prop_ro("question", [](Request& request) -> Question& { return request.solver.question; });
    nb::class_<Warning>(module, "Warning").def_ro("kind", &Warning::kind).def_ro("message", &Warning::message);
    const auto run = [](const Preparation& preparation) {
        const Prepared prepared = prepare_folder(preparation.request);
        return std::tuple(prepared.summary, prepared.about.notes, prepared.about.warnings);
    };
    nb::class_<Preparation, Arguments>(module, "Preparation").def(nb::init<>()).def("run", run, Unlocked());
}

}  // namespace spih::python
