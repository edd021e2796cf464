#include "plugin/sheets/siting/import_heights.h"

#include "plugin/processing/provider.h"
#include "plugin/sheets/siting/survey_files.h"
#include "plugin/store/survey.h"

namespace nascente {
namespace {

class ImportHeights final : public Algorithm {
public:
    ImportHeights()
        : Algorithm(
              {"importheights", i18n_noop("Import surveyed heights"), i18n_noop("Sites"),
               i18n_noop(
                   "Gives nodes the ground heights in a table with the columns id and surveyed_m, or in the "
                   "waypoints of a GPX file, and solves again. Rows that match no node are named. A "
                   "surveyor's table of north, east and height, or a DXF of points or contours, becomes a "
                   "surface that replaces the DEM where it covers it.")}) {}

private:
    void declare_parameters() override {
        add_network();
        addParameter(new QgsProcessingParameterFile("HEIGHTS", i18n("Surveyed heights"),
                                                    compat::FileBehavior::File, QString(), QVariant(), false,
                                                    heights_file_filter()));
        addParameter(new QgsProcessingParameterCrs("CRS", i18n("CRS of the survey, if not the design's"),
                                                   QVariant(), true));
        add_settings({&setting::survey_reach});
        add_design_output();
        add_table_output("CHANGES", i18n("Heights taken"), true);
        add_sheet_output();
        add_number_output("UPDATED", i18n("Heights taken"));
        add_number_output("UNMATCHED", i18n("Rows that match no node"));
        add_number_output("POINTS", i18n("Surveyed points"));
        add_number_output("BIAS", i18n("Mean height of the DEM over the survey (m)"));
        add_number_output("SCATTER", i18n("Standard deviation (m)"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        const Section section = import_heights(
            design, parameterAsFile(call.parameters, "HEIGHTS", call.context), call.progress.part(0, 0.95),
            Crs(parameterAsCrs(call.parameters, "CRS", call.context)));
        QVariantMap outputs = conclude(call, section);
        outputs["CHANGES"] = write_table(call, "CHANGES", to_table(section.table("heights")));
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool import_heights_offered = offer<ImportHeights>();

}  // namespace
}  // namespace nascente
