#include "plugin/publish/map_set.h"

#include <QDir>
#include <QFileInfo>

#include <qgslayoutmanager.h>
#include <qgsprintlayout.h>
#include <qgsprojectviewsettings.h>

#include "plugin/common/main_thread.h"
#include "plugin/publish/layout.h"
#include "plugin/publish/map_exchange.h"
#include "plugin/publish/map_pdf.h"
#include "plugin/publish/map_template.h"
#include "plugin/session/design_layers.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/result_times.h"

namespace nascente {
namespace {

[[noreturn]] void refuse_map_file(const QString& path) {
    throw InputError(Finding{.code = code::sheet_unwritable, .texts = {{"file", path.toStdString()}}});
}

/// Neither Qt nor GDAL tells when the disk fills under a PDF.
void require_whole_pdf(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly) || !file.seek(std::max<qint64>(file.size() - 8, 0)) ||
        !file.readAll().contains("%%EOF"))
        throw InputError(Finding{.code = code::file_cut_short, .texts = {{"file", path.toStdString()}}});
}

struct SetFolder {
    QString path;
    QString name;  ///< Of the set, in its layouts' names.
};

/// An earlier set's folder is left alone while the open project draws it, or if the design is in it.
SetFolder make_set_folder(const Design& design, const MapOrder& order) {
    const QFileInfo pdf(order.pdf);
    QStringList in_use{QFileInfo(design.origin).absoluteFilePath()};
    if (order.open_project) {
        for (const QgsMapLayer* layer : order.open_project->mapLayers()) in_use << layer->source();
    }
    const QString stem = pdf.absoluteDir().filePath(pdf.completeBaseName() + "_files");
    SetFolder folder{stem, pdf.completeBaseName()};
    const auto inside = [&](const QString& source) { return source.startsWith(folder.path + '/'); };
    for (int number = 2; std::ranges::any_of(in_use, inside); ++number) {
        folder = {stem + QString::number(number),
                  pdf.completeBaseName() + " (" + QString::number(number) + ')'};
    }
    if (!QDir().mkpath(folder.path)) refuse_map_file(folder.path);
    for (const char* file :
         {"sheets.gpkg", "sheets.gpkg-wal", "sheets.gpkg-shm", "general.tif", "terrain.tif"})
        QDir(folder.path).remove(file);
    return folder;
}

/// Gives the layout to the project, under a name that no other there has.
QString keep_layout(QgsProject& project, std::unique_ptr<QgsPrintLayout> layout, const QString& wanted) {
    QString name = wanted;
    for (int number = 2; project.layoutManager()->layoutByName(name) != nullptr; ++number)
        name = wanted + " (" + QString::number(number) + ')';
    layout->setName(name);
    project.layoutManager()->addLayout(layout.release());
    return name;
}

QString sheet_layout_name(const QString& set_name, const MapSet& set, const Sheet& sheet) {
    return set_name + ' ' + padded_number(set, sheet.number) + ": " + sheet.subject;
}

/// What the main thread prints with. The open project is left out of it, so that nothing that the planner
/// does meanwhile can change the sheets.
struct Press {
    Press(const MapSet& set, const QString& name, const QString& pdf)
        : layers(project, set, name), printer(pdf, set) {
        project.setCrs(set.crs.to_qgis());
        layers.show_backdrop();
    }

    QgsProject project;
    SheetLayers layers;
    SheetPrinter printer;
};

/// The project opens the input itself if that holds the results that were printed, and otherwise a copy.
void write_set_project(QgsProject& project, const MapSet& set, const QString& path,
                       const Progress& progress) {
    // QGIS touches any GeoPackage that it opens, and the input must stay as it is.
    const QString copy = QDir(set.folder).filePath("design.gpkg");
    save_design(set.design, copy);
    const Design printed = read_design(copy);
    const QString input = set.design.origin;
    const Design stored = read_design(input);
    const bool input_serves =
        stored.solved_fingerprint == printed.solved_fingerprint && !runs_through_time(stored);
    on_main_thread(progress, [&] {
        const DesignLayers layers(project, printed);
        project.viewSettings()->setDefaultViewExtent(
            {set.first(SheetKind::general).extent.scaled(1.1), set.crs.to_qgis()});
        const QObject listener;
        QObject::connect(&project, &QgsProject::writeMapLayer, &listener,
                         [&](QgsMapLayer* layer, QDomElement& element) {
                             const auto [file, table] = geopackage_source(layer);
                             if (input_serves && QFileInfo(file) == QFileInfo(copy))
                                 name_source(element, project.writePath(input), table);
                         });
        if (!project.write(path)) refuse_map_file(path);
    });
}

void print_set(const MapSet& set, const MapOrder& order, const QString& name, Findings& findings,
               const Progress& progress) {
    MainThreadPtr<Press> press;
    replace_file(order.pdf, [&](const QString& draft) {
        on_main_thread(progress, [&] { press.reset(new Press(set, name, draft)); });
        for (const Sheet& sheet : set.sheets) {
            on_main_thread(progress.part(0.9 * (sheet.number - 1) / set.sheets.size(), 1), [&] {
                auto layout = make_sheet_layout(press->project, press->layers, set, sheet, findings);
                press->printer.print(*layout);
                if (!order.project_file.isEmpty())
                    keep_layout(press->project, std::move(layout), sheet_layout_name(name, set, sheet));
            });
        }
        on_main_thread(progress.part(0.9, 1), [&] {
            if (!press->printer.finish()) refuse_map_file(order.pdf);
        });
        require_whole_pdf(draft);
        if (!georeference_pages(draft, set, progress.part(0.9, 0.95)))
            findings.push_back({.code = "pdf_not_georeferenced", .severity = Severity::warning});
        require_whole_pdf(draft);
    });
    if (!order.project_file.isEmpty())
        write_set_project(press->project, set, order.project_file, progress.part(0.95, 1));
}

QStringList add_to_open_project(const MapSet& set, const MapOrder& order, const QString& name,
                                const Progress& progress) {
    QStringList names;
    MainThreadPtr<SheetLayers> layers;
    Findings told_already;
    for (const Sheet& sheet : set.sheets) {
        on_main_thread(progress.part((sheet.number - 1.0) / set.sheets.size(), 1), [&] {
            if (!order.open_project) return;
            QgsProject& project = *order.open_project;
            if (!layers) layers.reset(new SheetLayers(project, set, name));
            names << keep_layout(project, make_sheet_layout(project, *layers, set, sheet, told_already),
                                 sheet_layout_name(name, set, sheet));
        });
    }
    return names;
}

}  // namespace

WrittenMaps write_maps(const Design& design, const MapOrder& order, const Progress& progress) {
    SheetFrame frame;
    SetFolder folder;
    on_main_thread(progress, [&] {
        frame = read_sheet_frame(order.template_path, design.settings);
        folder = make_set_folder(design, order);
    });
    const bool images = !order.geotiff_folder.isEmpty() || !order.png_folder.isEmpty();
    const double printed = images ? 0.5 : 0.85;
    const MapSet set =
        prepare_map_set(design, order.houses, order.roads, frame, folder.path, progress.part(0, 0.2));
    WrittenMaps written{.sheet_count = static_cast<int>(set.sheets.size()), .findings = set.findings};
    print_set(set, order, folder.name, written.findings, progress.part(0.2, printed));
    write_sheet_images(order.pdf, set, order.geotiff_folder, order.png_folder, progress.part(printed, 0.85));
    if (!order.dxf.isEmpty()) save_bytes(to_dxf(set, progress.part(0.85, 0.9)), order.dxf);
    if (set.crs.is_valid() && !order.kml.isEmpty()) save_bytes(to_kml(set), order.kml);
    if (!set.crs.is_valid() && !(order.kml.isEmpty() && order.geotiff_folder.isEmpty()))
        written.findings.push_back({.code = "schematic_not_on_earth", .severity = Severity::warning});
    if (order.open_project)
        written.layouts = add_to_open_project(set, order, folder.name, progress.part(0.9, 1));
    return written;
}

}  // namespace nascente
