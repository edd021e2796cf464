#include "core/design/pipework.h"

#include <map>

#include "core/geometry/polyline.h"
#include "core/geometry/shared_length.h"
#include "core/network/topology.h"

namespace nascente {
namespace {

void add_trenches(const System& system, const Construction& construction,
                  const std::vector<double>& outside_m, Pipework& work) {
    constexpr double side_by_side_m = 2.6;
    std::vector<Polyline> paths(system.links.size());
    for (std::size_t i = 0; i < paths.size(); ++i) {
        if (is_new_pipe(system, i) && !system.schematic && system.links[i].role == Role::none)
            paths[i] = system.frame.metres(system.links[i].path);
    }
    const std::vector<double> shared_m = shared_lengths(paths, side_by_side_m);
    const double cover_m = system.limits.cover_m;
    std::map<double, TrenchRun> runs;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        if (!is_new_pipe(system, i)) continue;
        const TrenchRun first{.link = i,
                              .section = trench_section(outside_m[i], cover_m, construction),
                              .widening = trench_widening(outside_m[i], cover_m, construction)};
        TrenchRun& run = runs.try_emplace(outside_m[i], first).first->second;
        const double length_m = std::fmax(system.network.links[i].length_m, 0);
        const double beside_m = shared_m[i] > 0 ? length_m * shared_m[i] / line_length(paths[i]) : 0;
        run.length_m += length_m - beside_m;
        run.shared_m += beside_m;
        const double relaid_m = run.section.width_m + 2 * construction.pavement_lap_m;
        work.pavement_m2 += system.links[i].paved
                                ? (length_m - beside_m) * relaid_m + beside_m * run.widening.width_m
                                : system.links[i].road_crossings * construction.road_width_m * relaid_m;
    }
    for (const auto& [size, run] : runs) work.trenches.push_back(run);
}

std::vector<Joint> new_joints(const System& system, const std::vector<double>& outside_m) {
    std::vector<Polyline> paths;
    std::vector<Joint> entered;
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const LinkDetails& link = system.links[i];
        const bool is_drawn =
            link.fittings[0] + link.fittings[1] == 0 && link.role == Role::none && !system.schematic;
        paths.push_back(is_drawn ? system.frame.metres(link.path) : Polyline());
        entered.insert(entered.end(), link.fittings[0], {JointKind::bend_90, i, i});
        entered.insert(entered.end(), link.fittings[1], {JointKind::bend_45, i, i});
    }
    const Adjacency adjacency(system.network);
    const auto is_new = [&](std::size_t link) { return is_new_pipe(system, link); };
    std::vector<Joint> joints = implied_joints(system.network, paths, outside_m);
    std::erase_if(joints, [&](const Joint& joint) {
        if (system.links[joint.link].role != Role::none) return true;
        if (!joint.node || joint.kind == JointKind::reducer)
            return !is_new(joint.link) && !is_new(joint.other);
        const NodeDetails& node = system.nodes[*joint.node];
        // A tap or a washout closes the pipe.
        if (joint.kind == JointKind::cap && (node.taps > 0 || node.accessory == Accessory::washout))
            return true;
        return std::ranges::none_of(adjacency.at(*joint.node), is_new, &Neighbour::link);
    });
    std::ranges::copy_if(entered, std::back_inserter(joints), is_new, &Joint::link);
    return joints;
}

}  // namespace

PipeSize size_of_pipe(const System& system, std::size_t link) {
    if (const auto& size = system.links[link].size) return system.catalog[*size];
    return {.material = system.links[link].material,
            .nominal_mm = system.pipes[link].nominal_mm.value_or(0),
            .bore_m = std::fmax(system.network.links[link].bore_m, 0),
            .rating_m = system.pipes[link].rating_m};
}

Pipework take_off_pipework(const System& system, const Construction& construction) {
    constexpr double pascals_per_m = 1e6 / head_of_mpa(1);
    std::vector<double> outside_m(system.links.size());
    for (std::size_t i = 0; i < outside_m.size(); ++i) {
        if (system.network.links[i].kind == LinkKind::pipe)
            outside_m[i] = size_of_pipe(system, i).outside_or_usual_m();
    }
    Pipework work;
    add_trenches(system, construction, outside_m, work);
    for (const Joint& joint : new_joints(system, outside_m)) {
        const PipeSize size = size_of_pipe(system, joint.link);
        const PipeSize other = size_of_pipe(system, joint.other);
        const double class_m = std::max(size.rating_m, other.rating_m);
        AnchoredJoint& anchored = work.joints.emplace_back(
            AnchoredJoint{joint, std::isfinite(class_m) ? class_m : unknown_class_m});
        const double force_n = thrust_n(joint.kind, anchored.pressure_m * pascals_per_m,
                                        outside_m[joint.link], outside_m[joint.other]);
        if (force_n > 0 && (size.family != PipeFamily::hdpe || other.family != PipeFamily::hdpe))
            anchored.block = thrust_block(force_n, construction.soil_bearing_pa);
    }
    return work;
}

}  // namespace nascente
