#include <QCheckBox>

#include <qgisinterface.h>
#include <qgsapplication.h>
#include <qgsmapcanvas.h>
#include <qgsmaptoolemitpoint.h>
#include <qgsproject.h>
#include <qobjectuniqueptr.h>

#include "plugin/common/wording/wording.h"
#include "plugin/dock/settings_form.h"
#include "plugin/dock/step.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/ground.h"
#include "plugin/sheets/terrain/layers.h"
#include "plugin/store/settings/terrain_settings.h"

namespace nascente {
namespace {

/// Draws the terrain and finds catchments, which share their drainage.
class TerrainPanel : public QWidget {
public:
    explicit TerrainPanel(const Workspace& workspace)
        : session_(workspace.session),
          canvas_(*workspace.iface.mapCanvas()),
          tool_(new QgsMapToolEmitPoint(&canvas_)) {
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->addWidget(make_drawing_card());
        column->addWidget(make_catchment_card());
        connect(&session_.project(), &QgsProject::cleared, this, [this] {
            tasks_.cancel_all();
            drainage_.reset();
            reset_notes();
        });
        // The terrain is drawn first, when there is as yet nothing to keep it beside.
        const auto move = [this] { move_terrain_out_of_profile(session_.project(), storage_folder()); };
        connect(&session_, &Session::opened, this, move);
        connect(&session_.project(), &QgsProject::projectSaved, this, move);
        connect(&session_.project(), &QgsProject::writeMapLayer, this,
                [this](const QgsMapLayer* layer, QDomElement& element) {
                    move_terrain_out_of_profile(*layer, element, storage_folder());
                });
        reset_notes();
    }

private:
    QWidget* make_drawing_card() {
        const auto [card, column] = make_card(i18n("Hillshade, contours and streams"));
        in_view_->setObjectName("nascente_terrain_in_view");
        in_view_->setChecked(true);
        in_view_->setToolTip(i18n("Finer and quicker. Streams still count the ground beyond the view."));
        column->addWidget(in_view_);
        column->addWidget(
            new SettingsForm(session_, {&setting::terrain_contour_interval, &setting::stream_threshold}));
        column->addWidget(draw_);
        return card;
    }

    QWidget* make_catchment_card() {
        const auto [card, column] = make_card(i18n("Catchment"));
        QPushButton* pick = make_button("nascente_catchment", i18n("Click a stream on the map"), [this] {
            tool_->button()->isChecked() ? canvas_.setMapTool(tool_.get())
                                         : canvas_.unsetMapTool(tool_.get());
        });
        pick->setCheckable(true);
        tool_->setButton(pick);
        connect(tool_.get(), &QgsMapToolEmitPoint::canvasClicked, this,
                [this](const QgsPointXY& point, Qt::MouseButton button) {
                    if (button == Qt::LeftButton) attempt([&] { find_catchment(point); });
                });
        catchment_note_->setObjectName("nascente_catchment_note");
        column->addWidget(pick);
        column->addWidget(catchment_note_);
        return card;
    }

    void reset_notes() {
        draw_->setEnabled(true);
        catchment_note_->setText(i18n("Shows the ground that drains to a point, and its area."));
    }

    void attempt(const std::function<void()>& action) {
        try {
            action();
        } catch (...) {
            session_.report(findings_of_current_exception());
        }
    }

    /// One job at a time: a new one replaces the last.
    void start(const QString& description, Tasks::Work work) {
        tasks_.cancel_all();
        reset_notes();
        tasks_.run(description, std::move(work), [this, description](const Findings& findings) {
            reset_notes();
            session_.report(findings.empty() ? cancellation(description) : findings);
        });
    }

    [[nodiscard]] TerrainRequest request_for(const std::optional<QgsRectangle>& on_map) const {
        const Design& design = session_.design();
        if (design.dem_paths.isEmpty()) throw InputError(Finding{.code = "dem_missing"});
        return {design.dem_paths,
                on_map ? std::optional(to_region(*on_map, Crs(canvas_.mapSettings().destinationCrs())))
                       : std::nullopt,
                design.settings[setting::terrain_contour_interval],
                design.settings[setting::stream_threshold], ground_basis(design)};
    }

    [[nodiscard]] QString storage_folder() const {
        return terrain_folder(session_.project(), session_.design().origin);
    }

    void draw() {
        constexpr double room_to_pan = 1.2;
        const TerrainRequest request = request_for(
            in_view_->isChecked() ? std::optional(canvas_.extent().scaled(room_to_pan)) : std::nullopt);
        start(i18n("Draw the terrain"), [this, request, folder = storage_folder()](const Progress& progress) {
            return [this, request, files = draw_terrain(request, folder, progress)] {
                keep(request, files.drainage);
                show_terrain(session_.project(), files, request.dem_paths);
                session_.report(files.findings);
            };
        });
        draw_->setEnabled(false);
    }

    void find_catchment(const QgsPointXY& point) {
        const double half_pixel = canvas_.mapUnitsPerPixel() / 2;
        const TerrainRequest request = request_for(QgsRectangle(
            point.x() - half_pixel, point.y() - half_pixel, point.x() + half_pixel, point.y() + half_pixel));
        if (dem_signature(request.dem_paths) != drainage_of_) drainage_.reset();
        start(i18n("Find the catchment"), [this, request, known = drainage_,
                                           folder = storage_folder()](const Progress& progress) {
            return [this, request, file = draw_catchment(request, known, folder, progress)] {
                keep(request, file.drainage);
                show_catchment(session_.project(), file);
                const QString area = i18n("%1 km² drain to this point.").arg(shown(file.area_km2, 2));
                catchment_note_->setText(
                    file.incomplete ? area + ' ' + i18n("That may be incomplete: see the findings.") : area);
                session_.report(file.findings);
            };
        });
        catchment_note_->setText(i18n("Working…"));
    }

    void keep(const TerrainRequest& request, std::shared_ptr<const Drainage> drainage) {
        drainage_ = std::move(drainage);
        drainage_of_ = dem_signature(request.dem_paths);
        reset_notes();
    }

    Session& session_;
    QgsMapCanvas& canvas_;
    QObjectUniquePtr<QgsMapToolEmitPoint> tool_;
    QCheckBox* in_view_ = new QCheckBox(i18n("Only in the map's view"));
    QPushButton* draw_ = make_button("nascente_draw_terrain", i18n("Draw the terrain"),
                                     [this] { attempt([this] { draw(); }); });
    QLabel* catchment_note_ = make_note();
    std::shared_ptr<const Drainage> drainage_;
    QString drainage_of_;
    Tasks tasks_;
};

const bool terrain_panel_added =
    add_panel({Panel::terrain, 10, [](const Workspace& workspace) { return new TerrainPanel(workspace); }});

}  // namespace
}  // namespace nascente
