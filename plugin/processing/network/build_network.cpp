#include "plugin/editing/analysis/audit.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/processing/provider.h"
#include "plugin/store/network_size.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class BuildNetwork final : public Algorithm {
public:
    BuildNetwork()
        : Algorithm(
              {"buildnetwork", i18n_noop("Build a network from layers"), i18n_noop("Network"),
               i18n_noop(
                   "Makes a design from lines and points. Ends that nearly touch are joined, and a pipe is "
                   "split where another ends on it. Elevations come from the DEM, lengths follow the slope, "
                   "and the population's peak-hour flow is spread over the pipes.\n\nPipes may have the "
                   "fields bore_mm and serves_houses. Sources may have head_m, the water level above the "
                   "DEM's datum, and kind: reservoir for a source, or tank. Any other field of a design, "
                   "such as existing, source_type or yield_lps, is taken over.")}) {}

private:
    void declare_parameters() override {
        add_layer("PIPES", i18n("Pipes"), {compat::line_source});
        add_layer("SOURCES", i18n("Intakes and storage reservoirs"), {compat::point_source});
        add_dem();
        add_settings(setting::demand_settings);
        add_settings({&setting::new_pipe_bore, &setting::snap_tolerance});
        add_settings(setting::limit_settings);
        add_settings(setting::hydraulic_settings);
        add_existing_flag();
        add_design_output();
    }

    QVariantMap compute(const Call& call) override {
        require_network_size(feature_count("SOURCES"), feature_count("PIPES"));
        Design design{.dem_paths = dem_paths()};
        apply_settings(call, design.settings);
        Findings findings =
            add_from_layers(design, layer(call, "PIPES"), layer(call, "SOURCES"), call.progress.part(0, 0.7),
                            parameterAsBool(call.parameters, "EXISTING", call.context));
        if (design.links.empty()) throw InputError(Finding{.code = "no_pipes_in_layer"});
        // What stops a solve is told now, but the design is still written, for the planner to mend.
        try {
            static_cast<void>(analyse(design));
            append(findings, audit(design));
        } catch (const InputError& error) {
            append(findings, error.findings());
        }
        call.tell(findings);
        return {{"OUTPUT", write_output(call, design)}};
    }
};

const bool build_network_offered = offer<BuildNetwork>();

}  // namespace
}  // namespace nascente
