// A heuristic, a bound or a reduction, as the driver sees it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "spih/detail/model/mechanisms.hpp"
#include "spih/detail/model/objective.hpp"
#include "spih/detail/support/scheduler.hpp"

namespace spih::detail {

struct Component;
class Task;

using Tasks = std::vector<std::unique_ptr<Task>>;

/// The components that take another's place.
struct Split {
    std::vector<std::unique_ptr<Component>> children;
    std::vector<ProjectId> bought;  ///< By the ids of the whole problem.
    double value = 0;               ///< Of those,
    double budget_use = 0;          ///< and their part of the budget.
};

/// What one step of a task has found. Plans and bounds reach the component in no other way.
struct Findings {
    std::uint64_t work = 0;
    std::optional<Scored> plan{};  ///< It meets or skips every pair of the component.
    double bound = 0;
    std::optional<Split> split{};
    Tasks tasks{};  ///< To add to the component.
};

/// The memory that a task holds or would like.
struct Footprint {
    double wanted_arcs = 0;       ///< About what all its corridors would take.
    std::size_t queue_bytes = 0;  ///< What its open nodes take.
    bool out_of_memory = false;   ///< No bound can go on within the allowance.
};

/// It works in steps of limited work. Steps of different tasks run at once, so a step may read its component but not
/// change it.
class Task {
public:
    explicit Task(Mechanism kind) : mechanism(kind) {}
    Task(const Task&) = delete;
    Task(Task&&) = delete;
    Task& operator=(const Task&) = delete;
    Task& operator=(Task&&) = delete;
    virtual ~Task() = default;

    /// Called between rounds, while no step runs, so it may leave hints in the component, and look at other tasks.
    /// Returns how much work it deserves, where 1 is a full part, or infinity for a step that must run alone.
    virtual double update() = 0;
    virtual Findings step(std::uint64_t quota) = 0;

    /// Whether it is gaining so much for so little that the tasks which are slow to start should wait.
    [[nodiscard]] virtual bool goes_first() const { return false; }
    [[nodiscard]] virtual Footprint footprint() const { return {}; }

    Mechanism mechanism;
    Account account;
};

/// How a heuristic's claim on work falls: with the part of its work that it has spent since its last gain.
class Freshness {
public:
    /// It starts as if it had just gained after so much work.
    explicit Freshness(std::uint64_t head_start = 0) : work_(head_start), work_at_gain_(head_start) {}

    void spend(std::uint64_t work) { work_ += work; }
    void gain() { work_at_gain_ = work_; }

    /// Better plans count as a gain once they have together closed a real part of the gap.
    void gain(double amount, double gap) {
        constexpr double real_part = 0.02;
        amounts_ += amount;
        if (amounts_ <= real_part * gap) return;
        amounts_ = 0;
        gain();
    }

    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// From 1, just after a gain, towards 0.
    [[nodiscard]] double weight() const {
        const double fresh = static_cast<double>(work_at_gain_ + 1) / static_cast<double>(work_ + 1);
        return fresh * fresh;
    }

private:
    std::uint64_t work_;
    std::uint64_t work_at_gain_;
    double amounts_ = 0;
};

}  // namespace spih::detail
