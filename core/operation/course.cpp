#include "core/operation/course.h"

#include <algorithm>
#include <chrono>

#include "core/common/units.h"
#include "core/operation/plant.h"
#include "core/operation/transport.h"

namespace nascente {
namespace {

/// Of nodes and links together, over all snapshots: about 0.5 GB here, and some GB in a file.
constexpr double most_kept_rows = 2e7;

/// The results' times are stored in 32 bits, which hold 68 years.
constexpr double most_years = 50;
constexpr double most_fine_steps = 1e8;
/// Steps times nodes and links.
constexpr double most_item_steps = 2e10;

/// Of hydraulics, and of rules and quality where they are followed.
Seconds finest_step_s(const OperatedNetwork& operated, const CourseOptions& options) {
    const Times& times = operated.operation.times;
    const Seconds usual_s = std::min({times.hydraulic_step_s, times.pattern_step_s, times.report_step_s});
    Seconds finest_s = usual_s;
    const auto take = [&](Seconds own_s) { finest_s = std::min(finest_s, own_s > 0 ? own_s : usual_s / 10); };
    if (!operated.operation.rules.empty()) take(times.rule_step_s);
    if (options.with_age || operated.quality.kind != QualityKind::none) take(times.quality_step_s);
    return std::max<Seconds>(finest_s, 1);
}

void require_bearable_size(const OperatedNetwork& operated, const CourseOptions& options) {
    const Times& times = operated.operation.times;
    const auto items = static_cast<double>(operated.network.nodes.size() + operated.network.links.size());
    const auto duration_s = static_cast<double>(times.duration_s);
    const double rows = items * (duration_s - static_cast<double>(options.first_s)) /
                        static_cast<double>(times.report_step_s);
    if (times.report_step_s <= 0 || rows > most_kept_rows)
        throw InputError(
            Finding{.code = "too_many_times", .values = {{"rows", rows}, {"most", most_kept_rows}}});
    if (const double years = duration_s / seconds_per_hour / 24 / 365.25; years > most_years)
        throw InputError(
            Finding{.code = "duration_too_long", .values = {{"years", years}, {"most", most_years}}});
    const auto step_s = static_cast<double>(finest_step_s(operated, options));
    const double most_steps = std::min(most_fine_steps, most_item_steps / items);
    if (duration_s / step_s > most_steps)
        throw InputError(
            Finding{.code = "simulation_too_long",
                    .values = {{"steps", duration_s / step_s}, {"step_s", step_s}, {"most", most_steps}}});
}

class CourseKeeper {
public:
    CourseKeeper(const OperatedNetwork& operated, const CourseOptions& options)
        : operated_(operated), options_(options) {
        const Times& times = operated.operation.times;
        course = {.duration_s = times.duration_s, .first_s = options.first_s, .step_s = times.report_step_s};
        course.nodes.resize(operated.network.nodes.size());
        course.links.resize(operated.network.links.size());
        course.tanks.resize(operated.operation.tanks.size());
    }

    void observe(const Moment& moment) {
        // Not earlier: by now the simulation has validated the network.
        if (was_.empty()) start_transport();
        if (early_.empty() && 4 * moment.time_s > 3 * course.duration_s) early_ = course.nodes;
        watch_nodes(moment);
        watch_links(moment);
        watch_tanks(moment);
        if (moment.time_s >= options_.first_s && moment.time_s % course.step_s == 0) {
            const Solution& solution = moment.solution;
            course.snapshots.push_back({solution.head_m, outflows_m3s(moment.network, solution.flow_m3s),
                                        age_ ? age_->quality() : std::vector<double>(),
                                        quality_ ? quality_->quality() : std::vector<double>(),
                                        solution.flow_m3s, solution.state});
        }
        if (age_) age_->advance(moment);
        if (quality_) quality_->advance(moment);
    }

    [[nodiscard]] bool has_settled() const {
        for (std::size_t i = 0; i < early_.size(); ++i) {
            const NodeCourse& now = course.nodes[i];
            if (now.draws && (now.greatest_age_h.value > 1.02 * early_[i].greatest_age_h.value + 0.1 ||
                              now.least_quality.value < early_[i].least_quality.value - 0.002))
                return false;
        }
        return true;
    }

    Course course;

private:
    void start_transport() {
        const auto& [network, operation, own] = operated_;
        if (own.kind == QualityKind::age) {
            age_.emplace(network, operation, own);
            return;
        }
        if (options_.with_age) age_.emplace(network, operation, QualityOptions{.kind = QualityKind::age});
        if (own.kind != QualityKind::none) quality_.emplace(network, operation, own);
    }

    void watch_nodes(const Moment& moment) {
        const std::vector<std::size_t>& dry = moment.solution.dry_nodes;
        for (std::size_t i = 0; i < course.nodes.size(); ++i) {
            const Node& node = moment.network.nodes[i];
            NodeCourse& seen = course.nodes[i];
            const double pressure_m =
                std::ranges::binary_search(dry, i) ? NAN : moment.solution.head_m[i] - node.elevation_m;
            const bool draws = !node.has_fixed_head() && node.demand_m3s > 0;
            seen.draws = seen.draws || draws;
            if (draws && std::isnan(pressure_m)) seen.dry_s += moment.step_s;
            seen.least_pressure_m.lower(pressure_m, moment.time_s);
            seen.greatest_pressure_m.raise(pressure_m, moment.time_s);
            if (moment.time_s < options_.quality_from_s || std::isnan(pressure_m)) continue;
            if (age_) seen.greatest_age_h.raise(age_->quality()[i], moment.time_s);
            if (quality_) seen.least_quality.lower(quality_->quality()[i], moment.time_s);
        }
    }

    void watch_links(const Moment& moment) {
        constexpr double trickle_m3s = 1e-7;
        for (std::size_t i = 0; i < course.links.size(); ++i) {
            const Link& link = moment.network.links[i];
            LinkCourse& seen = course.links[i];
            const double flow_m3s = moment.solution.flow_m3s[i];
            seen.greatest_flow_m3s.raise(std::abs(flow_m3s), moment.time_s);
            seen.runs_forward = seen.runs_forward || flow_m3s > trickle_m3s;
            seen.runs_backward = seen.runs_backward || flow_m3s < -trickle_m3s;
            const double volume_m3 = std::abs(flow_m3s) * static_cast<double>(moment.step_s);
            course.nodes[flow_m3s > 0 ? link.to : link.from].in_m3 += volume_m3;
            course.nodes[flow_m3s > 0 ? link.from : link.to].out_m3 += volume_m3;
            if (moment.solution.state[i] == LinkState::closed) continue;
            seen.open_s += moment.step_s;
            if (!was_.empty() && was_[i] == LinkState::closed) ++seen.starts;
        }
        was_ = moment.solution.state;
    }

    void watch_tanks(const Moment& moment) {
        for (std::size_t i = 0; i < course.tanks.size(); ++i) {
            const Tank& tank = operated_.operation.tanks[i];
            TankCourse& seen = course.tanks[i];
            const double least_m3 = tank.volume_m3(tank.least_level_m);
            const double useful_m3 = tank.volume_m3(tank.greatest_level_m) - least_m3;
            const bool is_empty = useful_m3 > 0 && moment.network.nodes[tank.node].empty;
            const double share =
                is_empty
                    ? 0
                    : (useful_m3 > 0 ? std::clamp((moment.tank_volume_m3[i] - least_m3) / useful_m3, 0.0, 1.0)
                                     : 1);
            // One that starts empty has not been drawn down.
            if (is_empty && !seen.empties && !seen.share.empty() && seen.share.back().y > 0) {
                seen.empties = true;
                seen.least_share = {0, moment.time_s};
            }
            seen.least_share.lower(share, moment.time_s);
            seen.share.push_back({static_cast<double>(moment.time_s) / seconds_per_hour, share});
        }
    }

    const OperatedNetwork& operated_;
    CourseOptions options_;
    std::optional<Transport> age_;
    std::optional<Transport> quality_;
    std::vector<LinkState> was_;
    std::vector<NodeCourse> early_;  ///< After three quarters of the time.
};

}  // namespace

Course follow(const OperatedNetwork& operated, const CourseOptions& options, const Progress& progress) {
    using Clock = std::chrono::steady_clock;
    require_bearable_size(operated, options);
    CourseKeeper keeper(operated, options);
    Clock::duration watching{};
    const auto start = Clock::now();
    try {
        keeper.course.findings = simulate(
                                     operated.network, operated.operation,
                                     [&](const Moment& moment) {
                                         const auto entered = Clock::now();
                                         keeper.observe(moment);
                                         watching += Clock::now() - entered;
                                     },
                                     progress)
                                     .findings;
    } catch (const InputError& error) {
        if (!options.may_stop_early || keeper.course.snapshots.empty()) throw;
        keeper.course.findings = error.findings();
        for (Finding& finding : keeper.course.findings) finding.severity = Severity::failure;
    }
    keeper.course.hydraulic_seconds = std::chrono::duration<double>(Clock::now() - start - watching).count();
    keeper.course.settled = keeper.has_settled();
    return std::move(keeper.course);
}

Course follow_until_settled(OperatedNetwork day, const Progress& progress) {
    double done = 0;
    for (int days = 4;; days *= 2) {
        day.operation.times.duration_s = days * seconds_a_day;
        const double next = (1 + done) / 2;
        Course course =
            follow(day, {.with_age = true, .first_s = (days - 1) * seconds_a_day}, progress.part(done, next));
        if (course.settled || days >= most_repeated_days) return course;
        done = next;
    }
}

}  // namespace nascente
