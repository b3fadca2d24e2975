#include "shader/serve.hpp"

#include "rules/file_watch.hpp"
#include "shader/buffer.hpp"
#include "shader/painter.hpp"
#include "text/escape.hpp"

#include <thread>

#include <poll.h>

namespace wlfit::shader {
namespace {

using shading::Job;
using shading::Report;
using shading::SharedBuffer;
using shading::socket_file;

void send(Report report, const ShaderProblems &problems = {}) {
    for (const ShaderProblem &problem : problems) {
        if (report.problem_count < std::size(report.problems)) {
            Report::Problem &sent = report.problems[report.problem_count++];
            sent.line = problem.line;
            problem.file.copy(sent.file, sizeof sent.file);
            valid_utf8(problem.cause, sizeof sent.cause).copy(sent.cause, sizeof sent.cause);
        }
    }
    shading::send_message(socket_file, &report, report.bytes());
}

// On a thread of its own, so that it works while a shader hangs. It starts before any file is read.
std::thread watch_files(const Search &search, const std::string &shaders) {
    std::vector<std::string> places;
    for (const std::string &shader : shaders_in(shaders)) {
        std::ranges::copy(search.places_of(shader), std::back_inserter(places));
    }
    FileWatch files(places);
    files.take_change();
    return std::thread([watch = std::move(files)]() mutable {
        pollfd waited[] = {{socket_file, 0, 0}, {watch.file(), POLLIN, 0}};
        while (poll(waited, 2, -1) < 0 || waited[0].revents == 0) {
            while (watch.take_events()) {
                poll(nullptr, 0, FileWatch::settle_milliseconds);
            }
            if (watch.take_change()) {
                send({Report::Kind::saved});
            }
        }
        _exit(0);
    });
}

class Server {
public:
    // Until the compositor has gone. Throws a Failure if the shaders cannot be loaded.
    void run(const Search &search, const std::string &drm_node, const std::string &shaders) {
        // A missing file is the likelier mistake, and is found without a GPU.
        std::vector<Source> sources;
        for (const std::string &shader : shaders_in(shaders)) {
            sources.emplace_back(search.find(shader));
        }
        const Gpu &gpu = gpu_.emplace(log_, drm_node);
        for (Source &source : sources) {
            hooks_.emplace_back(gpu.get(), log_, std::move(source));
        }
        Painter painter(gpu.get(), log_, hooks_);
        Report ready{Report::Kind::ready, static_cast<int32_t>(gpu.get()->limits.max_tex_2d_dim)};
        for (const uint64_t modifier : gpu.modifiers()) {
            ready.modifiers[ready.modifier_count++] = modifier;
        }
        send(ready);
        while (answer_next_job(gpu, painter)) {
        }
    }

private:
    bool answer_next_job(const Gpu &gpu, Painter &painter) {
        Job job;
        std::vector<OwnedFile> files;
        if (shading::receive_message(socket_file, &job, sizeof job, files) != sizeof job ||
            files.size() < job.input.planes + job.output.planes) {
            return false;
        }
        try {
            ShaderProblems problems = set_options(hooks_, job.options);
            draw(gpu, painter, job, files);
            for (const Hook &hook : hooks_) {
                if (!hook.has_run()) {
                    problems.push_back(hook.why_not_run());
                }
            }
            const bool has_run = std::ranges::any_of(hooks_, &Hook::has_run);
            send({has_run ? Report::Kind::drawn : Report::Kind::skipped}, problems);
        } catch (const Failure &failure) {
            send({Report::Kind::failed}, {failure.problem});
        }
        return true;
    }

    void draw(const Gpu &gpu, Painter &painter, const Job &job, std::span<const OwnedFile> files) {
        if (files.size() > job.input.planes + job.output.planes) {
            wait_for_fence(files.back().get(), POLLIN);
        }
        const Canvas input = input_of(gpu, job, files);
        Buffer &output = buffer_for(gpu, job.output, files.subspan(job.input.planes));
        painter.paint(input,
                      {output.begin_writing(job.output_size), job.output_size, output.is_swapped()},
                      job.filter, job.is_opaque);
        output.end_writing();
    }

    Canvas input_of(const Gpu &gpu, const Job &job, std::span<const OwnedFile> files) {
        if (job.input.kind == SharedBuffer::Kind::clients) {
            ClientsMemory &memory = clients_ ? *clients_ : clients_.emplace(gpu.get());
            return {memory.read(job.input, files[0].get()), job.input_size, true};
        }
        Buffer &buffer = buffer_for(gpu, job.input, files);
        return {buffer.read(job.input_size), job.input_size, buffer.is_swapped()};
    }

    Buffer &buffer_for(const Gpu &gpu, const SharedBuffer &shared,
                       std::span<const OwnedFile> files) {
        constexpr size_t in_use = 3;
        const auto known = std::ranges::find(buffers_, shared.serial, &Imported::first);
        if (known != buffers_.end()) {
            std::rotate(known, known + 1, buffers_.end());
        } else {
            buffers_.emplace_back(shared.serial,
                                  Buffer::import(gpu, shared, files.first(shared.planes)));
        }
        if (buffers_.size() > in_use) {
            buffers_.erase(buffers_.begin());
        }
        return *buffers_.back().second;
    }

    using Imported = std::pair<uint64_t, std::unique_ptr<Buffer>>;

    Log log_;
    std::optional<Gpu> gpu_;
    Hooks hooks_;
    std::optional<ClientsMemory> clients_;
    std::vector<Imported> buffers_; // the last used last
};

} // namespace

void serve(const Search &search, const std::string &drm_node, const std::string &shaders) {
    std::thread watch = watch_files(search, shaders);
    try {
        Server().run(search, drm_node, shaders);
    } catch (const Failure &failure) {
        send({Report::Kind::failed}, {failure.problem});
        watch.join();
    }
    _exit(0);
}

void only_watch(const Search &search, const std::string &shaders) {
    watch_files(search, shaders).join();
    _exit(0);
}

} // namespace wlfit::shader
