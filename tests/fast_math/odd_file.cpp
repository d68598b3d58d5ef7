// A file of the same program that has flags of its own, and only includes the library.
#ifdef WITH_PRAGMA
#pragma GCC optimize("Ofast")
#endif

#include "spih/types.hpp"
