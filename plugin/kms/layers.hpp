// Planes as wlr_output_layers, which a parent compositor gets as subsurfaces.
#pragma once

#include "kms/output_planes.hpp"

namespace wlfit {

class OutputLayers : public OutputPlanes {
public:
    explicit OutputLayers(wlr_output *output);
    ~OutputLayers() override { keep_only(0); }

    bool test(const PlaneLayers &layers) override;
    bool commit(const wlr_output_state &state) override;
    void withdraw() override;

private:
    wlr_output_state with_layers(wlr_output_state state, const PlaneLayers &layers);
    void keep_only(size_t count);

    std::vector<wlr_output_layer_state> states_; // one for each layer that exists
};

} // namespace wlfit
