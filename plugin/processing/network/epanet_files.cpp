#include "plugin/editing/gestures.h"
#include "plugin/processing/provider.h"
#include "plugin/sheets/epanet/exchange.h"
#include "plugin/store/own_operation.h"

namespace nascente {
namespace {

class ImportInp final : public Algorithm {
public:
    ImportInp()
        : Algorithm({"importinp", i18n_noop("Import from EPANET"), i18n_noop("Network"),
                     i18n_noop("Makes a design of an EPANET input file, version 2.0 to 2.3, with its "
                               "patterns, tanks, controls and rules. It keeps the file's lengths, elevations "
                               "and connections, and EPANET's constants. The file names no CRS: give it, if "
                               "the coordinates are real ones.")}) {}

private:
    void declare_parameters() override {
        addParameter(new QgsProcessingParameterFile("NETWORK", i18n("EPANET file"),
                                                    compat::FileBehavior::File, QString(), QVariant(), false,
                                                    inp_file_filter()));
        addParameter(new QgsProcessingParameterCrs("CRS", i18n("CRS of its coordinates"), QVariant(), true));
        add_settings({&setting::epanet_version});
        add_existing_flag();
        add_design_output();
    }

    QVariantMap compute(const Call& call) override {
        Settings chosen;
        apply_settings(call, chosen);
        Findings findings;
        Design design = import_design(parameterAsFile(call.parameters, "NETWORK", call.context),
                                      Crs(parameterAsCrs(call.parameters, "CRS", call.context)), findings,
                                      call.progress.part(0, 0.5), chosen[setting::epanet_version]);
        if (parameterAsBool(call.parameters, "EXISTING", call.context)) mark_existing(design);
        call.tell(findings);
        call.tell(solve_if_possible(design));
        return {{"OUTPUT", write_output(call, design)}};
    }
};

class ExportInp final : public Algorithm {
public:
    ExportInp()
        : Algorithm({"exportinp", i18n_noop("Export to EPANET"), i18n_noop("Network"),
                     i18n_noop("Writes a design as an EPANET input file. An imported design goes back with "
                               "all that it came with; any other goes with its peak day, or as its peak "
                               "hour. If EPANET lacks the design's law of head loss, the nearest is written, "
                               "and the log gives the largest difference in head.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings({&units_, &period_});
        addParameter(new QgsProcessingParameterCrs("CRS", i18n("CRS of the file, if not the design's"),
                                                   QVariant(), true));
        addParameter(
            new QgsProcessingParameterFileDestination("OUTPUT", i18n("EPANET file"), "EPANET (*.inp)"));
        add_number_output("HEAD_DIFFERENCE", i18n("Largest difference in head (m)"));
    }

    QVariantMap compute(const Call& call) override {
        Settings chosen;
        apply_settings(call, chosen);
        ExportOptions options{.crs = Crs(parameterAsCrs(call.parameters, "CRS", call.context)),
                              .peak_hour_only = chosen[period_] == Period::peak};
        if (const int unit = static_cast<int>(chosen[units_]); unit > 0)
            options.flow_unit = static_cast<FlowUnit>(unit - 1);
        const QString path = output_path(call, "OUTPUT");
        const Design design = network(call);
        call.progress.report(0.5);
        const Findings findings = export_design(design, path, options);
        call.tell(findings);
        QVariant difference_m = 0.0;
        for (const Finding& finding : findings) {
            if (finding.values.contains("difference_m")) difference_m = finding.values.at("difference_m");
            if (finding.is(code::inp_written_unsolved)) difference_m = QVariant();
        }
        return {{"OUTPUT", path}, {"HEAD_DIFFERENCE", difference_m}};
    }

    // Not declared, because they are no part of a design.
    enum class Period : std::uint8_t { day, peak };
    const SettingOf<FileUnits> units_{
        {.key = "UNITS",
         .label = i18n_noop("Units"),
         .fallback = "same",
         .choices = setting::flow_unit_choices({"same", i18n_noop("As imported, or L/s")})}};
    const SettingOf<Period> period_{
        {.key = "PERIOD",
         .label = i18n_noop("Period, for a design that was not imported"),
         .fallback = "day",
         .choices = {{"day", i18n_noop("The peak day")}, {"peak", i18n_noop("The peak hour only")}}}};
};

const bool epanet_files_offered = offer<ImportInp>() && offer<ExportInp>();

}  // namespace
}  // namespace nascente
