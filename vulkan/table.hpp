// What the layer remembers of Vulkan's objects, for any thread to look up.
#pragma once

#include <map>
#include <mutex>

namespace wlfit::vulkan {

// Vulkan forbids destroying an object that is in use, so an entry outlives the lock.
template <class Key, class Value> class Table {
public:
    // Allocates ahead of a call down, so that nothing can fail once the driver has made its object.
    class Draft {
    public:
        Draft() {
            std::map<Key, Value> one;
            node_ = one.extract(one.try_emplace(Key{}).first);
        }
        Value *operator->() { return &node_.mapped(); }

    private:
        friend Table;
        std::map<Key, Value>::node_type node_;
    };

    void add(Key key, Draft draft) {
        draft.node_.key() = key;
        const std::lock_guard lock(mutex_);
        entries_.insert(std::move(draft.node_));
    }

    Value *find(Key key) {
        const std::lock_guard lock(mutex_);
        const auto found = entries_.find(key);
        return found == entries_.end() ? nullptr : &found->second;
    }

    // Call it before calling down: from then on the driver may give the handle to another thread.
    // The entry lasts as long as the result.
    std::map<Key, Value>::node_type take(Key key) {
        const std::lock_guard lock(mutex_);
        return entries_.extract(key);
    }

private:
    std::mutex mutex_;
    std::map<Key, Value> entries_;
};

// A global that is never destroyed. At exit other threads may still present, and a program's own
// destructors may yet call Vulkan, or may have closed the display.
template <class T> union Lasting {
    Lasting() : value() {}
    ~Lasting() {}
    T *operator->() { return &value; }

    T value;
};

} // namespace wlfit::vulkan
