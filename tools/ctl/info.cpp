#include "ctl/info.hpp"

#include "ctl/json.hpp"

namespace wlfit::ctl {
namespace {

std::string joined(json_object *array) {
    std::string words;
    for (json_object *item : items(array)) {
        words += (words.empty() ? "" : " ") + printable(raw(item));
    }
    return words;
}

std::string row_if_any(const std::string &label, const std::string &value) {
    return value.empty() ? "" : row(label, value);
}

std::string plane_row(json_object *plane) {
    constexpr std::pair<const char *, const char *> traits[] = {{"nearest", ", has nearest"},
                                                                {"turns", ", turns"},
                                                                {"yuv", ", converts YUV"},
                                                                {"taken", ", on another output"}};
    std::string words = text(plane, "type");
    for (const auto &[key, trait] : traits) {
        words += is_set(plane, key) ? trait : "";
    }
    const std::string formats = joined(member(plane, "formats"));
    return row("plane " + text(plane, "id"), words + (formats.empty() ? "" : ": " + formats));
}

std::string output_block(json_object *output) {
    std::string block = "\noutput " + text(output, "name") + '\n';
    block += row("backend", text(output, "backend"));
    block += row("mode", size_of(member(output, "mode")) + ", scale " + text(output, "scale"));
    block += row("renderer", text(output, "renderer"));
    if (json_object *gpu = member(output, "gpu")) {
        block += row("GPU", text(gpu, "name") + ", " + text(gpu, "version"));
        block += row("limit", text(gpu, "longest_side") + " pixels a side");
        block += row_if_any("no shader", text(gpu, "shader_failure"));
    }
    if (member(output, "driver") != nullptr) {
        block += row("driver", text(output, "driver") + ' ' + text(output, "driver_version"));
        block += row("cursor", is_set(output, "hardware_cursor") ? "on its plane"
                                                                 : "hidden, or drawn in software");
    }
    block += row_if_any("rule", text(output, "rule"));
    block += row_if_any("no planes", text(output, "why_no_planes"));
    for (json_object *plane : items(member(output, "planes"))) {
        block += plane_row(plane);
    }
    return block;
}

} // namespace

std::string info_as_blocks(json_object *info) {
    std::string blocks = "compositor\n";
    blocks += row("host", text(info, "host"));
    blocks += row("wlfit", text(info, "wlfit") + ", built for wlroots " + text(info, "wlroots"));
    blocks += row("wlfitctl", text(info, "wlfitctl"));
    blocks += row("kernel", text(info, "kernel") + ' ' + text(info, "machine"));
    blocks += row_if_any("variables", joined(member(info, "environment")));

    json_object *config = member(info, "configuration");
    blocks += "\nconfiguration\n" + row_if_any("file", text(config, "file"));
    blocks += row("state", text(config, "state"));
    for (json_object *error : items(member(config, "errors"))) {
        blocks += row("error", without_controls(raw(error)));
    }
    blocks += row("rules", text(config, "rules"));
    blocks += row("planes", text(config, "planes"));

    for (json_object *output : items(member(info, "outputs"))) {
        blocks += output_block(output);
    }
    return blocks;
}

} // namespace wlfit::ctl
