#include <cfloat>

// doctest needs this, and the <cfloat> that Zig has for macOS leaves it out.
#ifndef DBL_EPSILON
#define DBL_EPSILON __DBL_EPSILON__
#endif

#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>
