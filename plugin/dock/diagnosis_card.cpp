#include <qgsmaplayercombobox.h>

#include "plugin/dock/calculation_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/diagnosis/field_data.h"
#include "plugin/session/session.h"
#include "plugin/sheets/works/diagnosis_sheet.h"
#include "plugin/store/settings/diagnosis_settings.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

/// From a layer or a file. A diagnosis often comes before any drawing, so it starts a design if need be.
template <class Source>
void read_into_design(const Workspace& workspace, FieldData kind, const QString& title,
                      const Source& source) {
    if (!workspace.session.is_open()) start_design(workspace);
    if (!workspace.session.is_open()) return;
    workspace.session.rework(
        title, [=](Design& design, const Progress&) { return take_field_data(design, kind, source); });
}

void add_field_data_row(const Workspace& workspace, CalculationCard& card, FieldData kind) {
    const bool survey = kind == FieldData::survey;
    const QString name = survey ? "nascente_survey" : "nascente_water_samples";
    const QString title = survey ? i18n("Read the household survey") : i18n("Read the water samples");
    QgsMapLayerComboBox* choice =
        make_layer_choice(name + "_layer",
                          {compat::point_geometry, compat::polygon_geometry,
                           QgsWkbTypes::geometryType(compat::WkbType::NoGeometry)},
                          survey ? "survey|question|levantamento" : "samples|amostra");
    QPushButton* from_layer = make_button(name + "_read", i18n("Read"), [=] {
        const std::optional<TableFile> file = table_file_of(choice->currentLayer());
        file ? read_into_design(workspace, kind, title, *file)
             : read_into_design(workspace, kind, title, copy_choice(*choice));
    });
    const auto enable = [=] { from_layer->setEnabled(choice->currentLayer() != nullptr); };
    QObject::connect(choice, &QgsMapLayerComboBox::layerChanged, from_layer, enable);
    enable();
    QPushButton* from_file = make_button(name + "_file", i18n("File…"), [=] {
        const QString path = ask_open_path(choice, title, table_file_filter());
        if (!path.isEmpty()) read_into_design(workspace, kind, title, TableFile{path});
    });
    choice->setToolTip(survey ? i18n("A row for each house, with any of: house, residents, source, "
                                     "treatment, sewage, cesspit_m, longitude, latitude.")
                              : i18n("A row for each sample, with any of: sample, house, source, treated, "
                                     "turbidity_ntu, colour_uh, ph, longitude, latitude."));
    from_file->setToolTip(choice->toolTip());
    auto* label = new QLabel(survey ? i18n("Survey") : i18n("Samples"));
    label->setMinimumWidth(label->fontMetrics().averageCharWidth() * 9);
    QHBoxLayout* row = make_row({label, choice});
    // Narrow, so that the layer's name has room.
    for (QPushButton* button : {from_layer, from_file}) {
        button->setFixedWidth(button->fontMetrics().horizontalAdvance(button->text() + "MM"));
        row->addWidget(button);
    }
    card.extras().addLayout(row);
}

QWidget* make_diagnosis_card(const Workspace& workspace) {
    auto* card = new CalculationCard(
        workspace,
        {.name = "diagnosis",
         .title = i18n("Diagnosis"),
         .settings = setting::diagnosis_settings,
         .mode = CardSpec::Mode::follow,
         .prepare = always([](Design& design, const Progress&) { return diagnosis_sheet(design); }),
         .needs_design = false});
    add_field_data_row(workspace, *card, FieldData::survey);
    add_field_data_row(workspace, *card, FieldData::samples);
    const QString use = i18n("Use the survey's population");
    card->extras().addWidget(make_button("nascente_use_survey", use, [use, &session = workspace.session] {
        session.rework(use, [](Design& design, const Progress&) { return use_survey_population(design); });
    }));
    return card;
}

const bool diagnosis_card_added = add_panel({Panel::works, 30, make_diagnosis_card});

}  // namespace
}  // namespace nascente
