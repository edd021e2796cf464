#include "core/design/devices.h"

#include "core/common/units.h"
#include "core/geometry/polyline.h"
#include "core/hydraulics/solver.h"
#include "core/network/topology.h"
#include "core/system/editor.h"

namespace nascente {
namespace {

class DeviceFitter {
public:
    DeviceFitter(System& system, const Terrain& terrain, const DeviceOptions& options)
        : system_(system), terrain_(terrain), editor_(system, terrain), options_(options) {}

    AddedDevices run(const Progress& progress) {
        // A pipe that is cut is sampled anew, and its draw moves, which may call for a little more.
        constexpr int most_rounds = 5;
        if (options_.adjusts) added_.resets = reset_valves(system_, progress.part(0, 0));
        for (int round = 0; round < most_rounds; ++round) {
            const std::size_t before = added_.size();
            add_valves(progress.part(1.0 * round / most_rounds, (round + 1.0) / most_rounds));
            if (options_.accessories) add_accessories();
            if (added_.size() == before) break;
        }
        if (!interpolated_.nodes.empty()) added_.findings.push_back(interpolated_);
        return added_;
    }

private:
    /// A new node keeps the terrain's elevation, unless there is none or its pipe is fitted to surveyed ends.
    /// @returns the elevation that it has then.
    double level(std::size_t node, const Link& pipe, double profile_m) {
        constexpr double same_level_m = 0.05;
        const double dem_m = terrain_.elevation_m(system_.nodes[node].position.value());
        const bool fitted = system_.nodes[pipe.from].elevation_source != ElevationSource::terrain ||
                            system_.nodes[pipe.to].elevation_source != ElevationSource::terrain;
        if (!std::isnan(dem_m) && (!fitted || std::abs(dem_m - profile_m) < same_level_m)) return dem_m;
        system_.network.nodes[node].elevation_m = to_millimetre(profile_m);
        system_.nodes[node].elevation_source =
            std::isnan(dem_m) ? ElevationSource::given : ElevationSource::interpolated;
        interpolated_.nodes.push_back(system_.network.nodes[node].id);
        return profile_m;
    }

    void add_valves(const Progress& progress) {
        const ValveOptions options{options_.pressure_break, options_.loss_allowance_m_per_km,
                                   system_.device_gap_m()};
        const ValvePlan plan =
            propose_valves({system_.network, system_.pipes}, system_.limits, options, progress);
        added_.findings = plan.findings;
        if (plan.valves.empty()) return;
        struct Site {
            ValveProposal valve;
            Link pipe;
            Point place;
            std::string id;
            std::size_t rank;
        };
        std::vector<Site> sites;
        for (const ValveProposal& valve : plan.valves) {
            sites.push_back({valve, system_.network.links[valve.link],
                             editor_.point_on(valve.link, valve.fraction),
                             editor_.link_ids.next(LinkKind::valve), added_.valves.size()});
            added_.valves.emplace_back();
        }
        // The first part of a pipe keeps its place, so cut from the far end.
        std::ranges::stable_sort(sites, std::greater{}, [](const Site& site) { return site.valve.fraction; });
        for (const auto& [valve, pipe, place, id, rank] : sites) {
            const std::size_t link = added_.valves[rank] =
                editor_.insert_device(valve.link, place, {.id = id, .kind = LinkKind::valve});
            if (!valve.forward) editor_.reverse(link);
            Link& device = system_.network.links[link];
            level(device.from, pipe, valve.inlet_elevation_m);
            const double error_m =
                level(device.to, pipe, valve.outlet_elevation_m) - valve.outlet_elevation_m;
            // It is the head that was planned, but a round setting is worth a few centimetres.
            const double setting_m =
                valve.setting_m - (std::abs(error_m) > options.margin_m / 2 ? error_m : 0);
            device.valve_setting_m =
                options.device == PressureBreak::tank ? 0 : std::round(setting_m * 100) / 100;
        }
        editor_.finish();
        if (options.device == PressureBreak::tank) spare_tank_outlets();
    }

    /// Below a break-pressure tank, a pipe serves no house until it has fallen far enough to give pressure.
    void spare_tank_outlets() {
        const PipedNetwork before{system_.network, system_.pipes};
        const Solution solution = solve(before.network);
        const Adjacency adjacency(before.network);
        for (const Link& tank : before.network.links) {
            if (!tank.reduces_pressure() || tank.valve_setting_m != 0) continue;
            for (const Neighbour& below : adjacency.at(tank.to)) {
                const Link& pipe = before.network.links[below.link];
                if (pipe.kind != LinkKind::pipe || !system_.pipes[below.link].serves_houses) continue;
                const Profile ground = ground_of(before, below.link);
                if (!below.outgoing) editor_.reverse(below.link);
                spare_start(below.link, below.outgoing ? ground : reversed(ground),
                            options_.loss_allowance_m_per_km
                                ? *options_.loss_allowance_m_per_km * pipe.length_m / m_per_km
                                : std::abs(solution.head_m[pipe.from] - solution.head_m[pipe.to]));
            }
        }
        editor_.finish();
    }

    void spare_start(std::size_t pipe, const Profile& ground, double loss_m) {
        constexpr double margin_m = 1;  // For the losses of a narrower pipe, once it is sized.
        const double gap_m = system_.device_gap_m();
        const double whole_m = ground.back().chainage_m;
        const double along_m =
            std::max(unserved_length_m(ground, loss_m, system_.limits.min_pressure_m + margin_m), gap_m);
        if (along_m <= whole_m - gap_m) {
            const std::size_t node =
                editor_.add_node({.position = editor_.point_on(pipe, along_m / whole_m)});
            level(node, system_.network.links[pipe], ground_at(ground, along_m));
            editor_.cut(pipe, along_m / whole_m * system_.plan_length_m(pipe), node);
        }
        system_.pipes[pipe].serves_houses = false;
    }

    [[nodiscard]] std::vector<AccessoryProposal> accessories_beside(
        const std::vector<Accessory>& present) const {
        // A design that keeps the rules of a proposal has them as sparingly as that places them.
        const bool sparing = system_.limits.rules.checked;
        return propose_accessories(
            {system_.network, system_.pipes}, present,
            options_.loss_allowance_m_per_km ? std::vector<double>() : solve(system_.network).flow_m3s,
            {.ripple_m = (sparing ? 2 : 1) * options_.ripple_m,
             .min_velocity_ms = sparing ? 0 : system_.limits.min_velocity_ms,
             .clearance_m = std::max(AccessoryOptions{}.clearance_m, system_.device_gap_m())});
    }

    /// A new one takes the place of the nearest of its kind without which nothing more is proposed.
    void drop_superseded(std::size_t first_new) {
        constexpr double farthest_move_m = 150;
        std::vector<Accessory> present = present_accessories();
        const std::size_t wanted = accessories_beside(present).size();
        const auto place = [&](std::size_t node) {
            return system_.frame.metres(system_.nodes[node].position.value_or(Point()));
        };
        for (std::size_t i = first_new; i < added_.accessories.size(); ++i) {
            const std::size_t added = added_.accessories[i].first;
            std::multimap<double, std::size_t> near;
            for (std::size_t node = 0; node < present.size(); ++node) {
                const NodeDetails& old = system_.nodes[node];
                const bool is_new = std::ranges::count(added_.accessories, node,
                                                       &decltype(added_.accessories)::value_type::first) > 0;
                if (present[node] == present[added] && !is_new && !old.existing && !old.locked)
                    near.emplace(distance(place(node), place(added)), node);
            }
            if (near.empty() || near.begin()->first > farthest_move_m) continue;
            const std::size_t old = near.begin()->second;
            present[old] = Accessory::none;
            if (accessories_beside(present).size() <= wanted) {
                system_.nodes[old].accessory = Accessory::none;
                added_.moves.emplace_back(old, added);
            }
            present[old] = system_.nodes[old].accessory;
        }
    }

    [[nodiscard]] std::vector<Accessory> present_accessories() const {
        std::vector<Accessory> present(system_.nodes.size());
        std::ranges::transform(system_.nodes, present.begin(), &NodeDetails::accessory);
        return present;
    }

    void add_accessories() {
        const std::vector<AccessoryProposal> proposals = accessories_beside(present_accessories());
        if (proposals.empty()) return;
        std::multimap<double, std::pair<std::size_t, std::size_t>, std::greater<>> cuts;  // From the far end.
        for (const AccessoryProposal& proposal : proposals) {
            const std::size_t node = proposal.node.value_or(system_.nodes.size());
            if (!proposal.node) {
                editor_.add_node({.position = editor_.point_on(proposal.link, proposal.fraction)});
                level(node, system_.network.links[proposal.link], proposal.elevation_m);
                cuts.emplace(proposal.fraction, std::pair(proposal.link, node));
            }
            system_.nodes[node].accessory = proposal.kind();
            added_.accessories.emplace_back(node, proposal.reason);
        }
        for (const auto& [fraction, cut] : cuts) {
            const auto [pipe, node] = cut;
            const Point place = system_.frame.metres(system_.nodes[node].position.value());
            editor_.cut(pipe, nearest_on(system_.frame.metres(system_.links[pipe].path), place).along, node);
        }
        editor_.finish();
        if (options_.adjusts) drop_superseded(added_.accessories.size() - proposals.size());
    }

    System& system_;
    const Terrain& terrain_;
    SystemEditor editor_;
    DeviceOptions options_;
    AddedDevices added_;
    Finding interpolated_{.code = "elevation_interpolated", .severity = Severity::assumption};
};

}  // namespace

AddedDevices add_devices(System& system, const Terrain& terrain, const DeviceOptions& options,
                         const Progress& progress) {
    return DeviceFitter(system, terrain, options).run(progress);
}

}  // namespace nascente
