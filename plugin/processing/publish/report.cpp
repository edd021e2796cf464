#include "plugin/publish/report.h"

#include "plugin/processing/provider.h"
#include "plugin/publish/bill_files.h"
#include "plugin/publish/sheet.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/sizing/bill_sheet.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

class Report final : public Algorithm {
public:
    Report()
        : Algorithm(
              {"report", i18n_noop("Calculation report"), i18n_noop("Publish"),
               i18n_noop(
                   "Solves the design and writes its calculation report: a one-page summary with the open "
                   "findings, then a chapter for each part that the design has, with formulas, values and "
                   "sources. Name the file .pdf, or .odt or .html for one that you can edit.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::title_block);
        addParameter(
            new QgsProcessingParameterFileDestination("OUTPUT", i18n("Report"), section_file_filter()));
        add_number_output("COST", i18n("Cost to build"));
        add_number_output("RUNNING_COST", i18n("Cost of a year's running"));
        add_number_output("FAILURES", i18n("Findings that break a limit"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        const QString path = output_path(call, "OUTPUT");
        const Section report = calculation_report(design, call.progress.part(0, 0.6));
        save_section(report, path, call.progress.part(0.6, 1));
        QVariantMap outputs = report.outputs;
        outputs["OUTPUT"] = path;
        return outputs;
    }
};

class Quantities final : public Algorithm {
public:
    Quantities()
        : Algorithm({"quantities", i18n_noop("Bill of quantities"), i18n_noop("Publish"),
                     i18n_noop("Lists pipes by size, fittings, valves, trench, connections and works with "
                               "their prices, and the yearly running cost, as XLSX or CSV. In the workbook, "
                               "costs and totals follow the unit prices. Pipes are priced by the catalogue; "
                               "the other default prices are placeholders.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_catalog();
        add_settings(setting::price_settings());
        addParameter(new QgsProcessingParameterFileDestination("OUTPUT", i18n("Bill of quantities"),
                                                               bill_file_filter()));
        add_sheet_output();
        add_number_output("COST", i18n("Cost to build"));
        add_number_output("RUNNING_COST", i18n("Cost of a year's running"));
        add_number_output("LIFETIME_COST", i18n("Cost with the discounted energy"));
        add_number_output("ENERGY_KWH", i18n("Energy (kWh a year)"));
    }

    QVariantMap compute(const Call& call) override {
        const Design design = network(call);
        QVariantMap outputs = conclude(call, bill_sheet(design, bill_of(design)));
        outputs["OUTPUT"] = output_path(call, "OUTPUT");
        save_bill(design, outputs["OUTPUT"].toString());
        return outputs;
    }
};

const bool report_offered = offer<Report>() && offer<Quantities>();

}  // namespace
}  // namespace nascente
