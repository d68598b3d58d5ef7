// What the solver does when it catches itself out: it throws, and never claims a proof.
#pragma once

#include <stdexcept>
#include <string>

namespace spih::detail {

[[noreturn]] inline void fail_self_check(const std::string& what) {
    throw std::logic_error("spih's check of its own work failed: " + what + ". Please report this problem.");
}

}  // namespace spih::detail
