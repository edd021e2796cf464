#include "plugin/processing/provider.h"
#include "plugin/sheets/siting/elevation_study.h"
#include "plugin/sheets/siting/survey_files.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class StudyElevationRisk final : public Algorithm {
public:
    StudyElevationRisk()
        : Algorithm({"elevationrisk", i18n_noop("How far to trust the DEM"), i18n_noop("Sites"),
                     i18n_noop("Simulates the DEM's error, and finds each node's chance of breaking a "
                               "pressure limit and the few points most worth surveying. The new design holds "
                               "the tables elevation_risk and survey_points.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::risk_settings);
        add_settings({&setting::min_pressure, &setting::max_pressure});
        add_design_output();
        add_table_output("RISK", i18n("Chance at each node"), true);
        addParameter(new QgsProcessingParameterFileDestination("GPX", i18n("Points to survey, as GPX"),
                                                               "GPX (*.gpx)", QVariant(), true, false));
        addParameter(new QgsProcessingParameterFileDestination("CSV", i18n("Points to survey, as CSV"),
                                                               "CSV (*.csv)", QVariant(), true, false));
        add_sheet_output();
        add_number_output("NODES_AT_RISK", i18n("Nodes with a chance of 10% or more"));
        add_number_output("CHANCE_OF_ANY", i18n("Chance that some node breaks a limit"));
        add_number_output("MEAN_FAILURES", i18n("Nodes that break one, on average"));
        add_number_output("DOUBT_REMOVED", i18n("Share of the doubt that the survey would remove"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        QVariantMap outputs = conclude(call, study_elevation_error(design, call.progress.part(0, 0.95)));
        outputs["RISK"] = write_table(call, "RISK", design.table(table::elevation_risk), design.crs);
        for (const auto& [name, write] :
             {std::pair("GPX", &write_survey_gpx), std::pair("CSV", &write_survey_csv)}) {
            const QString path = output_path(call, name);
            if (path.isEmpty()) continue;
            write(design, path);
            outputs[name] = path;
        }
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool elevation_risk_offered = offer<StudyElevationRisk>();

}  // namespace
}  // namespace nascente
