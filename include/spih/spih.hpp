// Everything that is needed to state a problem and solve it.
#pragma once

#include "spih/goals.hpp"
#include "spih/graph/graph.hpp"
#include "spih/graph/shortest_paths.hpp"
#include "spih/node_index.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/questions/check.hpp"
#include "spih/questions/curve.hpp"
#include "spih/questions/explain.hpp"
#include "spih/questions/order.hpp"
#include "spih/solution.hpp"
#include "spih/solve.hpp"
#include "spih/timed_problem.hpp"
#include "spih/types.hpp"
#include "spih/version.hpp"
