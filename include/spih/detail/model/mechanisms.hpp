// The mechanisms of the default solver that can be left out, one by one, to see what each is worth.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace spih::detail {

enum class Mechanism : std::uint8_t {
    // Reductions.
    loose_bounds,
    zero_lengths,
    chains,
    twin_pairs,
    implied_pairs,
    essential_projects,
    components,
    layers,
    // Tasks. The first two cannot be left out.
    opening,
    branch_and_bound,
    first_bound,
    local_search,
    project_search,
    tree_search,
    path_pools,
    dual_ascent,
    dijkstra_steiner,
    strengthening,
    root_fixing,
    priced_parts,
    neighbourhoods,
    // Parts of those, and of the goals.
    arrival_times,
    cuts,
    truncation,
    kernels,
    route_search,
    perturbation,
    pool_bound,
    all_pairs_first,
    repricing,
    count
};

inline constexpr auto mechanism_count = static_cast<std::size_t>(Mechanism::count);

class Mechanisms {
public:
    constexpr Mechanisms() = default;
    constexpr Mechanisms(std::initializer_list<Mechanism> members) {
        for (const Mechanism member : members) bits_ |= bit(member);
    }

    [[nodiscard]] constexpr bool has(Mechanism mechanism) const { return (bits_ & bit(mechanism)) != 0; }

    [[nodiscard]] friend constexpr Mechanisms operator|(Mechanisms a, Mechanisms b) {
        a.bits_ |= b.bits_;
        return a;
    }

private:
    static constexpr std::uint64_t bit(Mechanism mechanism) {
        return std::uint64_t{1} << static_cast<unsigned>(mechanism);
    }

    std::uint64_t bits_ = 0;
};

/// For tests and benchmarks: the work of each task, and how often each other mechanism was reached.
class Tally {
public:
    void add(Mechanism mechanism, std::uint64_t amount) { amounts_[static_cast<std::size_t>(mechanism)] += amount; }
    [[nodiscard]] std::uint64_t of(Mechanism mechanism) const { return amounts_[static_cast<std::size_t>(mechanism)]; }

private:
    std::array<std::atomic<std::uint64_t>, mechanism_count> amounts_{};
};

}  // namespace spih::detail
