// Exceptions stop here: C frames cannot be unwound, and the compositor must live on.
#pragma once

#include <cstdio>
#include <exception>
#include <type_traits>

namespace wlfit {

// Runs `body`. If it throws, reports that and gives the result type's zero value.
template <class Body> std::invoke_result_t<Body> guarded(Body &&body) noexcept {
    try {
        return body();
    } catch (const std::exception &error) {
        fprintf(stderr, "wlfit: %s\n", error.what());
    } catch (...) {
        fputs("wlfit: unknown failure\n", stderr);
    }
    return std::invoke_result_t<Body>();
}

// For wlroots' constructors, which fail only when memory runs out.
template <class T> T *or_throw(T *created) {
    if (created == nullptr) {
        throw std::bad_alloc();
    }
    return created;
}

} // namespace wlfit
