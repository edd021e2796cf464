#pragma once

#include <QPointer>
#include <array>
#include <functional>
#include <memory>
#include <vector>

#include <qgsvectorlayer.h>

#include "plugin/store/design.h"

namespace nascente {

/// Makes one undo history of the two layers' own. QGIS undoes only the active layer, so each step
/// puts a command on both stacks, and when either stack moves the other is brought along.
class History {
public:
    /// What a step holds that is in neither layer.
    struct Rest {
        Settings settings;
        QStringList dem_paths;
        QMap<QString, Table> tables;
    };

    History(QgsVectorLayer* nodes, QgsVectorLayer* links, Rest rest);

    /// Runs `write` as one step, which also takes in what QGIS's own tools did since the last.
    void record(const QString& description, Rest rest, const std::function<void()>& write);

    /// If a stack was undone or redone, moves both to the whole step and returns its rest.
    const Rest* follow();

    /// Whether a layer has commands that belong to no step yet.
    [[nodiscard]] bool has_loose_edits() const;
    [[nodiscard]] bool has_loose_edits(const QgsVectorLayer* layer) const;

private:
    struct Step {
        std::array<int, 2> index{};
        /// Expires when that stack drops the step's command, as a new edit after an undo makes it.
        std::array<std::weak_ptr<void>, 2> alive;
        Rest rest;
    };

    [[nodiscard]] int index(std::size_t side) const { return layers_.at(side)->undoStack()->index(); }

    std::array<QPointer<QgsVectorLayer>, 2> layers_;
    std::vector<Step> steps_;
    std::size_t current_ = 0;
};

}  // namespace nascente
