// Running out of memory where no exception can leave: a JSON value allocates even as it is destroyed.
#pragma once

#include <functional>

namespace spih::cli {

/// From this call on, such a lack of memory ends the process with a message and exit code 1, and not with an abort.
void exit_cleanly_without_memory();

/// While one lives, `rescue` runs before that exit. It holds some memory back for the purpose.
class LastResort {
public:
    explicit LastResort(std::function<void()> rescue);
    ~LastResort();
    LastResort(const LastResort&) = delete;
    LastResort& operator=(const LastResort&) = delete;
};

}  // namespace spih::cli
