// The layer as a Vulkan program meets it, checked on the screen.
#include "gpu.hpp"

#include <array>
#include <atomic>
#include <thread>

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

namespace wlfit::test {
namespace {

constexpr const char *our_layer = "VK_LAYER_WLFIT_present_scaling";
constexpr const char *validation = "VK_LAYER_KHRONOS_validation";
constexpr const char *stand_in_driver = "VK_LAYER_WLFIT_stand_in_driver";

Environment stand_in_environment() {
    return {{"VK_ADD_LAYER_PATH", required_variable("TEST_MANIFESTS") + "/stand_in_driver.json"}};
}

const Picture card = Picture::card({80, 40});
const Picture other_card = Picture::card({40, 60}, 1);

Picture screen_with(const Picture &picture, const Box &content, PixelSize size = screen) {
    return Picture(size).draw(picture, content);
}

// A window that the host has made fullscreen, with a surface and a device to present to it.
struct Game {
    Game(Host &host, Gpu &gpu, const std::string &spelling = "EXT")
        : window(host.client()), surface(gpu.surface_for(window)), device(gpu, spelling) {
        window.map_fullscreen(Picture(screen, blue));
    }
    Game(const Game &) = delete;
    Game &operator=(const Game &) = delete;
    ~Game() {
        window.answers = false;
        wl_surface_attach(window.proxy, nullptr, 0, 0);
        wl_surface_commit(window.proxy);
    }

    Toplevel window;
    VkSurfaceKHR surface;
    Device device;
};

std::string reported(Gpu &gpu, VkSurfaceKHR surface,
                     VkPresentModeKHR mode = VK_PRESENT_MODE_FIFO_KHR) {
    const VkSurfacePresentModeEXT asked{VK_STRUCTURE_TYPE_SURFACE_PRESENT_MODE_EXT, nullptr, mode};
    const VkPhysicalDeviceSurfaceInfo2KHR info{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SURFACE_INFO_2_KHR,
                                               &asked, surface};
    VkSurfacePresentModeCompatibilityEXT last{
        VK_STRUCTURE_TYPE_SURFACE_PRESENT_MODE_COMPATIBILITY_EXT};
    VkSurfacePresentScalingCapabilitiesEXT it{
        VK_STRUCTURE_TYPE_SURFACE_PRESENT_SCALING_CAPABILITIES_EXT, &last};
    VkSurfaceCapabilities2KHR all{VK_STRUCTURE_TYPE_SURFACE_CAPABILITIES_2_KHR, &it};
    expect_success(vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu.physical, &info, &all));
    expect(all.pNext == &it && it.pNext == &last, "the chain to be kept");
    return text("scaling ", it.supportedPresentScaling, " gravity ", it.supportedPresentGravityX,
                ',', it.supportedPresentGravityY, " from ", it.minScaledImageExtent.width, 'x',
                it.minScaledImageExtent.height, " to ", it.maxScaledImageExtent.width, 'x',
                it.maxScaledImageExtent.height);
}

std::string report_of(Gpu &gpu, VkFlags bits) {
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(gpu.physical, &properties);
    const uint32_t most = properties.limits.maxImageDimension2D;
    return text("scaling ", bits, " gravity ", bits, ',', bits, " from 1x1 to ", most, 'x', most);
}

constexpr VkFlags all_three = 7;

SCENARIO(every_present_mode_reports_all_scalings_and_gravities, kiosk_and_sway) {
    Host host(kind, small_screen());
    Gpu gpu;
    const Surface window(host.client());
    VkSurfaceKHR surface = gpu.surface_for(window);
    VkPresentModeKHR modes[8];
    uint32_t count = std::size(modes);
    expect_success(vkGetPhysicalDeviceSurfacePresentModesKHR(gpu.physical, surface, &count, modes));
    expect(count >= 2, "several present modes");
    for (uint32_t i = 0; i < count; i++) {
        expect_eq(reported(gpu, surface, modes[i]), report_of(gpu, all_three));
    }
}

SCENARIO(nothing_changes_when_off_or_on_other_surfaces, {Kind::kiosk}) {
    Host host(kind, small_screen());
    const Surface window(host.client());
    Gpu with_layer;
    for (const Environment &off : {Environment{{"WLFIT_VULKAN", ""}},
                                   {{"WLFIT_VULKAN", "0"}},
                                   {{"WLFIT_VULKAN_DISABLE", "1"}}}) {
        const Variables variables(off);
        Gpu gpu;
        expect_eq(reported(gpu, gpu.surface_for(window)), report_of(gpu, 0));
        expect_eq(reported(with_layer, with_layer.headless_surface()),
                  reported(gpu, gpu.headless_surface()));
    }
}

SCENARIO(nothing_changes_without_wlfit, {Kind::sway}) {
    Host host(kind, {.output = screen, .bare = true});
    Gpu gpu;
    Game game(host, gpu);
    expect_eq(reported(gpu, game.surface), report_of(gpu, 0));
    // As Wine does, it asks regardless.
    const Scaling scaling(stretch);
    Swapchain swapchain(game.device, game.surface, card, {&scaling});
    swapchain.show();
    const Picture shot = host.screenshot();
    expect_eq(extents_on(shot, black).size(), card.size());
    expect_same(shot.part(extents_on(shot, black)), card);
}

SCENARIO(each_mode_gravity_and_shape_is_drawn, kiosk_and_sway) {
    struct Shape {
        PixelSize image;
        PixelSize with_aspect_kept;
    };
    const Shape smaller{{80, 40}, {160, 80}};
    const Shape equal{screen, screen};
    const Shape larger{{320, 300}, {128, 120}};
    const Shape taller{{100, 240}, {50, 120}};
    const Shape wider{{320, 60}, {160, 30}};
    const auto offset = [](VkFlags gravity, int64_t room) {
        return gravity == at_min ? 0 : gravity == at_max ? room : room / 2;
    };
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    std::unique_ptr<Swapchain> swapchain;
    uint32_t cases = 0;
    const auto check = [&](const Scaling &scaling, PixelSize image, PixelSize content) {
        const Picture picture = Picture::card(image, ++cases);
        swapchain = std::make_unique<Swapchain>(
            game.device, game.surface, picture,
            SwapchainSetup{&scaling, swapchain ? swapchain->handle : VK_NULL_HANDLE});
        swapchain->show();
        host.expect_screen(screen_with(
            picture, Box::at({offset(scaling.presentGravityX, screen.width - content.width),
                              offset(scaling.presentGravityY, screen.height - content.height)},
                             content)));
    };
    for (const Shape &shape : {smaller, equal, larger, taller, wider}) {
        for (const VkFlags x : {at_min, centered, at_max}) {
            for (const VkFlags y : {at_min, centered, at_max}) {
                check({one_to_one, x, y}, shape.image, shape.image);
                check({keep_aspect, x, y}, shape.image, shape.with_aspect_kept);
                check({stretch, x, y}, shape.image, screen);
            }
        }
    }
}

SCENARIO(one_swapchain_follows_a_resized_screen, kiosk_and_sway) {
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    const Scaling scaling(keep_aspect, at_max, at_max);
    Swapchain swapchain(game.device, game.surface, card, {&scaling});
    swapchain.show();
    host.expect_screen(screen_with(card, {0, 40, 160, 80}));
    host.set_output({320, 120});
    host.expect_screen(screen_with(card, {80, 0, 240, 120}, {320, 120}));
    host.set_output({120, 200});
    swapchain.show();
    host.expect_screen(screen_with(card, {0, 140, 120, 60}, {120, 200}));
}

SCENARIO(one_swapchain_follows_a_resized_window, {Kind::sway}) {
    Host host(kind, small_screen());
    Gpu gpu;
    Toplevel window(host.client());
    Device device(gpu);
    const Scaling scaling(stretch);
    Swapchain swapchain(device, gpu.surface_for(window), card, {&scaling});
    window.wait_for_configure();
    swapchain.show();
    host.expect_screen(screen_with(card, Box::at({}, screen)));
    host.run({"swaymsg", "floating enable, resize set 120 100, move position 10 20"});
    swapchain.show();
    expect_same(host.screenshot().part({10, 20, 120, 100}),
                screen_with(card, {0, 0, 120, 100}, {120, 100}));
}

SCENARIO(a_new_mode_comes_with_its_first_image_and_no_sooner, kiosk_and_sway) {
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    const Scaling first(stretch);
    const Scaling second(one_to_one, at_max, at_min);
    const Picture before = screen_with(card, Box::at({}, screen));
    const Picture after = screen_with(other_card, {120, 0, 40, 60});
    std::optional<Swapchain> old(std::in_place, game.device, game.surface, card,
                                 SwapchainSetup{&first});
    game.window.commit();
    expect_same(host.screenshot(), Picture(screen, blue));
    old->show();
    host.expect_screen(before);
    const uint32_t late = old->paint();

    host.record(true);
    Swapchain fresh(game.device, game.surface, other_card, {&second, old->handle});
    const uint32_t index = fresh.paint();
    game.window.commit();
    expect_same(host.screenshot(), before);
    expect_success(fresh.present(index));
    host.expect_screen(after);

    // Neither a failed present of the old one nor its end disturbs the new one.
    expect_eq(old->present(late), VK_ERROR_OUT_OF_DATE_KHR);
    game.window.commit();
    expect_same(host.screenshot(), after);
    old.reset();
    game.window.commit();
    expect_same(host.screenshot(), after);

    const std::vector<Frame> frames = host.take_frames();
    expect(frames.size() >= 2, "frames of both swapchains");
    for (const Frame &frame : frames) {
        expect_same(frame.picture, difference(frame.picture, before).empty() ? before : after);
    }
}

SCENARIO(zero_means_the_default_and_no_scaling_resets, kiosk_and_sway) {
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    std::unique_ptr<Swapchain> swapchain;
    const auto check = [&](std::optional<Scaling> scaling, const Box &content,
                           Where where = Where::current()) {
        swapchain = std::make_unique<Swapchain>(
            game.device, game.surface, card,
            SwapchainSetup{scaling ? &*scaling : nullptr,
                           swapchain ? swapchain->handle : VK_NULL_HANDLE});
        swapchain->show();
        host.expect_screen(screen_with(card, content), 0, "", where);
    };
    const Scaling corner(one_to_one, at_min, at_max);
    const Box in_corner{0, 80, 80, 40};
    const Box by_default{0, 20, 160, 80};
    check(corner, in_corner);
    check(Scaling(one_to_one), {40, 40, 80, 40});
    check(Scaling(0, at_min, at_min), {0, 0, 160, 80});
    check(Scaling(0), by_default);
    check(corner, in_corner);
    check({}, by_default);

    // The same when the old swapchain is destroyed first.
    swapchain.reset();
    check(corner, in_corner);
    swapchain.reset();
    check({}, by_default);
}

SCENARIO(the_surface_is_left_to_the_toolkit_unless_scaling_is_asked, {Kind::kiosk}) {
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    const Scaling scaling(stretch);
    Swapchain(game.device, game.surface, card, {&scaling}).show();
    game.window.set_mode(Mode::one_to_one);
    const Scaling nothing(0);
    Swapchain swapchain(game.device, game.surface, card, {&nothing});
    swapchain.show();
    host.expect_screen(screen_with(card, {40, 40, 80, 40}));
}

SCENARIO(the_programs_queue_and_pending_state_are_left_alone, {Kind::kiosk}) {
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    Client &client = host.client();
    game.window.attach(Picture(screen, red));
    const Log &answers = client.log(client.watch(wl_display_sync(client.display())));
    const Scaling scaling(stretch);
    std::optional<Swapchain> swapchain;
    expect_eq(reported(gpu, game.surface), report_of(gpu, all_three));
    swapchain.emplace(game.device, game.surface, card, SwapchainSetup{&scaling});
    swapchain.reset();
    expect(answers.empty(), "the default queue not to be dispatched");
    expect_same(host.screenshot(), Picture(screen, blue));

    const Log &later = client.log(client.watch(wl_display_sync(client.display())));
    swapchain.emplace(game.device, game.surface, card, SwapchainSetup{&scaling}).show();
    swapchain->show();
    expect(later.empty(), "the default queue not to be dispatched by a present");
    host.expect_screen(screen_with(card, Box::at({}, screen)));
}

// A chain in memory that cannot be written, with the scaling struct in its middle.
constexpr VkPresentModeKHR listed_modes[] = {VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_FIFO_KHR};
constexpr VkFormat listed_format = VK_FORMAT_B8G8R8A8_UNORM;
constexpr VkDeviceGroupSwapchainCreateInfoKHR fourth_link{
    VK_STRUCTURE_TYPE_DEVICE_GROUP_SWAPCHAIN_CREATE_INFO_KHR, nullptr,
    VK_DEVICE_GROUP_PRESENT_MODE_LOCAL_BIT_KHR};
constexpr VkSwapchainPresentScalingCreateInfoEXT third_link{
    VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_SCALING_CREATE_INFO_EXT, &fourth_link, one_to_one, at_max,
    at_max};
constexpr VkSwapchainPresentModesCreateInfoEXT second_link{
    VK_STRUCTURE_TYPE_SWAPCHAIN_PRESENT_MODES_CREATE_INFO_EXT, &third_link, 2, listed_modes};
constexpr VkImageFormatListCreateInfo read_only_chain{
    VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, &second_link, 1, &listed_format};

SCENARIO(the_driver_gets_the_chain_without_the_scaling_struct, {Kind::kiosk}) {
    const Variables variables(stand_in_environment());
    Host host(kind, small_screen());
    Gpu gpu({.layers = {stand_in_driver}});
    Game game(host, gpu);
    const auto seen_below = [&](const void *chain) {
        Swapchain swapchain(game.device, game.surface, card, {chain});
        swapchain.show();
        expect_same(host.screenshot(), screen_with(card, {80, 80, 80, 40}));
        return required_variable("STAND_IN_CHAIN");
    };
    expect_eq(seen_below(&third_link), text(fourth_link.sType, ' '));
    expect_eq(seen_below(&read_only_chain),
              text(read_only_chain.sType, ' ', second_link.sType, ' ', fourth_link.sType, ' '));

    // A struct of unknown size cannot be copied, so then the whole chain goes down.
    const VkBaseInStructure unknown{static_cast<VkStructureType>(1'000'999'000),
                                    reinterpret_cast<const VkBaseInStructure *>(&third_link)};
    expect_eq(seen_below(&unknown),
              text(unknown.sType, ' ', third_link.sType, ' ', fourth_link.sType, ' '));
}

// Returns what the attempt wrote to standard error.
std::string refusal(Game &game, const SwapchainSetup &setup) {
    const Scratch folder;
    const VkSwapchainCreateInfoKHR info = swapchain_info(game.surface, card.size(), setup);
    const int file = open(folder.write("errors", "").c_str(), O_WRONLY | O_CLOEXEC);
    const int real = dup(STDERR_FILENO);
    expect(file >= 0 && real >= 0, "to divert standard error");
    dup2(file, STDERR_FILENO);
    VkSwapchainKHR swapchain{};
    const VkResult result = vkCreateSwapchainKHR(game.device.handle, &info, nullptr, &swapchain);
    dup2(real, STDERR_FILENO);
    close(real);
    close(file);
    expect_eq(result, VK_ERROR_INITIALIZATION_FAILED);
    return contents_of(folder.path("errors"));
}

SCENARIO(each_broken_rule_is_named_and_fails_the_creation, kiosk_and_sway) {
    constexpr VkFlags unknown = 8;
    const VkSwapchainPresentModesCreateInfoEXT modes{second_link.sType, nullptr, 2, listed_modes};
    const std::pair<Scaling, std::vector<const char *>> cases[] = {
        {{stretch, 0, at_min}, {"presentGravityX-07765"}},
        {{stretch, at_min, 0}, {"presentGravityX-07766"}},
        {{stretch | one_to_one}, {"scalingBehavior-07767"}},
        {{stretch, at_min | at_max, at_min}, {"presentGravityX-07768"}},
        {{stretch, at_min, centered | at_max}, {"presentGravityY-07769"}},
        {{unknown}, {"scalingBehavior-07770"}},
        {{unknown, 0, 0, &modes}, {"scalingBehavior-07770", "scalingBehavior-07771"}},
        {{stretch, unknown, at_min}, {"presentGravityX-07772"}},
        {{stretch, unknown, at_min, &modes}, {"presentGravityX-07772", "presentGravityX-07773"}},
        {{stretch, at_min, unknown}, {"presentGravityY-07774"}},
        {{stretch, at_min, unknown, &modes}, {"presentGravityY-07774", "presentGravityY-07775"}},
    };
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    for (const auto &[scaling, rules] : cases) {
        const std::string said = refusal(game, {&scaling});
        expect_eq<size_t>(std::ranges::count(said, '\n'), rules.size(), "the lines of " + said);
        for (const char *rule : rules) {
            expect_contains(said, text("VUID-VkSwapchainPresentScalingCreateInfoEXT-", rule));
        }
    }

    // The connection is sound, and a refusal retires the old swapchain as any failure does.
    const Scaling valid(stretch);
    Swapchain old(game.device, game.surface, card, {&valid});
    old.show();
    const uint32_t late = old.paint();
    refusal(game, {&cases[0].first, old.handle});
    expect_eq(old.present(late), VK_ERROR_OUT_OF_DATE_KHR);
    game.window.commit();
    host.expect_screen(screen_with(card, Box::at({}, screen)));
    Swapchain fresh(game.device, game.surface, other_card, {&third_link});
    fresh.show();
    host.expect_screen(screen_with(other_card, {120, 60, 40, 60}));
}

// Returns what validation says of an invalid struct, which shows on which side of us it is.
std::string run_under_validation(Kind kind, const std::vector<const char *> &layers) {
    // Both are loaded as explicit layers, since only those take their order from the program.
    const Variables variables({{"VK_ADD_LAYER_PATH", required_variable("VK_IMPLICIT_LAYER_PATH")},
                               {"VK_IMPLICIT_LAYER_PATH", "/nonexistent"}});
    Host host(kind, small_screen());
    Gpu gpu({.layers = layers});
    {
        Game game(host, gpu);
        expect_eq(reported(gpu, game.surface), report_of(gpu, all_three));
        Swapchain first(game.device, game.surface, card, {&read_only_chain});
        first.show();
        host.expect_screen(screen_with(card, {80, 80, 80, 40}));
        const Scaling scaling(stretch);
        Swapchain second(game.device, game.surface, other_card, {&scaling, first.handle});
        second.show();
        host.expect_screen(screen_with(other_card, Box::at({}, screen)));
        Swapchain third(game.device, game.surface, card, {nullptr, second.handle});
        third.show();
        host.expect_screen(screen_with(card, {0, 20, 160, 80}));
    }
    expect_eq<std::string>(gpu.complaints, "", "what validation said");
    Game game(host, gpu);
    const Scaling invalid(stretch, 0, at_min);
    refusal(game, {&invalid});
    return gpu.complaints;
}

SCENARIO(validation_above_the_layer_is_silent, kiosk_and_sway) {
    expect_contains(run_under_validation(kind, {validation, our_layer}), "07765");
}

SCENARIO(validation_below_the_layer_is_silent, kiosk_and_sway) {
    expect_eq<std::string>(run_under_validation(kind, {our_layer, validation}), "");
}

// What -Dvulkan_khr=enabled installs, and a loader of any age letting the name through.
Environment khr_environment() {
    return {{"VK_IMPLICIT_LAYER_PATH", required_variable("TEST_MANIFESTS") + "/with_khr.json"},
            {"VK_LOADER_DISABLE_INST_EXT_FILTER", "1"}};
}

SCENARIO(the_khr_spelling_scales_and_releases_images, kiosk_and_sway) {
    const Variables variables(khr_environment());
    Host host(kind, small_screen());
    Gpu gpu({.spelling = "KHR"});
    expect(gpu.has_extension("VK_KHR_swapchain_maintenance1"), "the KHR device extension");
    Game game(host, gpu, "KHR");
    expect_eq(reported(gpu, game.surface), report_of(gpu, all_three));
    Swapchain swapchain(game.device, game.surface, card, {&third_link});
    const char *command = "vkReleaseSwapchainImagesKHR";
    for (const PFN_vkVoidFunction release : {vkGetDeviceProcAddr(game.device.handle, command),
                                             vkGetInstanceProcAddr(gpu.instance, command)}) {
        expect(release != nullptr, command);
        // More often than there are images, so each must really come back.
        for (int round = 0; round < 8; round++) {
            const uint32_t index = swapchain.paint();
            const VkReleaseSwapchainImagesInfoEXT info{
                VK_STRUCTURE_TYPE_RELEASE_SWAPCHAIN_IMAGES_INFO_EXT, nullptr, swapchain.handle, 1,
                &index};
            expect_success(reinterpret_cast<PFN_vkReleaseSwapchainImagesEXT>(release)(
                game.device.handle, &info));
        }
    }
    swapchain.show();
    host.expect_screen(screen_with(card, {80, 80, 80, 40}));
}

SCENARIO(each_spelling_that_is_listed_can_be_enabled, {Kind::kiosk}) {
    Host host(kind, small_screen());
    const Surface window(host.client());
    std::vector<VkExtensionProperties> listed(256);
    auto count = static_cast<uint32_t>(listed.size());
    expect_success(vkEnumerateInstanceExtensionProperties(nullptr, &count, listed.data()));
    int spellings = 0;
    for (const VkExtensionProperties &extension : listed) {
        const std::string name = extension.extensionName;
        if (name.ends_with("_surface_maintenance1")) {
            Gpu gpu({.spelling = name.substr(3, 3)});
            const Device device(gpu, name.substr(3, 3));
            expect_eq(reported(gpu, gpu.surface_for(window)), report_of(gpu, all_three));
            spellings++;
        }
    }
    expect(spellings > 0, "a spelling");
}

SCENARIO(what_is_offered_follows_the_driver, {Kind::kiosk}) {
    const Variables variables(khr_environment());
    const Variables more_variables(stand_in_environment());
    const GpuSetup over_stand_in{.spelling = "KHR", .layers = {stand_in_driver}};
    Host host(kind, small_screen());
    {
        const Variables lacks_it(Environment{{"STAND_IN_EXTENSION", "VK_WLFIT_something_else"}});
        Gpu gpu(over_stand_in);
        expect(!gpu.has_extension("VK_KHR_swapchain_maintenance1"), "no KHR extension");
        expect(!gpu.has_extension("VK_EXT_swapchain_maintenance1"), "no EXT extension");
        expect_eq(reported(gpu, gpu.surface_for(Surface(host.client()))), report_of(gpu, 0));
    }
    const Variables has_khr(Environment{{"STAND_IN_EXTENSION", "VK_KHR_swapchain_maintenance1"}});
    Gpu gpu(over_stand_in);
    expect(gpu.has_extension("VK_KHR_swapchain_maintenance1"), "the driver's KHR extension");
    Game game(host, gpu, "KHR");
    Swapchain swapchain(game.device, game.surface, card, {&third_link});
    swapchain.show();
    host.expect_screen(screen_with(card, {80, 80, 80, 40}));
}

SCENARIO(a_toolkits_viewport_does_not_defeat_the_mode, kiosk_and_sway) {
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    wp_viewport_set_destination(game.window.viewport(), 160, 120);
    const Scaling fit(keep_aspect, at_min, at_min);
    Swapchain first(game.device, game.surface, card, {&fit});
    first.show();
    host.expect_screen(screen_with(card, {0, 0, 160, 80}));
    Swapchain second(game.device, game.surface, card, {&third_link, first.handle});
    second.show();
    host.expect_screen(screen_with(card, {80, 80, 80, 40}));
    // The viewport has its way again, with the host's own filter.
    Swapchain third(game.device, game.surface, Picture(card.size(), red), {nullptr, second.handle});
    third.show();
    expect_eq(extents_on(host.screenshot(), black), Box::at({}, screen));
}

// SDL3 is loaded at run time, so that building needs neither it nor its many headers.
template <class Result, class... Arguments> Result sdl(const char *name, Arguments... arguments) {
    static void *const library = dlopen("libSDL3.so.0", RTLD_NOW);
    expect(library != nullptr, "SDL3 to be installed");
    return reinterpret_cast<Result (*)(Arguments...)>(dlsym(library, name))(arguments...);
}

SCENARIO(an_sdl3_window_is_scaled, kiosk_and_sway) {
    constexpr uint32_t video = 0x20;
    constexpr uint64_t fullscreen_dense_vulkan = 0x1 | 0x2000 | 0x10000000;
    constexpr PixelSize pixels{240, 180};
    // A fractional scale makes SDL use its viewport.
    Host host(kind, {.output = pixels, .scale = 1.5, .flags = small_screen().flags});
    Gpu gpu;
    const Variables variables({{"WAYLAND_DISPLAY", host.socket()},
                               {"XDG_RUNTIME_DIR", host.path("")},
                               {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
                               {"SDL_VIDEO_DRIVER", "wayland"},
                               {"SDL_VIDEO_WAYLAND_ALLOW_LIBDECOR", "0"}});
    const auto check = [](bool worked) { expect(worked, sdl<const char *>("SDL_GetError")); };
    Cleanup cleanup;
    check(sdl<bool>("SDL_Init", video));
    cleanup.add([] { sdl<void>("SDL_Quit"); });
    void *window = sdl<void *>("SDL_CreateWindow", "test", 100, 100, fullscreen_dense_vulkan);
    check(window != nullptr);
    check(sdl<bool>("SDL_SyncWindow", window));
    check(sdl<void *>("SDL_GetPointerProperty", sdl<uint32_t>("SDL_GetWindowProperties", window),
                      "SDL.window.wayland.viewport", nullptr) != nullptr);
    VkSurfaceKHR surface{};
    check(sdl<bool>("SDL_Vulkan_CreateSurface", window, gpu.instance, nullptr, &surface));
    cleanup.add([&gpu, surface] { vkDestroySurfaceKHR(gpu.instance, surface, nullptr); });

    Device device(gpu);
    const auto show = [&](Swapchain &swapchain, const Box &content) {
        const Picture expected = screen_with(card, content, pixels);
        eventually([&] {
            sdl<void>("SDL_PumpEvents");
            swapchain.show();
            return difference(host.screenshot(), expected).empty();
        });
        expect_same(host.screenshot(), expected);
    };
    const Scaling fit(keep_aspect, at_min, at_min);
    Swapchain first(device, surface, card, {&fit});
    show(first, {0, 0, 240, 120});
    Swapchain second(device, surface, card, {&third_link, first.handle});
    show(second, {160, 140, 80, 40});
}

// Two tiles of sway's, side by side.
struct Tiles {
    Tiles(Host &host, Gpu &gpu) : left(host.client()), right(host.client()) {
        left.map(Picture(screen, red));
        right.map(Picture(screen, green));
        surfaces = {gpu.surface_for(left), gpu.surface_for(right)};
    }

    Toplevel left;
    Toplevel right;
    std::array<VkSurfaceKHR, 2> surfaces{};
    const std::array<Scaling, 2> scalings{Scaling(stretch), Scaling(one_to_one, at_max, at_max)};
    const Picture shown =
        screen_with(other_card, {0, 0, 80, 120}).draw(other_card, {120, 60, 40, 60});
};

SCENARIO(one_present_serves_several_surfaces, {Kind::sway}) {
    Host host(kind, small_screen());
    Gpu gpu;
    Tiles tiles(host, gpu);
    Device device(gpu);
    Swapchain headless(device, gpu.headless_surface(), card);
    Swapchain left(device, tiles.surfaces[0], other_card, {&tiles.scalings[0]});
    Swapchain right(device, tiles.surfaces[1], other_card, {&tiles.scalings[1]});
    const VkSwapchainKHR handles[] = {headless.handle, left.handle, right.handle};
    const uint32_t indices[] = {headless.paint(), left.paint(), right.paint()};
    VkResult results[] = {VK_ERROR_UNKNOWN, VK_ERROR_UNKNOWN, VK_ERROR_UNKNOWN};
    const VkPresentInfoKHR info{
        VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 0, nullptr, 3, handles, indices, results};
    expect_success(vkQueuePresentKHR(device.queue, &info));
    expect_eq<ptrdiff_t>(std::ranges::count(results, VK_SUCCESS), 3, "the successes");
    host.expect_screen(tiles.shown);
}

SCENARIO(two_instances_share_one_wl_surface, {Kind::kiosk}) {
    Host host(kind, small_screen());
    Gpu gpu;
    Gpu other_gpu;
    Game game(host, gpu);
    const Scaling scaling(stretch);
    std::optional<Swapchain> first(std::in_place, game.device, game.surface, card,
                                   SwapchainSetup{&scaling});
    first->show();
    Device other_device(other_gpu);
    Swapchain second(other_device, other_gpu.surface_for(game.window), card, {&third_link});
    second.show();
    first.reset();
    second.show();
    host.expect_screen(screen_with(card, {80, 80, 80, 40}));
}

// A thread whose failure fails the test.
class Worker {
public:
    explicit Worker(const std::function<void()> &work)
        : thread_([this, work] {
              try {
                  work();
              } catch (const std::exception &error) {
                  failure_ = error.what();
              }
          }) {}

    void finish() {
        thread_.join();
        expect_eq<std::string>(failure_, "", "the thread's failure");
    }

private:
    std::string failure_;
    std::jthread thread_;
};

SCENARIO(threads_recreate_and_present_at_once, {Kind::sway}) {
    Host host(kind, small_screen());
    Gpu gpu;
    Tiles tiles(host, gpu);
    // lavapipe has one queue to a device.
    Device devices[] = {Device(gpu), Device(gpu)};
    std::unique_ptr<Swapchain> swapchains[2];
    const auto churn = [&](size_t side) {
        std::unique_ptr<Swapchain> &swapchain = swapchains[side];
        for (size_t round = 0; round <= 30; round++) {
            if (round % 3 == 1) {
                swapchain.reset();
            }
            swapchain = std::make_unique<Swapchain>(
                devices[side], tiles.surfaces[side], other_card,
                SwapchainSetup{&tiles.scalings[(side + round) % 2],
                               swapchain ? swapchain->handle : VK_NULL_HANDLE});
            swapchain->show();
        }
    };
    Worker left([&] { churn(0); });
    Worker right([&] { churn(1); });
    left.finish();
    right.finish();
    host.expect_screen(tiles.shown);
}

SCENARIO(a_blocked_present_holds_up_no_other_thread, {Kind::kiosk}) {
    Host host(kind, small_screen());
    Gpu gpu;
    Game game(host, gpu);
    // FIFO waits for a frame callback, and a surface with no role gets none.
    const Surface hidden(host.client());
    Device hidden_device(gpu);
    const Scaling scaling(stretch);
    Swapchain blocked(hidden_device, gpu.surface_for(hidden), card,
                      {.chain = &scaling, .mode = VK_PRESENT_MODE_FIFO_KHR});
    blocked.show();
    const uint32_t index = blocked.paint();
    std::atomic<bool> entered = false;
    std::atomic<bool> returned = false;
    Worker presenter([&] {
        entered = true;
        blocked.present(index);
        returned = true;
    });
    Cleanup unblock;
    unblock.add([&] {
        wl_subcompositor_get_subsurface(
            host.client().global<wl_subcompositor>(wl_subcompositor_interface), hidden.proxy,
            game.window.proxy);
        wl_surface_commit(hidden.proxy);
        wl_surface_commit(game.window.proxy);
        wl_display_flush(host.client().display());
    });
    expect(eventually([&] { return entered.load(); }), "the thread to start");
    host.screenshot();

    Swapchain other(game.device, game.surface, card, {&third_link});
    other.show();
    host.expect_screen(screen_with(card, {80, 80, 80, 40}));
    // Even on the very surface.
    const Swapchain same_surface(game.device, gpu.surface_for(hidden), card, {&scaling});
    expect(!returned, "the present to be blocked all along");
}

} // namespace
} // namespace wlfit::test
