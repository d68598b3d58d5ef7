// The task that solves a Steiner tree with few leaves by dynamic programming, guided by a dual ascent of its own.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "spih/detail/driver/component.hpp"
#include "spih/detail/tree/dijkstra_steiner.hpp"

namespace spih::detail {

class DijkstraSteinerTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::dijkstra_steiner;

    explicit DijkstraSteinerTask(const Component& component)
        : Task(kind), component_(&component), random_(component.seed) {}

    double update() override {
        if (given_up_ || component_->is_opening()) return 0;
        return !search_ || search_->bound() >= component_->bound ? weight_ahead : weight_behind;
    }

    Findings step(std::uint64_t quota) override {
        const Component& component = *component_;
        Findings found;
        if (!search_) start(found.work);
        while (found.work < quota && !search_->finished()) found.work += search_->step(component.cutoff());
        found.bound = component.objective.round_up((std::min)(search_->bound(), component.best.value));
        if (!search_->plan().empty()) found.plan = component.objective.score(search_->plan());
        given_up_ = search_->finished() || static_cast<double>(search_->bytes()) > component.allowance.bytes;
        if (given_up_) search_.reset();
        return found;
    }

private:
    static constexpr double weight_ahead = 2;  ///< While it has the best bound.
    static constexpr double weight_behind = 0.5;
    static constexpr int ascents = 8;  ///< The best is taken. Each is far quicker than the labels that it can save.

    void start(std::uint64_t& work) {
        const Component& component = *component_;
        const std::vector<std::uint8_t> forbidden(2 * component.model.costs.size());
        Charges charges(component.model.pairs.size());
        double bound = 0;
        for (int tries = 0; tries < ascents && !component.context->limits.interrupted(); ++tries) {
            DualAscent ascent(component.model, component.survey, forbidden, random_.next());
            while (!ascent.finished() && !component.context->limits.interrupted()) work += ascent.step();
            if (ascent.bound() > bound) charges = ascent.take_charges();
            bound = (std::max)(bound, ascent.bound());
        }
        search_.emplace(component.model, charges);
    }

    const Component* component_;
    Random random_;
    std::optional<DijkstraSteiner> search_;
    bool given_up_ = false;
};

}  // namespace spih::detail
