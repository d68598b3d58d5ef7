// How `solve` should work, and when it should stop.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>
#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>
#endif

#include "spih/types.hpp"

namespace spih {

enum class Method {
    automatic,    ///< Search, a lower bound and branching: a near-optimal plan with a proven gap.
    algorithm_b,  ///< The paper's greedy method.
    enumeration,  ///< The paper's exact baseline, for small problems.
};

/// Where a run stands.
struct Progress {
    double seconds = 0;
    double cost = 0;                  ///< Of the best plan so far.
    double lower_bound = 0;           ///< On the cost.
    double gap = 1;                   ///< As `Solution::gap()`.
    double met_weight = 0;            ///< As in `Solution`.
    double weight_bound = 0;          ///< As in `Solution`.
    double total_distance = 0;        ///< For `LeastTime`: as `TotalDistance::after`,
    double total_distance_bound = 0;  ///< and its `bound`.
};

/// The work limit of a run that is given no limit and no gap: about 10 s on a mid-sized city.
inline constexpr std::uint64_t default_work_limit = 700'000'000;

struct Options {
    Method method = Method::automatic;
    /// Counts from the call, preparation included.
    std::optional<std::chrono::duration<double>> time_limit{};
    /// Stop once the proven gap is at most this fraction. 0 asks for a proof, however long it takes.
    std::optional<double> gap{};
    /// Counts steps of searches over all threads, so it does not depend on the clock.
    std::optional<std::uint64_t> work_limit{};
    /// 0 uses every core. The same seed, thread count and work limit give the same plan.
    unsigned threads = 0;
    std::uint64_t seed = 0;
    /// A plan to start from. It is repaired if it does not meet every pair.
    std::vector<ProjectId> start{};
    /// Projects that every plan must include, and pay for.
    std::vector<ProjectId> force{};
    /// Projects that no plan may include.
    std::vector<ProjectId> forbid{};
    /// Record Algorithm B's steps in `Solution::trace`. Only with `Method::algorithm_b`.
    bool trace = false;
    /// Called now and then once there is a plan, on the thread that called `solve`. What it throws, `solve` throws.
    std::function<void(const Progress&)> on_progress{};
#ifdef __cpp_lib_jthread
    /// A request to stop ends the run with the best plan so far. Only where the standard library has stop tokens.
    std::stop_token stop_token{};
#endif
    /// In bytes, beyond the problem itself. The solver works within it, or stops with its best plan.
    std::optional<std::size_t> memory_limit{};
    /// Setting it, from any thread or a signal handler, ends the run with the best plan so far. It must stay set.
    const std::atomic<bool>* stop_flag = nullptr;
    /// False leaves every `Route::edges` empty. Where many pairs have long routes, those are most of a solution's size.
    bool route_edges = true;
};

namespace detail {

/// Whether the caller has asked the run to stop, in either way. Any thread may ask.
[[nodiscard]] inline bool stop_requested(const Options& options) {
#ifdef __cpp_lib_jthread
    if (options.stop_token.stop_requested()) return true;
#endif
    return options.stop_flag != nullptr && options.stop_flag->load();
}

}  // namespace detail

}  // namespace spih
