#include "plugin/maptools/standpost_tool.h"

#include "core/system/standposts.h"
#include "plugin/common/numbers.h"
#include "plugin/common/text.h"
#include "plugin/common/wording/wording.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/session/session.h"

namespace nascente {

StandpostTool::StandpostTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper)
    : DesignTool(canvas, session, snapper), marks_(canvas, "nascente_standpost_legend") {}

void StandpostTool::reset() {
    carried_.clear();
    system_.reset();
    marks_.hide();
    DesignTool::reset();
}

void StandpostTool::hover(const Pick& pick) {
    const Design& design = session_.design();
    try {
        if (!system_) system_ = outline_of(design, session_.ground().frame(design));
    } catch (const InputError& error) {
        return marks_.tell(word(error.findings().front()));
    }
    if (system_->consumers.empty())
        return marks_.tell(i18n("Count the houses in the Network step to see how far they would walk."));
    System trial = *system_;
    const std::size_t node =
        index_by_id(design.nodes).value(carried_.isEmpty() ? pick.node : carried_, trial.nodes.size());
    trial.nodes.resize(std::max(trial.nodes.size(), node + 1));
    trial.network.nodes.resize(trial.nodes.size());
    trial.nodes[node].position = pick.point;
    trial.nodes[node].taps = 1;
    // A house that was left out as too far may now be near enough.
    for (Consumer& house : trial.consumers)
        house.service = house.service == Service::declined ? house.service : Service::served;
    const double most_m = trial.demand.standposts.max_walk_m;
    const auto within = [](double metres) { return i18n("Within %2 m: %1").replace("%2", shown(metres, 0)); };
    std::array<HouseMarks::Class, 3> classes{{{within(most_m / 2)}, {within(most_m)}, {i18n("Too far: %1")}}};
    const std::vector<HouseWalk> walks = walks_to_standposts(trial);
    double mean_m = 0;
    int here = 0;
    for (const HouseWalk& walk : walks) {
        classes.at(walk.length_m > most_m       ? 2
                   : walk.length_m > most_m / 2 ? 1
                                                : 0)
            .houses.push_back(trial.consumers[walk.consumer].position);
        mean_m += walk.length_m / static_cast<double>(walks.size());
        here += walk.node == node ? 1 : 0;
    }
    marks_.show(design.crs, i18n("The mean walk would be %1 m").arg(shown(mean_m, 0)), classes,
                {i18n("Houses that would fetch here: %1").arg(here)});
}

void StandpostTool::click(const Pick& pick) {
    const NodeRecord* under = pick.node.isEmpty() ? nullptr : find_by_id(session_.design().nodes, pick.node);
    if (carried_.isEmpty() && under != nullptr && under->is_standpost()) {
        carried_ = pick.node;
        return;
    }
    const QString node = carried_.isEmpty() ? pick.node : carried_;
    session_.edit(carried_.isEmpty() ? i18n("Place a standpost") : i18n("Move a standpost"),
                  [&](Design& design) { place_standpost(design, pick.point, node, session_.ground()); });
    reset();
}

}  // namespace nascente
