#include "plugin/publish/map_pdf.h"

#include <QDir>
#include <QFileInfo>
#include <array>
#include <future>

#include <qgslayoutexporter.h>
#include <qgslayoutrendercontext.h>
#include <qgsprintlayout.h>

#include <gdal_priv.h>
#include <ogr_spatialref.h>

namespace nascente {
namespace {

/// Only the relief is an image. At more dots QGIS would draw it in tiles, whose seams show.
constexpr int sheet_pdf_dpi = 150;
constexpr double mm_per_inch = 25.4;

GDALDatasetUniquePtr open_page(const QString& pdf, const Sheet& sheet, double dpi, unsigned access) {
    const QByteArray resolution = "DPI=" + QByteArray::number(dpi);
    const std::array<const char*, 2> options{resolution.constData(), nullptr};
    const std::array<const char*, 2> drivers{"PDF", nullptr};
    const QString page = "PDF:" + QString::number(sheet.number) + ':' + pdf;
    return GDALDatasetUniquePtr(
        GDALDataset::Open(qUtf8Printable(page), GDAL_OF_RASTER | access, drivers.data(), options.data()));
}

bool place_on_earth(GDALDataset& page, const MapSet& set, const Sheet& sheet, double dpi) {
    const double pixel_m = sheet.metres_per_mm() * mm_per_inch / dpi;
    std::array<double, 6> transform{
        sheet.extent.xMinimum() - set.frame.map_mm.left() * sheet.metres_per_mm(), pixel_m, 0,
        sheet.extent.yMaximum() + set.frame.map_mm.top() * sheet.metres_per_mm(),  0,       -pixel_m};
    OGRSpatialReference crs;
    crs.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    crs.SetFromUserInput(set.crs.wkt().c_str());
    return page.SetGeoTransform(transform.data()) == CE_None && page.SetSpatialRef(&crs) == CE_None;
}

[[noreturn]] void refuse_image(const QString& path) {
    throw InputError(Finding{.code = "image_unwritable",
                             .texts = {{"file", path.toStdString()}, {"cause", CPLGetLastErrorMsg()}}});
}

QString image_path(const QString& folder, const QString& pdf, const MapSet& set, int number,
                   const char* suffix) {
    return QDir(folder).filePath(QFileInfo(pdf).completeBaseName() + "_sheet" + padded_number(set, number) +
                                 suffix);
}

/// Makes the folder, without the images of an earlier set of this name, which may have been longer.
void clear_images(const QString& folder, const QString& pdf, const char* suffix) {
    if (folder.isEmpty()) return;
    if (!QDir().mkpath(folder))
        throw InputError(Finding{.code = code::sheet_unwritable, .texts = {{"file", folder.toStdString()}}});
    const QRegularExpression ours('^' + QRegularExpression::escape(QFileInfo(pdf).completeBaseName()) +
                                  R"(_sheet\d{2,3})" + QRegularExpression::escape(suffix) + '$');
    for (const QString& name : QDir(folder).entryList(QDir::Files).filter(ours)) QDir(folder).remove(name);
}

void save_png(QImage image, const QString& path, double dpi) {
    image.setDotsPerMeterX(qRound(dpi * mm_per_m / mm_per_inch));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    constexpr int light_compression = 80;
    if (!image.save(path, "PNG", light_compression))
        throw InputError(Finding{.code = code::sheet_unwritable, .texts = {{"file", path.toStdString()}}});
}

void save_geotiff(const QImage& image, const QString& path, const MapSet& set, const Sheet& sheet,
                  double dpi) {
    const std::array<const char*, 5> options{"COMPRESS=DEFLATE", "ZLEVEL=1", "TILED=YES", "PHOTOMETRIC=RGB",
                                             nullptr};
    GDALDatasetUniquePtr file(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        qUtf8Printable(path), image.width(), image.height(), 3, GDT_Byte,
        const_cast<char**>(options.data())));
    if (!file || !place_on_earth(*file, set, sheet, dpi) ||
        file->RasterIO(GF_Write, 0, 0, image.width(), image.height(), const_cast<uchar*>(image.constBits()),
                       image.width(), image.height(), GDT_Byte, 3, nullptr, 3, image.bytesPerLine(), 1,
                       nullptr) != CE_None)
        refuse_image(path);
    CPLErrorReset();
    file.reset();
    if (CPLGetLastErrorType() >= CE_Failure) refuse_image(path);
}

}  // namespace

SheetPrinter::SheetPrinter(const QString& path, const MapSet& set) : writer_(path) {
    writer_.setTitle(title_of(set.design));
    writer_.setCreator("Nascente " NASCENTE_VERSION);
    writer_.setResolution(sheet_pdf_dpi);
    writer_.setPageSize(QPageSize(set.frame.page_mm, QPageSize::Millimeter, {}, QPageSize::ExactMatch));
    writer_.setPageMargins({});
    if (!painter_.begin(&writer_))
        throw InputError(Finding{.code = code::sheet_unwritable, .texts = {{"file", path.toStdString()}}});
}

void SheetPrinter::print(QgsPrintLayout& layout) {
    if (pages_++ > 0) writer_.newPage();
    layout.renderContext().setDpi(sheet_pdf_dpi);
    compat::force_vectors(layout.renderContext());
    // A PDF's page is a whole number of points. Stretching the sheet to fill it would spoil the scale.
    const double dot = layout.convertToLayoutUnits(QgsLayoutMeasurement(mm_per_inch / sheet_pdf_dpi));
    QgsLayoutExporter(&layout).renderRegion(&painter_, {0, 0, writer_.width() * dot, writer_.height() * dot});
}

bool SheetPrinter::finish() {
    return painter_.end();
}

QString padded_number(const MapSet& set, int number) {
    return QString::number(number).rightJustified(set.sheets.size() < 100 ? 2 : 3, '0');
}

bool georeference_pages(const QString& pdf, const MapSet& set, const Progress& progress) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    // A pixel is then a point, and the page a whole number of them.
    constexpr double dpi = 72;
    for (const Sheet& sheet : set.sheets) {
        if (!set.is_georeferenced(sheet)) continue;
        progress.report(sheet.number / static_cast<double>(set.sheets.size()));
        GDALDatasetUniquePtr page = open_page(pdf, sheet, dpi, GDAL_OF_UPDATE);
        if (!page || !place_on_earth(*page, set, sheet, dpi)) return false;
        CPLErrorReset();
        page.reset();
        if (CPLGetLastErrorType() >= CE_Failure) return false;
    }
    return true;
}

void write_sheet_images(const QString& pdf, const MapSet& set, const QString& geotiff_folder,
                        const QString& png_folder, const Progress& progress) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const double dpi = std::round(set.design.settings[setting::image_dpi]);
    clear_images(geotiff_folder, pdf, ".tif");
    clear_images(png_folder, pdf, ".png");
    std::future<void> saving;  // One page is compressed while the next is drawn.
    for (const Sheet& sheet : set.sheets) {
        const bool geotiff = !geotiff_folder.isEmpty() && set.is_georeferenced(sheet);
        if (!geotiff && png_folder.isEmpty()) continue;
        progress.report((sheet.number - 1) / static_cast<double>(set.sheets.size()));
        const QString tif = image_path(geotiff_folder, pdf, set, sheet.number, ".tif");
        const QString png = image_path(png_folder, pdf, set, sheet.number, ".png");
        const GDALDatasetUniquePtr page = open_page(pdf, sheet, dpi, GDAL_OF_READONLY);
        QImage image =
            page ? QImage(page->GetRasterXSize(), page->GetRasterYSize(), QImage::Format_RGB888) : QImage();
        if (image.isNull() || page->RasterIO(GF_Read, 0, 0, image.width(), image.height(), image.bits(),
                                             image.width(), image.height(), GDT_Byte, 3, nullptr, 3,
                                             image.bytesPerLine(), 1, nullptr) != CE_None)
            refuse_image(geotiff ? tif : png);
        if (saving.valid()) saving.get();
        saving = std::async(std::launch::async, [=, &set, &sheet]() mutable {
            const CPLErrorHandlerPusher quiet_here(CPLQuietErrorHandler);
            if (geotiff) save_geotiff(image, tif, set, sheet, dpi);
            if (!png_folder.isEmpty()) save_png(std::move(image), png, dpi);
        });
    }
    if (saving.valid()) saving.get();
}

}  // namespace nascente
