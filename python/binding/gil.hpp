// Giving up the GIL, and taking it back.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <concepts>
#include <thread>

namespace spih::python {

/// A daemon thread that asks for the GIL while Python exits is ended by unwinding its stack, which would abort the
/// process in a destructor. So it waits here for the end instead.
template <std::invocable Take>
auto take_gil(Take take) noexcept {
    try {
        return take();
    } catch (...) {
        for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
}

class WithoutGil {
public:
    WithoutGil() : state_(PyEval_SaveThread()) {}
    ~WithoutGil() {
        take_gil([this] { PyEval_RestoreThread(state_); });
    }
    WithoutGil(const WithoutGil&) = delete;
    WithoutGil& operator=(const WithoutGil&) = delete;

private:
    PyThreadState* state_;
};

class WithGil {
public:
    WithGil() : state_(take_gil([] { return PyGILState_Ensure(); })) {}
    ~WithGil() { PyGILState_Release(state_); }
    WithGil(const WithGil&) = delete;
    WithGil& operator=(const WithGil&) = delete;

private:
    PyGILState_STATE state_;
};

}  // namespace spih::python
