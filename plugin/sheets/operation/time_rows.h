#pragma once

#include "core/hydraulics/head_loss.h"
#include "core/operation/course.h"
#include "plugin/editing/analysis/results.h"

namespace nascente {

class GeoPackage;

/// The rows of `node_results` and `link_results` at each time of a course.
class TimeRows {
public:
    /// The design must have just been solved. The course must outlive this.
    TimeRows(const Design& design, const Analysis& analysis, const Course& course);

    [[nodiscard]] Table nodes(std::size_t snapshot) const;
    [[nodiscard]] Table links(std::size_t snapshot) const;

    /// Gives the design the rows of the first time, and the list of times.
    void put_first(Design& design) const;
    /// Then puts every time into the file that the design is being written to.
    void write_all(GeoPackage& file, const Progress& progress) const;
    /// Tells how to make that file smaller, if it will be large.
    [[nodiscard]] Findings size_advice() const;

private:
    /// Each gives the values of the columns that change.
    void node_values(std::size_t snapshot, std::size_t node, QgsAttributes& values) const;
    void link_values(std::size_t snapshot, std::size_t link, QgsAttributes& values) const;
    [[nodiscard]] int time_s(std::size_t snapshot) const {
        return static_cast<int>(course_.step_s * snapshot);
    }

    const Course& course_;
    System system_;
    std::vector<bool> service_;
    std::vector<QVariant> calm_state_;  ///< Of a node whose pressure is not low.
    std::vector<PipeLaw> kilometre_;    ///< Of each pipe, without its fittings.
    Table nodes_;
    Table links_;
    QStringList node_columns_{"time_s", "head_m", "pressure_m", "demand_lps", "state"};
    QStringList link_columns_{"time_s", "flow_lps", "velocity_ms", "loss_m", "unit_loss_m_per_km", "state"};
};

}  // namespace nascente
