// A neighbourhood of a plan: some projects that lie near each other are left open, and the others stay as they are.
// That is a small problem of the same kind. Only projects on which the plan and the fractional plan do not quite agree
// are left open (Danna, Rothberg and Le Pape, 2005), so that a few of them cover a wide area.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

class Neighbourhood {
public:
    /// Leaves up to `size` projects open. `plan` meets or skips every pair, and `use` is a fractional plan.
    Neighbourhood(const Model& model, Plan plan, const std::vector<double>& use, std::size_t size, Random& random)
        : model_(&model), plan_(std::move(plan)), open_(plan_.size()) {
        const double sure = 1 - random.uniform(0, most_doubt);
        const double faint = random.uniform(0, most_faint);
        std::vector<NodeId> queue = centres(use, random);
        std::vector<std::uint8_t> seen(model.node_count());
        for (std::size_t next = 0; next < queue.size() && size_ < size; ++next) {
            for (const Direction direction : {Direction::forward, Direction::backward}) {
                for (const Dijkstra::Arc& arc : model.graph.arcs(queue[next], direction)) {
                    if (std::exchange(seen[arc.head], 1) == 0) queue.push_back(arc.head);
                    const ProjectId project = model.edges[arc.edge].project;
                    if (!model.edges[arc.edge].upgradable() || open_[project] != 0 || size_ == size) continue;
                    open_[project] = (plan_[project] != 0 ? use[project] < sure : use[project] > faint) ? 1 : 0;
                    size_ += open_[project];
                }
            }
        }
    }

    /// How many projects are open.
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const Plan& plan() const { return plan_; }

    /// The small problem, with the same projects. It lacks the pairs that none of its plans can meet, and the skip
    /// variables of the others become open. Adds to `work`.
    [[nodiscard]] Model make_model(ThreadPool& pool, std::uint64_t& work) {
        Model part = model_->without_graph();
        for (Model::Edge& edge : part.edges) {
            if (open_[edge.project] == 0) edge.slow = edge.fast = plan_[edge.project] != 0 ? edge.fast : edge.slow;
        }
        std::erase_if(part.edges, [](const Model::Edge& edge) { return edge.fast == inf; });
        work += part.edges.size();
        if (part.pairs.front().skip == none) return part;
        const Evaluation most = evaluate(*model_, blend(open_, plan_), pool);
        work += most.work;
        part.keep_pairs([&](PairId id, const Model::Pair& pair) {
            open_[pair.skip] = most.missed[id] == 0 ? 1 : 0;
            return most.missed[id] == 0;
        });
        return part;
    }

    [[nodiscard]] Plan open_part() const { return blend(plan_, Plan(plan_.size())); }
    [[nodiscard]] Plan fixed_part() const { return blend(Plan(plan_.size()), plan_); }

    /// `inside` where projects are open, and `outside` elsewhere.
    [[nodiscard]] Plan blend(const Plan& inside, Plan outside) const {
        for (ProjectId project = 0; project < outside.size(); ++project) {
            if (open_[project] != 0) outside[project] = inside[project];
        }
        return outside;
    }

private:
    /// The two plans agree on a project if they differ by less than an amount that is drawn from up to these: for one
    /// that the plan buys, and one that it does not. More would fix what the fractional plan has not yet settled.
    static constexpr double most_doubt = 0.06;
    static constexpr double most_faint = 0.1;
    static constexpr int most_centres = 2;  ///< Within a budget, money can then move from one place to another.

    /// Drawn where the two plans differ most.
    [[nodiscard]] std::vector<NodeId> centres(const std::vector<double>& use, Random& random) const {
        std::vector<NodeId> ends;
        for (const Model::Edge& edge : model_->edges) {
            if (edge.upgradable() && random.chance(std::abs(plan_[edge.project] - use[edge.project])))
                ends.push_back(random.chance(0.5) ? edge.from : edge.to);
        }
        std::vector<NodeId> chosen(ends.empty() ? 0U : 1 + random.below(std::size_t{most_centres}));
        for (NodeId& node : chosen) node = random.pick(ends);
        return chosen;
    }

    const Model* model_;
    Plan plan_;
    Plan open_;
    std::size_t size_ = 0;
};

}  // namespace spih::detail
