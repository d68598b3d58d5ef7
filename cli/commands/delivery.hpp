// An answer's way out to the files and to stdout. Whatever fails on that way, the plan still gets out.
#pragma once

#include <filesystem>
#include <list>
#include <vector>

#include "commands/command.hpp"
#include "request/answer.hpp"
#include "support/files.hpp"

namespace spih::cli {

class Delivery {
public:
    Delivery(const Answer& answer, bool as_json) : answer_(&answer), as_json_(as_json) {}

    /// Makes each file under a temporary name, the plan's own formats first. One that there is no memory for is named
    /// on stderr and left out, and then the result is false. If the disk fails, it throws, and no file is kept.
    [[nodiscard]] bool stage(std::vector<std::filesystem::path> files);

    /// Gives the files their names, and then prints the answer. A second call does neither again.
    void finish();

private:
    void print();

    const Answer* answer_;
    bool as_json_;
    bool printed_ = false;
    std::list<StagedFile> staged_;
};

}  // namespace spih::cli
