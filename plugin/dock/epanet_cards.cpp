#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFileInfo>
#include <QFontDatabase>
#include <QPlainTextEdit>

#include <qgsprojectionselectionwidget.h>

#include "plugin/common/wording/wording.h"
#include "plugin/dock/settings_form.h"
#include "plugin/dock/step.h"
#include "plugin/dock/table_editor.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/system/operation_model.h"
#include "plugin/sheets/epanet/exchange.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/own_operation.h"

namespace nascente {
namespace {

void import_from_epanet(QWidget* card, Session& session, const Crs& crs, EpanetVersion version,
                        bool existing) {
    if (session.has_unsaved_edits()) return session.report({{.code = "unsaved_edits"}});
    const QString source = ask_open_path(card, i18n("Import from EPANET"), inp_file_filter());
    if (source.isEmpty()) return;
    const QString path = ask_save_path(
        card, i18n("New design"), QFileInfo(source).completeBaseName() + ".gpkg", i18n("Designs (*.gpkg)"));
    if (path.isEmpty()) return;
    if (session.is_open() && QFileInfo(path) == QFileInfo(session.design().origin)) {
        return session.report({{.code = "file_in_use", .texts = {{"file", path.toStdString()}}}});
    }
    session.run(i18n("Import from EPANET"),
                [&session, source, path, crs, version, existing](const Progress& progress) {
                    Findings findings;
                    Design design = import_design(source, crs, findings, progress.part(0, 0.5), version);
                    if (existing) mark_existing(design);
                    solve_if_possible(design);  // The session tells why not.
                    progress.report(0.7);
                    save_design(design, path);
                    return [&session, path, findings] {
                        if (session.open(path)) session.report(findings);
                    };
                });
}

void export_to_epanet(QWidget* card, const Workspace& workspace, const ExportOptions& options) {
    Session& session = workspace.session;
    session.sync();
    if (!session.is_open()) return session.report({{.code = "no_design"}});
    const QString path =
        ask_save_path(card, i18n("Export to EPANET"),
                      QFileInfo(session.design().origin).completeBaseName() + ".inp", "EPANET (*.inp)");
    if (path.isEmpty()) return;
    session.run(i18n("Export to EPANET"),
                [workspace, path, options, design = session.design()](const Progress& /*progress*/) {
                    return [workspace, path, findings = export_design(design, path, options)] {
                        workspace.session.report(findings);
                        tell_written(workspace, path);
                    };
                });
}

QWidget* make_epanet_panel(const Workspace& workspace) {
    const auto [card, column] = make_card("EPANET", true);
    auto* crs = new QgsProjectionSelectionWidget;
    crs->setObjectName("nascente_inp_crs");
    crs->setOptionVisible(QgsProjectionSelectionWidget::CrsNotSet, true);
    crs->setNotSetText(i18n("None, or the design's"));
    crs->setCrs({});
    auto* version = new QComboBox;
    version->setObjectName("nascente_inp_version");
    version->setToolTip(i18n(setting::epanet_version.label) + ". " + i18n(setting::epanet_version.help));
    for (const Choice& choice : setting::epanet_version.choices) version->addItem(i18n(choice.label));
    auto* units = new QComboBox;
    units->setObjectName("nascente_inp_units");
    for (const Choice& choice : setting::flow_unit_choices({"same", i18n_noop("As imported, or L/s")}))
        units->addItem(i18n(choice.label));
    auto* period = new QComboBox;
    period->setObjectName("nascente_inp_period");
    period->addItems({i18n("The peak day"), i18n("The peak hour only")});
    for (QWidget* field : std::initializer_list<QWidget*>{crs, version, units, period})
        field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    column->addLayout(make_labelled(i18n("File's CRS"), crs));
    column->addLayout(make_labelled(i18n("Import"), version));
    auto* existing = new QCheckBox(i18n("It is all existing"));
    existing->setObjectName("nascente_inp_existing");
    column->addWidget(existing);
    column->addLayout(make_labelled(i18n("Export in"), units));
    column->addLayout(make_labelled(i18n("Period"), period));
    Session& session = workspace.session;
    QPushButton* in = make_button("nascente_import_inp", i18n("Import…"), [crs, version, existing, &session] {
        import_from_epanet(crs, session, Crs(crs->crs()), static_cast<EpanetVersion>(version->currentIndex()),
                           existing->isChecked());
    });
    QPushButton* out = make_button("nascente_export_inp", i18n("Export…"), [=] {
        ExportOptions options{.crs = Crs(crs->crs()), .peak_hour_only = period->currentIndex() == 1};
        if (units->currentIndex() > 0) options.flow_unit = static_cast<FlowUnit>(units->currentIndex() - 1);
        export_to_epanet(crs, workspace, options);
    });
    column->addLayout(make_row({in, out}));
    const auto refresh = [out, period, &session] {
        out->setEnabled(session.is_open());
        period->setEnabled(session.design().settings.text(setting::own_operation) != "true");
    };
    QObject::connect(&session, &Session::changed, card, refresh);
    refresh();
    return card;
}

/// Only what controls and rules name: the rest of the design need not be sound.
Network outline_for_logic(const Design& design) {
    Findings ignored;
    Network network;
    for (const NodeRecord& node : design.nodes) {
        network.nodes.push_back({.id = node.id.toStdString(),
                                 .kind = word_as<NodeKind>(node.kind, stored::node_kinds, "", {}, ignored)});
    }
    for (const LinkRecord& link : design.links) {
        network.links.push_back(
            {.id = link.id.toStdString(),
             .kind = word_as<LinkKind>(link.kind, stored::link_kinds, "", {}, ignored),
             .status = word_as<LinkStatus>(link.status, stored::statuses, "", {}, ignored),
             .valve_kind = word_as<ValveKind>(link.valve_type, stored::valve_types, "", {}, ignored)});
    }
    return network;
}

void edit_logic(QWidget* owner, Session& session, const TableKind& kind, const QString& title,
                const QString& example) {
    auto* window = new QDialog(owner);
    window->setObjectName("nascente_logic_editor");
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->setWindowTitle(title);
    auto* text = new QPlainTextEdit(table_text(session.design().table(kind)));
    text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    text->setPlaceholderText(example);
    QLabel* problem = make_note();
    problem->setObjectName("nascente_logic_problem");
    problem->setStyleSheet("color: #c24e00");
    QPushButton* apply = make_button("nascente_apply_logic", i18n("Apply"), [=, &session, &kind] {
        try {
            const Table table = text_table(text->toPlainText());
            design_logic({.tables = {{kind.name, table}}}, outline_for_logic(session.design()));
            if (session.edit(title, [&](Design& design) { design.tables[kind.name] = table; }))
                window->close();
        } catch (const InputError& error) {
            problem->setText(word(error.findings()));
        }
    });
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    buttons->addWidget(apply);
    buttons->addWidget(make_button("nascente_cancel_logic", i18n("Cancel"), [window] { window->close(); }));
    auto* column = new QVBoxLayout(window);
    column->addWidget(
        make_note(i18n("In EPANET's words, with flows in L/s, and levels and pressures in metres.")));
    column->addWidget(text);
    column->addWidget(problem);
    column->addLayout(buttons);
    QObject::connect(&session, &Session::opened, window, &QWidget::close);
    window->resize(620, 460);
    window->show();
}

void edit_patterns(QWidget* owner, Session& session) {
    edit_table(owner, i18n("Patterns"),
               {{{"id", {}, false}, i18n_noop("ID")},
                {{"factors", {}, false}, i18n_noop("Factors, parted by spaces")}},
               session.design().table(table::patterns), [&session](const Table& edited) {
                   const Table table = pattern_table(read_patterns(edited));
                   session.edit(i18n("Patterns"),
                                [&](Design& design) { design.tables[table::patterns.name] = table; });
               });
}

QWidget* make_own_operation_panel(const Workspace& workspace) {
    const auto made = make_card(i18n("Imported operation"), true);
    QWidget* card = made.first;
    Session& session = workspace.session;
    made.second->addLayout(
        make_row({make_button("nascente_patterns", i18n("Patterns…"),
                              [card, &session] { edit_patterns(card, session); }),
                  make_button("nascente_controls", i18n("Controls…"),
                              [card, &session] {
                                  edit_logic(card, session, table::controls, i18n("Controls"),
                                             "LINK B1 CLOSED IF NODE R1 ABOVE 2.5");
                              }),
                  make_button("nascente_rules", i18n("Rules…"), [card, &session] {
                      edit_logic(card, session, table::rules, i18n("Rules"),
                                 "RULE 1\nIF TANK R1 LEVEL BELOW 1\nTHEN PUMP B1 STATUS IS OPEN");
                  })}));
    made.second->addWidget(new SettingsForm(session, setting::own_operation_settings()));
    card->hide();
    QObject::connect(&session, &Session::changed, card, [card, &session] {
        card->setVisible(session.design().settings.entered(setting::own_operation) ||
                         session.design().tables.contains(table::patterns.name));
    });
    return card;
}

const bool epanet_panels_added = add_panel({Panel::network, 24, make_epanet_panel}) &&
                                 add_panel({Panel::network, 26, make_own_operation_panel});

}  // namespace
}  // namespace nascente
