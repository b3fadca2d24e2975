// Finds objects of ours that others own, by the wlroots object that each stands for.
#pragma once

#include <unordered_map>
#include <vector>

namespace wlfit {

template <class Key, class T> class Index {
public:
    T *find(const Key *key) const {
        const auto found = entries_.find(key);
        return found == entries_.end() ? nullptr : found->second;
    }
    bool empty() const { return entries_.empty(); }

    void add(const Key *key, T *entry) { entries_[key] = entry; }
    // Leaves an entry that has since taken this one's place.
    void remove(const Key *key, const T *entry) {
        if (find(key) == entry) {
            entries_.erase(key);
        }
    }

    // `visit` may add and remove entries.
    template <class Visit> void for_each(Visit visit) const {
        const std::vector<std::pair<const Key *, T *>> before(entries_.begin(), entries_.end());
        for (const auto &[key, entry] : before) {
            if (find(key) == entry) {
                visit(*entry);
            }
        }
    }

private:
    std::unordered_map<const Key *, T *> entries_;
};

} // namespace wlfit
