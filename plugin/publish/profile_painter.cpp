#include "plugin/publish/profile_painter.h"

#include <QPainter>
#include <QSvgRenderer>
#include <numeric>

#include "core/common/units.h"
#include "plugin/common/round_numbers.h"
#include "plugin/publish/drawings/draft.h"

namespace nascente {
namespace {

constexpr double strip_text_height = 32;
constexpr double strip_heading_height = 80;
constexpr double strip_icon_size = 46;
constexpr double size_band_height = 56;
constexpr double full_caption_width = 270;
constexpr double compact_caption_width = 150;
/// Keeps the first and last figures of a band off its frame.
constexpr double strip_end_room = 26;
constexpr double units_per_m = profile_units_per_mm * mm_per_m;

const QColor earth_fill(241, 232, 216);
const QPen ground_pen(QColor(140, 81, 10), 3);
const QPen buried_pipe_pen(Qt::black, 4.5, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
const QPen grade_pen(QColor(0, 114, 178), 5, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
const QPen static_level_pen(QColor(0, 158, 115), 3.5, Qt::DashLine, Qt::FlatCap);
const QPen least_head_pen(QColor(213, 94, 0), 3.5, Qt::DotLine, Qt::FlatCap);
const QPen strip_frame_pen(Qt::black, 2);
const QPen strip_grid_pen(QColor(0, 0, 0, 45), 1.5);

double strip_text_width(const QString& text) {
    return QFontMetricsF(draft_font()).horizontalAdvance(text);
}

void paint_strip_icon(QPainter& painter, const QString& name, QPointF centre, double size) {
    painter.save();
    QSvgRenderer(":/nascente/icons/" + name + ".svg")
        .render(&painter, QRectF(centre.x() - size / 2, centre.y() - size / 2, size, size));
    painter.restore();
}

struct StripBand {
    QString caption;
    double height;
    std::function<QString(const SectionPoint&)> text;
};

std::vector<StripBand> strip_bands(const PathProfile& profile, bool full) {
    const auto figure = [](double value, int decimals) {
        return std::isfinite(value) ? shown(value, decimals) : QString();
    };
    if (!full) {
        return {{i18n("Ground"), 105, [=](const SectionPoint& at) { return figure(at.ground_m, 1); }},
                {i18n("Chainage"), 95, [=](const SectionPoint& at) { return figure(at.chainage_m, 0); }}};
    }
    return {{i18n("Node"), 100, [&profile](const SectionPoint& at) { return profile.node_id(at); }},
            {i18n("Stake"), 135, [&profile](const SectionPoint& at) { return profile.stake(at); }},
            {i18n("Chainage (m)"), 125, [=](const SectionPoint& at) { return figure(at.chainage_m, 1); }},
            {i18n("Ground (m)"), 125, [=](const SectionPoint& at) { return figure(at.ground_m, 2); }},
            {i18n("Grade line (m)"), 125, [=](const SectionPoint& at) { return figure(at.head_m, 2); }},
            {i18n("Pressure (m)"), 95,
             [=](const SectionPoint& at) { return figure(at.head_m - at.ground_m, 1); }}};
}

}  // namespace

int round_profile_scale(double denominator) {
    const double least = std::fmax(50, std::fmin(denominator, 1e8) * (1 - 1e-9));
    const double power = std::pow(10, std::floor(std::log10(least)));
    constexpr std::array steps{1.0, 2.0, 2.5, 5.0, 10.0};
    return static_cast<int>(power * *std::ranges::lower_bound(steps, least / power));
}

double ProfileStrip::plot_width(double box_width) {
    return box_width - full_caption_width - 2 * strip_end_room;
}

ProfileStrip::ProfileStrip(const PathProfile& profile, const QRectF& box, Detail detail, double from_m,
                           double to_m, int horizontal_scale)
    : profile_(profile),
      box_(box),
      full_(detail == Detail::full),
      points_(section_between(profile.points, from_m, to_m)) {
    const double margins = (full_ ? full_caption_width : compact_caption_width) + 2 * strip_end_room;
    const double length_m = points_.back().chainage_m - points_.front().chainage_m;
    horizontal_ = length_m * units_per_m / std::max(box.width() - margins, 100.0);
    if (full_) horizontal_ = horizontal_scale > 0 ? horizontal_scale : round_profile_scale(horizontal_);
    const double width = length_m * units_per_m / horizontal_;
    const double spare = (box.width() - margins - width) / 2;
    box_.adjust(spare, 0, -spare, 0);
    double foot = box.bottom() - size_band_height;
    for (const StripBand& band : strip_bands(profile, full_)) foot -= band.height;
    plot_ = QRectF(box_.right() - strip_end_room - width, box.top(), width, 1);
    double top = box.top() + (full_ ? strip_heading_height : 0);
    top += place_flags(top) + strip_text_height / 2;
    plot_.setTop(std::min(top, foot - 100));
    plot_.setBottom(foot);

    double low_m = no_limit;
    double high_m = -no_limit;
    for (const SectionPoint& point : points_) {
        for (const double level_m : {point.ground_m - profile.limits.cover_m, point.ground_m, point.head_m,
                                     point.static_head_m, point.least_head_m}) {
            low_m = std::fmin(low_m, level_m);
            high_m = std::fmax(high_m, level_m);
        }
    }
    // The margin holds a washout's symbol under the lowest point.
    const double room = std::max(plot_.height() - 2 * strip_icon_size, plot_.height() / 2);
    vertical_ = std::max(high_m - low_m, 1.0) * units_per_m / room;
    constexpr double most_exaggeration = 20;
    if (full_) vertical_ = round_profile_scale(std::max(vertical_, horizontal_ / most_exaggeration));
    datum_m_ = std::midpoint(low_m, high_m) - plot_.height() / 2 * vertical_ / units_per_m;
}

double ProfileStrip::x_of(double chainage_m) const {
    return plot_.left() + (chainage_m - points_.front().chainage_m) * units_per_m / horizontal_;
}

double ProfileStrip::y_of(double level_m) const {
    return plot_.bottom() - (level_m - datum_m_) * units_per_m / vertical_;
}

double ProfileStrip::chainage_at(double x) const {
    return std::lerp(points_.front().chainage_m, points_.back().chainage_m,
                     std::clamp((x - plot_.left()) / plot_.width(), 0.0, 1.0));
}

QString ProfileStrip::scales() const {
    return QStringLiteral("H 1:%1 · V 1:%2").arg(shown(horizontal_, 0), shown(vertical_, 0));
}

double ProfileStrip::place_flags(double top) {
    // Flags fly towards the middle, and the outermost is highest, so that few poles pass behind a label.
    std::vector<const PathProfile::Mark*> marks;
    for (const PathProfile::Mark& mark : profile_.marks) {
        if (mark.chainage_m >= points_.front().chainage_m && mark.chainage_m <= points_.back().chainage_m)
            marks.push_back(&mark);
    }
    const double middle = plot_.center().x();
    std::ranges::stable_sort(marks, std::greater{},
                             [&](const auto* mark) { return std::abs(x_of(mark->chainage_m) - middle); });
    constexpr double pitch = strip_icon_size + 8;
    const int most_rows = full_ && box_.height() > 1300 ? 4 : full_ ? 3 : 0;
    double height = 0;
    for (const PathProfile::Mark* mark : marks) {
        const double x = x_of(mark->chainage_m);
        const double width = strip_icon_size + strip_text_width(mark->label) + 20;
        Flag flag{mark, {}};
        for (int row = 0; row < most_rows && !mark->label.isEmpty() && flag.box.isNull(); ++row) {
            const QRectF box(x <= middle ? x - strip_icon_size / 2 : x + strip_icon_size / 2 - width,
                             top + row * pitch, width, strip_icon_size);
            if (std::ranges::any_of(flags_, [&](const Flag& other) { return other.box.intersects(box); }))
                continue;
            flag.box = box;
            height = std::max(height, (row + 1) * pitch);
        }
        flags_.push_back(flag);
    }
    return height;
}

std::vector<SectionPoint> ProfileStrip::stations() const {
    // The ends have first claim to the room, then valves and accessories, other nodes, and round chainages.
    std::vector<SectionPoint> wanted{points_.front(), points_.back()};
    for (const Flag& flag : flags_) wanted.push_back(section_at(points_, flag.mark->chainage_m));
    for (const SectionPoint& point : points_) {
        if (point.node && full_) wanted.push_back(point);
    }
    const double step_m = round_step_below(220 * horizontal_ / units_per_m);
    for (double count = std::ceil(points_.front().chainage_m / step_m);
         count * step_m < points_.back().chainage_m;)
        wanted.push_back(section_at(points_, step_m * count++));
    std::vector<SectionPoint> kept;
    for (const SectionPoint& point : wanted) {
        const auto crowds = [&](const SectionPoint& other) {
            return std::abs(x_of(other.chainage_m) - x_of(point.chainage_m)) < strip_text_height;
        };
        if (std::ranges::none_of(kept, crowds)) kept.push_back(point);
    }
    return kept;
}

void ProfileStrip::paint_grid(QPainter& painter) const {
    const double step_m = round_step_below(180 * vertical_ / units_per_m);
    const QRectF frame = plot_.adjusted(-strip_end_room, 0, strip_end_room, 0);
    for (double count = std::ceil(datum_m_ / step_m); y_of(count * step_m) >= plot_.top();) {
        const double level_m = step_m * count++;
        const double y = y_of(level_m);
        painter.setPen(strip_grid_pen);
        painter.drawLine(QLineF(frame.left(), y, frame.right(), y));
        painter.setPen(Qt::black);
        if (y < plot_.bottom() - strip_text_height / 2)
            painter.drawText(QRectF(box_.left(), y - 20, frame.left() - box_.left() - 12, 40),
                             Qt::AlignRight | Qt::AlignVCenter, shown(level_m, step_m < 1 ? 1 : 0));
    }
    painter.setPen(strip_frame_pen);
    painter.drawRect(frame);
    painter.save();
    painter.translate(full_ ? box_.left() + 70 : box_.left(), plot_.bottom());
    painter.rotate(-90);
    painter.drawText(QRectF(0, 0, plot_.height(), strip_text_height), Qt::AlignCenter, i18n("Elevation (m)"));
    painter.restore();
}

void ProfileStrip::paint_lines(QPainter& painter) const {
    const auto trace = [&](const QPen& pen, double SectionPoint::* level, double below_m = 0) {
        painter.setPen(pen);
        QPolygonF run;
        const auto flush = [&] {
            // A node that alone is served has no line to show its least head.
            if (!run.isEmpty() && run.first() == run.last())
                run = QPolygonF() << run.first() - QPointF(20, 0) << run.first() + QPointF(20, 0);
            if (!run.isEmpty()) painter.drawPolyline(run);
            run.clear();
        };
        for (const SectionPoint& point : points_) {
            if (std::isnan(point.*level)) {
                flush();
            } else {
                run << QPointF(x_of(point.chainage_m), y_of(point.*level - below_m));
            }
        }
        flush();
    };
    trace(least_head_pen, &SectionPoint::least_head_m);
    trace(buried_pipe_pen, &SectionPoint::ground_m, profile_.limits.cover_m);
    trace(ground_pen, &SectionPoint::ground_m);
    trace(static_level_pen, &SectionPoint::static_head_m);
    trace(grade_pen, &SectionPoint::head_m);
}

void ProfileStrip::paint_marks(QPainter& painter) const {
    const auto foot = [&](const Flag& flag) {
        const double chainage_m = flag.mark->chainage_m;
        return QPointF(x_of(chainage_m),
                       y_of(section_at(points_, chainage_m).ground_m - profile_.limits.cover_m));
    };
    painter.setPen(QPen(Qt::darkGray, 2));
    for (const Flag& flag : flags_) {
        if (!flag.box.isNull()) painter.drawLine(foot(flag), QPointF(foot(flag).x(), flag.box.center().y()));
    }
    painter.setPen(Qt::black);
    for (const Flag& flag : flags_) {
        const PathProfile::Mark& mark = *flag.mark;
        if (flag.box.isNull()) {
            // An accessory's icon is half empty, so that it points away from the pipe.
            paint_strip_icon(painter, mark.icon, foot(flag),
                             mark.label.isEmpty() ? 1.8 * strip_icon_size : strip_icon_size);
            continue;
        }
        const bool rightwards = foot(flag).x() < flag.box.center().x();
        painter.fillRect(flag.box, Qt::white);
        paint_strip_icon(painter, mark.icon, {foot(flag).x(), flag.box.center().y()}, strip_icon_size);
        painter.drawText(flag.box.translated(rightwards ? strip_icon_size + 8 : -strip_icon_size - 8, 0),
                         Qt::AlignVCenter | (rightwards ? Qt::AlignLeft : Qt::AlignRight), mark.label);
    }
}

void ProfileStrip::paint_sizes(QPainter& painter, const QRectF& band) const {
    std::vector<PathProfile::Reach> runs;
    for (const PathProfile::Reach& reach : profile_.reaches) {
        const double from_m = std::max(reach.from_m, points_.front().chainage_m);
        const double to_m = std::min(reach.to_m, points_.back().chainage_m);
        if (to_m <= from_m) continue;
        if (runs.empty() || runs.back().size != reach.size || runs.back().rating != reach.rating)
            runs.push_back({.size = reach.size, .rating = reach.rating, .from_m = from_m});
        runs.back().to_m = to_m;
    }
    for (const PathProfile::Reach& run : runs) {
        const QRectF cell(QPointF(x_of(run.from_m), band.top()), QPointF(x_of(run.to_m), band.bottom()));
        painter.drawRect(cell);
        const QString length = " · " + shown(run.to_m - run.from_m, 0) + " m";
        const QString rating = run.rating.isEmpty() ? QString() : " · " + run.rating;
        const QString figure =
            run.size.section(QRegularExpression("[^0-9.,]+"), -1, -1, QString::SectionSkipEmpty);
        for (const QString& text :
             QStringList{run.size + rating + length, run.size + length, run.size, figure}) {
            if (strip_text_width(text) + 6 > cell.width()) continue;
            painter.drawText(cell, Qt::AlignCenter, text);
            break;
        }
    }
}

void ProfileStrip::paint_bands(QPainter& painter) const {
    const std::vector<SectionPoint> places = stations();
    painter.setPen(strip_grid_pen);
    for (const SectionPoint& point : places)
        painter.drawLine(
            QLineF(x_of(point.chainage_m), y_of(point.ground_m), x_of(point.chainage_m), plot_.bottom()));
    QRectF band(box_.left(), plot_.bottom(), box_.width(), 0);
    const auto open_band = [&](const QString& caption, double height) {
        band = QRectF(band.left(), band.bottom(), band.width(), height);
        const QRectF heading(band.topLeft(), QPointF(plot_.left() - strip_end_room, band.bottom()));
        painter.setPen(strip_frame_pen);
        painter.drawRect(band);
        painter.drawLine(heading.topRight(), heading.bottomRight());
        painter.drawText(heading.adjusted(10, 0, -4, 0), Qt::AlignVCenter | Qt::TextWordWrap, caption);
    };
    const QFontMetricsF metrics(draft_font());
    for (const StripBand& row : strip_bands(profile_, full_)) {
        open_band(row.caption, row.height);
        painter.save();
        painter.rotate(-90);
        for (const SectionPoint& point : places) {
            painter.drawText(QRectF(-band.bottom(), x_of(point.chainage_m) - 20, band.height(), 40),
                             Qt::AlignCenter,
                             metrics.elidedText(row.text(point), Qt::ElideMiddle, band.height()));
        }
        painter.restore();
    }
    open_band(i18n("Pipe"), size_band_height);
    paint_sizes(painter, band);
}

void ProfileStrip::paint(QPainter& painter) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    QPolygonF earth;
    earth << plot_.bottomRight() << plot_.bottomLeft();
    for (const SectionPoint& point : points_) earth << QPointF(x_of(point.chainage_m), y_of(point.ground_m));
    painter.setPen(Qt::NoPen);
    painter.setBrush(earth_fill);
    painter.drawPolygon(earth);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(Qt::black);
    if (full_) {
        const bool whole =
            points_.front().chainage_m == 0 && points_.back().chainage_m == profile_.length_m();
        const QString title = whole ? profile_.title
                                    : i18n("%1, from %2 to %3 m")
                                          .arg(profile_.title, shown(points_.front().chainage_m, 0),
                                               shown(points_.back().chainage_m, 0));
        painter.setFont(draft_font(32, true));
        painter.drawText(QPointF(box_.left(), box_.top() + 32), title);
        painter.setFont(draft_font());
        painter.drawText(QPointF(box_.left(), box_.top() + 66), scales());
    }
    painter.setFont(draft_font());
    paint_grid(painter);
    paint_bands(painter);
    paint_lines(painter);
    paint_marks(painter);
    painter.restore();
}

void ProfileStrip::paint_cursor(QPainter& painter, double chainage_m) const {
    const SectionPoint point = section_at(points_, chainage_m);
    const double x = x_of(point.chainage_m);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(204, 0, 102), 3));
    painter.drawLine(QLineF(x, plot_.top(), x, plot_.bottom()));
    for (const double level_m : {point.ground_m, point.head_m}) {
        if (std::isfinite(level_m)) painter.drawEllipse(QPointF(x, y_of(level_m)), 9, 9);
    }
}

double paint_profile_legend(QPainter* painter, const std::vector<const PathProfile*>& profiles,
                            QPointF corner, double width) {
    struct Key {
        QString label;
        QPen pen;
        QString icon;
    };
    const Limits& limits = profiles.front()->limits;
    std::vector<Key> keys{{i18n("Ground"), ground_pen},
                          {i18n("Pipe, %1 m deep").arg(shown(limits.cover_m, 2)), buried_pipe_pen},
                          {i18n("Grade line %1").arg(profiles.front()->moment), grade_pen},
                          {i18n("Static level"), static_level_pen}};
    const auto serves = [](const PathProfile* profile) {
        return std::ranges::any_of(profile->points,
                                   [](const SectionPoint& at) { return !std::isnan(at.least_head_m); });
    };
    if (std::ranges::any_of(profiles, serves))
        keys.push_back({i18n("Minimum pressure, %1 m").arg(shown(limits.min_pressure_m, 1)), least_head_pen});
    for (const Key& key :
         {Key{i18n("Air valve"), {}, stored::air_valve}, Key{i18n("Washout"), {}, stored::washout}}) {
        const auto has = [&](const PathProfile* profile) {
            return std::ranges::count(profile->marks, key.icon, &PathProfile::Mark::icon) > 0;
        };
        if (std::ranges::any_of(profiles, has)) keys.push_back(key);
    }
    constexpr double pitch = 44;
    constexpr double sample = 60;
    QPointF at(0, pitch / 2);
    for (const Key& key : keys) {
        const double needed = sample + 12 + strip_text_width(key.label);
        if (at.x() > 0 && at.x() + needed > width) at = {0, at.y() + pitch};
        const QPointF start = corner + at;
        at.rx() += needed + 40;
        if (painter == nullptr) continue;
        painter->setPen(key.pen);
        if (key.icon.isEmpty()) {
            painter->drawLine(start, start + QPointF(sample, 0));
        } else {
            paint_strip_icon(*painter, key.icon,
                             start + QPointF(sample - 15, key.icon == stored::washout ? -18 : 18), 72);
        }
        painter->setPen(Qt::black);
        painter->setFont(draft_font());
        painter->drawText(start + QPointF(sample + 12, 9), key.label);
    }
    return at.y() + pitch / 2;
}

}  // namespace nascente
