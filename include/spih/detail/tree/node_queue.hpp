// The subproblems of branch and bound that are still open.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/relaxation.hpp"

namespace spih::detail {

struct Decision {
    ProjectId project;
    bool buy;
    float move;  ///< How far it takes the project from its fractional use.
};

/// Where the relaxation stood when a subproblem was made.
struct Start {
    RelaxationState state;
    std::size_t bytes = state.bytes();
};

struct Subproblem {
    double bound = 0;
    double parent_value = 0;  ///< About what the parent's relaxation was worth.
    std::vector<Decision> decisions;
    std::shared_ptr<const Start> start;
};

/// A queue, best bound first.
class NodeQueue {
public:
    [[nodiscard]] bool empty() const { return heap_.empty(); }
    [[nodiscard]] std::size_t size() const { return heap_.size(); }
    [[nodiscard]] double bound() const { return empty() ? inf : heap_.front().bound; }
    /// About how much memory the starts take.
    [[nodiscard]] std::size_t bytes() const {
        return empty() ? 0 : (std::min)(size() * heap_.back().start->bytes, most_freed);
    }

    void push(Subproblem subproblem) {
        heap_.push_back(std::move(subproblem));
        std::push_heap(heap_.begin(), heap_.end(), later);
    }

    Subproblem pop() {
        std::pop_heap(heap_.begin(), heap_.end(), later);
        Subproblem first = std::move(heap_.back());
        heap_.pop_back();
        return first;
    }

    /// Moves every subproblem to `other`.
    void hand_over(NodeQueue& other) {
        for (Subproblem& subproblem : heap_) other.push(std::move(subproblem));
        heap_.clear();
    }

    /// Starts are big. Once `open` subproblems would fill the memory set aside for them, new ones share an old start.
    void ration(std::size_t open, double most_bytes) { room_ = most_bytes / static_cast<double>(open + 1); }

    template <std::invocable Take>
    [[nodiscard]] std::shared_ptr<const Start> keep(Take take_state, const std::shared_ptr<const Start>& old) const {
        return static_cast<double>(old->bytes) < room_ ? std::make_shared<const Start>(Start{take_state()}) : old;
    }

private:
    static constexpr std::size_t most_freed = std::size_t{1} << 28;  ///< Beyond this, starts are shared.

    static bool later(const Subproblem& a, const Subproblem& b) {
        return a.bound > b.bound || (a.bound == b.bound && a.decisions.size() < b.decisions.size());
    }

    std::vector<Subproblem> heap_;
    double room_ = inf;  ///< For each start.
};

}  // namespace spih::detail
