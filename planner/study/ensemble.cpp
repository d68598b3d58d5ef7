#include "study/ensemble.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "input/bounds.hpp"
#include "input/remarks.hpp"
#include "spih/detail/io/encoding.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// What one scenario says of a link's project.
struct ProjectTerms {
    std::string project;
    bool named = false;  ///< By a `project` column, and not after a link.
    double cost = 0;
    std::size_t scenario = 0;

    [[nodiscard]] std::string text() const {
        return std::string(named ? "project " : "the project of link ") + detail::quote(project) + " at a cost of " +
               exact(cost);
    }
};

/// Gathers the projects that the scenarios must agree on, and each link's worst lengths.
class SharedProjects {
public:
    explicit SharedProjects(const Study& study)
        : study_(&study),
          ids_(study.baseline().network.link_ids),
          of_link_(ids_.size()),
          worst_(study.baseline().network.links) {}

    void add(const Scenario& scenario, std::size_t index) {
        const detail::Network& network = scenario.network;
        for (EdgeId own = 0; own < network.links.size(); ++own) {
            const detail::Link& link = network.links[own];
            if (!link.can_change() && !std::binary_search(scenario.listed.begin(), scenario.listed.end(), own))
                continue;
            const EdgeId id = number(network, own);
            detail::Link& worst = worst_[id];
            const double least = worst.upgraded_length;
            if (link.length > worst.length || (!of_link_[id] && link.length == worst.length)) worst = link;
            // A link that only its options can mend is in no project here.
            if (!link.can_change() && link.cost == 0 && link.project == detail::none) {
                if (of_link_[id]) worst.upgraded_length = least;
                continue;
            }
            if (!worst.can_change()) worst.upgraded_length = link.upgraded_length;
            const ProjectTerms terms = link.project != detail::none
                                           ? ProjectTerms{network.projects.names()[link.project], true,
                                                          network.projects.cost(link.project), index}
                                           : ProjectTerms{network.link_ids[link.twin != detail::none ? link.twin : own],
                                                          false, link.cost, index};
            if (!of_link_[id]) of_link_[id] = terms;
            require_same(terms, *of_link_[id], id);
            require_same(terms, of_project_.emplace(terms.project, terms).first->second, id);
        }
    }

    /// A scenario's link, among the baseline's links and then the options of all the scenarios.
    EdgeId number(const detail::Network& network, EdgeId link) {
        if (link < study_->baseline().network.links.size()) return link;
        const auto [id, is_new] = ids_.insert(network.link_ids[link]);
        if (is_new) of_link_.emplace_back();
        if (is_new) worst_.push_back(network.links[link]);
        return id;
    }

    [[nodiscard]] NamedProblem assemble() const {
        NamedProblem named{{}, study_->baseline().network.nodes, ids_, {}, {}};
        for (EdgeId id = 0; id < worst_.size(); ++id) {
            std::string name = of_link_[id] ? of_link_[id]->project : ids_[id];
            while (!of_link_[id] && (of_project_.contains(name) || named.projects.find(name))) name += " (link)";
            const auto [project, is_new] = named.projects.insert(name);
            if (is_new) named.problem.add_project(of_link_[id] ? of_link_[id]->cost : 0);
            const detail::Link& link = worst_[id];
            detail::add_literal_edge(named.problem, link.from, link.to,
                                     {.length = link.length,
                                      .upgraded_length = link.upgraded_length,
                                      .directed = link.directed,
                                      .project = project});
        }
        return named;
    }

private:
    void require_same(const ProjectTerms& here, const ProjectTerms& earlier, EdgeId link) const {
        if (here.project == earlier.project && here.named == earlier.named && here.cost == earlier.cost) return;
        throw InputError({detail::name_of(study_->files()[here.scenario].path)},
                         "link " + detail::quote(ids_[link]) + " is in " + here.text() + ", but scenario " +
                             detail::quote(study_->files()[earlier.scenario].name) + " has " + earlier.text() +
                             ". With --one-plan, a link must have the same cost and project in every scenario.");
    }

    const Study* study_;
    Names ids_;
    std::vector<std::optional<ProjectTerms>> of_link_;
    std::map<std::string, ProjectTerms> of_project_;
    std::vector<detail::Link> worst_;
};

}  // namespace

Ensemble::Ensemble(const Study& study) : baseline_(&study.baseline()) {
    SharedProjects shared(study);
    std::vector<std::string> notes = baseline_->reading.notes;
    std::vector<Warning> warnings;
    const auto bounds_on = [&](const detail::Network& network) {
        detail::Trips trips{{}, baseline_->trips.list};
        fill_bounds(trips, network, study.options().input);
        std::vector<double> bounds;
        for (const detail::Trip& trip : trips.list) bounds.push_back(trip.bound.value());
        return bounds;
    };
    undamaged_.bounds = bounds_on(baseline_->network);
    for (std::size_t index = 0; index < study.files().size(); ++index) {
        const Scenario scenario = study.read(index);
        shared.add(scenario, index);
        add_new_kinds(warnings, scenario.warnings);
        if (index == 0) notes.insert(notes.end(), scenario.notes.begin(), scenario.notes.end());
        Variant& variant = variants_.emplace_back();
        for (const EdgeId edge : scenario.listed) {
            const detail::Link& link = scenario.network.links[edge];
            variant.changes.push_back({shared.number(scenario.network, edge), link.length, link.upgraded_length});
        }
        std::sort(variant.changes.begin(), variant.changes.end(),
                  [](const Change& a, const Change& b) { return a.edge < b.edge; });
        variant.bounds = bounds_on(scenario.network);
    }
    warnings.insert(warnings.begin(), baseline_->reading.warnings.begin(), baseline_->reading.warnings.end());
    whole_ = {shared.assemble(), baseline_->geography, std::move(notes), std::move(warnings)};
    whole_.place_options(static_cast<EdgeId>(baseline_->network.links.size()));
}

Problem<double, double> Ensemble::problem_of(const Variant& variant) const {
    Problem<double, double> problem;
    for (const double cost : whole_.problem.project_costs()) problem.add_project(cost);
    auto change = variant.changes.begin();
    const std::vector<detail::Link>& sound = baseline_->network.links;
    for (EdgeId id = 0; id < whole_.edges.size(); ++id) {
        const auto& link = whole_.problem.edges()[id];
        Change lengths{id, infinity<double>, infinity<double>};  // An option that this scenario lacks.
        if (id < sound.size()) lengths = {id, sound[id].length, sound[id].upgraded_length};
        if (change != variant.changes.end() && change->edge == id) lengths = *change++;
        detail::add_literal_edge(problem, link.from, link.to,
                                 {.length = lengths.length,
                                  .upgraded_length = lengths.upgraded_length,
                                  .directed = link.directed,
                                  .project = link.project});
    }
    for (const NodeId node : baseline_->network.end_only) problem.set_end_only(node);
    for (PairId pair = 0; pair < variant.bounds.size(); ++pair) {
        const detail::Trip& trip = baseline_->trips.list[pair];
        problem.add_pair(trip.source, trip.targets, variant.bounds[pair], trip.weight);
    }
    return problem;
}

}  // namespace spih::planner
