// Good plans without corridors, by the methods of Steiner trees, kept within the bounds.
// A plan is built by joining each pair to its group's tree at least cost (Takahashi and Matsuyama, 1980). A move cuts
// a few key paths that meet, and joins the pieces again at noisy prices. With one path that is a key-path exchange, and
// with more it drops or adds a junction (Uchoa and Werneck, 2012). Moves are accepted by annealing.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/bid_ledger.hpp"
#include "spih/detail/heuristics/connector.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

struct TreeSearchParameters {
    double most_paths = 6;  ///< That one move cuts. Small numbers are likelier.
    double most_detached =
        400;                  ///< Nodes of the pieces that a move searches from. Far ones seldom offer a better path.
    double noise = 0.25;      ///< The most that a project's cost is raised by, as a fraction.
    double aversion = 1.3;    ///< The most that a project which was just cut is made dearer by, as a factor.
    double first_rate = 0.6;  ///< The price of length in the first plan, against what upgrades pay for it.
    double rate_spread = 30;  ///< In moves it goes from twice that down by this factor.
    double heat = 0.04;       ///< The first temperature of a cycle, against the mean cost for a pair.
    double first_cycle = 3;   ///< Moves for each pair. Each cycle is `growth` times as long as the last.
    double growth = 1.6;
    double most_guidance = 8;  ///< A reduced cost of the whole cost makes a project up to this many times dearer.
    double least_power = 0.3;  ///< Those two limits are raised to a random power above this.
    std::size_t factors_per_move = 100;  ///< The noise is drawn afresh as often as this many a move allow.
    double overshoot = 0.1;  ///< Of what a move can afford, since turning a piece round may prune some of it.
};

class TreeSearch {
public:
    /// Whether the survey has the distances that guide it.
    [[nodiscard]] static bool applies(const Model& model, const Survey& survey) {
        const auto guided = [&](PairId id) {
            return !survey.pairs[id].violated || !survey.root_distances[model.pairs[id].group].empty();
        };
        return std::all_of(model.groups.begin(), model.groups.end(), [&](const Group& group) {
            return std::all_of(group.pairs.begin(), group.pairs.end(), guided);
        });
    }

    TreeSearch(const Model& model, const Survey& survey, std::uint64_t seed)
        : model_(&model),
          survey_(&survey),
          connector_(model, survey),
          random_(seed),
          factors_(model.costs.size(), 1),
          rate_(mean_rate(model)) {
        for (PairId pair = 0; pair < model.pairs.size(); ++pair) {
            if (survey.pairs[pair].violated) pairs_.push_back(pair);
        }
    }

    /// Starts a new plan, in which projects are dearer by their `reduced_costs`, if any, as fractions of their costs.
    void start(const std::vector<float>& reduced_costs) {
        const double guidance = std::pow(parameters.most_guidance, random_.uniform(parameters.least_power, 1));
        factors_.assign(factors_.size(), 1);
        for (ProjectId project = 0; project < reduced_costs.size(); ++project) {
            factors_[project] += static_cast<float>(guidance * reduced_costs[project]);
        }
        forest_.emplace(*model_);
        waiting_ = pairs_;
        random_.shuffle(waiting_);
        std::stable_sort(waiting_.begin(), waiting_.end(),
                         [&](PairId a, PairId b) { return survey_->pairs[a].best < survey_->pairs[b].best; });
        moves_ = cycle_ = 0;
        work_ += model_->groups.size() * model_->node_count() / 16 + factors_.size() / 2;
    }

    /// Goes on from a plan that meets every pair.
    void adopt(const Plan& plan) {
        forest_.emplace(*model_);
        waiting_.clear();
        Router router(*model_);
        for (const Group& group : model_->groups) {
            work_ += router.run(group, plan);
            for (const PairId pair : group.pairs) {
                if (survey_->pairs[pair].violated) adopt_route(pair, router, plan);
            }
        }
        forest_->keep();
        moves_ = cycle_ = 0;
    }

    [[nodiscard]] bool has_plan() const { return forest_ && waiting_.empty() && !lost_pair_; }
    /// Whether rounding has kept it from joining some pair.
    [[nodiscard]] bool failed() const { return lost_pair_; }
    /// Whether it has a plan that has cooled.
    [[nodiscard]] bool at_rest() const { return has_plan() && moves_ == cycle_ && cycle_ > 0; }
    [[nodiscard]] double cost() const { return forest_->cost(); }
    [[nodiscard]] Plan plan() const { return forest_->plan(); }

    /// Joins one more pair, or makes one move. Returns the work done.
    std::uint64_t step() {
        if (!waiting_.empty()) {
            join_next_pair();
        } else {
            if (moves_ == cycle_) start_cycle();
            const double cooling = 1 - static_cast<double>(++moves_) / static_cast<double>(cycle_);
            move(-heat_ * cooling * cooling * std::log(1 - random_.uniform()));
        }
        forest_->keep();
        return std::exchange(work_, 0) + forest_->take_work() + connector_.take_work();
    }

private:
    static constexpr TreeSearchParameters parameters{};

    using Id = RouteForest::Id;

    /// Halfway to the loosened limit, as in a corridor.
    [[nodiscard]] double limit_of(PairId pair) const {
        return (model_->pairs[pair].limit + model_->loosened(model_->pairs[pair].limit)) / 2;
    }

    void adopt_route(PairId pair, const Router& router, const Plan& plan) {
        const std::uint32_t group = model_->pairs[pair].group;
        std::vector<std::pair<Id, RouteForest::Link>> path;
        const Id leaf = forest_->add(group, router.nearest_leaf(pair));
        Id id = leaf;
        while ((*forest_)[id].parent == none && !(*forest_)[id].is_root) {
            const EdgeId edge = edge_into(router.search(), (*forest_)[id].node);
            path.push_back({id, {edge, model_->length(edge, plan) < model_->edges[edge].slow}});
            id = forest_->add(group, model_->edges[edge].other_end((*forest_)[id].node));
        }
        std::reverse(path.begin(), path.end());
        forest_->require(leaf, (std::max)(limit_of(pair), router.distance(pair)));
        forest_->graft(id, path);
    }

    /// The furthest come first, since they have the least choice, and the others can then lean on their routes.
    void join_next_pair() {
        const PairId pair = waiting_.back();
        waiting_.pop_back();
        const Id leaf = forest_->add(model_->pairs[pair].group, survey_->pairs[pair].leaf);
        forest_->require(leaf, limit_of(pair));
        if (!connector_.connect(*forest_, leaf, {factors_, parameters.first_rate * rate_})) lost_pair_ = true;
    }

    void start_cycle() {
        effort_ = effort_ == 0 ? parameters.first_cycle : effort_ * parameters.growth;
        heat_ = cycle_ == 0 ? 0 : parameters.heat * cost() / static_cast<double>(pairs_.size());
        moves_ = 0;
        cycle_ = 1 + static_cast<std::uint64_t>((heat_ == 0 ? parameters.first_cycle : effort_) *
                                                static_cast<double>(pairs_.size()));
    }

    /// Keeps the outcome if it is worse by no more than `allowance`.
    void move(double allowance) {
        const double before = cost();
        if (moves_ % (1 + factors_.size() / parameters.factors_per_move) == 0) draw_factors();
        choose_paths();
        const auto aversion = static_cast<float>(random_.uniform(1, parameters.aversion));
        for (const ProjectId project : cut_projects_) factors_[project] *= aversion;
        for (const Id piece : pieces_) forest_->cut(piece);
        random_.shuffle(pieces_);
        Connector::Query query{factors_};
        query.most_detached =
            static_cast<std::size_t>(std::pow(parameters.most_detached, random_.uniform(parameters.least_power, 1)));
        bool joined = true;
        for (const Id piece : pieces_) {
            if (!joined || !forest_->is_cut_off(piece)) continue;
            query.rate = 2 * parameters.first_rate * rate_ / std::pow(parameters.rate_spread, random_.uniform());
            query.most_cost = (before + allowance - cost()) * (1 + parameters.overshoot);
            joined = connector_.connect(*forest_, piece, query);
        }
        for (const ProjectId project : cut_projects_) factors_[project] /= aversion;
        if (!joined || cost() > before + allowance) forest_->undo();
    }

    void draw_factors() {
        const double noise = parameters.noise * random_.uniform();
        for (float& factor : factors_) factor = static_cast<float>(1 + noise * random_.uniform());
        work_ += factors_.size() / 4;
    }

    /// The key node at the lower end of the key path that a node is on.
    [[nodiscard]] Id key_below(Id id) const {
        while (!forest_->is_key(id)) id = (*forest_)[id].first_child;
        return id;
    }

    /// Lists the lower ends of some key paths that meet, and their projects.
    void choose_paths() {
        const RouteForest& forest = *forest_;
        pieces_.clear();
        cut_projects_.clear();
        Id seed = random_.below(forest.size());
        for (; forest[seed].parent == none; ++work_) seed = random_.below(forest.size());
        neighbours_.assign(1, key_below(seed));
        const auto count = static_cast<std::size_t>(std::pow(parameters.most_paths + 1, random_.uniform()));
        while (pieces_.size() < count && !neighbours_.empty()) {
            std::swap(neighbours_[random_.below(neighbours_.size())], neighbours_.back());
            const Id bottom = neighbours_.back();
            neighbours_.pop_back();
            if (forest[bottom].is_root || std::find(pieces_.begin(), pieces_.end(), bottom) != pieces_.end()) continue;
            pieces_.push_back(bottom);
            Id top = bottom;
            do {
                if (forest[top].link.fast) cut_projects_.push_back(model_->edges[forest[top].link.edge].project);
                top = forest[top].parent;
            } while (!forest.is_key(top));
            neighbours_.push_back(top);
            for (const Id end : {top, bottom}) {
                for (Id child = forest[end].first_child; child != none; child = forest[child].next_sibling) {
                    neighbours_.push_back(key_below(child));
                }
            }
        }
        work_ += 20 + cut_projects_.size() + neighbours_.size();
    }

    const Model* model_;
    const Survey* survey_;
    Connector connector_;
    Random random_;
    std::vector<PairId> pairs_;    ///< The violated ones.
    std::vector<PairId> waiting_;  ///< Those not yet joined.
    std::optional<RouteForest> forest_;
    std::vector<float> factors_;
    double rate_;  ///< From `mean_rate`.
    bool lost_pair_ = false;

    double effort_ = 0;
    double heat_ = 0;
    std::uint64_t moves_ = 0;
    std::uint64_t cycle_ = 0;
    std::vector<Id> pieces_;
    std::vector<Id> neighbours_;
    std::vector<ProjectId> cut_projects_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
