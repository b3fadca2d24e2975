// Keeps what libplacebo says, since it gives the cause of a failure in no other way.
#pragma once

#include <libplacebo/log.h>

#include <string>
#include <vector>

namespace wlfit::shader {

class Log {
public:
    Log() {
        pl_log_params params{};
        params.log_cb = [](void *self, pl_log_level level, const char *message) {
            static_cast<Log *>(self)->add(level, message);
        };
        params.log_priv = this;
        params.log_level = PL_LOG_WARN;
        log_ = pl_log_create(PL_API_VER, &params);
    }
    ~Log() { pl_log_destroy(&log_); }
    Log(const Log &) = delete;
    Log &operator=(const Log &) = delete;

    pl_log get() const { return log_; }
    void clear() { error_ = warning_ = compiler_ = ""; }
    // The first since clear(). Some failures give only a warning.
    std::string cause() const { return error_.empty() || is_vague_ ? warning_or_error() : error_; }
    // Empty unless compiling or linking has failed.
    const std::string &of_compiler() const { return compiler_; }

private:
    std::string warning_or_error() const { return warning_.empty() ? error_ : warning_; }

    void add(pl_log_level level, const std::string &message) {
        const std::string mark = "log (status=0): ";
        if (const size_t at = message.find(mark); at != std::string::npos) {
            compiler_ = compiler_.empty() ? message.substr(at + mark.size()) : compiler_;
        } else if (level == PL_LOG_WARN) {
            warning_ = error_.empty() ? message : warning_;
        } else if (error_.empty()) {
            error_ = message;
            is_vague_ = message.starts_with("Failed executing hook");
        }
    }

    pl_log log_;
    std::string error_;
    std::string warning_; // the last before it
    std::string compiler_;
    bool is_vague_ = false;
};

} // namespace wlfit::shader
