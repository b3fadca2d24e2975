#include "server/info.hpp"

#include "server/json.hpp"
#include "server/version.hpp"

#include <sys/utsname.h>
#include <unistd.h>

namespace wlfit {
namespace {

using namespace json;

Json text_or_null(const char *value) {
    return value != nullptr && *value != '\0' ? text(value) : nullptr;
}

Json plane_info(const planes::Plane &plane) {
    std::vector<std::string> formats;
    for (const planes::Format &format : plane.formats) {
        const std::string name(reinterpret_cast<const char *>(&format.fourcc), 4);
        if (std::ranges::count(formats, name) == 0) {
            formats.push_back(name);
        }
    }
    return Object()
        .with("id", number(plane.id))
        .with("type", text(plane.is_primary ? "primary" : "overlay"))
        .with("formats", array(formats, text))
        .with("nearest", flag(plane.has_nearest))
        .with("turns", flag(plane.transforms.size() > 1))
        .with("yuv", flag(!plane.conversions.empty()))
        .with("taken", flag(plane.is_taken))
        .done();
}

Json gpu_info(const Gpu &gpu, const char *failure) {
    return Object()
        .with("name", text(gpu.name))
        .with("version", text(gpu.version))
        .with("longest_side", number(gpu.longest_side))
        .with("shader_failure", text_or_null(failure))
        .done();
}

Json output_info(const OutputInfo &it) {
    const planes::Device &device = it.device;
    return Object()
        .with("name", text(it.name))
        .with("backend", text(it.backend))
        .with("mode", size(device.screen))
        .with("scale", fraction(it.scale))
        .with("renderer", text(it.renderer))
        .with("gpu", it.gpu ? gpu_info(*it.gpu, it.shader_failure) : nullptr)
        .with("driver", text_or_null(it.driver.name.c_str()))
        .with("driver_version", text_or_null(it.driver.version.c_str()))
        .with("rule", text_or_null(device.driver != nullptr ? device.driver->rule : nullptr))
        .with("hardware_cursor", flag(device.has_cursor))
        .with("why_no_planes", device.unusable ? text(text_of(*device.unusable)) : nullptr)
        .with("planes", array(device.planes, plane_info))
        .done();
}

Json config_info(const Policy &policy, const ConfigFile &config) {
    const std::string path = config.absolute_path();
    const char *state = "loaded";
    if (!config.errors().empty()) {
        state = "broken";
    } else if (access(path.c_str(), F_OK) != 0) {
        state = path.empty() ? "none" : "absent";
    }
    return Object()
        .with("file", text_or_null(path.c_str()))
        .with("state", text(state))
        .with("errors", array(config.errors(), text))
        .with("rules", number(static_cast<int64_t>(policy.rule_count())))
        .with("planes", text(name_of(policy.planes())))
        .done();
}

// Only wlroots' own, since the rest may hold secrets.
std::vector<std::string> wlroots_variables() {
    std::vector<std::string> found;
    for (char **entry = environ; *entry != nullptr; entry++) {
        if (std::string_view(*entry).starts_with("WLR_")) {
            found.emplace_back(*entry);
        }
    }
    std::ranges::sort(found);
    return found;
}

} // namespace

std::string info_as_json(const std::vector<OutputInfo> &outputs, const Policy &policy,
                         const ConfigFile &config) {
    utsname system{};
    uname(&system);
    return serialized(
        Object().with("info", Object()
                                  .with("wlfit", text(wlfit_version))
                                  .with("wlroots", text(WLR_VERSION_STR))
                                  .with("kernel", text(system.release))
                                  .with("machine", text(system.machine))
                                  .with("host", text(program_invocation_short_name))
                                  .with("environment", array(wlroots_variables(), text))
                                  .with("configuration", config_info(policy, config))
                                  .with("outputs", array(outputs, output_info))
                                  .done()));
}

} // namespace wlfit
