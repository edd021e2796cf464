#pragma once

#include <QLabel>
#include <array>

#include <qgsrubberband.h>

#include "plugin/common/crs.h"
#include "plugin/maptools/design_tool.h"

namespace nascente {

/// Marks houses on the map in three classes while a tool hovers, with a legend in the map's corner.
class HouseMarks {
public:
    /// `name` is the legend's, for tests and scripts.
    HouseMarks(QgsMapCanvas& canvas, const QString& name);

    struct Class {
        QString label;  ///< With %1 for the count.
        Polyline houses;
    };
    /// The good, the middling and the bad. The texts are plain.
    void show(const Crs& crs, const QString& title, const std::array<Class, 3>& classes,
              const QStringList& notes = {});
    /// With no marks.
    void tell(const QString& text);
    void hide();

private:
    void clear_marks();
    void show_legend(const QString& html);

    std::array<QObjectUniquePtr<QgsRubberBand>, 3> marks_;
    QObjectUniquePtr<QLabel> legend_;
};

}  // namespace nascente
