#include <QCheckBox>
#include <QFileDialog>
#include <QMessageBox>
#include <QUrl>
#include <set>

#include <qgisinterface.h>
#include <qgsfilewidget.h>
#include <qgslayoutmanager.h>
#include <qgsmaplayercombobox.h>
#include <qgsmessagebar.h>
#include <qgsprintlayout.h>

#include "plugin/dock/settings_form.h"
#include "plugin/dock/step.h"
#include "plugin/dock/widgets.h"
#include "plugin/publish/everything.h"

namespace nascente {
namespace {

/// The cards of the title block and of the map set, under the button that publishes everything.
class PublishPanel : public QWidget {
public:
    explicit PublishPanel(const Workspace& workspace) : workspace_(workspace) {
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->addWidget(
            make_button("nascente_publish", i18n("Publish everything…"), [this] { publish(); }));
        column->addWidget(make_note(
            i18n("The descriptive and calculation reports, the budget and the drawings, in one folder.")));
        const auto [block, fields] = make_card(i18n("Title block"));
        fields->addWidget(new SettingsForm(workspace.session, setting::title_block));
        column->addWidget(block);
        column->addWidget(make_map_card());
    }

private:
    using Writer = std::function<WrittenMaps(const Design&, const MapOrder&, const Progress&)>;

    QWidget* make_map_card() {
        const auto [card, column] = make_card(i18n("Map set"));
        column->addWidget(new SettingsForm(workspace_.session, setting::map_settings));
        column->addLayout(make_labelled(i18n("Houses"), houses_));
        column->addLayout(make_labelled(i18n("Roads"), roads_));
        template_->setFilter(i18n("Layout templates (*.qpt)"));
        template_->setToolTip(i18n("A layout template of your own. If empty, Nascente's is used."));
        column->addLayout(make_labelled(i18n("Template"), template_));
        column->addLayout(make_row({geotiff_, png_, dxf_, kml_}));
        column->addWidget(
            make_button("nascente_export_map", i18n("Export the maps…"), [this] { export_maps(); }));
        layouts_->setObjectName("nascente_layouts");
        layouts_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        edit_ = make_button("nascente_edit_layout", i18n("Edit the layout"), [this] {
            auto* layout =
                workspace_.session.project().layoutManager()->layoutByName(layouts_->currentText());
            if (layout != nullptr) workspace_.iface.openLayoutDesigner(layout);
        });
        column->addLayout(make_row({layouts_, edit_}));
        list_layouts({});
        connect(&workspace_.session.project(), &QgsProject::cleared, this, [this] { list_layouts({}); });
        return card;
    }

    void list_layouts(const QStringList& names) {
        layouts_->clear();
        layouts_->addItems(names);
        layouts_->setEnabled(!names.isEmpty());
        edit_->setEnabled(!names.isEmpty());
    }

    [[nodiscard]] bool may_start() const {
        if (!workspace_.session.is_open()) workspace_.session.report({{.code = "no_design"}});
        return workspace_.session.is_open();
    }

    [[nodiscard]] MapOrder chosen_inputs() const {
        return {.houses = copy_choice(*houses_),
                .roads = copy_choice(*roads_),
                .template_path = template_->filePath(),
                .open_project = &workspace_.session.project()};
    }

    void export_maps() {
        if (!may_start()) return;
        const QString pdf =
            ask_save_path(this, i18n("Export the maps"), i18n("maps") + ".pdf", i18n("PDF (*.pdf)"));
        if (pdf.isEmpty()) return;
        const QString stem = QFileInfo(pdf).dir().filePath(QFileInfo(pdf).completeBaseName());
        const auto path_if = [&](const QCheckBox* tick, const char* suffix) {
            return tick->isChecked() ? QString(stem + suffix) : QString();
        };
        MapOrder order = chosen_inputs();
        order.pdf = pdf;
        order.geotiff_folder = path_if(geotiff_, "_geotiff");
        order.png_folder = path_if(png_, "_png");
        order.dxf = path_if(dxf_, ".dxf");
        order.kml = path_if(kml_, ".kml");
        start(i18n("Map set"), write_maps, order, pdf);
    }

    void publish() {
        if (!may_start()) return;
        const QString folder =
            QFileDialog::getExistingDirectory(this, i18n("Publish into a folder"),
                                              QFileInfo(workspace_.session.design().origin).absolutePath());
        if (folder.isEmpty()) return;
        const bool used = std::ranges::any_of(published_files(order_in_folder({}, folder, false, false)),
                                              [](const QString& path) { return QFileInfo::exists(path); });
        if (used && QMessageBox::question(this, i18n("Publish everything"),
                                          i18n("Replace the drawings, reports and budget in that folder, "
                                               "with any edits that they have?")) != QMessageBox::Yes)
            return;
        start(i18n("Publish everything"), publish_everything,
              order_in_folder(chosen_inputs(), folder, geotiff_->isChecked(), png_->isChecked()), folder);
    }

    /// The planner may go on editing: what is written is the design as it is now.
    void start(const QString& description, const Writer& writer, const MapOrder& order,
               const QString& target) {
        Session& session = workspace_.session;
        // Two runs could write the same files.
        if (!running_.expired()) return session.report({{.code = "publishing_already"}});
        auto token = std::make_shared<bool>();
        running_ = token;
        session.sync();
        session.run(description,
                    [panel = QPointer(this), token, writer, order, target, design = session.design(),
                     revision = session.revision()](const Progress& progress) mutable {
                        const auto held = std::move(token);
                        return [panel, target, revision, is_all = target != order.pdf,
                                written = writer(design, order, progress)] {
                            if (!panel) return;
                            if (is_all) panel->workspace_.session.note_published(revision);
                            panel->conclude(written, target);
                        };
                    });
    }

    void conclude(const WrittenMaps& written, const QString& target) {
        list_layouts(written.layouts);
        // The list already shows what the solve found.
        Findings findings = written.findings;
        if (const Analysis* analysis = workspace_.session.analysis()) {
            std::set<std::string> listed;
            for (const Finding& finding : analysis->findings) listed.insert(finding.code);
            std::erase_if(findings, [&](const Finding& finding) { return listed.contains(finding.code); });
        }
        workspace_.session.report(findings);
        workspace_.iface.messageBar()->pushSuccess(
            "Nascente",
            i18n("Wrote <a href=\"%1\">%2</a>.")
                .arg(QUrl::fromLocalFile(target).toString(QUrl::FullyEncoded), target.toHtmlEscaped()));
    }

    Workspace workspace_;
    QgsMapLayerComboBox* houses_ = make_layer_choice(
        "nascente_map_houses", {compat::point_geometry, compat::polygon_geometry}, houses_guess);
    QgsMapLayerComboBox* roads_ =
        make_layer_choice("nascente_map_roads", {compat::line_geometry}, roads_guess);
    QgsFileWidget* template_ = new QgsFileWidget;
    QCheckBox* geotiff_ = new QCheckBox("GeoTIFF");
    QCheckBox* png_ = new QCheckBox("PNG");
    QCheckBox* dxf_ = new QCheckBox("DXF");
    QCheckBox* kml_ = new QCheckBox("KML");
    QComboBox* layouts_ = new QComboBox;
    QPushButton* edit_ = nullptr;
    std::weak_ptr<bool> running_;
};

const bool publish_panels_added =
    add_panel({Panel::publish, 0, [](const Workspace& workspace) { return new PublishPanel(workspace); }});

}  // namespace
}  // namespace nascente
