#include "core/geometry/polyline.h"

#include <algorithm>
#include <limits>
#include <map>

namespace nascente {
namespace {

/// How far along a→b the foot of `point` lies; outside 0..1 beyond the ends.
double foot_fraction(Point a, Point b, Point point) {
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const double square = dx * dx + dy * dy;
    return square > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / square : 0;
}

Point foot_on_segment(Point a, Point b, Point point) {
    return interpolate(a, b, std::clamp(foot_fraction(a, b, point), 0.0, 1.0));
}

/// Signed distance of `point` from the endless line through a and b.
double side_of(Point a, Point b, Point point) {
    return ((b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x)) / distance(a, b);
}

Extent segment_box(Point a, Point b, double margin) {
    return {std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin, std::max(a.x, b.x) + margin,
            std::max(a.y, b.y) + margin};
}

std::optional<LineIndex::Meeting> meet(Point a, Point b, Point c, Point d, double tolerance) {
    const double side_c = side_of(a, b, c);
    const double side_d = side_of(a, b, d);
    const double slack = tolerance / 100;
    if (std::abs(side_c) < slack && std::abs(side_d) < slack) {
        const Point start = foot_on_segment(a, b, c);
        const Point end = foot_on_segment(a, b, d);
        if (distance(start, end) <= tolerance) return std::nullopt;
        return LineIndex::Meeting{.point = interpolate(start, end, 0.5), .overlap = true};
    }
    if (side_c * side_d > 0 || side_of(c, d, a) * side_of(c, d, b) > 0) return std::nullopt;
    return LineIndex::Meeting{.point = interpolate(c, d, side_c / (side_c - side_d))};
}

bool near_an_end(const Polyline& line, Point point, double tolerance) {
    return distance(line.front(), point) <= tolerance || distance(line.back(), point) <= tolerance;
}

}  // namespace

double line_length(const Polyline& line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) length += distance(line[i - 1], line[i]);
    return length;
}

LinePosition nearest_on(const Polyline& line, Point point) {
    LinePosition best{.offset = std::numeric_limits<double>::infinity()};
    double start = 0;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const Point foot = foot_on_segment(line[i], line[i + 1], point);
        const double offset = distance(foot, point);
        if (offset < best.offset) best = {foot, start + distance(line[i], foot), offset, i};
        start += distance(line[i], line[i + 1]);
    }
    return best;
}

LinePosition position_along(const Polyline& line, double along) {
    along = std::max(along, 0.0);
    double start = 0;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const double length = distance(line[i], line[i + 1]);
        if (length > 0 && along <= start + length) {
            return {interpolate(line[i], line[i + 1], (along - start) / length), along, 0, i};
        }
        start += length;
    }
    return {line.back(), start, 0, line.size() - 2};
}

std::pair<Polyline, Polyline> cut_line(const Polyline& line, const LinePosition& position, Point joint) {
    const auto after = line.begin() + static_cast<std::ptrdiff_t>(position.segment) + 1;
    Polyline head(line.begin(), after);
    Polyline tail(after, line.end());
    // A cut on a vertex takes that vertex's place.
    const double slack = 1e-9 * line_length(line);
    if (head.size() > 1 && distance(head.back(), position.point) <= slack) head.pop_back();
    if (tail.size() > 1 && distance(tail.front(), position.point) <= slack) tail.erase(tail.begin());
    head.push_back(joint);
    tail.insert(tail.begin(), joint);
    return {head, tail};
}

Polyline shifted_aside(const Polyline& line, double offset) {
    Polyline shifted = line;
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
        const Point a = interpolate(line[i], line[i - 1], 1 / std::max(distance(line[i], line[i - 1]), 1e-9));
        const Point b = interpolate(line[i], line[i + 1], 1 / std::max(distance(line[i], line[i + 1]), 1e-9));
        const double scale = offset / std::max(distance(a, b), 1e-9);
        shifted[i] = {line[i].x + (b.y - a.y) * scale, line[i].y - (b.x - a.x) * scale};
    }
    return shifted;
}

bool segments_cross(Point a, Point b, Point c, Point d) {
    const auto is_left = [](Point from, Point to, Point p) {
        return (to.x - from.x) * (p.y - from.y) > (to.y - from.y) * (p.x - from.x);
    };
    return is_left(a, b, c) != is_left(a, b, d) && is_left(c, d, a) != is_left(c, d, b);
}

double distance_to_area(Point a, Point b, const Polyline& ring) {
    double least = std::numeric_limits<double>::infinity();
    bool inside = false;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point c = ring[i - 1];
        const Point d = ring[i];
        if (segments_cross(a, b, c, d)) return 0;
        if ((c.y > a.y) != (d.y > a.y) && a.x < std::lerp(c.x, d.x, (a.y - c.y) / (d.y - c.y)))
            inside = !inside;
        least = std::min({least, distance(c, foot_on_segment(a, b, c)), distance(a, foot_on_segment(c, d, a)),
                          distance(b, foot_on_segment(c, d, b))});
    }
    return inside ? 0 : least;
}

LineIndex::LineIndex(std::vector<Polyline> lines) : lines_(std::move(lines)) {
    std::vector<Extent> boxes;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
        for (std::size_t i = 1; i < lines_[line].size(); ++i) {
            segments_.push_back({line, lines_[line][i - 1], lines_[line][i]});
            boxes.push_back(segment_box(lines_[line][i - 1], lines_[line][i], 0));
        }
    }
    index_ = BoxIndex(boxes);
}

std::optional<LineIndex::Hit> LineIndex::nearest(Point point) const {
    if (segments_.empty()) return std::nullopt;
    const auto offset = [&](std::size_t number) {
        return distance(foot_on_segment(segments_[number].a, segments_[number].b, point), point);
    };
    // The nearest box bounds the answer; the nearest segment may lie in another.
    const double reach = offset(index_.nearest(point, 1).front()) * (1 + 1e-9) + 1e-6;
    const std::size_t best = std::ranges::min(index_.touching(box_around(point, reach)), {}, offset);
    return Hit{segments_[best].line, nearest_on(lines_[segments_[best].line], point)};
}

std::vector<LineIndex::Meeting> LineIndex::meetings(double tolerance) const {
    std::map<std::pair<std::size_t, std::size_t>, Meeting> found;
    for (const Segment& one : segments_) {
        if (one.a == one.b) continue;
        for (const std::size_t number : index_.touching(segment_box(one.a, one.b, tolerance / 100))) {
            const Segment& other = segments_[number];
            if (other.line <= one.line || other.a == other.b) continue;
            auto meeting = meet(one.a, one.b, other.a, other.b, tolerance);
            if (!meeting) continue;
            if (!meeting->overlap && near_an_end(lines_[one.line], meeting->point, tolerance) &&
                near_an_end(lines_[other.line], meeting->point, tolerance)) {
                continue;
            }
            meeting->first = one.line;
            meeting->second = other.line;
            Meeting& kept = found.try_emplace({one.line, other.line}, *meeting).first->second;
            if (meeting->overlap) kept = *meeting;
        }
    }
    std::vector<Meeting> meetings;
    meetings.reserve(found.size());
    for (const auto& entry : found) meetings.push_back(entry.second);
    return meetings;
}

}  // namespace nascente
