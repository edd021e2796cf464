#include "plugin/publish/profile_sheets.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <span>

#include "core/common/units.h"
#include "plugin/publish/drawings/draft.h"
#include "plugin/publish/profile_painter.h"
#include "plugin/sheets/document/document.h"
#include "plugin/store/file_swap.h"

namespace nascente {
namespace {

constexpr int profile_dpi = 254;  // A dot is one of the painter's units.

struct ProfileStretch {
    const PathProfile* profile;
    double from_m;
    double to_m;
    int scale;
};

/// Equal stretches that end at round chainages. Beyond 1:5000 the nodes crowd, so a long path is cut.
void cut_into_stretches(const PathProfile& profile, double width, std::vector<ProfileStretch>& stretches) {
    constexpr int smallest_usual_scale = 5000;
    constexpr int largest_scale = 250;
    constexpr double most_stretches = 4;
    const double width_m = ProfileStrip::plot_width(width) / profile_units_per_mm / mm_per_m;
    const double length_m = profile.length_m();
    const double needed = length_m / width_m;
    // A little over is better on one page than on two.
    const double count = needed <= 1.5 * smallest_usual_scale
                             ? 1
                             : std::min(std::ceil(needed / smallest_usual_scale), most_stretches);
    constexpr double round_m = 50;
    const double step_m = count == 1 ? length_m : std::ceil(length_m / count / round_m) * round_m;
    const int scale = std::max(largest_scale, round_profile_scale(step_m / width_m));
    for (int i = 0; i * step_m < length_m; ++i)
        stretches.push_back({&profile, i * step_m, std::min((i + 1) * step_m, length_m), scale});
}

/// @returns all of the page but its SVG.
ProfilePage paint_profile_page(QPainter& painter, const std::vector<ProfileStretch>& stretches, QSizeF size) {
    std::vector<const PathProfile*> profiles;
    for (const ProfileStretch& stretch : stretches) profiles.push_back(stretch.profile);
    constexpr double gap = 40;
    const auto legend_height = [&](double left) {
        return paint_profile_legend(nullptr, profiles, {}, size.width() - left);
    };
    const double legend_top = size.height() - legend_height(0);
    double left = 0;
    const double pitch = legend_top / static_cast<double>(stretches.size());
    ProfilePage page{.title =
                         profiles.front() == profiles.back() ? profiles.front()->title : i18n("Profiles")};
    // The frames' lines stay inside the page.
    QRectF box(2, 0, size.width() - 4, pitch - gap);
    for (const auto& [profile, from_m, to_m, scale] : stretches) {
        const ProfileStrip strip(*profile, box, ProfileStrip::Detail::full, from_m, to_m, scale);
        strip.paint(painter);
        left = legend_height(strip.left()) == legend_height(0) ? strip.left() : 0;
        const bool alike = box.top() == 0 || page.scales == strip.scales();
        page.scales = alike ? strip.scales() : i18n("As shown");
        page.horizontal_scale = alike ? strip.horizontal_scale() : 0;
        page.vertical_scale = alike ? strip.vertical_scale() : 0;
        box.translate(0, pitch);
    }
    paint_profile_legend(&painter, profiles, {left, legend_top}, size.width() - left);
    return page;
}

std::vector<std::vector<ProfileStretch>> share_among_pages(std::span<const PathProfile> profiles,
                                                           QSizeF size) {
    constexpr double least_strip_height = 160 * profile_units_per_mm;
    std::vector<ProfileStretch> stretches;
    for (const PathProfile& profile : profiles) cut_into_stretches(profile, size.width() - 4, stretches);
    const auto rows = static_cast<std::size_t>(std::max(1.0, size.height() / least_strip_height));
    std::vector<std::vector<ProfileStretch>> pages((stretches.size() + rows - 1) / rows);
    for (std::size_t i = 0; i < stretches.size(); ++i)
        pages[i * pages.size() / stretches.size()].push_back(stretches[i]);
    return pages;
}

}  // namespace

std::vector<ProfilePage> profile_pages(const std::vector<PathProfile>& profiles, QSizeF area_mm) {
    std::vector<ProfilePage> pages;
    for (const std::vector<ProfileStretch>& stretches :
         share_among_pages(profiles, area_mm * profile_units_per_mm)) {
        const QByteArray svg = paint_svg(area_mm, [&](QPainter& painter, QSizeF size) {
            pages.push_back(paint_profile_page(painter, stretches, size));
        });
        pages.back().svg = svg;
    }
    return pages;
}

std::vector<ProfilePage> profile_pages(const Design& design, QSizeF area_mm) {
    return profile_pages(main_profiles(design, analyse(design)), area_mm);
}

void save_profile_pdf(const PathProfile& profile, QPageSize::PageSizeId paper, const QString& path) {
    const std::map<std::string, std::string> where{{"file", path.toStdString()}};
    if (!path.endsWith(".pdf", Qt::CaseInsensitive))
        throw InputError(Finding{.code = "profile_format_unknown", .texts = where});
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    {
        QPdfWriter pdf(&file);
        pdf.setTitle(profile.title);
        pdf.setPageLayout(
            {QPageSize(paper), QPageLayout::Landscape, {12, 12, 12, 12}, QPageLayout::Millimeter});
        pdf.setResolution(profile_dpi);
        const QSizeF size(pdf.width(), pdf.height());
        QPainter painter(&pdf);
        bool first = true;
        for (const std::vector<ProfileStretch>& stretches : share_among_pages({&profile, 1}, size)) {
            if (!std::exchange(first, false)) pdf.newPage();
            paint_profile_page(painter, stretches, size);
        }
    }
    save_bytes(file.data(), path);
}

}  // namespace nascente
