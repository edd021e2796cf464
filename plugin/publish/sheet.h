#pragma once

#include <QRectF>
#include <cstdint>

#include <qgsrectangle.h>

#include "core/common/progress.h"
#include "core/common/units.h"
#include "plugin/editing/credits.h"
#include "plugin/editing/from_layers.h"
#include "plugin/store/design.h"

namespace nascente {

namespace setting {
inline const SettingOf<QString>& declare_caption(const char* key, const char* label, const char* help = "",
                                                 bool advanced = false) {
    return declare<QString>({.key = key,
                             .label = label,

                             .help = help,
                             .advanced = advanced,
                             .affects_results = false});
}
inline const auto& title = declare_caption("TITLE", i18n_noop("Title"));
inline const auto& client = declare_caption("CLIENT", i18n_noop("Client"));
inline const auto& author = declare_caption("AUTHOR", i18n_noop("Designed by"));
inline const auto& engineer = declare_caption("ENGINEER", i18n_noop("Engineer"),
                                              i18n_noop("Who answers for the design, and signs it."));
inline const auto& registration = declare_caption("REGISTRATION", i18n_noop("Registration"),
                                                  i18n_noop("The engineer's professional registration."));
inline const auto& revision = declare_caption("REVISION", i18n_noop("Revision"));
inline const auto& issue_date =
    declare_caption("ISSUE_DATE", i18n_noop("Date"), i18n_noop("If empty, the day of printing."), true);
inline const auto& dem_credit = declare_caption("DEM_SOURCE", i18n_noop("DEM source"),
                                                i18n_noop("If empty, the names of the DEM's files."), true);
inline const std::vector<const Setting*> title_block{
    &title, &client, &author, &engineer, &registration, &revision, &issue_date, &dem_credit, &data_credit};

enum class Paper : std::uint8_t { a0, a1, a2, a3, a4 };
inline const auto& paper =
    declare<Paper>({.key = "PAPER",
                    .label = i18n_noop("Paper"),
                    .fallback = "A3",
                    .choices = {{"A0", "A0"}, {"A1", "A1"}, {"A2", "A2"}, {"A3", "A3"}, {"A4", "A4"}},
                    .help = i18n_noop("A template of your own brings its own paper."),
                    .affects_results = false});
inline const auto& plan_scale = declare<Number>(
    {.key = "PLAN_SCALE",
     .label = i18n_noop("Scale of the plan sheets, 1 to"),
     .least = 100,
     .most = 100000,
     .help = i18n_noop("If empty, 1:2,000, or a round scale that suits a very small or very large network."),
     .affects_results = false});
inline const auto& image_dpi = declare<double>({.key = "IMAGE_DPI",
                                                .label = i18n_noop("Resolution of images"),
                                                .unit = "dpi",
                                                .fallback = 200,
                                                .least = 50,
                                                .most = 400,
                                                .advanced = true,
                                                .affects_results = false});
inline const std::vector<const Setting*> map_settings{&paper, &plan_scale, &image_dpi};
}  // namespace setting

/// A layout template, and what the sheets need to know of it.
struct SheetFrame {
    QString xml;
    QString paper;  ///< Such as "A3".
    QSizeF page_mm;
    QRectF map_mm;
    QSizeF profile_mm;
    Findings findings;
};

enum class SheetKind : std::uint8_t { terrain, general, velocities, zones, index, plan, profile, drawing };

struct Sheet {
    SheetKind kind = SheetKind::general;
    QString subject;
    QgsRectangle extent;  ///< Of the map's window.
    double scale = 0;
    int number = 0;      ///< From 1.
    QString scale_text;  ///< In place of the map's scale: a profile's two, or a schematic's lack of one.
    QString notes;
    QByteArray svg;  ///< What a sheet with no map shows.

    [[nodiscard]] bool has_map() const { return kind < SheetKind::profile; }
    [[nodiscard]] double metres_per_mm() const { return scale / mm_per_m; }
    /// The name of the table of its contours, and of the file of its relief.
    [[nodiscard]] QString ground() const {
        return kind == SheetKind::terrain ? "terrain" : kind == SheetKind::plan ? "plan" : "general";
    }
};

/// All that the sheets show, as it was when they were made.
struct MapSet {
    Design design;  ///< Solved.
    Crs crs;        ///< Projected; not valid for a schematic.
    SheetFrame frame;
    std::vector<Sheet> sheets;
    QMap<QString, Table> tables;               ///< In `crs`, by name.
    QMap<QString, double> contour_interval_m;  ///< By `Sheet::ground`.
    QString credits;                           ///< Of the data that it draws.
    QString folder;                            ///< Holds the tables and the relief.
    Findings findings;

    [[nodiscard]] QgsFeatureList rows(const QString& table) const { return tables.value(table).rows; }
    [[nodiscard]] QString tables_path() const { return folder + "/sheets.gpkg"; }
    [[nodiscard]] QString relief_path(const QString& ground) const { return folder + '/' + ground + ".tif"; }
    /// There is always a general plan and a plan sheet.
    [[nodiscard]] const Sheet& first(SheetKind kind) const {
        return *std::ranges::find(sheets, kind, &Sheet::kind);
    }
    [[nodiscard]] bool is_georeferenced(const Sheet& sheet) const {
        return crs.is_valid() && sheet.has_map();
    }
};

/// The design's title, or a plain one if it has none.
QString title_of(const Design& design);

/// Solves the design, plans its sheets, places their labels, and writes what they draw into `folder`.
/// It may run on any thread. @throws InputError if the design cannot be solved.
MapSet prepare_map_set(Design design, const InputLayer& houses, const InputLayer& roads,
                       const SheetFrame& frame, const QString& folder, const Progress& progress = {});

}  // namespace nascente
