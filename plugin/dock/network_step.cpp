#include <QCheckBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QToolButton>

#include <qgisinterface.h>
#include <qgsmaplayercombobox.h>

#include "plugin/dock/settings_form.h"
#include "plugin/dock/step.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/from_layers.h"
#include "plugin/maptools/toolbox.h"
#include "plugin/sheets/siting/route_sheet.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

QString describe_design(const Session& session) {
    if (!session.is_open()) return i18n("Look at the village on the map, then start a design.");
    const Design& design = session.design();
    double length_m = 0;
    int pipes = 0;
    for (const LinkRecord& link : design.links) {
        if (link.kind != stored::pipe) continue;
        length_m += link.length_m.value_or(0);
        ++pipes;
    }
    return i18n("%1 · pipes: %2 · %3 m")
        .arg(QFileInfo(design.origin).fileName(), QString::number(pipes), shown(length_m, 0));
}

QWidget* make_file_panel(const Workspace& workspace) {
    auto* panel = new QWidget;
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(0, 0, 0, 0);
    Session& session = workspace.session;
    QPushButton* save = make_button("nascente_save", i18n("Save"), [&session] { session.save(); });
    QPushButton* save_as = make_button("nascente_save_as", i18n("Save as…"), [panel, &session] {
        const QString path = ask_save_path(
            panel, i18n("Save as…"), QFileInfo(session.design().origin).fileName(), i18n("Designs (*.gpkg)"));
        if (!path.isEmpty()) session.save_as(path);
    });
    column->addLayout(
        make_row({make_button("nascente_new", i18n("New…"), [workspace] { start_design(workspace); }),
                  make_button("nascente_open", i18n("Open…"),
                              [panel, &session] {
                                  const QString path =
                                      ask_open_path(panel, i18n("Open a design"), i18n("Designs (*.gpkg)"));
                                  if (!path.isEmpty()) session.open(path);
                              }),
                  save, save_as}));
    QLabel* note = make_note();
    column->addWidget(note);
    const auto refresh = [note, save, save_as, &session] {
        note->setText(describe_design(session));
        save->setEnabled(session.is_open());
        save_as->setEnabled(session.is_open());
        save->setText(session.has_unsaved_edits() ? i18n("Save") + " *" : i18n("Save"));
    };
    QObject::connect(&session, &Session::changed, panel, refresh);
    refresh();
    return panel;
}

QWidget* make_trace_panel(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Trace"));
    constexpr int in_a_row = 8;
    auto* tools = new QGridLayout;
    tools->setSpacing(1);
    for (QAction* action : workspace.toolbox.actions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setIconSize({22, 22});
        button->setMinimumWidth(24);
        button->setAutoRaise(true);
        tools->addWidget(button, tools->count() / in_a_row, tools->count() % in_a_row);
    }
    column->addLayout(tools);
    QgsMapLayerComboBox* guide = make_layer_choice(
        "nascente_guide", {compat::line_geometry, compat::polygon_geometry, compat::point_geometry},
        roads_guess);
    const auto follow = [guide, &toolbox = workspace.toolbox] {
        toolbox.snapper().set_guide(qobject_cast<QgsVectorLayer*>(guide->currentLayer()));
    };
    QObject::connect(guide, &QgsMapLayerComboBox::layerChanged, card, follow);
    follow();
    column->addLayout(make_labelled(i18n("Also snap to"), guide));
    column->addWidget(new SettingsForm(
        workspace.session, {&setting::new_pipe_bore, &setting::new_pipe_serves, &setting::route_by_gravity,
                            &setting::new_tank_level, &setting::new_valve_setting, &setting::new_pump_flow,
                            &setting::new_pump_head, &setting::snap_tolerance}));
    return card;
}

void add_layers_to_design(Session& session, const QgsMapLayerComboBox& pipes,
                          const QgsMapLayerComboBox& sources, bool existing) {
    if (pipes.currentLayer() == nullptr && sources.currentLayer() == nullptr)
        return session.report({{.code = "no_pipes_in_layer"}});
    session.rework(i18n("Add from layers"), [lines = copy_choice(pipes), points = copy_choice(sources),
                                             existing](Design& design, const Progress& progress) {
        return add_from_layers(design, lines, points, progress, existing);
    });
}

QWidget* make_import_panel(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Add from layers"), true);
    QgsMapLayerComboBox* pipes =
        make_layer_choice("nascente_pipes", {compat::line_geometry}, "pipe|tub|rede");
    QgsMapLayerComboBox* sources =
        make_layer_choice("nascente_sources", {compat::point_geometry}, "source|reserv|capta");
    column->addLayout(make_labelled(i18n("Pipes"), pipes));
    column->addLayout(make_labelled(i18n("Sources"), sources));
    auto* existing = new QCheckBox(i18n("It is all existing"));
    existing->setObjectName("nascente_layers_existing");
    column->addWidget(existing);
    column->addWidget(
        make_button("nascente_add_layers", i18n("Add to the design"), [=, &session = workspace.session] {
            add_layers_to_design(session, *pipes, *sources, existing->isChecked());
        }));
    return card;
}

QWidget* make_hydraulics_panel(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Hydraulics"), true);
    column->addWidget(new SettingsForm(workspace.session, setting::hydraulic_settings));
    return card;
}

const bool network_panels_added = add_panel({Panel::network, 0, make_file_panel}) &&
                                  add_panel({Panel::network, 10, make_trace_panel}) &&
                                  add_panel({Panel::network, 20, make_import_panel}) &&

                                  add_panel({Panel::network, 40, make_hydraulics_panel});

}  // namespace
}  // namespace nascente
