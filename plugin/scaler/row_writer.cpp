#include "scaler/row_writer.hpp"

#include <hwy/cache_control.h>

#include <cstring>

namespace wlfit::scaler {
namespace {

Composition composition_for(const Plan &plan) {
    const Order &order = plan.destination_format.order;
    Composition composition{
        .alpha_field = order[alpha_channel],
        .opaque = !plan.source.format.has_alpha,
        .blend = plan.blend,
        .opacity = plan.opacity,
    };
    for (size_t channel = 0; channel < order.size(); ++channel) {
        composition.source_fields[order[channel]] = plan.source.format.order[channel];
    }
    return composition;
}

// Whether the source's words, once unpacked, are the destination's pixels.
bool copies_words(const Plan &plan) {
    Format unpacked = plan.source.format;
    if (!plan.source.has_words()) {
        unpacked.packing = Packing::rgb8888;
    }
    return !plan.blend && plan.opacity == 1 && can_copy_bytes(unpacked, plan.destination_format);
}

bool rows_start_cache_lines(const Plan &plan, Span columns) {
    const auto first = reinterpret_cast<uintptr_t>(plan.destination_pixel(columns.start, 0));
    return (first | plan.destination.stride) % max_vector_bytes == 0;
}

} // namespace

RowWriter::RowWriter(const Plan &plan, Span columns, Span rows)
    : plan_(plan), columns_(columns),
      pages_({plan.destination_pixel(columns.start, 0), plan.destination.stride},
             columns.count() * plan.destination_format.pixel_bytes(), rows),
      copies_words_(copies_words(plan)),
      streams_(plan.streams && copies_words_ && rows_start_cache_lines(plan, columns)),
      composition_(composition_for(plan)), made_(columns.count() * word_bytes),
      unpacked_(plan.destination_format.packing == Packing::rgb565 ? columns.count() * word_bytes
                                                                   : 0),
      fields_(plan.destination_format.is_deep() ? float_row(columns.count()) : Scratch<float>()) {}

RowWriter::~RowWriter() {
    if (streams_) {
        hwy::FlushStream();
    }
}

RowOut RowWriter::out_for(int64_t y) {
    return {place_for(y), streams_};
}

uint8_t *RowWriter::place_for(int64_t y) {
    pages_.reach(y);
    return copies_words_ ? plan_.destination_pixel(columns_.start, y) : made_.data();
}

void RowWriter::write_words(int64_t y, const uint8_t *words) {
    const Kernels &kernels = plan_.kernels;
    const size_t count = columns_.count();
    uint8_t *out = plan_.destination_pixel(columns_.start, y);
    if (copies_words_) {
        if (words != out) {
            std::memcpy(out, words, count * word_bytes);
        }
    } else if (plan_.destination_format.is_deep()) {
        std::fill_n(fields_.data(), 4 * count, 0.0F);
        kernels.add_lines({words, 1}, {words, 0}, fields_.data(), count);
        kernels.compose_deep(composition_, fields_.data(), out, count);
    } else if (plan_.destination_format.packing == Packing::rgb565) {
        if (plan_.blend) {
            kernels.unpack_565(out, unpacked_.data(), count);
        }
        kernels.compose(composition_, words, unpacked_.data(), count);
        kernels.pack_565(unpacked_.data(), out, count);
    } else {
        kernels.compose(composition_, words, out, count);
    }
}

void RowWriter::write_fields(int64_t y, const float *fields) {
    if (plan_.destination_format.is_deep()) {
        plan_.kernels.compose_deep(composition_, fields, plan_.destination_pixel(columns_.start, y),
                                   columns_.count());
    } else {
        plan_.kernels.round_fields(fields, made_.data(), columns_.count());
        write_words(y, made_.data());
    }
}

} // namespace wlfit::scaler
