// Our objects, each kept under the wlroots object that it extends.
#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

namespace wlfit {

template <class Key, class T> class Registry {
public:
    Registry() = default;
    Registry(const Registry &) = delete;
    Registry &operator=(const Registry &) = delete;
    ~Registry() { clear(); }

    T *find(const Key *key) const {
        const auto found = entries_.find(key);
        return found == entries_.end() ? nullptr : found->second.get();
    }

    template <class Matches> T *find_if(Matches matches) const {
        for (const auto &entry : entries_) {
            if (matches(*entry.second)) {
                return entry.second.get();
            }
        }
        return nullptr;
    }

    template <class Made = T, class... Arguments>
    Made &add(const Key *key, Arguments &&...arguments) {
        erase(key);
        auto made = std::make_unique<Made>(std::forward<Arguments>(arguments)...);
        Made &result = *made;
        entries_.emplace(key, std::move(made));
        return result;
    }

    template <class... Arguments> T &find_or_add(const Key *key, Arguments &&...arguments) {
        T *found = find(key);
        return found != nullptr ? *found : add(key, std::forward<Arguments>(arguments)...);
    }

    // The entry is out of the registry before its destructor runs.
    void erase(const Key *key) { entries_.extract(key); }

    void clear() {
        while (!entries_.empty()) {
            erase(entries_.begin()->first);
        }
    }

    // `visit` may add and erase entries.
    template <class Visit> void for_each(Visit visit) const {
        std::vector<const Key *> keys;
        keys.reserve(entries_.size());
        for (const auto &entry : entries_) {
            keys.push_back(entry.first);
        }
        for (const Key *key : keys) {
            if (T *entry = find(key)) {
                visit(*entry);
            }
        }
    }

    size_t size() const { return entries_.size(); }
    bool empty() const { return entries_.empty(); }

private:
    std::unordered_map<const Key *, std::unique_ptr<T>> entries_;
};

} // namespace wlfit
