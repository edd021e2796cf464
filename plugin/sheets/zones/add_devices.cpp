#include "core/common/units.h"
#include "core/geometry/polyline.h"
#include "core/network/topology.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/zones/proposals.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

class DeviceFitter {
public:
    explicit DeviceFitter(Design& design)
        : design_(design),
          ground_(design),
          frame_(ground_.frame(design)),
          options_{.device = design.settings[setting::pressure_break],
                   .loss_allowance_m_per_km = design.settings[setting::valve_loss_allowance],
                   .gap_m = device_gap_m(design)} {}

    AddedDevices run(const Progress& progress) {
        // A pipe that is cut is sampled anew, and its draw moves, which may call for a little more.
        constexpr int most_rounds = 5;
        for (int round = 0; round < most_rounds; ++round) {
            const std::size_t before = added_.devices.size();
            add_valves(progress.part(1.0 * round / most_rounds, (round + 1.0) / most_rounds));
            if (design_.settings[setting::propose_accessories_too]) add_accessories();
            if (added_.devices.size() == before) break;
        }
        if (!interpolated_.nodes.empty()) added_.findings.push_back(interpolated_);
        return added_;
    }

private:
    [[nodiscard]] Point place_on(const LinkRecord& pipe, double fraction) const {
        if (pipe.path.empty())
            throw InputError(Finding{.code = "device_without_line", .links = {pipe.id.toStdString()}});
        const Polyline line = frame_.metres(pipe.path);
        return frame_.map(position_along(line, fraction * line_length(line)).point);
    }

    /// A new node takes the DEM's elevation, unless there is none or its pipe is fitted to surveyed ends.
    /// @returns the elevation that it will have.
    double level(NodeRecord& node, const LinkRecord& pipe, double profile_m) {
        constexpr double same_level_m = 0.05;
        const double dem_m = ground_.sample(node.position.value_or(Point())).elevation_m;
        const bool fitted = std::ranges::any_of(design_.nodes, [&](const NodeRecord& end) {
            return end.keeps_elevation() && (end.id == pipe.from_node || end.id == pipe.to_node);
        });
        if (!std::isnan(dem_m) && (!fitted || std::abs(dem_m - profile_m) < same_level_m)) return dem_m;
        node.elevation_m = to_millimetre(profile_m);
        if (!std::isnan(dem_m)) node.elevation_source = stored::interpolated;
        interpolated_.nodes.push_back(node.id.toStdString());
        return profile_m;
    }

    void insert_valve(const ValveProposal& valve, const LinkRecord& pipe, const QString& id,
                      IdMint& node_ids) {
        LinkRecord& device = insert_device_forwards(design_, pipe.id, place_on(pipe, valve.fraction),
                                                    {.id = id, .kind = stored::valve}, frame_, node_ids);
        if (!valve.forward) reverse_link(device);
        level(*find_by_id(design_.nodes, device.from_node), pipe, valve.inlet_elevation_m);
        const double error_m =
            level(*find_by_id(design_.nodes, device.to_node), pipe, valve.outlet_elevation_m) -
            valve.outlet_elevation_m;
        // It is the head that was planned, but a round setting is worth a few centimetres.
        const double setting_m = valve.setting_m - (std::abs(error_m) > options_.margin_m / 2 ? error_m : 0);
        device.setting_m = options_.device == PressureBreak::tank ? 0 : std::round(setting_m * 100) / 100;
    }

    void add_valves(const Progress& progress) {
        const Model model = to_model(design_);
        const ValvePlan plan = propose_valves({model.network, model.pipes}, model.limits, options_, progress);
        added_.findings = plan.findings;
        if (plan.valves.empty()) return;
        IdMint mint(design_.links);
        std::vector<std::pair<ValveProposal, QString>> named;
        for (const ValveProposal& valve : plan.valves) {
            named.emplace_back(valve, mint.next(stored::valve));
            added_.devices.push_back({.id = named.back().second});
        }
        // The first part of a pipe keeps its ID, so cut from the far end.
        std::ranges::stable_sort(named, std::greater{},
                                 [](const auto& valve) { return valve.first.fraction; });
        const std::vector<LinkRecord> pipes = design_.links;
        edit_design(
            design_,
            [&](Design& /*design*/) {
                IdMint node_ids(design_.nodes);
                for (const auto& [valve, id] : named) insert_valve(valve, pipes[valve.link], id, node_ids);
            },
            Joining::by_id);
        if (options_.device == PressureBreak::tank) spare_tank_outlets();
    }

    /// Below a break-pressure tank, a pipe serves no house until it has fallen far enough to give pressure.
    void spare_tank_outlets() {
        constexpr double margin_m = 1;  // For the losses of a narrower pipe, once it is sized.
        const Model model = to_model(design_);
        const PipedNetwork piped{model.network, model.pipes};
        const Solution solution = solve(model.network);
        const Adjacency adjacency(model.network);
        const auto spare = [&](Design& design, const Neighbour& below, IdMint& ids) {
            const Link& link = model.network.links[below.link];
            Profile ground = ground_of(piped, below.link);
            const double whole_m = ground.back().chainage_m;
            LinkRecord& pipe = design.links[below.link];
            if (!below.outgoing) {
                ground = reversed(ground);
                reverse_link(pipe);
            }
            const double loss_m = options_.loss_allowance_m_per_km
                                      ? *options_.loss_allowance_m_per_km * link.length_m / m_per_km
                                      : std::abs(solution.head_m[link.from] - solution.head_m[link.to]);
            const double along_m = std::max(
                unserved_length_m(ground, loss_m, model.limits.min_pressure_m + margin_m), options_.gap_m);
            if (along_m > whole_m - options_.gap_m) {
                pipe.serves_houses = false;
                return;
            }
            NodeRecord node{.position = place_on(pipe, along_m / whole_m), .id = ids.next(stored::junction)};
            level(node, pipe, ground_at(ground, along_m));
            const LinkRecord rest =
                cut_pipe(pipe, along_m / whole_m * line_length(frame_.metres(pipe.path)), node, frame_);
            pipe.serves_houses = false;
            design.nodes.push_back(node);
            design.links.push_back(rest);
        };
        edit_design(
            design_,
            [&](Design& design) {
                IdMint ids(design.nodes);
                for (const Link& tank : model.network.links) {
                    if (!tank.reduces_pressure() || tank.valve_setting_m != 0) continue;
                    for (const Neighbour& below : adjacency.at(tank.to)) {
                        const LinkRecord& pipe = design.links[below.link];
                        if (pipe.kind == stored::pipe && pipe.serves_houses) spare(design, below, ids);
                    }
                }
            },
            Joining::by_id);
    }

    void add_accessories() {
        const Model model = to_model(design_);
        std::vector<Accessory> present;
        for (const NodeRecord& node : design_.nodes) {
            const Accessory other = node.accessory.isEmpty() ? Accessory::none : Accessory::air_valve;
            present.push_back(node.accessory == stored::washout ? Accessory::washout : other);
        }
        const std::vector<AccessoryProposal> proposals = propose_accessories(
            {model.network, model.pipes}, present,
            options_.loss_allowance_m_per_km ? std::vector<double>() : solve(model.network).flow_m3s,
            {.ripple_m = design_.settings[setting::ground_ripple],
             .min_velocity_ms = model.limits.min_velocity_ms,
             .clearance_m = std::max(AccessoryOptions{}.clearance_m, options_.gap_m)});
        if (proposals.empty()) return;

        edit_design(
            design_,
            [&](Design& design) {
                IdMint mint(design.nodes);
                std::multimap<double, std::pair<QString, std::size_t>, std::greater<>>
                    cuts;  // From the far end.
                for (const AccessoryProposal& proposal : proposals) {
                    if (!proposal.node) {
                        const LinkRecord& pipe = design.links[proposal.link];
                        design.nodes.push_back({.position = place_on(pipe, proposal.fraction),
                                                .id = mint.next(stored::junction)});
                        level(design.nodes.back(), pipe, proposal.elevation_m);
                        cuts.emplace(proposal.fraction, std::pair(pipe.id, design.nodes.size() - 1));
                    }
                    NodeRecord& node = proposal.node ? design.nodes[*proposal.node] : design.nodes.back();
                    node.accessory =
                        proposal.kind() == Accessory::washout ? stored::washout : stored::air_valve;
                    added_.devices.push_back({node.id, proposal.reason});
                }
                for (const auto& [fraction, cut] : cuts) {
                    LinkRecord& pipe = *find_by_id(design.links, cut.first);
                    const NodeRecord& node = design.nodes[cut.second];
                    const double along_m =
                        nearest_on(frame_.metres(pipe.path), frame_.metres(*node.position)).along;
                    design.links.push_back(cut_pipe(pipe, along_m, node, frame_));
                }
            },
            Joining::by_id);
    }

    Design& design_;
    Ground ground_;
    LocalFrame frame_;
    ValveOptions options_;
    AddedDevices added_;
    Finding interpolated_{.code = "elevation_interpolated", .severity = Severity::assumption};
};

}  // namespace

AddedDevices add_devices(Design& design, const Progress& progress) {
    analyse(design);  // Refuses a faulty drawing with the audit's findings.
    return DeviceFitter(design).run(progress);
}

}  // namespace nascente
