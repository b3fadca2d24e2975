// Puts finished rows, in the source's field order, into the destination.
#pragma once

#include "scaler/pages.hpp"
#include "scaler/plan.hpp"

namespace wlfit::scaler {

class RowWriter {
public:
    RowWriter(const Plan &plan, Span columns, Span rows);
    ~RowWriter();
    RowWriter(const RowWriter &) = delete;
    RowWriter &operator=(const RowWriter &) = delete;

    // The best place to make row y before writing it: the destination itself where that will do.
    uint8_t *place_for(int64_t y);
    // The same, for a kernel that can stream.
    RowOut out_for(int64_t y);
    bool streams() const { return streams_; }
    void write_words(int64_t y, const uint8_t *words);
    // `fields` is from float_row.
    void write_fields(int64_t y, const float *fields);

private:
    const Plan &plan_;
    Span columns_;
    PageLookahead pages_;
    bool copies_words_;
    bool streams_;
    Composition composition_;
    Scratch<uint8_t> made_;
    Scratch<uint8_t> unpacked_;
    Scratch<float> fields_;
};

} // namespace wlfit::scaler
