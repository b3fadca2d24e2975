// Ownership of C objects, and of the kiosk's own that follow one.
#pragma once

#include <list>
#include <memory>
#include <utility>

namespace wlfit::kiosk {

template <auto destroy> struct Destroy {
    template <class T> void operator()(T *object) const { destroy(object); }
};
template <class T, auto destroy> using Owned = std::unique_ptr<T, Destroy<destroy>>;

// For constructors that fail only when memory runs out.
template <class T> T *checked(T *created) {
    if (created == nullptr) {
        throw std::bad_alloc();
    }
    return created;
}

// Objects that keep their addresses, the oldest first.
template <class T> class Collection {
public:
    Collection() = default;
    Collection(const Collection &) = delete;
    Collection &operator=(const Collection &) = delete;
    ~Collection() { clear(); }

    template <class... Arguments> T &add(Arguments &&...arguments) {
        return items_.emplace_back(std::forward<Arguments>(arguments)...);
    }
    // The item has left the collection when its destructor runs.
    void remove(const T &item) {
        std::list<T> removed;
        for (auto each = items_.begin(); each != items_.end(); ++each) {
            if (&*each == &item) {
                removed.splice(removed.end(), items_, each);
                return;
            }
        }
    }
    void clear() {
        while (!items_.empty()) {
            remove(items_.front());
        }
    }

    bool empty() const { return items_.empty(); }
    auto begin() { return items_.begin(); }
    auto end() { return items_.end(); }

private:
    std::list<T> items_;
};

// Something that the kiosk keeps alive, and otherwise leaves to itself.
class Part {
public:
    Part() = default;
    virtual ~Part() = default;
    Part(const Part &) = delete;
    Part &operator=(const Part &) = delete;
};

} // namespace wlfit::kiosk
