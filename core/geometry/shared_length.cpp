#include "core/geometry/shared_length.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/geometry/box_index.h"

namespace nascente {
namespace {

using Span = std::pair<double, double>;

/// The part of a→b, by its distance from a, that c→d lies beside. It is empty if it does not rise.
Span span_beside(Point a, Point b, Point c, Point d, double width) {
    constexpr double most_tangent = 0.2;
    const double length = distance(a, b);
    const auto local = [&](Point p) {
        return Point{((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / length,
                     ((p.y - a.y) * (b.x - a.x) - (p.x - a.x) * (b.y - a.y)) / length};
    };
    const Point start = local(c);
    const Point end = local(d);
    const double slope = (end.y - start.y) / (end.x - start.x);
    if (!(std::abs(slope) <= most_tangent)) return {};
    Span span{std::max(std::min(start.x, end.x), 0.0), std::min(std::max(start.x, end.x), length)};
    if (slope == 0) return std::abs(start.y) <= width ? span : Span();
    const double one = start.x + (width - start.y) / slope;
    const double other = start.x - (width + start.y) / slope;
    return {std::max(span.first, std::min(one, other)), std::min(span.second, std::max(one, other))};
}

double covered_by(std::vector<Span> spans) {
    std::ranges::sort(spans);
    double total = 0;
    double reached = 0;
    for (const auto& [start, end] : spans) {
        if (end <= std::max(start, reached)) continue;
        total += end - std::max(start, reached);
        reached = end;
    }
    return total;
}

}  // namespace

std::vector<double> shared_lengths(const std::vector<Polyline>& lines, double width) {
    std::vector<double> shared(lines.size());
    std::vector<std::pair<Point, Point>> earlier;
    BoxIndex index;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Polyline& line = lines[i];
        for (std::size_t k = 1; k < line.size(); ++k) {
            std::vector<Span> spans;
            for (const std::size_t other : index.touching(box_around(Polyline{line[k - 1], line[k]}, width)))
                spans.push_back(
                    span_beside(line[k - 1], line[k], earlier[other].first, earlier[other].second, width));
            shared[i] += covered_by(spans);
        }
        for (std::size_t k = 1; k < line.size(); ++k) {
            earlier.emplace_back(line[k - 1], line[k]);
            index.add(box_around(Polyline{line[k - 1], line[k]}));
        }
    }
    return shared;
}

}  // namespace nascente
