// What the map module exports for `prepare`.
#include "prepare/prepare.hpp"

extern "C" [[gnu::visibility("default")]] const spih::planner::PrepareFunction spih_prepare = spih::planner::prepare;
