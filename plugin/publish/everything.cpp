#include "plugin/publish/everything.h"

#include <QDir>
#include <QFileInfo>

#include "core/common/new_findings.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/publish/bill_files.h"
#include "plugin/publish/report.h"
#include "plugin/sheets/document/document.h"

namespace nascente {
namespace {

constexpr std::array bill_names{"bill.xlsx", "bill.csv"};
constexpr std::array report_names{"report.pdf", "report.odt"};

}  // namespace

QStringList published_files(const MapOrder& order) {
    QStringList files{order.pdf, order.dxf, order.kml, order.project_file};
    for (const auto& names : {bill_names, report_names}) {
        for (const char* name : names) files << QFileInfo(order.pdf).absoluteDir().filePath(name);
    }
    return files;
}

MapOrder order_in_folder(MapOrder order, const QString& folder, bool geotiff, bool png) {
    const QDir in(folder);
    order.pdf = in.filePath("maps.pdf");
    order.dxf = in.filePath("network.dxf");
    order.kml = in.filePath("network.kml");
    order.project_file = in.filePath("maps.qgz");
    order.geotiff_folder = geotiff ? in.filePath("geotiff") : QString();
    order.png_folder = png ? in.filePath("png") : QString();
    return order;
}

WrittenMaps publish_everything(Design design, const MapOrder& order, const Progress& progress) {
    WrittenMaps written = write_maps(design, order, progress.part(0, 0.75));
    const QDir folder = QFileInfo(order.pdf).absoluteDir();
    solve_design(design);
    for (const char* name : bill_names) save_bill(design, folder.filePath(name));
    const Section report = calculation_report(design, progress.part(0.75, 0.9));
    for (const char* name : report_names) {
        save_section(report, folder.filePath(name));
        progress.report(0.95);
    }
    append_new(written.findings, report.findings);
    sort_gravest_first(written.findings);
    return written;
}

}  // namespace nascente
