// When a run must stop: the clock, the count of work, and the caller's request.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "spih/options.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

/// Any thread may spend work and ask `interrupted`. Only code that runs alone may ask `reached`: while other threads
/// spend, its answer would depend on their timing, and the plan with it.
class Limits {
public:
    explicit Limits(const Options& options)
        : time_limit_(options.time_limit ? options.time_limit->count() : infinity<double>),
          work_limit_(options.work_limit.value_or(takes_default(options) ? default_work_limit : unlimited)),
          options_(options) {}

    void spend(std::uint64_t work) { work_.fetch_add(work, std::memory_order_relaxed); }

    /// Keeps back time for what must still be done after the stop: finding the routes, and freeing memory.
    void reserve_for_routes(double seconds) { for_routes_ = seconds; }
    void reserve_for_freeing(std::size_t bytes) {
        for_freeing_ = (std::max)(for_freeing_, seconds_to_free_a_byte * static_cast<double>(bytes));
    }

    [[nodiscard]] bool interrupted() const { return stop_requested(options_) || seconds_left() <= 0; }
    [[nodiscard]] bool reached() const { return passed(part_) || interrupted(); }

    /// A moment in a run, by both measures.
    struct Moment {
        double seconds;
        std::uint64_t work;
    };

    /// When that fraction of what is left will have been used.
    [[nodiscard]] Moment after(double fraction) const {
        const double now = seconds();
        const auto more =
            static_cast<std::uint64_t>((std::min)(fraction * static_cast<double>(work_left()), most_part));
        return {now + fraction * (part_.seconds - for_routes_ - now),
                part_.work == unlimited ? unlimited : work() + more};
    }

    [[nodiscard]] bool passed(const Moment& moment) const {
        return work() >= moment.work || seconds() >= moment.seconds;
    }

    /// Until the next call, the run counts as having reached its limit once that fraction of what is left is used.
    void ration(double fraction) {
        part_ = {time_limit_, work_limit_};
        if (fraction < 1) part_ = after(fraction);
    }

    /// Which limit was reached.
    [[nodiscard]] StopReason reason() const {
        if (stop_requested(options_)) return StopReason::request;
        return work() >= part_.work ? StopReason::work_limit : StopReason::time_limit;
    }

    [[nodiscard]] std::uint64_t work() const { return work_.load(std::memory_order_relaxed); }
    [[nodiscard]] std::uint64_t work_left() const { return work() < part_.work ? part_.work - work() : 0; }
    [[nodiscard]] double seconds_left() const { return time_limit_ - for_routes_ - for_freeing_ - seconds(); }
    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr double seconds_to_free_a_byte = 1.5e-9;  ///< Measured on the small blocks of a node queue.
    static constexpr std::uint64_t unlimited = (std::numeric_limits<std::uint64_t>::max)();

    static constexpr double most_part = 0x1p62;  ///< Of work. It fits the type, and no run gets there.

    static bool takes_default(const Options& options) {
        return options.method == Method::automatic && !options.time_limit && !options.gap;
    }

    Clock::time_point start_ = Clock::now();
    double time_limit_;
    double for_routes_ = 0;
    double for_freeing_ = 0;
    std::uint64_t work_limit_;
    Moment part_{time_limit_, work_limit_};
    Options options_;
    std::atomic<std::uint64_t> work_ = 0;
};

}  // namespace spih::detail
