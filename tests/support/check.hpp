// cmocka for C++. A failed check throws, so that destructors run, and fails the test afterwards.
#pragma once

#include "geometry/space.hpp"

#include <functional>
#include <ostream>
#include <source_location>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace wlfit {

template <class Space, class T> std::ostream &operator<<(std::ostream &out, Point<Space, T> point) {
    return out << '(' << point.x << ',' << point.y << ')';
}

template <class Space, class T> std::ostream &operator<<(std::ostream &out, Size<Space, T> size) {
    return out << size.width << 'x' << size.height;
}

template <class Space, class T>
std::ostream &operator<<(std::ostream &out, const Rect<Space, T> &rect) {
    return out << rect.origin() << ' ' << rect.size();
}

} // namespace wlfit

namespace wlfit::test {

// Adds a case to this program. `static const bool added = add_test(...)` runs it before main.
// The program runs the cases whose names contain all of its arguments.
bool add_test(const std::string &name, std::function<void()> body);

#define TEST(name)                                                                                 \
    void name();                                                                                   \
    const bool name##_added = ::wlfit::test::add_test(#name, name);                                \
    void name()

template <class... Parts> std::string text(const Parts &...parts) {
    std::ostringstream out;
    const auto put = [&]<class Part>(const Part &part) {
        if constexpr (std::is_enum_v<Part>) {
            out << static_cast<int64_t>(part);
        } else {
            out << part;
        }
    };
    (put(parts), ...);
    return out.str();
}

using Where = std::source_location;

[[noreturn]] void fail_test(const std::string &why, Where where = Where::current());

inline void expect(bool holds, const std::string &what, Where where = Where::current()) {
    if (!holds) {
        fail_test("expected: " + what, where);
    }
}

template <class T>
void expect_eq(const T &actual, const std::type_identity_t<T> &expected,
               const std::string &what = "value", Where where = Where::current()) {
    if (!(actual == expected)) {
        fail_test(text(what, " is ", actual, ", expected ", expected), where);
    }
}

void expect_near(double actual, double expected, double tolerance,
                 const std::string &what = "value", Where where = Where::current());

void expect_contains(const std::string &whole, const std::string &part,
                     Where where = Where::current());

} // namespace wlfit::test
