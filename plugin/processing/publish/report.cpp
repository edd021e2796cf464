#include "plugin/publish/report.h"

#include "plugin/processing/provider.h"
#include "plugin/publish/bill_files.h"
#include "plugin/publish/descriptive_report.h"
#include "plugin/publish/sheet.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/document/document.h"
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
        add_budget_inputs();
        addParameter(
            new QgsProcessingParameterFileDestination("OUTPUT", i18n("Report"), section_file_filter()));
        addParameter(new QgsProcessingParameterFileDestination(
            "DESCRIPTIVE", i18n("Descriptive report"), section_file_filter(), QVariant(), true, false));
        add_number_output("COST", i18n("Cost to build"));
        add_number_output("RUNNING_COST", i18n("Cost of a year's running"));
        add_number_output("FAILURES", i18n("Findings that break a limit"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = priced_network(call);
        const QString path = output_path(call, "OUTPUT");
        const Section report = calculation_report(design, call.progress.part(0, 0.6));
        save_section(report, path, call.progress.part(0.6, 1));
        QVariantMap outputs = report.outputs;
        outputs["OUTPUT"] = path;
        if (const QString description = output_path(call, "DESCRIPTIVE"); !description.isEmpty()) {
            save_section(descriptive_report(design, std::any_cast<Findings>(report.result)), description);
            outputs["DESCRIPTIVE"] = description;
        }
        return outputs;
    }
};

class Quantities final : public Algorithm {
public:
    Quantities()
        : Algorithm({"quantities", i18n_noop("Bill of quantities"), i18n_noop("Publish"),
                     i18n_noop("Lists pipes, earthworks, fittings, valves, connections and works with their "
                               "prices, codes and sources, and the yearly running cost, as XLSX or CSV. The "
                               "workbook has the budget with BDI, its ABC curve and a schedule, as formulas. "
                               "A price table updates the prices by their codes.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_catalog();
        add_budget_inputs();
        add_settings(setting::price_settings());
        addParameter(new QgsProcessingParameterFileDestination("OUTPUT", i18n("Bill of quantities"),
                                                               bill_file_filter()));
        add_sheet_output();
        add_number_output("COST", i18n("Cost to build"));
        add_number_output("RUNNING_COST", i18n("Cost of a year's running"));
        add_number_output("LIFETIME_COST", i18n("Cost with the discounted energy"));
        add_number_output("ENERGY_KWH", i18n("Energy (kWh a year)"));
        add_number_output("DIRECT_COST", i18n("Cost to build, without BDI"));
        add_number_output("CODED_SHARE", i18n("Share of the cost that has a code (%)"));
        add_number_output("PLACEHOLDER_SHARE", i18n("Share of the cost that has no source (%)"));
        add_number_output("PRICES_NOT_FOUND", i18n("Codes that the table lacks"));
    }

    QVariantMap compute(const Call& call) override {
        Section update;
        const Design design = priced_network(call, &update);
        const Bill bill = bill_of(design);
        Section sheet = budget_sheet(design, bill);
        sheet.blocks.emplace_back(bill_tables(design, bill).building);
        std::ranges::copy(update.blocks, std::back_inserter(sheet.blocks));
        sheet.outputs.insert(update.outputs);
        QVariantMap outputs = conclude(call, sheet);
        outputs["OUTPUT"] = output_path(call, "OUTPUT");
        save_bill(design, outputs["OUTPUT"].toString());
        return outputs;
    }
};

const bool report_offered = offer<Report>() && offer<Quantities>();

}  // namespace
}  // namespace nascente
