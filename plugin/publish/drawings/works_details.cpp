#include <numbers>

#include "core/common/units.h"
#include "plugin/publish/drawings/drawings.h"
#include "plugin/sheets/budget/bill_words.h"

namespace nascente {
namespace {

QString at_level(const QString& name, double level_m) {
    return name + ' ' + shown(level_m, 2);
}

/// Depths are not to scale.
DraftCell well_detail(const Design& design, const Source& well, const Station* station) {
    const NodeRecord& node = design.nodes[well.node];
    const double ground_m = or_nan(node.elevation_m);
    QString note = i18n("The depth, casing and screens follow the driller's log.");
    QString riser = i18n("Riser");
    if (station != nullptr) {
        const PipeSize& size = station->catalog[station->suction_size];
        riser += '\n' + riser_name(size) + ", " + shown(station->suction.length_m, 0) + " m";
        note.prepend(
            i18n("The pump gives %1 L/s at %2 m.")
                .arg(shown(station->duty_m3s() * litres_per_m3, 2), shown(station->duty_head_m(), 1)) +
            ' ');
    }
    const auto depth = [&](const QString& name, const Number& depth_m) {
        return depth_m
                   ? at_level(name, ground_m - *depth_m) + '\n' + i18n("%1 m deep").arg(shown(*depth_m, 2))
                   : name;
    };
    const std::array levels{
        at_level(i18n("Ground"), ground_m), depth(i18n("Static level"), well.static_depth_m),
        depth(i18n("Dynamic level"), well.dynamic_depth_m),
        depth(i18n("Submersible pump"), station != nullptr ? station->suction.length_m : Number())};
    return detail_cell(
        i18n("Head of well %1").arg(node.id), {-2.6, -3.5, 3.4, 1.6}, false, note, [=](const Draft& draft) {
            draft.box({-0.9, -3.4, 2.9, 0}, fill::earth, false);
            draft.line({{-0.9, 0}, {2.9, 0}}, QPen(Qt::black, 4));
            draft.box({-0.27, -0.9, 0.27, 0}, fill::concrete);
            draft.shape({{-0.75, 0}, {-0.75, 0.1}, {0, 0.17}, {0.75, 0.1}, {0.75, 0}}, fill::concrete);
            draft.box({-0.16, -3.4, 0.16, 0.45}, Qt::white);
            draft.box({-0.16, -3.4, 0.16, -2.2}, fill::water);
            draft.box({-0.2, 0.45, 0.2, 0.5}, Qt::darkGray);
            draft.pipe({{0, -2.8}, {0, 0.75}, {2.3, 0.75}, {2.3, -0.5}, {2.9, -0.5}}, 0.05);
            draft.box({-0.08, -3.25, 0.08, -2.8}, Qt::darkGray);
            draft.line({{0.5, 0.75}, {0.5, 1}});
            draft.circle({0.5, 1.05}, 0.13, Qt::white);
            draft.valve({1.1, 0.75}, {1, 0}, Qt::black);
            draft.valve({1.8, 0.75});
            draft.label({0.5, 1.05}, {0.2, 1.3}, i18n("Air valve"));
            draft.label({1.1, 0.75}, {1.3, 1.45}, i18n("Check valve"));
            draft.label({1.8, 0.75}, {2, 1.15}, i18n("Gate valve"));
            draft.label({0.6, 0.06}, {0.85, 0.3}, i18n("Slab"));
            draft.label({0.22, -0.7}, {0.6, -0.9}, i18n("Sanitary seal"));
            draft.label({0, -1.7}, {0.6, -1.7}, riser);
            constexpr std::array heights{0.0, -1.3, -2.2, -3.0};
            for (std::size_t i = 0; i < levels.size(); ++i)
                draft.level(-0.16, {-1, heights.at(i)}, levels.at(i));
        });
}

DraftCell tank_detail(const Design& design, const StorageTank& tank, const TankDesign& sized) {
    const NodeRecord& node = design.nodes[tank.node];
    const double ground_m = or_nan(node.elevation_m);
    const double floor = std::max(sized.floor_m - ground_m, 0.0);
    const double top = floor + tank.depth_m;
    const double radius = std::sqrt(sized.volume_m3 / tank.depth_m / std::numbers::pi);
    const double unit = std::max(top, 2 * radius) / 10;
    const double start = sized.start_m - ground_m;
    return detail_cell(
        i18n("Reservoir %1, %2 m³").arg(node.id, shown(sized.volume_m3, 1)),
        {-radius - 6.5 * unit, -2.2 * unit, radius + 8 * unit, top + 2.5 * unit}, true,
        i18n("The diameter is that of a cylinder with this volume and depth; a ready-made tank must keep "
             "these levels. "
             "The walls, base and any tower are to be designed."),
        [=](const Draft& draft) {
            const double mm = draft.mm();
            const double rim = top + std::max(0.3, 4 * mm);
            draft.box({-radius - 12 * mm, -5 * mm, radius + 12 * mm, 0}, fill::earth, false);
            draft.line({{-radius - 12 * mm, 0}, {radius + 12 * mm, 0}}, QPen(Qt::black, 4));
            for (const double x : {-0.7 * radius, 0.7 * radius}) {
                if (is_tower(floor)) draft.box({x - mm, -3 * mm, x + mm, floor}, fill::concrete);
            }
            draft.box({-radius - 2 * mm, (is_tower(floor) ? floor : 0) - 1.5 * mm, radius + 2 * mm, floor},
                      fill::concrete);
            draft.box({-radius, floor, radius, rim}, Qt::white);
            draft.box({-radius, floor, radius, top}, fill::water);
            draft.pipe({{-radius - 10 * mm, -3 * mm},
                        {-radius - 4 * mm, -3 * mm},
                        {-radius - 4 * mm, rim - 1.5 * mm},
                        {-radius + 4 * mm, rim - 1.5 * mm}},
                       0);
            draft.circle({-radius + 6 * mm, top}, 2 * mm, Qt::white);
            draft.pipe({{0.3 * radius, floor + mm}, {0.3 * radius, -3.5 * mm}, {radius + 12 * mm, -3.5 * mm}},
                       0);
            draft.line({{radius - 2 * mm, top + mm}, {radius + 4 * mm, top + mm}, {radius + 4 * mm, mm}},
                       QPen(Qt::darkGray, 5));
            draft.line({{radius - 2 * mm, floor + 0.5 * mm}, {radius + 4 * mm, floor + 0.5 * mm}},
                       QPen(Qt::darkGray, 5));
            draft.dimension({-radius - 13 * mm, floor}, {-radius - 13 * mm, top});
            draft.dimension({-radius - 13 * mm, 0}, {-radius - 13 * mm, floor});
            draft.dimension({-radius, std::lerp(floor, top, 0.45)}, {radius, std::lerp(floor, top, 0.45)});
            draft.label({-radius + 6 * mm, top}, {-radius + 2 * mm, rim + 4 * mm}, i18n("Inlet and float"));
            draft.label({radius + 4 * mm, top + mm}, {radius + 6 * mm, rim + 4 * mm},
                        i18n("Overflow and drain"));
            draft.label({radius + 6 * mm, -3.5 * mm}, {radius + 8 * mm, -8 * mm}, i18n("Outlet pipe"));
            const double x = radius + 13 * mm;
            draft.level(radius, {x, top}, at_level(i18n("Full"), ground_m + top));
            if (top - start > 3 * mm && start - floor > 3 * mm)
                draft.level(radius, {x, start}, at_level(i18n("Filling starts"), sized.start_m));
            draft.level(radius, {x, floor}, at_level(i18n("Floor"), ground_m + floor));
            if (floor > 3 * mm) draft.level(radius, {x, 0}, at_level(i18n("Ground"), ground_m));
        });
}

DraftCell standpost_detail(int count, double most_taps, double cover_m) {
    return detail_cell(
        i18n("Standpost"), {-1.9, -cover_m - 0.5, 2.5, 1.4}, true,
        i18n("Standposts: %1, with up to %2 taps; the plans give each one's. The apron falls to the drain.")
            .arg(count)
            .arg(most_taps),
        [=](const Draft& draft) {
            draft.box({-1.5, -cover_m - 0.2, 2.3, 0}, fill::earth, false);
            draft.line({{-1.5, 0}, {2.3, 0}}, QPen(Qt::black, 4));
            draft.shape({{-0.75, -0.05}, {-0.75, 0.13}, {0.75, 0.1}, {1.6, 0.02}, {1.6, -0.05}},
                        fill::concrete);
            draft.box({-0.15, 0.1, 0.15, 1.05}, fill::concrete);
            draft.box({1.6, -0.7, 2.2, 0}, fill::sand);
            draft.pipe({{-1.5, -cover_m}, {0, -cover_m}, {0, 0.9}, {0.35, 0.9}, {0.35, 0.82}}, 0.025);
            draft.valve({-1, -cover_m});
            draft.dimension({-0.75, -0.2}, {0.75, -0.2});
            draft.dimension({-0.4, 0.12}, {-0.4, 0.82});
            draft.dimension({-1.55, 0}, {-1.55, -cover_m});
            draft.label({0.3, 0.9}, {0.7, 1.2}, i18n("Tap"));
            draft.label({0.6, 0.06}, {0.8, 0.5}, i18n("Concrete apron"));
            draft.label({1.9, -0.4}, {1.4, -0.6}, i18n("Soakaway"));
            draft.label({-1, -cover_m}, {-0.7, -cover_m - 0.35}, i18n("Stopcock"));
        });
}

}  // namespace

std::vector<DraftCell> works_details(const Design& design, const WorksStudy& study) {
    const System& system = study.system;
    std::vector<DraftCell> cells;
    for (const Source& source : system.sources) {
        if (source.type != SourceType::well || system.nodes[source.node].existing) continue;
        const Station* station = nullptr;
        for (const auto& [leg, sized] : study.works.legs) {
            if (study.works.graph.legs[leg].from == source.node && sized.station) station = &*sized.station;
        }
        cells.push_back(well_detail(design, source, station));
    }
    for (std::size_t i = 0; i < study.works.tanks.size(); ++i) {
        const StorageTank& tank = system.tanks[i];
        if (!system.nodes[tank.node].existing && !tank.has_range && study.works.tanks[i].volume_m3 > 0)
            cells.push_back(tank_detail(design, tank, study.works.tanks[i]));
    }
    int standposts = 0;
    double most_taps = 0;
    for (const NodeDetails& node : system.nodes) {
        standposts += node.taps > 0 && !node.existing ? 1 : 0;
        most_taps = std::max(most_taps, node.taps);
    }
    if (standposts > 0) cells.push_back(standpost_detail(standposts, most_taps, system.limits.cover_m));
    return cells;
}

}  // namespace nascente
