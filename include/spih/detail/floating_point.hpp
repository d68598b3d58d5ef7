// The library's proofs rest on IEEE arithmetic: infinity is a length, sums keep their order, and small numbers are not
// flushed to zero. There are three ways to lose that, and an answer to each.
#pragma once

#include <atomic>
#include <cfenv>
#include <cmath>
#include <limits>
#include <stdexcept>

// First, flags that the compiler announces. The linker keeps one copy of each inline function, from whichever file it
// likes, so even a file that solves nothing is refused.
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) || \
    defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)
#error spih gives wrong answers under -ffast-math, -Ofast, -ffinite-math-only, -fassociative-math and /fp:fast. \
Add -fno-fast-math (or /fp:precise) after them, for each file that includes spih.
#endif

// The x87 unit keeps extra bits until a value happens to be stored, which defeats the margins of the lower bounds.
#if (defined(__i386__) || defined(__x86_64__)) && defined(__GNUC__) && !defined(__SSE2_MATH__)
#error spih gives wrong answers with x87 arithmetic. Add -msse2 -mfpmath=sse.
#endif

namespace spih::detail {

// Second, flags and pragmas that it does not announce. Each file tries its own arithmetic as the program starts.
inline std::atomic<bool> some_file_has_fast_math = false;

[[maybe_unused]] static const bool this_file_was_tried = [] {
    // Values that the compiler cannot see, and so folds only by the laws that it has been allowed.
    const volatile double hidden[] = {std::numeric_limits<double>::infinity(), std::numeric_limits<double>::quiet_NaN(),
                                      1, 0x1p100};
    const double endless = hidden[0];
    const double invalid = hidden[1];
    const double one = hidden[2];
    const double large = hidden[3];
    const bool keeps_infinity = std::isinf(endless) && endless == std::numeric_limits<double>::infinity();
    const bool keeps_nan = invalid != invalid;  // NOLINT(misc-redundant-expression)
    const bool keeps_order = (one + large) - large != 1;
    if (!keeps_infinity || !keeps_nan || !keeps_order) some_file_has_fast_math = true;
    return true;
}();

#if defined(__MINGW32__) && defined(__SSE2_MATH__)
/// MinGW's `fesetenv` neither resets nor restores the SSE unit's mode, so this does.
class DefaultSseMode {
public:
    DefaultSseMode() { __builtin_ia32_ldmxcsr(default_mode); }
    DefaultSseMode(const DefaultSseMode&) = delete;
    DefaultSseMode& operator=(const DefaultSseMode&) = delete;
    ~DefaultSseMode() { __builtin_ia32_ldmxcsr(callers_mode_); }

private:
    static constexpr unsigned default_mode = 0x1f80;  ///< Round to nearest, no flushing, and no traps.
    unsigned callers_mode_ = __builtin_ia32_stmxcsr();
};
#else
struct DefaultSseMode {};
#endif

/// Third, the processor's mode: linking with -ffast-math, or loading any library that was, flushes small numbers to
/// zero in the whole process. While this lives, its thread and the threads that it starts are in the default mode.
class IeeeArithmetic {
public:
    IeeeArithmetic() {
        if (some_file_has_fast_math) {
            throw std::logic_error(
                "a file that includes spih was compiled with fast-math flags or pragmas, which give wrong answers. "
                "Remove them, or add -fno-fast-math after them.");
        }
        std::fegetenv(&callers_mode_);
        std::fesetenv(FE_DFL_ENV);
    }
    IeeeArithmetic(const IeeeArithmetic&) = delete;
    IeeeArithmetic& operator=(const IeeeArithmetic&) = delete;
    ~IeeeArithmetic() { std::fesetenv(&callers_mode_); }

private:
    [[maybe_unused]] DefaultSseMode sse_mode_;
    std::fenv_t callers_mode_{};
};

}  // namespace spih::detail
