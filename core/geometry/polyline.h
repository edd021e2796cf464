#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "core/common/point.h"
#include "core/geometry/box_index.h"

// Plane geometry: both axes must be in the same unit. A line has at least two points.
namespace nascente {

double line_length(const Polyline& line);

struct LinePosition {
    Point point;
    double along = 0;         ///< From the line's start.
    double offset = 0;        ///< From the point that was asked about.
    std::size_t segment = 0;  ///< Between vertices `segment` and `segment + 1`.
};

LinePosition nearest_on(const Polyline& line, Point point);

/// Clamped to the line's ends.
LinePosition position_along(const Polyline& line, double along);

/// The two parts, which share `joint` in place of the point at `position`.
std::pair<Polyline, Polyline> cut_line(const Polyline& line, const LinePosition& position, Point joint);

/// The line `offset` to its right, or left if negative, with its two ends where they were.
Polyline shifted_aside(const Polyline& line, double offset);

/// Whether the segments a→b and c→d cross, each passing from one side of the other to its other side. A point
/// on a line counts as being to its right, so a path that passes through a vertex crosses once.
bool segments_cross(Point a, Point b, Point c, Point d);

/// From the segment a→b to the area within a closed ring; zero if it is inside, or passes through.
double distance_to_area(Point a, Point b, const Polyline& ring);

/// Finds the nearest of many lines.
class LineIndex {
public:
    explicit LineIndex(std::vector<Polyline> lines);

    struct Hit {
        std::size_t line = 0;
        LinePosition position;
    };
    /// The first line wins a tie. Empty if there are no lines.
    [[nodiscard]] std::optional<Hit> nearest(Point point) const;

    struct Meeting {
        std::size_t first = 0;
        std::size_t second = 0;
        Point point;
        bool overlap = false;  ///< They run together for more than the tolerance, rather than cross.
    };
    /// One for each pair of lines that meet farther than `tolerance` from an end that they share.
    [[nodiscard]] std::vector<Meeting> meetings(double tolerance) const;

private:
    struct Segment {
        std::size_t line;
        Point a;
        Point b;
    };
    std::vector<Polyline> lines_;
    std::vector<Segment> segments_;
    BoxIndex index_;
};

}  // namespace nascente
