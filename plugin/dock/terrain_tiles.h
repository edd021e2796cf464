#pragma once

#include <QListWidget>

#include "plugin/dock/step.h"

namespace nascente {

/// The project's elevation rasters, with a tick on those that make up the design's DEM.
class TileList : public QListWidget {
public:
    explicit TileList(const Workspace& workspace);

    /// Adds files to the project and to the DEM. If one is no DEM, it says why and adds none.
    void load(const QStringList& paths);
    /// Asks for the metres to add to the selected tile's heights.
    void shift_selected();

private:
    void bring_into_view(const QStringList& paths) const;
    void refresh();
    void take_ticks();
    void choose(const QStringList& paths) const;
    /// Gives the DEM what was changed in its layers' properties.
    void follow_layers();
    /// With the options of its layer, if it has one.
    [[nodiscard]] QString path_of(const QString& file) const;
    /// Until a design is open, ticks new layers whose names say that they are DEMs.
    void adopt(const QStringList& layer_ids);

    Workspace workspace_;
    QStringList listed_;            ///< The files.
    QHash<QString, QString> seen_;  ///< The path that each file's layer last had.
};

}  // namespace nascente
