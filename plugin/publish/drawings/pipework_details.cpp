#include <map>

#include "core/common/units.h"
#include "core/design/bill_of_connections.h"
#include "core/design/bill_of_pipework.h"
#include "plugin/publish/drawings/drawings.h"
#include "plugin/sheets/budget/bill_words.h"

namespace nascente {
namespace {

void draw_ground(const Draft& draft, double west, double east, double depth) {
    draft.box({west, -depth, east, 0}, fill::earth, false);
    draft.line({{west, 0}, {east, 0}}, QPen(Qt::black, 4));
}

DraftCell trench_detail(const TrenchSection& trench, const QString& pipe) {
    const double half = trench.width_m / 2;
    const double depth = trench.depth_m;
    const double side = 0.7 * depth + half;
    return detail_cell(i18n("Trench"), {-side, -1.2 * depth, side + 0.2 * depth, 0.08 * depth}, true,
                       i18n("Drawn for %1; the list gives the other sizes. Backfill with soil free of "
                            "stones, compacted in layers.")
                           .arg(pipe),
                       [=](const Draft& draft) {
                           const double bed = trench.bedding_m - depth;
                           const double mm = draft.mm();
                           draw_ground(draft, -half - 4 * mm, half + 4 * mm, depth + 3 * mm);
                           draft.box({-half, bed, half, 0}, fill::backfill);
                           draft.box({-half, -depth, half, bed}, fill::sand);
                           draft.circle({0, bed + trench.outside_m / 2}, trench.outside_m, fill::pipe);
                           draft.dimension({-half, -depth - 6 * mm}, {half, -depth - 6 * mm});
                           draft.dimension({-half - 7 * mm, 0}, {-half - 7 * mm, bed + trench.outside_m},
                                           shown(trench.cover_m, 2));
                           draft.dimension({-half - 7 * mm, bed}, {-half - 7 * mm, -depth});
                           draft.dimension({-half - 20 * mm, 0}, {-half - 20 * mm, -depth});
                           draft.label({half / 2, bed / 2}, {half + 8 * mm, bed / 2},
                                       i18n("Compacted backfill"));
                           draft.label({0, bed + trench.outside_m / 2}, {half + 8 * mm, bed + 10 * mm}, pipe);
                           if (trench.bedding_m > 0)
                               draft.label({half / 2, (bed - depth) / 2}, {half + 8 * mm, (bed - depth) / 2},
                                           i18n("Sand bedding"));
                       });
}

DataTable trench_list(const Pipework& work) {
    DataTable list{.title = i18n("List of trenches"),
                   .columns = {{"", i18n("Outside diameter")},
                               {"", i18n("Width (m)"), 2},
                               {"", i18n("Depth (m)"), 2},
                               {"", i18n("Length (m)"), 2},
                               {"", i18n("Digging (m³)"), 2}}};
    double digging_m3 = 0;
    for (const TrenchRun& run : work.trenches) {
        const QString size = shown(run.section.outside_m * mm_per_m, 0) + " mm";
        const auto add = [&](const QString& label, const TrenchSection& section, double length_m) {
            if (length_m <= 0) return;
            list.rows.push_back(
                {label, section.width_m, section.depth_m, length_m, section.digging_m2() * length_m});
            digging_m3 += section.digging_m2() * length_m;
        };
        add(size, run.section, run.length_m);
        add(i18n("%1, beside another pipe").arg(size), run.widening, run.shared_m);
    }
    list.stressed_rows = {list.rows.size()};
    list.rows.push_back({i18n("Total"), {}, {}, {}, digging_m3});
    return list;
}

DraftCell connection_detail(const Construction& rules, double cover_m, double count, double length_m) {
    const double depth = rules.service_depth_m;
    QString note = i18n("Connections: %1.").arg(shown(count, 0));
    if (length_m > 0)
        note += ' ' + i18n("Mean length %1 m, in a trench %2 m wide.")
                          .arg(shown(length_m / count, 1), shown(rules.service_width_m, 2));
    return detail_cell(
        i18n("House connection"), {-0.7, -cover_m - 0.6, 3.1, 1.1}, false, note, [=](const Draft& draft) {
            const double main = -cover_m - 0.05;
            draw_ground(draft, -0.6, 3, std::max(cover_m, depth) + 0.25);
            draft.pipe(
                {{0, main}, {0, -depth}, {1.9, -depth}, {1.9, 0.5}, {2.6, 0.5}, {2.6, -0.3}, {3, -0.3}},
                0.02);
            draft.box({-0.08, main - 0.02, 0.08, main + 0.1}, fill::concrete);
            draft.circle({0, main}, 0.1, fill::pipe);
            draft.valve({2.05, 0.5});
            draft.circle({2.35, 0.5}, 0.16, Qt::white);
            draft.dimension({-0.25, 0}, {-0.25, -cover_m});
            draft.dimension({1.5, 0}, {1.5, -depth});
            draft.label({0.06, main + 0.06}, {0.3, main - 0.35}, i18n("Saddle and adapter on the main"));
            draft.label({0.5, -depth}, {0.55, 0.2}, i18n("HDPE 20"));
            draft.label({2.05, 0.5}, {1.7, 0.7}, i18n("Stand of PVC 20, with its stopcock"));
            draft.label({2.35, 0.56}, {2.2, 0.95}, i18n("Water meter, 1.5 m³/h"));
        });
}

DraftCell valve_box_detail(const TrenchSection& trench, double count) {
    constexpr double inside = 0.2;  // Half of its width.
    constexpr double wall = 0.1;
    const double axis = -trench.cover_m - trench.outside_m / 2;
    const double floor = axis - 0.15;
    return detail_cell(
        i18n("Valve box"), {-0.85, floor - 0.4, 1.45, 0.25}, true,
        i18n("Isolation valves: %1. The box must not rest on the pipe.").arg(shown(count, 0)),
        [=](const Draft& draft) {
            draw_ground(draft, -0.55, 0.55, 0.2 - floor);
            draft.box({-inside - wall, floor, inside + wall, 0}, fill::concrete);
            draft.box({-inside, floor, inside, -wall}, Qt::white);
            draft.box({-inside - wall, floor - wall, inside + wall, floor}, fill::sand);
            draft.box({-0.1, -wall, 0.1, 0}, Qt::white);
            draft.box({-0.11, -0.025, 0.11, 0}, Qt::darkGray);
            draft.pipe({{-0.55, axis}, {0.55, axis}}, trench.outside_m);
            draft.shape(
                {{-0.08, axis - 0.05}, {0.08, axis + 0.05}, {0.08, axis - 0.05}, {-0.08, axis + 0.05}},
                Qt::white);
            draft.line({{0, axis}, {0, axis + 0.2}, {-0.05, axis + 0.2}, {0.05, axis + 0.2}});
            draft.dimension({-inside, floor - 0.26}, {inside, floor - 0.26});
            draft.dimension({-0.62, 0}, {-0.62, -trench.cover_m});
            draft.label({0.05, -0.01}, {0.62, 0.15}, i18n("Cast-iron cover"));
            draft.label({inside + wall / 2, axis / 3}, {0.62, axis / 3}, i18n("Masonry or concrete"));
            draft.label({0.05, axis}, {0.62, axis + 0.22}, i18n("Gate valve,\nwith two adapters"));
            draft.label({0.1, floor - wall / 2}, {0.62, floor - wall / 2}, i18n("Gravel drain"));
        });
}

/// In plan, at a bend, a tee and a cap; and its face.
DraftCell block_detail(const ThrustBlock& block, double soil_pa) {
    const double a = block.side_m;
    const double e = block.thickness_m;
    return detail_cell(
        i18n("Thrust blocks"), {-2.7 * a, -2.9 * a, 2.5 * a, 1.7 * a}, true,
        i18n("Drawn for the largest; the list gives each. Cast against undisturbed soil that bears %1 kPa, "
             "and leave the joints free.")
            .arg(shown(soil_pa / 1000, 0)),
        [=](const Draft& draft) {
            const auto plan = [&](Point at, const std::vector<Polyline>& pipes, const QString& name) {
                draft.box({at.x - 0.7 * a, at.y + e, at.x + 0.7 * a, at.y + e + 0.3 * a}, fill::earth, false);
                draft.box({at.x - a / 2, at.y, at.x + a / 2, at.y + e}, fill::concrete);
                for (Polyline pipe : pipes) {
                    for (Point& point : pipe) point = {at.x + a * point.x, at.y + a * point.y};
                    draft.pipe(pipe, 0.15 * a);
                }
                draft.text({at.x, at.y - 0.85 * a}, name, Qt::AlignHCenter | Qt::AlignTop);
            };
            plan({-1.3 * a, 0.5 * a}, {{{-0.7, -0.7}, {0, 0}, {0.7, -0.7}}}, i18n("Bend"));
            plan({1.3 * a, 0.5 * a}, {{{-0.9, 0}, {0.9, 0}}, {{0, 0}, {0, -0.75}}}, i18n("Tee"));
            plan({-1.3 * a, -1.8 * a}, {{{0, 0}, {0, -0.75}}}, i18n("End cap"));
            draft.dimension({-2.1 * a, 0.5 * a}, {-2.1 * a, 0.5 * a + e});
            draft.box({0.8 * a, -2.1 * a, 1.8 * a, -1.1 * a}, fill::concrete);
            draft.circle({1.3 * a, -1.6 * a}, 0.15 * a, fill::pipe);
            draft.dimension({0.8 * a, -2.25 * a}, {1.8 * a, -2.25 * a});
            draft.dimension({0.65 * a, -2.1 * a}, {0.65 * a, -1.1 * a});
            draft.text({1.3 * a, -2.65 * a}, i18n("Face"), Qt::AlignHCenter | Qt::AlignTop);
        });
}

DataTable fitting_list(const Pipework& work, const BillWords& words) {
    std::map<QString, std::array<int, 2>> counts;
    for (const auto& [joint, pressure_m, block] : work.joints)
        ++counts[words.joint(joint.kind, joint.link, joint.other)].at(joint.node ? 0 : 1);
    DataTable list{.title = i18n("List of fittings"),
                   .columns = {{"", i18n("Fitting")},
                               {"", i18n("At nodes"), 0},
                               {"", i18n("Between nodes"), 0},
                               {"", i18n("Total"), 0}}};
    for (const auto& [name, count] : counts)
        list.rows.push_back({name, count[0], count[1], count[0] + count[1]});
    return list;
}

DataTable block_list(const Pipework& work, const BillWords& words) {
    std::map<std::pair<QString, double>, std::pair<ThrustBlock, int>> blocks;
    for (const auto& [joint, pressure_m, block] : work.joints) {
        if (!block) continue;
        auto& [largest, count] = blocks[{words.joint(joint.kind, joint.link, joint.other), block->side_m}];
        if (block->force_n > largest.force_n) largest = *block;
        ++count;
    }
    DataTable list{.title = i18n("List of thrust blocks"),
                   .columns = {{"", i18n("Fitting")},
                               {"", i18n("Thrust (kN)"), 1},
                               {"", i18n("Side (m)"), 2},
                               {"", i18n("Thick (m)"), 2},
                               {"", i18n("Count"), 0},
                               {"", i18n("Volume (m³)"), 3}}};
    int all = 0;
    double all_m3 = 0;
    for (const auto& [key, sized] : blocks) {
        const auto& [block, count] = sized;
        list.rows.push_back({key.first, block.force_n / 1000, block.side_m, block.thickness_m, count,
                             count * block.volume_m3()});
        all += count;
        all_m3 += count * block.volume_m3();
    }
    list.stressed_rows = {list.rows.size()};
    list.rows.push_back({i18n("Total"), {}, {}, {}, all, all_m3});
    return list;
}

}  // namespace

std::vector<DraftCell> pipework_details(const Design& design, const WorksStudy& study, const Pipework& work) {
    if (work.trenches.empty()) return {};
    Bill bill;
    add_pipework(study.system, study.parameters, bill);
    add_connections(study.system, study.parameters, bill);
    const BillWords words(design);
    const Construction& rules = study.parameters.construction;
    const TrenchRun& longest = *std::ranges::max_element(work.trenches, {}, &TrenchRun::length_m);
    std::vector<DraftCell> cells{trench_detail(longest.section, words.socket(longest.link))};
    const auto add_list = [&](const DataTable& list, const QString& note = {}) {
        std::ranges::move(table_cells(list, note), std::back_inserter(cells));
    };
    add_list(trench_list(work), i18n("A pipe beside another widens that one's trench by the width given."));
    add_list(fitting_list(work, words));
    const auto block_side_m = [](const AnchoredJoint& joint) {
        return joint.block.value_or(ThrustBlock()).side_m;
    };
    if (const auto largest = std::ranges::max_element(work.joints, {}, block_side_m);
        largest != work.joints.end() && largest->block) {
        cells.push_back(block_detail(largest->block.value_or(ThrustBlock()), rules.soil_bearing_pa));
        add_list(block_list(work, words),
                 i18n("The thrust is that at the pipe's pressure class, on its outside diameter: "
                      "2 p A sin(θ/2) at a bend, and p A at a tee or cap."));
    }
    if (const double count =
            bill.quantity_of(BillItem::connection) + bill.quantity_of(BillItem::estimated_connection);
        count > 0)
        cells.push_back(connection_detail(rules, longest.section.cover_m, count,
                                          bill.quantity_of(BillItem::service_pipe)));
    if (const double count = bill.quantity_of(BillItem::isolation_valve); count > 0)
        cells.push_back(valve_box_detail(longest.section, count));
    return cells;
}

}  // namespace nascente
