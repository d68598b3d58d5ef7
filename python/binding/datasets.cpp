// DataFrames and files in, and a dataset's parts back out.
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "binding.hpp"
#include "formats/frame_table.hpp"

namespace spih::python {
namespace {

template <class T>
bool view_array(nb::handle cells, std::span<const T>& view, std::size_t& width) {
    nb::ndarray<const T, nb::c_contig, nb::device::cpu> array;
    if (!nb::try_cast(cells, array, /*convert=*/false)) return false;
    view = {array.data(), array.size()};
    width = array.ndim() == 2 ? array.shape(1) : 1;
    return true;
}

/// An array of numbers, or a list in which whatever is not text is an empty cell.
FrameColumn view_column(nb::handle cells) {
    FrameColumn column;
    if (!nb::isinstance<nb::list>(cells) &&
        (view_array(cells, column.reals, column.width) || view_array(cells, column.floats, column.width) ||
         view_array(cells, column.wholes, column.width)))
        return column;
    const auto list = nb::cast<nb::list>(cells);
    column.texts.reserve(list.size());
    for (const nb::handle cell : list) {
        Py_ssize_t size = 0;
        const char* const text = nb::isinstance<nb::str>(cell) ? PyUnicode_AsUTF8AndSize(cell.ptr(), &size) : "";
        if (text == nullptr) throw nb::python_error();
        column.texts.emplace_back(text, static_cast<std::size_t>(size));
    }
    return column;
}

/// `view` is a `spih._frames.View`. It must outlive the frame, and it keeps the cells that it has handed out.
Frame frame_of(nb::handle view) {
    return {.name = nb::cast<std::string>(view.attr("name")),
            .header = nb::cast<std::vector<std::string>>(view.attr("header")),
            .durations = nb::cast<std::vector<bool>>(view.attr("durations")),
            .rows = nb::len(view),
            .fetch = [view](std::size_t field) {
                const WithGil gil;
                return view_column(view.attr("cells")(field));
            }};
}

/// `views` has the tables that are no files, by their role.
Dataset load_dataset(const Request& request, const nb::dict& views) {
    std::vector<std::pair<std::string, Frame>> frames;
    for (const auto [role, view] : views) frames.emplace_back(nb::cast<std::string>(role), frame_of(view));
    const WithoutGil unlocked;
    InputOptions input = input_for(request.solver.question, request.input);
    input.work = request.follow_ups.crews.has_value();
    input.tables = [&](const detail::Role& role, detail::Reading& reading) -> std::unique_ptr<detail::Table> {
        for (const auto& [name, frame] : frames) {
            if (name == role.name) return std::make_unique<FrameTable>(frame, role, reading);
        }
        return nullptr;
    };
    Dataset data = load(input);
    overrule_wording(data.about.wording, request.wording);
    return data;
}

const Names& names_of(const Dataset& data, std::string_view kind) {
    if (kind == "nodes") return data.nodes;
    if (kind == "edges") return data.edges;
    return kind == "projects" ? data.projects : data.pairs;
}

template <class T>
auto to_array(std::vector<T> values) {
    auto kept = std::make_unique<std::vector<T>>(std::move(values));
    const nb::capsule owner(kept.get(), [](void* vector) noexcept { delete static_cast<std::vector<T>*>(vector); });
    std::vector<T>& owned = *kept.release();
    return nb::ndarray<nb::numpy, T, nb::ndim<1>>(owned.data(), {owned.size()}, owner);
}

/// One member of every edge.
template <auto member>
auto edge_array(const Dataset& data) {
    std::vector<std::remove_cvref_t<decltype(Edge<double>{}.*member)>> values;
    values.reserve(data.problem.edges().size());
    for (const Edge<double>& edge : data.problem.edges()) values.push_back(edge.*member);
    return to_array(std::move(values));
}

template <auto member>
auto pair_array(const Dataset& data) {
    std::vector<std::remove_cvref_t<decltype(PairView<double>{}.*member)>> values;
    for (PairId id = 0; id < data.problem.pair_count(); ++id) values.push_back(data.problem.pair(id).*member);
    return to_array(std::move(values));
}

/// The same network and pairs, under another numbering of projects.
Problem<> with_projects(const Dataset& data, const Array<double>& costs, const Array<ProjectId>& project) {
    const Problem<>& own = data.problem;
    if (project.size() != own.edges().size()) throw std::invalid_argument("each edge needs a project.");
    Problem<> problem;
    for (std::size_t at = 0; at < costs.size(); ++at) problem.add_project(costs(at));
    for (std::size_t at = 0; at < project.size(); ++at) {
        const Edge<double>& edge = own.edges()[at];
        detail::add_literal_edge(problem, edge.from, edge.to,
                                 {.length = edge.length,
                                  .upgraded_length = edge.upgraded_length,
                                  .directed = edge.directed,
                                  .project = project(at)});
    }
    for (NodeId node = 0; node < own.node_count(); ++node) {
        if (own.is_end_only(node)) problem.set_end_only(node);
    }
    for (PairId id = 0; id < own.pair_count(); ++id) {
        const PairView<double> pair = own.pair(id);
        problem.add_pair(pair.source, pair.targets, pair.bound, pair.weight);
    }
    return problem;
}

void bind_names(nb::class_<Dataset>& dataset) {
    dataset.def("count", [](const Dataset& data, std::string_view kind) { return names_of(data, kind).size(); })
        .def("names",
             [](const Dataset& data, std::string_view kind, const Ids& ids) {
                 const Names& names = names_of(data, kind);
                 std::vector<std::string_view> texts;
                 for (const std::uint32_t id : ids) {
                     if (id >= names.size()) throw nb::index_error();
                     texts.emplace_back(names[id]);
                 }
                 return texts;
             })
        .def("find", [](const Dataset& data, std::string_view kind, std::string_view name) {
            return detail::find_id(names_of(data, kind), name);
        });
}

void bind_map(nb::class_<Dataset>& dataset) {
    dataset.def_prop_ro("has_coordinates", &Dataset::has_coordinates)
        .def_prop_ro("crs", [](const Dataset& data) { return data.geography.crs; })
        .def("line",
             [](const Dataset& data, EdgeId edge) {
                 if (edge >= data.edges.size()) throw nb::index_error();
                 std::vector<std::pair<double, double>> points;
                 for (const Point point : data.line(edge)) points.emplace_back(point.x, point.y);
                 return points;
             })
        .def("take_map", [](Dataset& data, Dataset& mapped) {
            if (mapped.edges.size() != data.edges.size() || mapped.nodes.size() != data.nodes.size())
                throw std::invalid_argument("the input has changed since it was solved.");
            data.geography = std::move(mapped.geography);
        });
}

}  // namespace

void bind_datasets(nb::module_& module) {
    nb::class_<Problem<>>(module, "Problem");  // NOLINT(bugprone-unused-raii): making it registers the type.
    using detail::ColumnMeaning;
    nb::class_<ColumnMeaning>(module, "Meaning")
        .def_ro("role", &ColumnMeaning::role)
        .def_ro("header", &ColumnMeaning::header)
        .def_ro("meaning", &ColumnMeaning::meaning);
    nb::class_<Dataset> dataset(module, "Dataset");
    dataset.def_ro("notes", &Dataset::notes)
        .def_prop_ro("warnings", [](const Dataset& data) { return data.warnings; })
        .def_ro("meanings", &Dataset::meanings)
        .def("tails", &edge_array<&Edge<double>::from>)
        .def("heads", &edge_array<&Edge<double>::to>)
        .def("lengths", &edge_array<&Edge<double>::length>)
        .def("upgraded_lengths", &edge_array<&Edge<double>::upgraded_length>)
        .def("projects", &edge_array<&Edge<double>::project>)
        .def("costs",
             [](const Dataset& data) {
                 return to_array(std::vector(data.problem.project_costs().begin(), data.problem.project_costs().end()));
             })
        .def("sources", &pair_array<&PairView<double>::source>)
        .def("bounds", &pair_array<&PairView<double>::bound>)
        .def("weights", &pair_array<&PairView<double>::weight>)
        .def("with_projects", &with_projects);
    bind_names(dataset);
    bind_map(dataset);
    module.def("load", &load_dataset);
}

}  // namespace spih::python
