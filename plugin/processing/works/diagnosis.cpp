#include "plugin/editing/diagnosis/field_data.h"
#include "plugin/processing/provider.h"
#include "plugin/sheets/works/diagnosis_sheet.h"
#include "plugin/store/settings/diagnosis_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

class DiagnosisAlgorithm final : public Algorithm {
public:
    DiagnosisAlgorithm()
        : Algorithm({"diagnosis", i18n_noop("Diagnosis"), i18n_noop("Works"),
                     i18n_noop("Reads a household survey and laboratory samples, each from a file or a "
                               "layer, into a design. It screens turbidity, colour, pH and the distance from "
                               "cesspit to water source, maps the failures, sums up the answers, and passes "
                               "the population on. With no design, it starts one.")}) {}

private:
    void add_file(const char* name, const QString& label, const QString& filter) {
        addParameter(new QgsProcessingParameterFile(name, label, compat::FileBehavior::File, QString(),
                                                    QVariant(), true, filter));
    }

    void declare_parameters() override {
        add_file("NETWORK", i18n("Design"), i18n("Designs (*.gpkg)"));
        add_file("SURVEY", i18n("Household survey, as a file"), table_file_filter());
        add_layer("SURVEY_LAYER", i18n("Household survey, as a layer"), {compat::table_source}, true);
        add_file("SAMPLES", i18n("Water samples, as a file"), table_file_filter());
        add_layer("SAMPLES_LAYER", i18n("Water samples, as a layer"), {compat::table_source}, true);
        add_settings(setting::diagnosis_settings);
        add_settings({&setting::residents});
        addParameter(new QgsProcessingParameterBoolean(
            "USE_POPULATION", i18n("Use the survey's population for the demand"), true));
        add_design_output();
        add_sheet_output();
        add_number_output("SURVEY_POPULATION", i18n("Population by the survey"));
        add_number_output("HOUSEHOLDS", i18n("Houses surveyed"));
        add_number_output("SAMPLE_COUNT", i18n("Samples"));
        add_number_output("FAILED_SAMPLES", i18n("Samples that fail"));
        add_number_output("TURBIDITY_FAILURES", i18n("Samples too turbid"));
        add_number_output("COLOUR_FAILURES", i18n("Samples too coloured"));
        add_number_output("PH_FAILURES", i18n("Samples outside the range of pH"));
        add_number_output("CESSPIT_FAILURES", i18n("Cesspits too near"));
    }

    void take(const Call& call, Design& design, FieldData kind, const char* file_name,
              const char* layer_name) const {
        const QString path = parameterAsFile(call.parameters, file_name, call.context);
        const InputLayer given = layer(call, layer_name);
        const bool has_layer = !given.table.fields.isEmpty() || !given.table.rows.isEmpty();
        if (has_layer && !path.isEmpty())
            throw InputError(Finding{.code = "file_and_layer_given",
                                     .texts = {{"file", file_name}, {"layer", layer_name}}});
        const std::optional<TableFile> file = path.isEmpty() ? table_file(layer_name) : TableFile{path};
        if (file) {
            call.tell(take_field_data(design, kind, *file));
        } else if (has_layer) {
            call.tell(take_field_data(design, kind, given));
        }
    }

    QVariantMap compute(const Call& call) override {
        Design design;
        if (parameterAsFile(call.parameters, "NETWORK", call.context).isEmpty()) {
            apply_settings(call, design.settings);
        } else {
            design = network(call);
        }
        take(call, design, FieldData::survey, "SURVEY", "SURVEY_LAYER");
        take(call, design, FieldData::samples, "SAMPLES", "SAMPLES_LAYER");
        Section section = diagnosis_sheet(design);
        if (parameterAsBool(call.parameters, "USE_POPULATION", call.context) &&
            survey_counts_people(design)) {
            call.tell(use_survey_population(design));
            section = diagnosis_sheet(design);
        }
        QVariantMap outputs = conclude(call, section);
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool diagnosis_offered = offer<DiagnosisAlgorithm>();

}  // namespace
}  // namespace nascente
