#include <QComboBox>
#include <QDir>
#include <QLineEdit>
#include <QMainWindow>

#include <qgisinterface.h>
#include <qgsapplication.h>
#include <qgslayertree.h>
#include <qgsmapcanvas.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgssettings.h>
#include <qgsvectorlayer.h>

#include "core/geometry/box_index.h"
#include "plugin/common/shapes.h"
#include "plugin/dock/site_layers_card.h"
#include "plugin/dock/terrain_tiles.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/fetch/area.h"
#include "plugin/sheets/fetch/get_places.h"
#include "plugin/sheets/fetch/get_terrain.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/sheets/terrain/tables.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/geopackage.h"

namespace nascente {
namespace {

/// Such as "-21.05, -42.59", as a web map gives it, or "-21,05; -42,59".
Point typed_place(const QString& text) {
    static const QRegularExpression pair(
        R"(^\s*([-+]?\d+(?:[.,]\d+)?)°?\s*(?:;|,\s|\s|,(?=[-+]|\d+\.))\s*([-+]?\d+(?:[.,]\d+)?)°?\s*$)");
    const QRegularExpressionMatch match = pair.match(QString(text).replace(QChar(0x2212), '-'));
    const auto degrees = [&](int part) { return match.captured(part).replace(',', '.').toDouble(); };
    if (!match.hasMatch() || std::abs(degrees(1)) > 90 || std::abs(degrees(2)) > 180)
        throw InputError(Finding{.code = "place_unreadable", .texts = {{"text", text.toStdString()}}});
    return {degrees(2), degrees(1)};
}

void save_places(const FetchedPlaces& places, const QString& path) {
    replace_file(path, [&](const QString& draft) {
        GeoPackage file(draft, GeoPackage::Mode::create);
        file.write("houses", places.houses, Crs::wgs_84());
        file.write("roads", places.roads, Crs::wgs_84());
        file.write("point_demands", places.institutions, Crs::wgs_84());
        file.commit();
    });
}

std::optional<Extent> extent_of(const Table& houses) {
    constexpr double around_m = 300;
    QgsRectangle all;
    for (const auto& house : houses.rows) all.combineExtentWith(house.geometry().boundingBox());
    if (all.isNull()) return {};
    return with_margin({all.xMinimum(), all.yMinimum(), all.xMaximum(), all.yMaximum()}, around_m);
}

/// Fetches a village's terrain, houses and roads. It goes online only at a press of its buttons.
class DataCard : public QWidget {
public:
    explicit DataCard(const Workspace& workspace)
        : workspace_(workspace), canvas_(*workspace.iface.mapCanvas()) {
        const auto [card, column] = make_card(i18n("Get the data"));
        auto* outer = new QVBoxLayout(this);
        outer->setContentsMargins(0, 0, 0, 0);
        outer->addWidget(card);
        column->addWidget(make_note(
            i18n("Downloads the terrain, houses and roads for the map's view, or for 2 km around a place.")));
        place_->setObjectName("nascente_place");
        place_->setPlaceholderText(i18n("Latitude; longitude"));
        column->addLayout(make_labelled(i18n("Place"), place_));
        for (const Choice& choice : setting::terrain_source.choices) source_->addItem(choice.label);
        column->addLayout(make_labelled(i18n(setting::terrain_source.label), source_));
        column->addLayout(make_row(
            {make_button("nascente_get_data", i18n("Get the data"), [this] { fetch({}); }),
             make_button("nascente_places_file", i18n("Houses from a file…"), [this] { read_file(); })}));
        column->addWidget(
            make_button("nascente_background", i18n("Show OpenStreetMap"), [this] { show_background(); }));
        summary_->setObjectName("nascente_data_summary");
        summary_->hide();
        column->addWidget(summary_);
        connect(&workspace.session.project(), &QgsProject::cleared, this, [this] {
            tasks_.cancel_all();
            summary_->hide();
        });
    }

private:
    [[nodiscard]] Region region() const {
        constexpr double around_m = 2000;
        if (!place_->text().trimmed().isEmpty())
            return {with_margin(box_around(typed_place(place_->text())), around_m), Crs::wgs_84().wkt()};
        const Crs crs(canvas_.mapSettings().destinationCrs());
        if (!crs.is_valid() || canvas_.layerCount() == 0)
            throw InputError(Finding{.code = "area_not_on_earth"});
        return to_region(canvas_.extent(), crs);
    }

    /// Beside the project if that is saved, and otherwise in the QGIS profile. A file that is shown is never
    /// replaced.
    [[nodiscard]] QString new_stem(const Extent& area) const {
        const QString home = workspace_.session.project().homePath();
        const QDir folder(home.isEmpty() ? QgsApplication::qgisSettingsDirPath() + "nascente/data" : home);
        const double latitude = (area.south + area.north) / 2;
        const double longitude = (area.west + area.east) / 2;
        const QString place =
            QString::asprintf("%c%05.2f%c%06.2f", latitude < 0 ? 'S' : 'N', std::abs(latitude),
                              longitude < 0 ? 'W' : 'E', std::abs(longitude))
                .replace('.', '-');
        QString stem = place;
        for (int copy = 2; !folder.entryList({stem + "_*"}).isEmpty(); ++copy)
            stem = place + '-' + QString::number(copy);
        return folder.filePath(stem);
    }

    void read_file() {
        static_cast<void>(region());
        if (const QString file = ask_open_path(this, i18n("Houses from a file…"), places_file_filter());
            !file.isEmpty())
            fetch(file);
    }

    /// Each part is shown as it comes, so that the terrain stays if the houses fail.
    void fetch(const QString& file) {
        const QgsSettings settings;
        const PlacesOrder places{region(), settings.value("nascente/places_server").toString(), file};
        const TerrainOrder terrain{places.region, static_cast<TerrainSource>(source_->currentIndex()),
                                   settings.value("nascente/terrain_server").toString()};
        const Extent area = area_in_degrees(places.region, file.isEmpty() ? most_overpass_km : most_area_km);
        const QString stem = new_stem(area);
        tasks_.cancel_all();
        if (!file.isEmpty()) return fetch_places(places, stem, area, {});
        start(i18n("Get the terrain"), [=, this](const Progress& progress) {
            return [=, this, findings = get_terrain(terrain, stem + "_dem.tif", progress)] {
                dynamic_cast<TileList&>(
                    *workspace_.iface.mainWindow()->findChild<QListWidget*>("nascente_tiles"))
                    .load({stem + "_dem.tif"});
                look_at(area);
                fetch_places(places, stem, area, findings);
            };
        });
    }

    void fetch_places(const PlacesOrder& order, const QString& stem, const Extent& area,
                      const Findings& earlier) {
        start(i18n("Get the houses and roads"), [=, this](const Progress& progress) {
            FetchedPlaces places = get_places(order, progress);
            save_places(places, stem + "_places.gpkg");
            append(places.findings, earlier);
            sort_gravest_first(places.findings);
            return [=, this] {
                show_places(places, stem + "_places.gpkg");
                look_at(extent_of(places.houses).value_or(area));
                summary_->setText(places.summary);
                workspace_.session.report(places.findings);
            };
        });
    }

    void start(const QString& description, Tasks::Work work) {
        summary_->setText(description + "…");
        summary_->show();
        tasks_.run(description, std::move(work), [this, description](const Findings& findings) {
            summary_->hide();
            workspace_.session.report(findings.empty() ? cancellation(description) : findings);
        });
    }

    void show_places(const FetchedPlaces& places, const QString& path) const {
        QgsProject& project = workspace_.session.project();
        const auto add = [&](const Table& table, const char* name, const QString& title, const QString& style,
                             const char* list) {
            if (table.rows.isEmpty()) return;
            auto* layer = new QgsVectorLayer(path + "|layername=" + name, title, "ogr");
            if (!style.isEmpty()) load_style(*layer, style, {{"layer_title", title}});
            project.addMapLayer(layer, false);
            project.layerTreeRoot()->insertLayer(workspace_.session.is_open() ? 1 : 0, layer);
            if (list != nullptr) choose_layer(workspace_, list, layer);
        };
        add(places.roads, "roads", i18n("Roads"), "sheet_roads", "nascente_site_roads");
        add(places.houses, "houses", i18n("Houses on the map"), "footprints", "nascente_site_houses");
        add(places.institutions, "point_demands", i18n("Schools and clinics"), {}, nullptr);
    }

    /// Later, since an empty project takes the CRS of its first layer.
    void look_at(const Extent& area) {
        QTimer::singleShot(0, this, [this, area] {
            workspace_.session.attempt([&] {
                QgsProject& project = workspace_.session.project();
                const Crs shown(project.crs());
                if (!shown.is_valid() || shown == Crs::wgs_84())
                    project.setCrs(metric_crs(Crs::wgs_84(), {area.west, area.south}).to_qgis());
                const Extent view = Reprojection(Crs::wgs_84(), Crs(project.crs()))(area);
                canvas_.setExtent(QgsRectangle(view.west, view.south, view.east, view.north));
                canvas_.refresh();
            });
        });
    }

    void show_background() const {
        auto* layer = new QgsRasterLayer(
            "type=xyz&url=https://tile.openstreetmap.org/%7Bz%7D/%7Bx%7D/%7By%7D.png&zmax=19&zmin=0",
            "OpenStreetMap", "wms");
        workspace_.session.project().addMapLayer(layer, false);
        workspace_.session.project().layerTreeRoot()->addLayer(layer);
    }

    Workspace workspace_;
    QgsMapCanvas& canvas_;
    QLineEdit* place_ = new QLineEdit;
    QComboBox* source_ = new QComboBox;
    QLabel* summary_ = make_note();
    Tasks tasks_;
};

const bool data_card_added =
    add_panel({Panel::terrain, -10, [](const Workspace& workspace) { return new DataCard(workspace); }});

}  // namespace
}  // namespace nascente
