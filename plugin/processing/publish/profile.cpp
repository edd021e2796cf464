#include "plugin/processing/provider.h"
#include "plugin/publish/profile_sheets.h"

namespace nascente {
namespace {

class ProfileAlgorithm final : public Algorithm {
public:
    ProfileAlgorithm()
        : Algorithm(
              {"profile", i18n_noop("Profile"), i18n_noop("Publish"),
               i18n_noop("Solves the design and draws the longitudinal section between two nodes at round "
                         "scales: ground, pipe, grade line, static level, minimum pressure, works and "
                         "valves. By default it runs from the reservoir to the critical node.")}) {}

private:
    void declare_parameters() override {
        add_network();
        addParameter(new QgsProcessingParameterString(
            "FROM", i18n("First node; if left out, the source that feeds the last"), QVariant(), false,
            true));
        addParameter(new QgsProcessingParameterString("TO", i18n("Last node; if left out, the critical node"),
                                                      QVariant(), false, true));
        addParameter(new QgsProcessingParameterEnum("PAPER", i18n("Paper"), {"A4", "A3", "A2", "A1", "A0"},
                                                    false, "A3", false, true));
        addParameter(
            new QgsProcessingParameterFileDestination("OUTPUT", i18n("Profile"), i18n("PDF (*.pdf)")));
        add_table_output("STATIONS", i18n("Stations"), true);
        add_number_output("LENGTH", i18n("Length (m)"));
    }

    QVariantMap compute(const Call& call) override {
        const auto text = [&](const char* name) {
            return parameterAsString(call.parameters, name, call.context).trimmed();
        };
        const QMap<QString, QPageSize::PageSizeId> papers{{"A4", QPageSize::A4},
                                                          {"A3", QPageSize::A3},
                                                          {"A2", QPageSize::A2},
                                                          {"A1", QPageSize::A1},
                                                          {"A0", QPageSize::A0}};
        const Design design = network(call);
        const Analysis analysis = analyse(design);
        call.tell(analysis.findings);
        const PathProfile profile = profile_between(design, analysis, text("FROM"), text("TO"));
        const QString pdf = output_path(call, "OUTPUT");
        save_profile_pdf(profile, papers.value(text("PAPER"), QPageSize::A3), pdf);
        return {{"OUTPUT", pdf},
                {"STATIONS", write_table(call, "STATIONS", to_table(station_table(profile)))},
                {"LENGTH", profile.length_m()}};
    }
};

const bool profile_offered = offer<ProfileAlgorithm>();

}  // namespace
}  // namespace nascente
