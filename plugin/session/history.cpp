#include "plugin/session/history.h"

#include <QUndoStack>

namespace nascente {
namespace {

class StepMarker final : public QUndoCommand {
public:
    std::shared_ptr<void> life = std::make_shared<bool>();
};

}  // namespace

History::History(QgsVectorLayer* nodes, QgsVectorLayer* links, Rest rest) : layers_{nodes, links} {
    steps_.push_back({.index = {index(0), index(1)}, .rest = std::move(rest)});
}

void History::record(const QString& description, Rest rest, const std::function<void()>& write) {
    Step step{.rest = std::move(rest)};
    for (std::size_t side = 0; side < 2; ++side) {
        layers_.at(side)->beginEditCommand(description);
        auto* marker = new StepMarker;
        step.alive.at(side) = marker->life;
        layers_.at(side)->undoStack()->push(marker);
    }
    write();
    for (QgsVectorLayer* layer : layers_) layer->endEditCommand();
    step.index = {index(0), index(1)};
    steps_.resize(++current_);
    steps_.push_back(std::move(step));
}

const History::Rest* History::follow() {
    std::size_t target = current_;
    for (std::size_t side = 0; side < 2 && target == current_; ++side) {
        while (target > 0 && index(side) < steps_[target].index.at(side)) --target;
        if (target != current_) break;
        while (target + 1 < steps_.size() && index(side) > steps_[target].index.at(side) &&
               !steps_[target + 1].alive[0].expired() && !steps_[target + 1].alive[1].expired()) {
            ++target;
        }
    }
    if (target == current_) return nullptr;
    current_ = target;
    for (std::size_t side = 0; side < 2; ++side) {
        layers_.at(side)->undoStack()->setIndex(steps_[target].index.at(side));
        layers_.at(side)->triggerRepaint();
    }
    return &steps_[target].rest;
}

bool History::has_loose_edits(const QgsVectorLayer* layer) const {
    const std::size_t side = layer == layers_[0] ? 0 : 1;
    return steps_[current_].index.at(side) != index(side);
}

bool History::has_loose_edits() const {
    return steps_[current_].index != std::array{index(0), index(1)};
}

}  // namespace nascente
