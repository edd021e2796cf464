#include "core/works/water_balance.h"

#include "core/common/units.h"

namespace nascente {
namespace {

class Balance {
public:
    Balance(const std::vector<BalancedTank>& tanks, const std::vector<Transfer>& transfers)
        : emptied_h(tanks.size()),
          tanks_(tanks),
          transfers_(transfers),
          filling_(tanks.size(), true),
          net_m3s_(tanks.size()) {
        for (const BalancedTank& tank : tanks) held_m3_.push_back(tank.start_share * tank.volume_m3);
    }

    /// Between two switchings every level moves in a straight line. @returns the time of the next.
    double step(double now_h, const DayPattern& pattern) {
        constexpr double least_step_h = 1 / seconds_per_hour;
        double step_h = set_flows(now_h, pattern);
        for (std::size_t i = 0; i < tanks_.size(); ++i) {
            const double until_h =
                net_m3s_[i] == 0 ? 0 : (next_m3(i) - held_m3_[i]) / net_m3s_[i] / seconds_per_hour;
            if (until_h > 0) step_h = std::min(step_h, until_h);
        }
        step_h = std::max(step_h, least_step_h);
        for (std::size_t i = 0; i < tanks_.size(); ++i) {
            const double volume_m3 = tanks_[i].volume_m3;
            const double slack_m3 = 1e-9 * volume_m3;
            const double held_m3 = held_m3_[i] =
                std::clamp(held_m3_[i] + net_m3s_[i] * step_h * seconds_per_hour, 0.0, volume_m3);
            if (held_m3 <= slack_m3 && net_m3s_[i] < 0 && !emptied_h[i]) emptied_h[i] = now_h + step_h;
            filling_[i] = held_m3 <= tanks_[i].start_share * volume_m3 + slack_m3 ||
                          (filling_[i] && held_m3 < volume_m3 - slack_m3);
        }
        return now_h + step_h;
    }

    std::vector<std::optional<double>> emptied_h;

private:
    /// @returns the hours until the pattern or a timer changes them.
    double set_flows(double now_h, const DayPattern& pattern) {
        constexpr double rounding_h = 1e-9;
        const double clock_h = std::fmod(now_h + rounding_h, 24);
        double until_h = std::floor(clock_h) + 1 - clock_h;
        for (std::size_t i = 0; i < tanks_.size(); ++i)
            net_m3s_[i] = -tanks_[i].mean_m3s * pattern.at(static_cast<std::size_t>(clock_h));
        for (const Transfer& transfer : transfers_) {
            const double since_h = std::fmod(clock_h - transfer.start_h + 24, 24);
            until_h = std::min(until_h, (since_h < transfer.hours ? transfer.hours : 24) - since_h);
            if (since_h >= transfer.hours || !filling_[transfer.to]) continue;
            net_m3s_[transfer.to] += transfer.flow_m3s;
            for (const auto& [tank, share] : transfer.from) net_m3s_[tank] -= share * transfer.flow_m3s;
        }
        return until_h + rounding_h;
    }

    [[nodiscard]] double next_m3(std::size_t i) const {
        if (net_m3s_[i] > 0) return tanks_[i].volume_m3;
        return filling_[i] ? 0 : tanks_[i].start_share * tanks_[i].volume_m3;
    }

    const std::vector<BalancedTank>& tanks_;
    const std::vector<Transfer>& transfers_;
    std::vector<double> held_m3_;
    std::vector<bool> filling_;
    std::vector<double> net_m3s_;
};

}  // namespace

std::vector<std::optional<double>> hours_until_empty(const std::vector<BalancedTank>& tanks,
                                                     const std::vector<Transfer>& transfers,
                                                     const DayPattern& pattern, int days) {
    Balance balance(tanks, transfers);
    for (double now_h = 0; now_h < 24 * days;) now_h = balance.step(now_h, pattern);
    return balance.emptied_h;
}

}  // namespace nascente
