#include "launcher/elf.hpp"

#include <climits>
#include <cstring>
#include <optional>

#include <link.h>

// The linker's name for this program's own header, whose class and machine the plugin shares.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" const ElfW(Ehdr) __ehdr_start;

namespace wlfit::launcher {
namespace {

using Header = ElfW(Ehdr);
using Segment = ElfW(Phdr);
using DynamicEntry = ElfW(Dyn);

constexpr size_t max_table_entries = 4096;
constexpr uint64_t max_string_table_size = 64 << 20;

// Empty if the file ends too soon or the count is absurd.
template <class Entry>
std::vector<Entry> read_table(RegularFile &file, uint64_t offset, uint64_t count) {
    if (count == 0 || count > max_table_entries) {
        return {};
    }
    const std::string bytes = file.read(offset, count * sizeof(Entry));
    if (bytes.size() != count * sizeof(Entry)) {
        return {};
    }
    std::vector<Entry> entries(count);
    memcpy(entries.data(), bytes.data(), bytes.size());
    return entries;
}

std::string read_string(RegularFile &file, uint64_t offset) {
    const std::string bytes = file.read(offset, PATH_MAX);
    return bytes.substr(0, bytes.find('\0'));
}

const Segment *find_segment(const std::vector<Segment> &segments, uint32_t type) {
    for (const Segment &segment : segments) {
        if (segment.p_type == type) {
            return &segment;
        }
    }
    return nullptr;
}

std::optional<uint64_t> string_table_offset(const std::vector<Segment> &segments,
                                            const std::vector<DynamicEntry> &entries) {
    for (const DynamicEntry &entry : entries) {
        if (entry.d_tag != DT_STRTAB) {
            continue;
        }
        const uint64_t address = entry.d_un.d_ptr;
        for (const Segment &segment : segments) {
            if (segment.p_type == PT_LOAD && address >= segment.p_vaddr &&
                address - segment.p_vaddr < segment.p_filesz) {
                return segment.p_offset + (address - segment.p_vaddr);
            }
        }
    }
    return std::nullopt;
}

std::vector<DynamicEntry> read_dynamic_section(RegularFile &file,
                                               const std::vector<Segment> &segments) {
    const Segment *dynamic = find_segment(segments, PT_DYNAMIC);
    if (!dynamic) {
        return {};
    }
    return read_table<DynamicEntry>(file, dynamic->p_offset,
                                    dynamic->p_filesz / sizeof(DynamicEntry));
}

bool is_for_this_machine(const Header &header) {
    return header.e_ident[EI_CLASS] == __ehdr_start.e_ident[EI_CLASS] &&
           header.e_ident[EI_DATA] == __ehdr_start.e_ident[EI_DATA] &&
           header.e_machine == __ehdr_start.e_machine;
}

} // namespace

Linkage read_linkage(RegularFile &file) {
    const auto headers = read_table<Header>(file, 0, 1);
    if (headers.empty()) {
        return {};
    }
    const Header &header = headers[0];
    if (!is_for_this_machine(header)) {
        return {.kind = Linkage::Kind::other_machine};
    }
    const auto segments = read_table<Segment>(file, header.e_phoff, header.e_phnum);
    if (header.e_phentsize != sizeof(Segment) || segments.empty()) {
        return {};
    }
    // A static PIE has a dynamic section too, so it is the loader that tells.
    const Segment *loader = find_segment(segments, PT_INTERP);
    if (!loader) {
        return {.kind = Linkage::Kind::statically};
    }
    const auto entries = read_dynamic_section(file, segments);
    const auto strings = string_table_offset(segments, entries);
    if (!strings) {
        return {};
    }

    Linkage linkage{.kind = Linkage::Kind::dynamic, .loader = read_string(file, loader->p_offset)};
    for (const DynamicEntry &entry : entries) {
        if (entry.d_tag == DT_NULL) {
            break;
        }
        if (entry.d_tag == DT_NEEDED) {
            linkage.needed.push_back(read_string(file, *strings + entry.d_un.d_val));
        }
    }
    return linkage;
}

bool names_symbol(RegularFile &file, const std::string &name) {
    const auto headers = read_table<Header>(file, 0, 1);
    if (headers.empty()) {
        return false;
    }
    const auto segments = read_table<Segment>(file, headers[0].e_phoff, headers[0].e_phnum);
    const auto entries = read_dynamic_section(file, segments);
    const auto strings = string_table_offset(segments, entries);
    for (const DynamicEntry &entry : entries) {
        if (strings && entry.d_tag == DT_STRSZ && entry.d_un.d_val <= max_string_table_size) {
            return file.read(*strings, entry.d_un.d_val).find(name + '\0') != std::string::npos;
        }
    }
    return false;
}

} // namespace wlfit::launcher
