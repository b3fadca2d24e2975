#include "shader/source.hpp"

#include "rules/file.hpp"
#include "text/encoding.hpp"
#include "text/escape.hpp"
#include "text/words.hpp"

#include <algorithm>
#include <cstring>
#include <sstream>

namespace wlfit::shader {
namespace {

// Added to the user's line numbers, to tell them from those of the code around a pass.
constexpr int line_offset = 1'000'000;

std::string bytes_of(const std::string &path) {
    RegularFile file(path);
    std::string bytes;
    constexpr size_t step = size_t{1} << 18;
    for (size_t wanted = 0; bytes.size() == wanted && wanted <= Source::max_bytes; wanted += step) {
        bytes += file.read(wanted, step);
    }
    if (file.error() != 0) {
        const bool is_special = file.error() == RegularFile::not_regular;
        throw Failure({path, 0, is_special ? "not a regular file" : strerror(file.error())});
    }
    if (bytes.size() > Source::max_bytes) {
        const std::string limit = std::to_string(Source::max_bytes >> 20);
        throw Failure({path, 0, "larger than the limit of " + limit + " MiB"});
    }
    return bytes;
}

// mpv takes any bytes in a comment, so only UTF-16 is converted.
std::string text_of(const std::string &path) {
    std::string bytes = bytes_of(path);
    if (bytes.find('\0') != std::string::npos) {
        Problems problems;
        bytes = decode_text(bytes, problems);
        if (!problems.empty() || bytes.find('\0') != std::string::npos) {
            throw Failure({path, 0, "not a text file"});
        }
    }
    std::string text;
    for (size_t at = bytes.starts_with("\xef\xbb\xbf") ? 3 : 0; at < bytes.size(); at++) {
        if (bytes[at] != '\r') {
            text += bytes[at];
        } else if (bytes[at + 1] != '\n') {
            text += '\n';
        }
    }
    return text;
}

std::string without_ends(const std::string &text, const char *characters) {
    const size_t first = text.find_first_not_of(characters);
    return first == std::string::npos
               ? ""
               : text.substr(first, text.find_last_not_of(characters) + 1 - first);
}

} // namespace

bool Block::is_pass() const {
    const std::string &first = headers.front();
    return !first.starts_with("//!TEXTURE") && !first.starts_with("//!BUFFER") &&
           !first.starts_with("//!PARAM");
}

std::string Block::text() const {
    std::string all;
    for (const std::string &header : headers) {
        all += header + '\n';
    }
    if (is_pass()) {
        all += "#line " + std::to_string(line_offset + line + std::ssize(headers)) + '\n';
    }
    return all + (body.empty() ? "\n" : body);
}

int Block::line_meant_by(const std::string &message) const {
    for (const bool is_quoted : {true, false}) {
        for (size_t index = 0; index < headers.size(); index++) {
            const std::string command = headers[index].substr(strlen("//!"));
            const std::string part =
                is_quoted ? '\'' + command + '\'' : ' ' + command.substr(0, command.find(' '));
            if (!command.empty() && message.find(part) != std::string::npos) {
                return line + static_cast<int>(index);
            }
        }
    }
    return line;
}

Source::Source(std::string path) : path_(std::move(path)) {
    std::istringstream lines(text_of(path_));
    int number = 0;
    for (std::string line; std::getline(lines, line);) {
        number++;
        if (const std::string_view header = trimmed(line); header.starts_with("//!")) {
            if (blocks_.empty() || !blocks_.back().body.empty()) {
                blocks_.push_back({number});
            }
            blocks_.back().headers.emplace_back(header);
        } else if (!blocks_.empty()) {
            blocks_.back().body += line + '\n';
        }
    }
    if (blocks_.empty()) {
        throw Failure({path_, 0, "not a shader in mpv's format: it has no //!HOOK line"});
    }
}

std::string Source::text() const {
    std::string all;
    for (const Block &block : blocks_) {
        all += block.text();
    }
    return all;
}

// Mesa writes "0:57(5): error: what", NVIDIA "0(57) : error C1008: what", and others
// "ERROR: 0:57: what".
ShaderProblem Source::compile_error(const std::string &log) const {
    std::istringstream lines(log);
    std::string error;
    while (std::getline(lines, error) && strcasestr(error.c_str(), "error") == nullptr) {
    }
    const size_t start = error.find(std::to_string(line_offset).substr(0, 2));
    const size_t end = std::min(error.find_first_not_of("0123456789", start), error.size());
    const int64_t number =
        start < end ? parse_digits(error.substr(start, end - start)).value_or(0) : 0;
    if (number <= line_offset) {
        return {path_, 0, printable(without_ends(error.empty() ? log : error, " \n"))};
    }
    // An error in the code after a pass, such as the call of hook(), is that pass's.
    auto line = static_cast<int>(std::min<int64_t>(number - line_offset, line_offset));
    const Block &last = blocks_.back();
    if (line >= last.line + std::ssize(last.headers) + std::ranges::count(last.body, '\n')) {
        line = last.line;
    }
    const size_t colon = std::min(error.find(':', end), error.size());
    return {path_, line, printable(without_ends(error.substr(colon), ": "))};
}

} // namespace wlfit::shader
