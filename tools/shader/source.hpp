// The text of a shader, and where its lines are. libplacebo parses it, but counts no lines.
#pragma once

#include "shader/failure.hpp"

namespace wlfit::shader {

// Some lines that start with //!, and the body that follows them.
struct Block {
    int line = 0; // of its first header
    std::vector<std::string> headers;
    std::string body;

    bool is_pass() const;
    std::string text() const;
    // The header that a parser's message is about, else the first.
    int line_meant_by(const std::string &message) const;
};

class Source {
public:
    static constexpr size_t max_bytes = size_t{32} << 20;

    // Throws a Failure.
    explicit Source(std::string path);

    const std::string &path() const { return path_; }
    const std::vector<Block> &blocks() const { return blocks_; }
    // With #line in each pass, so that a compiler's log can be traced back.
    std::string text() const;
    // From the first error in such a log.
    ShaderProblem compile_error(const std::string &log) const;

private:
    std::string path_;
    std::vector<Block> blocks_;
};

} // namespace wlfit::shader
