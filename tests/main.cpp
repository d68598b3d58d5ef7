#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include "spih/detail/floating_point.hpp"

// The tests' own arithmetic must round as doubles do, which on 32-bit x86 is not the default.
const spih::detail::IeeeArithmetic arithmetic;
