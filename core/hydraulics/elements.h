#pragma once

#include <cstddef>
#include <cstdint>
#include <variant>
#include <vector>

#include "core/hydraulics/head_loss.h"
#include "core/hydraulics/pump_law.h"
#include "core/hydraulics/valve_law.h"
#include "core/network/network.h"

namespace nascente {

/// Which ways a link lets water through, and what it holds while it is active.
struct Gate {
    enum class Holds : std::uint8_t { nothing, outlet, inlet, flow };

    bool forward = true;
    bool backward = true;
    Holds holds = Holds::nothing;

    [[nodiscard]] bool is_shut() const { return !forward && !backward; }
    [[nodiscard]] bool is_one_way() const { return forward != backward; }
    [[nodiscard]] bool is_plain() const { return *this == Gate(); }
    bool operator==(const Gate&) const = default;
};

Gate gate_of(const Network& network, const Link& link);

/// The law of every link while it is open. The solver knows a link's physics only through this.
class Elements {
public:
    /// The links from `first_outlet` on stand for what junctions draw; see `Outlets`.
    explicit Elements(const Network& network, std::size_t first_outlet = SIZE_MAX);

    [[nodiscard]] std::size_t size() const { return laws_.size(); }
    [[nodiscard]] HeadLoss at(std::size_t link, double flow_m3s) const {
        return std::visit([=](const auto& law) { return law.at(flow_m3s); }, laws_[link]);
    }
    [[nodiscard]] Gate gate(std::size_t link) const { return gates_[link]; }

    /// A flow of the size that the link is made for.
    [[nodiscard]] double typical_flow_m3s(std::size_t link) const { return typical_flow_m3s_[link]; }

    /// The link must be a pump.
    [[nodiscard]] const PumpLaw& pump(std::size_t link) const { return std::get<PumpLaw>(laws_[link]); }
    /// Null unless it is a pipe whose friction is a power of its flow.
    [[nodiscard]] const PipeLaw::Terms* power_law(std::size_t link) const {
        const auto* pipe = std::get_if<PipeLaw>(&laws_[link]);
        return pipe != nullptr && pipe->terms().exponent > 0 ? &pipe->terms() : nullptr;
    }

    /// Until its next `update`.
    void shut(std::size_t link) { gates_[link] = {false, false}; }

    /// Reads a link's values again.
    void update(const Network& network, std::size_t link);

private:
    std::size_t first_outlet_;
    std::vector<std::variant<PipeLaw, PumpLaw, ValveLaw, OutletLaw>> laws_;
    std::vector<Gate> gates_;
    std::vector<double> typical_flow_m3s_;
};

/// A check valve, pump or pressure valve: it passes water one way, and the solver decides its state.
inline bool is_one_way(const Link& link) {
    if (link.status == LinkStatus::closed) return false;
    if (link.kind != LinkKind::valve) return link.kind == LinkKind::pump || link.status == LinkStatus::check;
    return link.status != LinkStatus::held_open && link.valve_kind <= ValveKind::pressure_sustaining;
}

inline double held_head_m(const Network& network, const Link& valve) {
    return network.nodes[held_node(valve)].elevation_m + valve.valve_setting_m;
}

}  // namespace nascente
