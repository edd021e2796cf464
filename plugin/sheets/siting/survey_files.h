#pragma once

#include "core/common/finding.h"
#include "plugin/store/design.h"

// What goes to the surveyor, and what comes back.
namespace nascente {

/// The points of the last study, in WGS 84. Neither file holds a height that `read_heights` would take
/// for a surveyed one. @throws InputError if the file cannot be written.
void write_survey_gpx(const Design& design, const QString& path);
void write_survey_csv(const Design& design, const QString& path);

/// The Dead Sea's shore and Everest.
inline constexpr double lowest_ground_m = -450;
inline constexpr double highest_ground_m = 8900;

struct SurveyedHeight {
    QString name;
    Number height_m;
    std::optional<Point> lon_lat;
    qint64 line = 0;            ///< In the file; in a drawing, the number of its entity.
    std::optional<Point> grid;  ///< East and north, in a CRS that the file does not name.
};

[[nodiscard]] bool is_gpx(const QString& path);
[[nodiscard]] bool is_dxf(const QString& path);

/// A GPX file's waypoints, a table's rows, or the points and the vertices of the lines of a DXF file.
/// @throws InputError naming the line and the cure.
std::vector<SurveyedHeight> read_heights(const QString& path, Findings& findings);

QString heights_file_filter();

}  // namespace nascente
