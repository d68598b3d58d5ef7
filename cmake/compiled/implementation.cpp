// The one source file of spih::compiled.
#include "spih/implementation.hpp"
