#include "plugin/dock/terrain_tiles.h"

#include <QFileDialog>
#include <QInputDialog>

#include <qgisinterface.h>
#include <qgsmapcanvas.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>

#include "plugin/common/wording/wording.h"
#include "plugin/dock/settings_form.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/terrain/dem_layer.h"
#include "plugin/sheets/terrain/layers.h"
#include "raster/dem/dem.h"
#include "raster/gdal/dem_source.h"

namespace nascente {
namespace {

QStringList ask_for_tiles(QWidget* parent, const QString& folder) {
    const QString filter =
        i18n("Elevation tiles") +
        " (*.hgt *.zip *.gz *.tar *.tgz *.tif *.tiff *.vrt *.img *.asc *.bil *.dem *.dt1 *.dt2);;" +
        i18n("All files") + " (*)";
    return QFileDialog::getOpenFileNames(parent, i18n("Load elevation tiles"), folder, filter);
}

QWidget* make_tiles_panel(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Elevation tiles"));
    auto* list = new TileList(workspace);
    column->addWidget(
        make_note(i18n("Load the SRTM tiles or other DEMs that cover the village and the hills above it. The "
                       "ticked ones are joined.")));
    column->addWidget(list);
    QPushButton* load =
        make_button("nascente_load_tiles", i18n("Load tiles…"), [list, &session = workspace.session] {
            const QStringList& chosen = session.design().dem_paths;
            list->load(ask_for_tiles(list, chosen.isEmpty() ? session.project().homePath()
                                                            : QFileInfo(dem_file(chosen.last())).path()));
        });
    QPushButton* shift =
        make_button("nascente_shift_tile", i18n("Shift heights…"), [list] { list->shift_selected(); });
    shift->setToolTip(i18n("Raises or lowers the selected tile, to bring it to the datum of the others."));
    shift->setEnabled(false);
    QObject::connect(list, &QListWidget::currentRowChanged, shift,
                     [shift](int row) { shift->setEnabled(row >= 0); });
    column->addLayout(make_row({load, shift}));
    return card;
}

const bool tiles_panel_added = add_panel({Panel::terrain, 0, make_tiles_panel});

/// The place of a file among the paths; -1 if it is not there.
int place_of_file(const QStringList& paths, const QString& file) {
    const auto found = std::ranges::find(paths, file, dem_file);
    return found == paths.end() ? -1 : static_cast<int>(found - paths.begin());
}

}  // namespace

TileList::TileList(const Workspace& workspace) : workspace_(workspace) {
    setObjectName("nascente_tiles");
    setFixedHeight(fontMetrics().height() * 6);
    QgsProject* project = &workspace.session.project();
    connect(project, &QgsProject::layersAdded, this, [this](const QList<QgsMapLayer*>& layers) {
        QStringList ids;
        for (const QgsMapLayer* layer : layers) ids << layer->id();
        // A layer is added to the project before it is added to the tree.
        QTimer::singleShot(0, this, [this, ids] { adopt(ids); });
    });
    connect(project, &QgsProject::layersRemoved, this, &TileList::refresh, Qt::QueuedConnection);
    // Queued, because a refresh may delete the item that is being clicked.
    connect(&workspace.session, &Session::changed, this, &TileList::refresh, Qt::QueuedConnection);
    connect(this, &QListWidget::itemChanged, this, &TileList::take_ticks);
    QTimer::singleShot(0, this, [this, project] { adopt(project->mapLayers().keys()); });
}

void TileList::load(const QStringList& paths) {
    if (paths.isEmpty()) return;
    Session& session = workspace_.session;
    try {
        QStringList with_options;
        for (const QString& path : paths) with_options << path_of(path);
        static_cast<void>(ElevationSampler(utf8_paths(with_options)));
    } catch (...) {
        session.report(findings_of_current_exception());
        return;
    }
    QStringList chosen = session.design().dem_paths;
    for (const QString& path : paths) {
        add_dem_layer(session.project(), path);
        if (place_of_file(chosen, path) < 0) chosen << path_of(path);
    }
    choose(chosen);
    // Later, once an empty project has taken its CRS from the first tile.
    if (!session.is_open()) QTimer::singleShot(0, this, [this, paths] { bring_into_view(paths); });
}

void TileList::bring_into_view(const QStringList& paths) const {
    QgsMapCanvas& canvas = *workspace_.iface.mapCanvas();
    const auto layers = dem_layers(workspace_.session.project());
    QgsRectangle covered;
    for (const QString& path : paths) {
        for (const QgsRasterLayer* layer : layers.values(path))
            covered.combineExtentWith(canvas.mapSettings().layerExtentToOutputExtent(layer, layer->extent()));
    }
    if (!covered.isEmpty() && !covered.intersects(canvas.extent())) canvas.zoomToFeatureExtent(covered);
}

void TileList::adopt(const QStringList& layer_ids) {
    static const QRegularExpression dem_name(
        R"(\.hgt|[ns]\d\d_?[ew]\d{3}|srtm|elev|(^|[^a-z])(dem|dtm|mde|mdt)([^a-z]|$))",
        QRegularExpression::CaseInsensitiveOption);
    Session& session = workspace_.session;
    session.sync();  // A project that is being opened may bring its design.
    QStringList chosen = session.design().dem_paths;
    const auto layers = dem_layers(session.project());
    for (auto layer = layers.cbegin(); layer != layers.cend(); ++layer) {
        if (!layer_ids.contains(layer.value()->id())) continue;
        // The dialog of properties has no signal for nodata, but always repaints.
        for (const auto signal : {&QgsMapLayer::crsChanged, &QgsMapLayer::styleChanged})
            connect(layer.value(), signal, this, &TileList::follow_layers, Qt::QueuedConnection);
        connect(layer.value(), &QgsMapLayer::repaintRequested, this, &TileList::follow_layers,
                Qt::QueuedConnection);
        if (!session.is_open() && place_of_file(chosen, layer.key()) < 0 &&
            dem_name.match(QFileInfo(layer.key()).fileName()).hasMatch())
            chosen << dem_path_of(layer.value());
    }
    choose(chosen);
    follow_layers();
    refresh();
}

QString TileList::path_of(const QString& file) const {
    const QgsRasterLayer* layer = dem_layers(workspace_.session.project()).value(file);
    return layer != nullptr ? dem_path_of(layer) : file;
}

void TileList::choose(const QStringList& paths) const {
    Session& session = workspace_.session;
    if (paths == session.design().dem_paths) return;
    session.set_dem(paths);
    // An open design tells of them each time that it is solved.
    if (!session.is_open()) session.attempt([&] { session.report(dem_steps(utf8_paths(paths))); });
}

void TileList::follow_layers() {
    QStringList chosen = workspace_.session.design().dem_paths;
    for (const QString& file : dem_layers(workspace_.session.project()).uniqueKeys()) {
        // A design keeps its own options until the layer's are changed.
        const QString path = path_of(file);
        if (path == seen_.value(file, file)) continue;
        seen_[file] = path;
        const int place = place_of_file(chosen, file);
        if (place < 0) continue;
        DemSource source = DemSource::parse(path.toStdString());
        if (source.shift_m == 0) source.shift_m = DemSource::parse(chosen[place].toStdString()).shift_m;
        chosen[place] = qt(source.text());
    }
    choose(chosen);
}

void TileList::shift_selected() {
    if (currentRow() < 0) return;
    const QString file = listed_[currentRow()];
    QStringList chosen = workspace_.session.design().dem_paths;
    const int place = place_of_file(chosen, file);
    DemSource source = DemSource::parse((place < 0 ? path_of(file) : chosen[place]).toStdString());
    bool accepted = false;
    const QString label = i18n("Metres to add to %1").arg(QFileInfo(file).fileName());
    const QString typed = QInputDialog::getText(this, i18n("Shift heights…"), label, QLineEdit::Normal,
                                                QLocale().toString(source.shift_m), &accepted);
    if (!accepted) return;
    const QVariant number = typed.trimmed().isEmpty() ? QVariant(0.0) : typed_number(typed);
    constexpr double most_m = 1000;
    if (number.userType() != QMetaType::Double || std::abs(number.toDouble()) > most_m)
        refuse_parameter("shift", label, typed, numbers_between(-most_m, most_m));
    source.shift_m = number.toDouble();
    // On the layer too, for Processing.
    for (QgsRasterLayer* layer : dem_layers(workspace_.session.project()).values(file))
        layer->setCustomProperty(dem_shift_property, source.shift_m);
    seen_[file] = path_of(file);
    if (place >= 0) chosen[place] = qt(source.text());
    choose(chosen);
    refresh();
}

void TileList::refresh() {
    const QStringList& chosen = workspace_.session.design().dem_paths;
    QStringList files = dem_layers(workspace_.session.project()).keys();
    for (const QString& path : chosen) files << dem_file(path);
    files.removeDuplicates();
    files.sort();
    if (files != listed_) {
        listed_ = files;
        clear();
    }
    const QSignalBlocker quiet(this);
    for (int i = 0; i < files.size(); ++i) {
        if (i == count()) new QListWidgetItem(this);
        const int place = place_of_file(chosen, files[i]);
        const QString path = place < 0 ? seen_.value(files[i], files[i]) : chosen[place];
        item(i)->setText(dem_name(path));
        item(i)->setToolTip(path);
        item(i)->setCheckState(place < 0 ? Qt::Unchecked : Qt::Checked);
    }
}

void TileList::take_ticks() {
    // The order is kept, because the first of two equally fine tiles wins where they overlap.
    QStringList chosen = workspace_.session.design().dem_paths;
    for (int i = 0; i < count(); ++i) {
        const int place = place_of_file(chosen, listed_[i]);
        const bool ticked = item(i)->checkState() == Qt::Checked;
        if (!ticked && place >= 0) chosen.removeAt(place);
        if (ticked && place < 0) chosen << path_of(listed_[i]);
    }
    choose(chosen);
}

}  // namespace nascente
