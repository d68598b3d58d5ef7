// Routes that gather on shared roads, found in the network itself, with no corridors. Each pair in turn takes the route
// that adds least to the concave cost of a `BidLedger`, by one A* search (Yaged, 1971).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/bid_ledger.hpp"
#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/support/heap.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

struct ConcaveRoutingParameters {
    /// A search prices length at the pair's own rate, kept between these multiples of the mean rate,
    double least_rate = 0.02;
    double most_rate = 3;
    double jitter = 0.3;    ///< and moved by a random factor of up to e to this power.
    std::size_t batch = 2;  ///< The pairs that each thread searches for before the bids are brought up to date.
    double rounding = 0.6;  ///< A project is bought outright if the bids go this far towards it.
};

class ConcaveRouting {
public:
    using Bid = BidLedger::Bid;

    /// Each violated pair starts with its fastest route, and bids from its first turn on.
    ConcaveRouting(const Model& model, const Survey& survey, ThreadPool& pool)
        : model_(&model),
          survey_(&survey),
          pool_(&pool),
          ledger_(model),
          bids_(model.pairs.size()),
          entered_(model.pairs.size()),
          searches_(pool.size()) {
        for (PairId pair = 0; pair < model.pairs.size(); ++pair) {
            if (!survey.pairs[pair].violated) continue;
            pairs_.push_back(pair);
            bids_[pair].leaf = survey.pairs[pair].leaf;
            survey.walk_back(pair, [&](EdgeId edge) { bids_[pair].route.push_back(edge); });
        }
    }

    /// It meets the pair if it is all upgraded.
    [[nodiscard]] const Bid& bid(PairId pair) const { return bids_[pair]; }

    void set_route(PairId pair, NodeId leaf, std::vector<EdgeId> route) {
        const bool entered = withdraw(pair);
        bids_[pair].leaf = leaf;
        bids_[pair].route = std::move(route);
        ledger_.settle(bids_[pair], model_->pairs[pair].limit);
        if (entered) enter(pair);
    }

    void favour(const std::vector<double>& use, double discount) { ledger_.favour(use, discount); }

    /// The next sweep then builds its routes one by one, from nothing.
    void withdraw_all() {
        for (const PairId pair : pairs_) withdraw(pair);
    }

    /// Gives every pair a turn. One that is `absent` gets a route, but does not bid. Returns the work done.
    std::uint64_t sweep(Sharpness sharpness, const std::vector<std::uint8_t>& absent, Random& random,
                        const Limits& limits) {
        ledger_.sharpness = sharpness;
        random.shuffle(pairs_);
        std::uint64_t work = 0;
        for (std::span<const PairId> rest = pairs_; !rest.empty() && !limits.interrupted();) {
            const auto batch = rest.first((std::min)(rest.size(), parameters.batch * pool_->size()));
            rest = rest.subspan(batch.size());
            turns_.resize(batch.size());
            for (std::size_t i = 0; i < batch.size(); ++i) turns_[i].rate = rate_for(batch[i], random);
            pool_->for_each(batch.size(), batch.size() * model_->edges.size(),
                            [&](std::size_t i) { search(batch[i], turns_[i]); });
            for (std::size_t i = 0; i < batch.size(); ++i) {
                choose(batch[i], turns_[i].found);
                if (absent[batch[i]] == 0) enter(batch[i]);
                work += turns_[i].work;
            }
        }
        return work + ledger_.take_work();
    }

    /// Buys what the bids favour, and then whatever else the bidders need on their routes. The others are skipped.
    [[nodiscard]] Plan plan() const {
        Plan plan(model_->costs.size());
        std::vector<double> prices(plan.size());
        for (ProjectId project = 0; project < plan.size(); ++project) {
            plan[project] = model_->costs[project] > 0 && ledger_.bought(project) > parameters.rounding ? 1 : 0;
            prices[project] = ledger_.price(project, inf);
        }
        for (const PairId pair : pairs_) {
            const Model::Pair& given = model_->pairs[pair];
            if (given.skip != none && entered_[pair] == 0) plan[given.skip] = 1;
            if (given.skip == none || entered_[pair] != 0)
                buy_along(*model_, bids_[pair].route, given.limit, prices, plan);
        }
        return plan;
    }

private:
    static constexpr ConcaveRoutingParameters parameters{};

    struct Turn {
        double rate = 0;  ///< 0 if the pair's route is free already.
        Bid found;
        std::uint64_t work = 0;
    };

    struct Label {
        double price = 0;
        double length = 0;  ///< If all were upgraded.
        EdgeId edge = none;
        std::uint32_t round = 0;  ///< The search's while queued, and one more once settled.
    };

    struct Search {
        std::vector<Label> labels;
        Heap<double> heap{};
        std::uint32_t round = 0;
    };

    void enter(PairId pair) {
        ledger_.enter(bids_[pair]);
        entered_[pair] = 1;
    }

    /// Returns whether it was entered.
    bool withdraw(PairId pair) {
        if (entered_[pair] != 0) ledger_.withdraw(bids_[pair]);
        return std::exchange(entered_[pair], 0) != 0;
    }

    double rate_for(PairId pair, Random& random) {
        withdraw(pair);
        if (ledger_.settle(bids_[pair], model_->pairs[pair].limit) <= 0) return 0;
        const double rate = std::clamp(bids_[pair].rate / ledger_.unit(), parameters.least_rate, parameters.most_rate);
        return ledger_.unit() * rate * std::exp(random.uniform(-parameters.jitter, parameters.jitter));
    }

    void choose(PairId pair, Bid& found) {
        const double limit = model_->pairs[pair].limit;
        const double value = ledger_.settle(bids_[pair], limit);
        found.rate = bids_[pair].rate;
        if (!found.route.empty() && ledger_.settle(found, limit) < value) std::swap(bids_[pair], found);
    }

    /// From the leaves back. A label is kept only if the fastest route to its node is in time.
    void search(PairId id, Turn& turn) {
        turn.found.route.clear();
        turn.work = 0;
        if (turn.rate == 0) return;
        std::unique_ptr<Search>& own = searches_[ThreadPool::this_thread()];
        if (!own) own = std::make_unique<Search>(Search{std::vector<Label>(model_->node_count())});
        Search& search = *own;
        search.round += 2;
        search.heap.clear();
        const Model::Pair& pair = model_->pairs[id];
        for (const NodeId leaf : pair.leaves) reach(search, id, leaf, {0, 0, none, search.round}, turn.rate);
        while (!search.heap.empty()) {
            const NodeId node = search.heap.pop().item;
            if (search.labels[node].round != search.round) continue;
            ++search.labels[node].round;
            turn.work += 2 * work_per_node;
            if (earliest(id, node) == 0 && model_->groups[pair.group].has_root(node))
                return trace(search, node, turn.found);
            expand(search, id, node, turn.rate);
        }
    }

    [[nodiscard]] double earliest(PairId pair, NodeId node) const {
        const std::vector<double>& distances = survey_->root_distances[model_->pairs[pair].group];
        return distances.empty() ? 0 : distances[node];
    }

    void reach(Search& search, PairId pair, NodeId node, const Label& label, double rate) const {
        if (search.labels[node].round == search.round && search.labels[node].price <= label.price) return;
        search.labels[node] = label;
        search.heap.push(label.price + rate * earliest(pair, node), node);
    }

    void expand(Search& search, PairId id, NodeId node, double rate) const {
        const Model::Pair& pair = model_->pairs[id];
        const Group& group = model_->groups[pair.group];
        const Label from = search.labels[node];
        const double slack = pair.limit - survey_->pairs[id].best;
        for (const Dijkstra::Arc& arc : model_->graph.arcs(node, opposite(group.direction))) {
            const double length = from.length + arc.length;
            if (search.labels[arc.head].round > search.round || length + earliest(id, arc.head) > pair.limit) continue;
            if (model_->end_only[arc.head] != 0 && !group.has_root(arc.head)) continue;
            const Model::Edge& edge = model_->edges[arc.edge];
            const double saving = edge.slow - edge.fast;
            const double price =
                edge.upgradable() ? ledger_.price(edge.project, saving > slack ? inf : rate * saving) : 0;
            reach(search, id, arc.head, {from.price + rate * arc.length + price, length, arc.edge, search.round}, rate);
        }
    }

    void trace(const Search& search, NodeId node, Bid& found) const {
        for (; search.labels[node].edge != none; node = model_->edges[search.labels[node].edge].other_end(node)) {
            found.route.push_back(search.labels[node].edge);
        }
        std::reverse(found.route.begin(), found.route.end());
        found.leaf = node;
    }

    const Model* model_;
    const Survey* survey_;
    ThreadPool* pool_;
    BidLedger ledger_;
    std::vector<PairId> pairs_;  ///< The violated ones.
    std::vector<Bid> bids_;      ///< By pair.
    std::vector<std::uint8_t> entered_;
    std::vector<Turn> turns_;
    std::vector<std::unique_ptr<Search>> searches_;  ///< By thread.
};

}  // namespace spih::detail
