#include "plugin/publish/everything.h"

#include <QDir>
#include <QFileInfo>
#include <QScopeGuard>
#include <QTemporaryDir>
#include <atomic>

#include "core/common/new_findings.h"
#include "plugin/common/own_thread.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/publish/bill_files.h"
#include "plugin/publish/descriptive_report.h"
#include "plugin/publish/report.h"
#include "plugin/publish/report_parts.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/document/document.h"
#include "plugin/store/file_swap.h"

namespace nascente {
namespace {

constexpr std::array bill_names{"bill.xlsx", "bill.csv"};
constexpr std::array report_names{"report.pdf", "report.odt"};

/// The documents to sign, by the names that they have in the user's language.
struct SignedFiles {
    explicit SignedFiles(const QDir& parent) : folder(parent.filePath(i18n("basic-project"))) {}

    QDir folder;
    QString description = folder.filePath("1-" + i18n("descriptive-report"));
    QString calculation = folder.filePath("2-" + i18n("calculation-report"));
    QString budget = folder.filePath("3-" + i18n("budget"));
    QString drawings = folder.filePath("4-" + i18n("drawings"));
};

void copy_published(const QString& from, const QString& to) {
    replace_file(to, [&](const QString& draft) {
        QFile::remove(draft);
        if (!QFile::copy(from, draft))
            throw InputError(Finding{.code = code::sheet_unwritable, .texts = {{"file", to.toStdString()}}});
    });
}

void make_published_folder(const QDir& folder) {
    if (!folder.mkpath("."))
        throw InputError(
            Finding{.code = code::sheet_unwritable, .texts = {{"file", folder.path().toStdString()}}});
}

void write_signed_files(Design& design, const Findings& findings, const QDir& parent) {
    const SignedFiles files(parent);
    make_published_folder(files.folder);
    const Section description = descriptive_report(design, findings);
    for (const char* suffix : {".pdf", ".odt"}) save_section(description, files.description + suffix);
    Section budget = budget_sheet(design, bill_of(design));
    save_bytes(to_local_csv(budget.table("budget")), files.budget + ".csv");
    // Each line says whether its price has a source.
    std::erase_if(budget.findings, [](const Finding& finding) { return finding.is(code::defaults_used); });
    budget.title += ": " + title_of(design);
    if (const DataTable names = title_block_table(design); !names.rows.empty())
        budget.blocks.insert(budget.blocks.begin(), names);
    if (!budget.findings.empty())
        budget.blocks.emplace_back(findings_table(std::exchange(budget.findings, {}), word_for_document));
    budget.blocks.emplace_back(signature_line());
    save_section(budget, files.budget + ".pdf");
    copy_published(parent.filePath(bill_names[0]), files.budget + ".xlsx");
    copy_published(parent.filePath(report_names[0]), files.calculation + ".pdf");
}

/// All but the drawings.
Findings write_documents(Design design, const QDir& folder, const Progress& progress) {
    solve_design(design);
    for (const char* name : bill_names) save_bill(design, folder.filePath(name));
    const Section report = calculation_report(design, progress);
    for (const char* name : report_names) save_section(report, folder.filePath(name), progress);
    progress.report(1);
    write_signed_files(design, std::any_cast<Findings>(report.result), folder);
    return report.findings;
}

}  // namespace

QStringList published_files(const MapOrder& order) {
    const QDir folder = QFileInfo(order.pdf).absoluteDir();
    const SignedFiles to_sign(folder);
    QStringList files{order.pdf,
                      order.dxf,
                      order.kml,
                      order.project_file,
                      to_sign.description + ".odt",
                      to_sign.budget + ".xlsx",
                      to_sign.budget + ".csv"};
    for (const QString& stem : {to_sign.description, to_sign.calculation, to_sign.budget, to_sign.drawings})
        files << stem + ".pdf";
    for (const auto& names : {bill_names, report_names}) {
        for (const char* name : names) files << folder.filePath(name);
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

WrittenMaps publish_everything(const Design& design, const MapOrder& order, const Progress& progress) {
    // The documents are written while the main thread prints, and wait aside in case the maps are refused.
    const QTemporaryDir scratch;
    if (!scratch.isValid())
        throw InputError(
            Finding{.code = code::sheet_unwritable, .texts = {{"file", QDir::tempPath().toStdString()}}});
    const QDir aside(scratch.path());
    std::atomic<bool> wanted = true;
    OwnThread<Findings> documents([&] {
        return write_documents(design, aside, Progress([&](double /*done*/) { return wanted.load(); }));
    });
    const auto stop_documents = qScopeGuard([&] { wanted = false; });
    WrittenMaps written = write_maps(design, order, progress.part(0, 0.95));
    while (!documents.ends_within(50)) progress.report(0.95);
    append_new(written.findings, documents.result());

    const QDir folder = QFileInfo(order.pdf).absoluteDir();
    const SignedFiles to_sign(folder);
    make_published_folder(to_sign.folder);
    copy_published(order.pdf, to_sign.drawings + ".pdf");
    for (const QString& path : published_files(order)) {
        if (const QString draft = aside.filePath(folder.relativeFilePath(path)); QFileInfo(draft).isFile())
            copy_published(draft, path);
    }
    sort_gravest_first(written.findings);
    return written;
}

}  // namespace nascente
