#pragma once

#include <QRectF>

#include "plugin/publish/path_profile.h"

class QPainter;

namespace nascente {

/// Profiles are painted in tenths of a millimetre, because fonts have whole sizes.
inline constexpr double profile_units_per_mm = 10;

/// The largest usual scale, of 1, 2, 2.5 or 5 times a power of ten, that is not larger than 1:`denominator`.
int round_profile_scale(double denominator);

/// A stretch of a profile laid out in a box, on screen or on paper. It must not outlive the profile.
class ProfileStrip {
public:
    enum class Detail : std::uint8_t {
        compact,  ///< Three bands and no heading, stretched to fill the box.
        full,     ///< All bands, at round scales.
    };

    /// With no `horizontal_scale`, the stretch fills the box as far as `detail` allows.
    ProfileStrip(const PathProfile& profile, const QRectF& box, Detail detail, double from_m, double to_m,
                 int horizontal_scale = 0);

    /// How much of a box's width is left for the stretch itself, in full detail.
    static double plot_width(double box_width);

    void paint(QPainter& painter) const;
    void paint_cursor(QPainter& painter, double chainage_m) const;

    /// Where the drawing starts: it is centred in the box.
    [[nodiscard]] double left() const { return box_.left(); }
    [[nodiscard]] double x_of(double chainage_m) const;
    [[nodiscard]] double y_of(double level_m) const;
    /// Clamped to the stretch.
    [[nodiscard]] double chainage_at(double x) const;
    [[nodiscard]] int horizontal_scale() const { return static_cast<int>(std::lround(horizontal_)); }
    [[nodiscard]] int vertical_scale() const { return static_cast<int>(std::lround(vertical_)); }
    /// Such as "H 1:2,000 · V 1:200".
    [[nodiscard]] QString scales() const;

private:
    struct Flag {
        const PathProfile::Mark* mark;
        QRectF box;
    };

    /// @returns the height that they take.
    double place_flags(double top);
    [[nodiscard]] std::vector<SectionPoint> stations() const;
    void paint_grid(QPainter& painter) const;
    void paint_lines(QPainter& painter) const;
    void paint_marks(QPainter& painter) const;
    void paint_bands(QPainter& painter) const;
    void paint_sizes(QPainter& painter, const QRectF& band) const;

    const PathProfile& profile_;
    QRectF box_;
    bool full_;
    LongSection points_;
    QRectF plot_;
    double horizontal_ = 1;
    double vertical_ = 1;
    double datum_m_ = 0;  ///< At the plot's foot.
    std::vector<Flag> flags_;
};

/// Paints the key to what `profiles` show from `corner` down, or with no painter only measures it.
/// @returns its height.
double paint_profile_legend(QPainter* painter, const std::vector<const PathProfile*>& profiles,
                            QPointF corner, double width);

}  // namespace nascente
