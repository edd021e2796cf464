#pragma once

#include <QPointer>

#include "plugin/session/session.h"
#include "plugin/sheets/operation/day_study.h"

namespace nascente {

/// Of the layers that colour the nodes, ticks only this one, and the pipes' layer that goes with it.
void colour_nodes_by(Session& session, QgsVectorLayer* wanted);

/// Ticks the pressures at peak hour again, if the layer that they gave way to is gone or empty.
void bring_pressures_back(Session& session);

/// Those of the design's pipes, and of their results, in any of which a planner may select.
std::vector<QgsVectorLayer*> pipe_layers(Session& session);

/// Two layers that show one time of a run. They hold no other, so the slider is as quick in a long run as in
/// a short one, and they are no part of the design.
class DayMap {
public:
    /// The open design must be the one that was run, and the run must outlive this.
    DayMap(Session& session, const DayRun& run);
    DayMap(const DayMap&) = delete;
    DayMap& operator=(const DayMap&) = delete;
    ~DayMap();

    void colour_by(Plotted what);
    void show_time(std::size_t snapshot);

private:
    QgsVectorLayer* add_layer(const Table& rows, const TableKind& above);
    void style_nodes();

    Session& session_;
    const DayRun& run_;
    TimeRows rows_;
    Plotted what_ = Plotted::pressure;
    std::size_t snapshot_ = 0;
    QPointer<QgsVectorLayer> nodes_;
    QPointer<QgsVectorLayer> links_;
};

}  // namespace nascente
