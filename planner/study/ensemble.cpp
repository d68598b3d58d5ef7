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
        : study_(&study), of_link_(study.baseline().network.links.size()), worst_(study.baseline().network.links) {}

    void add(const Scenario& scenario, std::size_t index) {
        const detail::Network& network = scenario.network;
        for (EdgeId id = 0; id < network.links.size(); ++id) {
            const detail::Link& link = network.links[id];
            if (!link.can_change() && !std::binary_search(scenario.listed.begin(), scenario.listed.end(), id)) continue;
            const ProjectTerms terms = link.project != detail::none
                                           ? ProjectTerms{network.projects.names()[link.project], true,
                                                          network.projects.cost(link.project), index}
                                           : ProjectTerms{network.link_ids[link.twin != detail::none ? link.twin : id],
                                                          false, link.cost, index};
            if (!of_link_[id] || link.length > worst_[id].length) worst_[id] = link;
            if (!of_link_[id]) of_link_[id] = terms;
            require_same(terms, *of_link_[id], id);
            require_same(terms, of_project_.emplace(terms.project, terms).first->second, id);
        }
    }

    [[nodiscard]] NamedProblem assemble() const {
        const detail::Network& network = study_->baseline().network;
        NamedProblem named{{}, network.nodes, network.link_ids, {}, {}};
        for (EdgeId id = 0; id < worst_.size(); ++id) {
            std::string name = of_link_[id] ? of_link_[id]->project : network.link_ids[id];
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
                         "link " + detail::quote(study_->baseline().network.link_ids[link]) + " is in " + here.text() +
                             ", but scenario " + detail::quote(study_->files()[earlier.scenario].name) + " has " +
                             earlier.text() +
                             ". With --one-plan, a link must have the same cost and project in every scenario.");
    }

    const Study* study_;
    std::vector<std::optional<ProjectTerms>> of_link_;
    std::map<std::string, ProjectTerms> of_project_;
    std::vector<detail::Link> worst_;
};

}  // namespace

Ensemble::Ensemble(const Study& study) : baseline_(&study.baseline()) {
    SharedProjects shared(study);
    std::vector<std::string> notes = baseline_->reading.notes;
    std::vector<Warning> warnings;
    for (std::size_t index = 0; index < study.files().size(); ++index) {
        const Scenario scenario = study.read(index);
        shared.add(scenario, index);
        add_new_kinds(warnings, scenario.warnings);
        if (index == 0) notes.insert(notes.end(), scenario.notes.begin(), scenario.notes.end());
        Variant& variant = variants_.emplace_back();
        for (const EdgeId edge : scenario.listed) {
            variant.changes.push_back(
                {edge, scenario.network.links[edge].length, scenario.network.links[edge].upgraded_length});
        }
        detail::Trips trips{{}, baseline_->trips.list};
        fill_bounds(trips, scenario.network, study.options().input);
        for (const detail::Trip& trip : trips.list) variant.bounds.push_back(trip.bound.value());
    }
    tell_remarks({}, warnings);
    warnings.insert(warnings.begin(), baseline_->reading.warnings.begin(), baseline_->reading.warnings.end());
    whole_ = {shared.assemble(), baseline_->geography, std::move(notes), std::move(warnings)};
}

Problem<double, double> Ensemble::problem(std::size_t scenario) const {
    const Variant& variant = variants_[scenario];
    Problem<double, double> problem;
    for (const double cost : whole_.problem.project_costs()) problem.add_project(cost);
    auto change = variant.changes.begin();
    for (EdgeId id = 0; id < baseline_->network.links.size(); ++id) {
        const detail::Link& link = baseline_->network.links[id];
        const Change lengths = change != variant.changes.end() && change->edge == id
                                   ? *change++
                                   : Change{id, link.length, link.upgraded_length};
        detail::add_literal_edge(problem, link.from, link.to,
                                 {.length = lengths.length,
                                  .upgraded_length = lengths.upgraded_length,
                                  .directed = link.directed,
                                  .project = whole_.problem.edges()[id].project});
    }
    for (const NodeId node : baseline_->network.end_only) problem.set_end_only(node);
    for (PairId pair = 0; pair < variant.bounds.size(); ++pair) {
        const detail::Trip& trip = baseline_->trips.list[pair];
        problem.add_pair(trip.source, trip.targets, variant.bounds[pair], trip.weight);
    }
    return problem;
}

}  // namespace spih::planner
