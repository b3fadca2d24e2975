// The wlfit program, copied into a scratch tree beside stand-ins for the plugin.
#include "launcher/paths.hpp"
#include "launcher/privilege.hpp"
#include "launcher/run.hpp"

#include <cstddef>
#include <cstring>

#include <link.h>
#include <linux/capability.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr int host_status = 42;

std::string stand_in(const std::string &name) {
    return required_variable("STAND_INS") + '/' + name;
}

// The wlroots of the stock hosts.
std::string stock_release() {
    return required_variable("WLROOTS");
}

class Tree : public Scratch {
public:
    explicit Tree(const std::string &top = "build",
                  const std::string &plugins = "../plugin/preload")
        : launcher_(write(top + "/tools/wlfit", contents_of(required_variable("LAUNCHER")), 0755)),
          plugins_(top + "/tools/" + plugins) {
        for (const std::string &version : {stock_release(), std::string("0.98")}) {
            write(text(plugins_, "/libwlfit-preload-", version, ".so"),
                  contents_of(stand_in("libstand-in-plugin.so")));
        }
    }

    const std::string &launcher() const { return launcher_; }

    std::string plugin_folder() const { return launcher::resolved(path(plugins_)); }
    std::string plugin(const std::string &version) const {
        return plugin_folder() + "/libwlfit-preload-" + version + ".so";
    }

    Outcome wlfit(Words arguments, Words environment = {}) const {
        arguments.insert(arguments.begin(), launcher_);
        environment.push_back(
            text("PATH=", path("bin"), ':', stand_in(""), ':', required_variable("PATH")));
        // Some tests preload a library into the launcher itself.
        environment.emplace_back("ASAN_OPTIONS=verify_asan_link_order=0");
        return run_in(*this, arguments, environment);
    }

private:
    std::string launcher_;
    std::string plugins_;
};

void expect_line(const std::string &output, const std::string &line,
                 Where where = Where::current()) {
    expect_contains('\n' + output, '\n' + line + '\n', where);
}

void expect_lacks(const std::string &output, const std::string &part,
                  Where where = Where::current()) {
    expect(output.find(part) == std::string::npos, text("no ", part, " in ", output), where);
}

void expect_one_line(const std::string &output, const Words &parts,
                     Where where = Where::current()) {
    expect(!output.empty() && output.find('\n') == output.size() - 1, "one line: " + output, where);
    for (const std::string &part : parts) {
        expect_contains(output, part, where);
    }
}

void expect_refusal(const Outcome &outcome, int status, const Words &parts,
                    Where where = Where::current()) {
    expect_eq(outcome.status, status, "the status after " + outcome.err, where);
    expect_eq(outcome.out, "", "the output", where);
    expect_one_line(outcome.err, parts, where);
}

TEST(the_launcher_becomes_the_host) {
    const Tree tree;
    const Outcome outcome = tree.wlfit({"host-current", "--mode", "a b", "", "--"});
    expect_eq(outcome.status, host_status);
    expect_eq(outcome.err, "");
    expect_line(outcome.out, text("pid ", outcome.pid));
    expect_line(outcome.out, "arguments <host-current> <--mode> <a b> <> <-->");
    expect_line(outcome.out, "loaded " + tree.plugin("0.98"));
    expect_line(outcome.out, "LD_PRELOAD=" + tree.plugin("0.98"));
    expect_line(outcome.out, "WLFIT_OPTION_config=auto");
    expect_lacks(outcome.out, "WLFIT_OPTION_mode");
    expect_lacks(outcome.out, "LD_LIBRARY_PATH");
}

TEST(flags_become_options_in_both_forms) {
    const Tree tree;
    const std::pair<std::string, std::string> flags[] = {
        {"mode", "off"},           {"gravity", "top-left"}, {"filter", "sharp"},
        {"background", "#102030"}, {"size", "320x200"},     {"aspect", "4:3"},
        {"margins", "1,2,3,4"},    {"planes", "off"},       {"config", "/no/such file"}};
    Words apart{"--mode", "fill"};
    Words joined;
    for (const auto &[name, value] : flags) {
        apart.insert(apart.end(), {"--" + name, value});
        joined.push_back(text("--", name, '=', value));
    }
    for (Words arguments : {apart, joined}) {
        arguments.insert(arguments.end(), {"--verbose", "--", "host-current"});
        const Outcome outcome = tree.wlfit(arguments);
        for (const auto &[name, value] : flags) {
            expect_line(outcome.out, text("WLFIT_OPTION_", name, '=', value));
        }
        expect_line(outcome.out, "WLFIT_OPTION_verbose=on");
    }
}

TEST(a_broken_configuration_is_left_to_the_plugin) {
    const Tree tree;
    const std::string path = tree.write("broken.toml", "[");
    const Outcome outcome = tree.wlfit({"--config", "broken.toml", "host-current"});
    expect_eq(outcome.err, "");
    expect_line(outcome.out, "WLFIT_OPTION_config=" + path);
}

TEST(other_preloads_stay_and_an_earlier_launchers_go) {
    const Tree tree;
    const Outcome outcome =
        tree.wlfit({"host-current"},
                   {"LD_PRELOAD=libm.so.6 " + tree.plugin(stock_release()), "WLFIT_OPTION_size=1x1",
                    "LD_LIBRARY_PATH=/old place:/kept", "WLFIT_LIBRARY_FOLDER=/old place"});
    expect_line(outcome.out, "LD_PRELOAD=libm.so.6:" + tree.plugin("0.98"));
    expect_line(outcome.out, "LD_LIBRARY_PATH=/kept");
    expect_lacks(outcome.out, "WLFIT_OPTION_size");
    expect_lacks(outcome.out, "WLFIT_LIBRARY_FOLDER");
}

TEST(a_bad_flag_gets_one_line_and_status_2) {
    const Tree tree;
    const std::pair<Words, Words> rows[] = {
        {{"--mode", "big\n", "true"}, {"--mode", "big\\n", "stretch, fit, one-to-one, fill"}},
        {{"--size=0x0", "true"}, {"--size", "1 to 32767"}},
        {{"--margins", "-1", "true"}, {"--margins", "T,R,B,L"}},
        {{"--planes", "on", "true"}, {"--planes", "auto, off or always"}},
        {{"--filter"}, {"--filter", "nearest, linear, sharp or detail"}},
        {{"--config", "--", "true"}, {"--config", "file"}},
        {{"--verbose=1", "true"}, {"--verbose", "no value"}},
        {{"--gravty", "top", "true"}, {"--gravty", "--gravity"}},
        {{"--check", "a", "b"}, {"--check", "one file"}},
        {{"--mode", "fit", "--"}, {"compositor"}},
        {{}, {"compositor"}},
    };
    for (const auto &[arguments, parts] : rows) {
        expect_refusal(tree.wlfit(arguments), 2, parts);
    }
}

TEST(help_and_version_succeed) {
    const Tree tree;
    const Outcome help = tree.wlfit({"--help"});
    const Outcome version = tree.wlfit({"--version"});
    expect(help.status == 0 && version.status == 0, "success");
    expect_contains(help.out, "--margins T,R,B,L");
    expect_eq(version.out, "wlfit " + required_variable("VERSION") + '\n');
}

TEST(check_judges_the_named_file_or_the_users) {
    const Tree tree;
    const Words home{"HOME=" + tree.folder()};
    const auto expect_success = [&](const Words &arguments, const Words &parts) {
        const Outcome outcome = tree.wlfit(arguments, home);
        expect_eq(outcome.status, 0, "the status after " + outcome.err);
        expect_one_line(outcome.out, parts);
    };
    expect_success({"--check"}, {".config/wlfit/config.toml", "no such file"});
    expect_refusal(tree.wlfit({"--check", "none.toml"}), 1, {"none.toml: No such file"});

    tree.write(".config/wlfit/config.toml", "[defaults]\nmode = 'big'\n");
    tree.write("good.toml", "[[rule]]\napp_id = '*'\n");
    expect_refusal(tree.wlfit({"--check"}, home), 1, {"config.toml:2: mode"});
    expect_success({"--check", "good.toml"}, {"good.toml: valid, 1 rule"});
    expect_success({"--check=good.toml"}, {"good.toml: valid"});
    expect_success({"--check", "--config", "good.toml"}, {"good.toml: valid"});
}

TEST(a_moved_install_is_found_through_a_link) {
    const Tree tree("moved", required_variable("INSTALLED_PLUGINS"));
    const std::string link = tree.path("link");
    expect(symlink(tree.launcher().c_str(), link.c_str()) == 0, "a link");
    expect_line(run_in(tree, {link, stand_in("host-current")}, {}).out,
                "loaded " + tree.plugin("0.98"));
}

TEST(a_folder_with_a_blank_works) {
    const Tree tree("My Projects");
    const Outcome alone = tree.wlfit({"host-current"});
    expect_line(alone.out, "loaded " + tree.plugin("0.98"));
    expect_line(alone.out, "LD_PRELOAD=libwlfit-preload-0.98.so");
    expect_line(alone.out, "LD_LIBRARY_PATH=" + tree.plugin_folder());
    expect_line(alone.out, "WLFIT_LIBRARY_FOLDER=" + tree.plugin_folder());
    expect_line(tree.wlfit({"host-current"}, {"LD_LIBRARY_PATH=/kept"}).out,
                "LD_LIBRARY_PATH=" + tree.plugin_folder() + ":/kept");
}

TEST(plugins_that_cannot_be_loaded_are_explained) {
    expect_refusal(Tree("a:b").wlfit({"host-current"}), 1, {"\":\"", "move"});
    expect_refusal(Tree("$LIB").wlfit({"host-current"}), 1, {"\"$LIB\"", "move"});
    expect_refusal(Tree("build", "elsewhere").wlfit({"host-current"}), 1,
                   {"libwlfit-preload-", "install"});
}

TEST(stock_hosts_get_the_plugin_for_their_wlroots) {
    const Tree tree;
    for (const char *host : {"sway", "labwc", "cage"}) {
        const Outcome outcome = tree.wlfit({host, "-v"});
        expect_eq(outcome.status, 0, text("the status of ", host, " after ", outcome.err));
        expect_line(outcome.out, "loaded " + tree.plugin(stock_release()));
        expect_lacks(outcome.out, tree.plugin("0.98"));
    }
}

TEST(wlroots_is_seen_through_a_hosts_own_library) {
    const Tree tree;
    const Outcome outcome = tree.wlfit({"host-indirect"});
    expect_eq(outcome.err, "");
    expect_line(outcome.out, "LD_PRELOAD=" + tree.plugin("0.98"));
}

TEST(wrappers_pass_on_every_plugin) {
    const Tree tree;
    const std::string all =
        "LD_PRELOAD=" + tree.plugin(stock_release()) + ':' + tree.plugin("0.98");
    tree.write("bin/script", "#!/bin/sh\nexec host-current\n", 0755);
    tree.write("bin/bare-script", "exec host-current\n", 0755);
    for (const char *name : {"script", "bare-script"}) {
        const Outcome script = tree.wlfit({name});
        expect_eq(script.err, "");
        expect_line(script.out, all);
    }
    const Outcome program = tree.wlfit({"env", "host-current"});
    expect_eq(program.status, host_status);
    expect_one_line(program.err, {"env does not use wlroots", "compositor which it starts"});
    expect_line(program.out, all);
}

TEST(hosts_that_cannot_be_entered_get_the_cause) {
    const Tree tree;
    expect_refusal(tree.wlfit({"host-unknown"}), 1, {"wlroots 0.99", stock_release() + " or 0.98"});
    expect_refusal(tree.wlfit({"host-old"}), 1, {"libwlroots.so.1", stock_release() + " or 0.98"});
    expect_refusal(tree.wlfit({"host-static"}), 1, {"statically linked", "shared library"});
    expect_refusal(tree.wlfit({"host-scenefx"}), 1, {"scenefx", "plain wlroots"});
    expect_refusal(tree.wlfit({"host-no-scene"}), 1, {"not draw with wlr_scene", "sway"});
    for (const size_t offset : {size_t{EI_CLASS}, offsetof(ElfW(Ehdr), e_machine)}) {
        std::string bytes = contents_of(stand_in("host-current"));
        bytes[offset] ^= 3;
        expect_refusal(tree.wlfit({tree.write("foreign", bytes, 0755)}), 1, {"another machine"});
    }
}

TEST(missing_and_unrunnable_hosts_get_a_shells_status) {
    const Tree tree;
    tree.write("bin/plain", "#!/bin/sh\n");
    tree.write("bin/orphan", "#!/no/such/shell\n", 0755);
    tree.write("bin/junk", std::string(64, '\0'), 0755);
    expect_refusal(tree.wlfit({"no-such-host"}), 127, {"no-such-host", "not found"});
    expect_refusal(tree.wlfit({"./none"}), 127, {"./none", "not found"});
    expect_refusal(tree.wlfit({""}), 127, {"not found"});
    expect_refusal(tree.wlfit({"plain"}), 126, {"plain", "Permission denied"});
    expect_refusal(tree.wlfit({"./bin"}), 126, {"directory"});
    expect_refusal(tree.wlfit({"orphan"}), 126, {"interpreter"});
    expect_refusal(tree.wlfit({"junk"}), 126, {"neither"});

    tree.write("bin/host-current", "not executable, so the search goes on");
    expect_eq(tree.wlfit({"host-current"}).status, host_status);
}

TEST(damaged_elf_files_are_refused) {
    const Tree tree;
    const std::string whole = contents_of(stand_in("host-current"));
    Words damaged{whole.substr(0, 5), whole.substr(0, 100), whole.substr(0, 1000)};
    damaged.push_back(whole);
    damaged.back().replace(offsetof(ElfW(Ehdr), e_phoff), sizeof(ElfW(Off)), sizeof(ElfW(Off)),
                           '\xff');
    damaged.push_back(whole);
    damaged.back().replace(offsetof(ElfW(Ehdr), e_phnum), 2, 2, '\xff');
    for (const std::string &bytes : damaged) {
        expect_refusal(tree.wlfit({tree.write("damaged", bytes, 0755)}), 126,
                       {"headers are damaged"});
    }
}

// An ordinary user cannot make such files, so the decision is tested on plain facts. See execve(2).
TEST(set_id_bits_count_only_where_they_take_effect) {
    using enum launcher::Privilege;
    const std::pair<launcher::StartFacts, launcher::Privilege> rows[] = {
        {{.mode = 0755, .user = 1000, .group = 1000}, none},
        {{.mode = 04755, .user = 1000}, setuid},
        {{.mode = 04755, .owner = 1000}, setuid},
        {{.mode = 04755, .owner = 1000, .user = 1000}, none},
        {{.mode = 02755, .group = 1000}, setgid},
        {{.mode = 02745, .group = 1000}, none},
        {{.mode = 02755, .owning_group = 1000, .group = 1000}, none},
        {{.mode = 06755, .user = 1000, .group = 1000, .set_id_ignored = true}, none},
        {{.mode = 0755, .has_capabilities = true, .user = 1000}, capabilities},
    };
    for (const auto &[facts, expected] : rows) {
        expect_eq(privilege_gained(facts), expected, text("privilege for mode ", facts.mode));
    }
}

TEST(a_host_that_is_setuid_to_its_user_is_entered) {
    const Tree tree;
    const std::string host = tree.write("own", contents_of(stand_in("host-current")), 04700);
    const launcher::StartFacts facts = launcher::start_facts(host);
    expect(facts.mode == (S_IFREG | 04700) && facts.owner == getuid(), "the file's facts");
    expect_line(tree.wlfit({host}, {"LD_LIBRARY_PATH=" + stand_in("")}).out,
                "loaded " + tree.plugin("0.98"));
}

// capabilities.sh has the rest, in a machine where the kernel honours them.
TEST(a_host_with_file_capabilities_starts_through_the_loader) {
    const Tree tree;
    const std::string host = tree.write("bin/capable", contents_of(stand_in("host-current")), 0700);
    vfs_cap_data capabilities{.magic_etc = htole32(VFS_CAP_REVISION_2)};
    capabilities.data[0].permitted = htole32(1U << CAP_SYS_NICE);
    if (setxattr(host.c_str(), "security.capability", &capabilities, sizeof capabilities, 0) != 0) {
        fprintf(stderr, "NOT TESTED: a real file with capabilities needs root: %s\n",
                strerror(errno));
        return;
    }
    const Words libraries{"LD_LIBRARY_PATH=" + stand_in("")};
    const Outcome outcome = tree.wlfit({"capable", "--list", "a b", ""}, libraries);
    expect_eq(outcome.status, host_status);
    expect_line(outcome.out, text("pid ", outcome.pid));
    expect_line(outcome.out, "arguments <capable> <--list> <a b> <>");
    expect_line(outcome.out, "loaded " + tree.plugin("0.98"));
    expect_line(outcome.out, "WLFIT_PROCESS_NAME=capable");

    expect_one_line(tree.wlfit({"env", "capable"}, libraries).err,
                    {host + " has file capabilities", "directly in front"});
}

} // namespace
} // namespace wlfit::test
