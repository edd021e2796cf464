#include "plugin/sheets/siting/design_system.h"

#include "plugin/editing/houses.h"
#include "plugin/processing/provider.h"
#include "plugin/processing/sites/siting_algorithm.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/settings/build_settings.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "plugin/store/settings/works_settings.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

constexpr std::array other_alternatives{"ALTERNATIVE_2", "ALTERNATIVE_3"};

class DesignSystem final : public SitingAlgorithm {
public:
    DesignSystem()
        : SitingAlgorithm(
              {"designsystem", i18n_noop("Design a whole system"), i18n_noop("Sites"),
               i18n_noop(
                   "From a DEM and houses to a checked and costed first design. It chooses the sources, the "
                   "reservoirs and their zones by lifetime cost, "
                   "lays the pipes along the roads and out of the buildings, places the valves, sizes the "
                   "pipes and the works, and solves. It keeps the sites that you fix, and "
                   "can extend an existing design. Houses that cannot be served are listed with the reason. "
                   "Three alternatives are compared, and the same input gives the same design.")}) {}

private:
    void declare_parameters() override {
        add_site_inputs();
        add_settings({&setting::longest_spur, &setting::close_loops, &setting::pressure_break,
                      &setting::proposal_sizing});
        add_settings(setting::main_settings);
        add_settings(setting::hydraulic_settings);
        add_settings(setting::rule_settings);
        add_settings({&setting::service});
        add_settings(setting::standpost_settings);
        add_layer("POINT_DEMANDS", i18n("Schools and clinics, with demand_lps"), {compat::point_source},
                  true);
        addParameter(new QgsProcessingParameterFile("EXISTING", i18n("A design to extend"),
                                                    compat::FileBehavior::File, QString(), QVariant(), true,
                                                    i18n("Designs (*.gpkg)")));
        keep_in_view({"DEM", "HOUSES", "ROADS", "OWN_SOURCES", "PROFILE", "PER_CAPITA", "SERVICE"});
        add_design_output();
        for (std::size_t i = 0; i < other_alternatives.size(); ++i) {
            addParameter(new QgsProcessingParameterFileDestination(
                other_alternatives.at(i), i18n("Alternative %1").arg(i + 2), i18n("Designs (*.gpkg)"),
                QVariant(), true, false));
        }
        add_sheet_output();
        add_number_output("COST", i18n("Cost to build"));
        add_number_output("LIFETIME_COST", i18n("Cost with the discounted energy"));
        add_number_output("ENERGY_KWH", i18n("Energy (kWh a year)"));
        add_number_output("HOUSE_COUNT", i18n("Houses"));
        add_number_output("HOUSES_SERVED", i18n("Houses served"));
        add_number_output("STANDPOSTS", i18n("Standposts"));
        add_number_output("MEAN_WALK", i18n("Mean walk (m)"));
        add_number_output("LONGEST_WALK", i18n("Longest walk (m)"));
        add_number_output("FAILURES", i18n("Findings that break a limit"));
    }

    QVariantMap compute(const Call& call) override {
        const SiteLayers layers = site_layers(call);
        Design start = starting_design(call, layers);
        add_point_demands(start, layer(call, "POINT_DEMANDS"));
        const SystemProposal proposal = design_system(start, layers, call.progress.part(0, 0.95));
        QVariantMap outputs = conclude(call, proposal.section);
        for (std::size_t i = 1; i < proposal.alternatives.size(); ++i) {
            const QString path = output_path(call, other_alternatives.at(i - 1));
            if (path.isEmpty()) continue;
            save_design(proposal.alternatives[i], path);
            outputs[other_alternatives.at(i - 1)] = path;
        }
        outputs["OUTPUT"] = write_output(call, proposal.alternatives.front());
        return outputs;
    }
};

class LayOut final : public SitingAlgorithm {
public:
    LayOut()
        : SitingAlgorithm({"layout", i18n_noop("Lay out a network"), i18n_noop("Sites"),
                           i18n_noop("Draws a short tree from the storage reservoir that you give to every "
                                     "house that it can serve: along the roads, and across country where "
                                     "there are none. It has nodes at forks, summits and hollows, and no "
                                     "valves or sizes yet. The reservoir may have head_m or level_m.")}) {}

private:
    void declare_parameters() override {
        add_site_inputs();
        add_settings({&setting::longest_spur, &setting::close_loops});
        add_design_output();
        add_sheet_output();
        add_number_output("HOUSE_COUNT", i18n("Houses"));
        add_number_output("HOUSES_SERVED", i18n("Houses served"));
        add_number_output("LENGTH", i18n("Length of pipe (m)"));
    }

    QVariantMap compute(const Call& call) override {
        const SiteLayers layers = site_layers(call);
        Design design = starting_design(call, layers);
        QVariantMap outputs = conclude(call, lay_out_network(design, layers, call.progress.part(0, 0.95)));
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool design_system_offered = offer<DesignSystem>() && offer<LayOut>();

}  // namespace
}  // namespace nascente
