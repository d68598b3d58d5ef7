// Ranks in a build without MPI: one leader, with nobody to lead.
#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include "runs/ranks.hpp"

namespace spih::cli {

Ranks::Ranks() {
    const char* const size = std::getenv("OMPI_COMM_WORLD_SIZE");
    if (size != nullptr && std::string_view(size) != "1") {
        throw std::invalid_argument(
            "this spih was built without MPI. Run it without mpirun, or install Open MPI and build it again.");
    }
}

Ranks::~Ranks() = default;

void Ranks::hand_out(const TaskList& /*tasks*/) {}

void Ranks::follow(const std::function<std::string(std::size_t, const std::string&)>& /*work*/) const {}

}  // namespace spih::cli
