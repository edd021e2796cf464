#include "core/design/bill_of_pipework.h"

#include "core/common/units.h"
#include "core/design/pipework.h"

namespace nascente {
namespace {

std::string whole_mm(double millimetres) {
    return std::to_string(std::lround(millimetres));
}

/// Such as "pba 50".
std::string listed_size(const PipeSize& size) {
    constexpr std::array families{"other", "pba", "defofo", "solvent", "hdpe"};
    return families.at(static_cast<std::size_t>(size.family)) + (' ' + whole_mm(size.nominal_mm));
}

std::string listed_joint(JointKind kind, const PipeSize& size, const PipeSize& other) {
    constexpr std::array kinds{"tee ", "reducer ", "cap ", "bend_45 ", "bend_90 ", "cross "};
    if (size.family != other.family) return {};
    return kinds.at(static_cast<std::size_t>(kind)) + listed_size(size) +
           (other.nominal_mm == size.nominal_mm ? "" : 'x' + whole_mm(other.nominal_mm));
}

/// The threaded valve, from 1 to 4 inches, that a pipe of that bore takes.
std::string listed_gate(double bore_m) {
    constexpr std::array<std::pair<double, int>, 7> widest_bores{
        {{0.029, 25}, {0.036, 32}, {0.045, 40}, {0.058, 50}, {0.070, 65}, {0.083, 75}, {0.110, 100}}};
    const auto* found = std::ranges::lower_bound(widest_bores, bore_m, {}, &std::pair<double, int>::first);
    return found == widest_bores.end() ? "" : "gate " + std::to_string(found->second);
}

void add_earthworks(const std::vector<TrenchRun>& trenches, const Itemised& prices, Bill& bill) {
    BillLine setting_out{BillItem::setting_out};
    BillLine bedding{BillItem::bedding};
    std::array<double, 2> digging_m3{};  // Of small trenches, and of large ones.
    std::array<double, 2> backfill_m3{};
    for (const TrenchRun& run : trenches) {
        const std::size_t kind = run.section.is_small() ? 0 : 1;
        setting_out.quantity += run.length_m;
        for (const auto& [section, length_m] :
             {std::pair(run.section, run.length_m), {run.widening, run.shared_m}}) {
            digging_m3.at(kind) += section.digging_m2() * length_m;
            bedding.quantity += section.bedding_m2() * length_m;
            backfill_m3.at(kind) += section.backfill_m2() * length_m;
        }
    }
    const auto add_both = [&](BillItem item, const std::array<double, 2>& volumes_m3,
                              const std::string& name) {
        bill.add({item, volumes_m3[0]}, prices, name);
        bill.add({.item = item, .quantity = volumes_m3[1], .kind = 1}, prices, name + " large");
    };
    bill.add(setting_out, prices, "setting_out");
    add_both(BillItem::digging, digging_m3, "digging");
    bill.add(bedding, prices, "bedding");
    add_both(BillItem::backfill, backfill_m3, "backfill");
}

class PipeworkBiller {
public:
    PipeworkBiller(const System& system, const Parameters& parameters, Bill& bill)
        : system_(system),
          prices_(parameters.prices),
          bill_(bill),
          work_(take_off_pipework(system, parameters.construction)) {}

    void run() {
        add_pipes();
        add_trenches();
        add_fittings();
        add_valves();
        add_isolation_valves();
        for (const auto& [item, accessory] : {std::pair(BillItem::washout, Accessory::washout),
                                              {BillItem::air_valve, Accessory::air_valve}}) {
            BillLine line{item, 0, prices_.accessory};
            for (const NodeDetails& node : system_.nodes)
                line.quantity += node.accessory == accessory && !node.existing ? 1 : 0;
            bill_.add(line);
        }
    }

private:
    /// The nominal size, or the bore of what is not in the catalogue; then the material.
    using SizeKey = std::tuple<double, std::string, bool>;

    [[nodiscard]] SizeKey size_key(std::size_t link) const {
        const PipeSize size = size_of_pipe(system_, link);
        const bool is_listed = system_.links[link].size.has_value();
        return {is_listed ? size.nominal_mm : size.bore_m * mm_per_m, size.material, is_listed};
    }

    /// The classes of one size share their fittings.
    [[nodiscard]] SizeKey socket_key(std::size_t link) const {
        const PipeSize size = size_of_pipe(system_, link);
        return size.family == PipeFamily::other || size.family == PipeFamily::hdpe
                   ? size_key(link)
                   : SizeKey{size.nominal_mm, listed_size(size), true};
    }

    [[nodiscard]] std::optional<double> price_of(std::size_t link, double metres) const {
        const std::optional<std::size_t>& size = system_.links[link].size;
        return size ? std::optional(system_.catalog[*size].cost_per_m * metres) : std::nullopt;
    }

    void add_pipes() {
        std::map<SizeKey, BillLine> pipes;
        std::map<SizeKey, BillLine> laying;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            if (!is_new_pipe(system_, i)) continue;
            const double length_m = std::fmax(system_.network.links[i].length_m, 0);
            pipes.try_emplace(size_key(i), BillLine{BillItem::pipe, 0, price_of(i, 1), i})
                .first->second.quantity += length_m;
            laying.try_emplace(socket_key(i), BillLine{BillItem::laying, 0, {}, i}).first->second.quantity +=
                length_m;
        }
        for (const auto& [size, line] : pipes) bill_.add(line);
        if (!itemised_.trench) return;
        for (const auto& [size, line] : laying) {
            const std::string own = "laying " + listed_size(size_of_pipe(system_, line.subject));
            bill_.add(line, itemised_, itemised_.find(own) != nullptr ? own : "laying");
        }
    }

    void add_trenches() {
        BillLine trench{BillItem::trench, 0, prices_.trench_per_m};
        for (const TrenchRun& run : work_.trenches) trench.quantity += run.length_m;
        itemised_.trench ? add_earthworks(work_.trenches, itemised_, bill_) : bill_.add(trench);
        if (itemised_.list) bill_.add({BillItem::pavement, work_.pavement_m2, prices_.pavement_per_m2});
        BillLine streams{BillItem::stream_crossing, 0, prices_.stream_crossing};
        BillLine roads{BillItem::road_crossing, 0, prices_.road_crossing};
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            if (!is_new_pipe(system_, i)) continue;
            streams.quantity += system_.links[i].stream_crossings;
            roads.quantity += system_.links[i].road_crossings;
        }
        for (const BillLine& line : {streams, roads}) bill_.add(line);
    }

    /// One that the list lacks costs as much as some metres of its pipe, or of its branch.
    void add_fittings() {
        std::map<std::tuple<BillItem, std::size_t, SizeKey, SizeKey>, BillLine> lines;
        const auto count = [&](BillItem item, std::size_t kind, std::size_t link, std::size_t other,
                               int number) {
            BillLine first{item, 0,
                           price_of(system_.links[link].size ? link : other, prices_.fitting_as_pipe_m), link,
                           kind};
            first.other = other;
            lines.try_emplace({item, kind, socket_key(link), socket_key(other)}, first)
                .first->second.quantity += number;
        };
        constexpr std::size_t first_that_is_no_bend = 2;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            const LinkDetails& link = system_.links[i];
            for (std::size_t kind = is_new_pipe(system_, i) ? first_that_is_no_bend : 0;
                 kind < fittings.size(); ++kind) {
                if (link.fittings.at(kind) > 0 && !link.existing)
                    count(BillItem::fitting, kind, i, i, link.fittings.at(kind));
            }
        }
        BillLine blocks{BillItem::thrust_blocks};
        for (const auto& [joint, pressure_m, block] : work_.joints) {
            count(BillItem::joint, static_cast<std::size_t>(joint.kind), joint.link, joint.other, 1);
            blocks.quantity += block ? block->volume_m3() : 0;
            blocks.kind += block ? 1 : 0;
        }
        for (const auto& [key, line] : lines) {
            bill_.add(
                line, itemised_,
                line.item == BillItem::joint && itemised_.fittings
                    ? listed_joint(static_cast<JointKind>(line.kind), size_of_pipe(system_, line.subject),
                                   size_of_pipe(system_, line.other))
                    : "");
        }
        if (itemised_.list) bill_.add(blocks, itemised_, "concrete");
    }

    void add_valves() {
        std::map<std::tuple<double, ValveKind, bool>, BillLine> valves;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            const Link& link = system_.network.links[i];
            if (link.kind != LinkKind::valve || system_.links[i].existing) continue;
            const bool is_tank = link.reduces_pressure() && link.valve_setting_m == 0;
            ++valves
                  .try_emplace({std::fmax(link.bore_m, 0), link.valve_kind, !is_tank},
                               BillLine{BillItem::valve, 0, prices_.valve, i})
                  .first->second.quantity;
        }
        for (const auto& [key, line] : valves) bill_.add(line);
    }

    /// One that the list lacks is a lump sum, with its adapters and box.
    void add_isolation_valves() {
        std::map<SizeKey, BillLine> lines;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            const auto count = static_cast<double>(std::ranges::count(system_.links[i].gates, true));
            if (count == 0 || system_.links[i].existing) continue;
            lines
                .try_emplace(socket_key(i),
                             BillLine{BillItem::isolation_valve, 0, prices_.isolation_valve, i})
                .first->second.quantity += count;
        }
        double boxes = 0;
        for (const auto& [key, line] : lines) {
            const PipeSize size = size_of_pipe(system_, line.subject);
            const std::string gate = itemised_.valves ? listed_gate(size.bore_m) : "";
            bill_.add(line, itemised_, gate);
            if (itemised_.find(gate) == nullptr) continue;
            boxes += line.quantity;
            bill_.add({BillItem::valve_adapter, 2 * line.quantity, price_of(line.subject, 1), line.subject},
                      itemised_, "adapter " + listed_size(size));
        }
        bill_.add({BillItem::valve_box, boxes}, itemised_, "valve_box");
        bill_.add({BillItem::valve_cover, boxes}, itemised_, "valve_cover");
    }

    const System& system_;
    const Prices& prices_;
    const Itemised& itemised_ = prices_.itemised;
    Bill& bill_;
    Pipework work_;
};

}  // namespace

void add_pipework(const System& system, const Parameters& parameters, Bill& bill) {
    PipeworkBiller(system, parameters, bill).run();
}

double itemised_trench_per_m(const Parameters& parameters, double cover_m) {
    constexpr double usual_outside_m = 0.06;
    constexpr double length_m = 1000;
    const Itemised& prices = parameters.prices.itemised;
    Bill bill;
    bill.add({BillItem::laying, length_m}, prices, "laying");
    add_earthworks({{0, trench_section(usual_outside_m, cover_m, parameters.construction), length_m}}, prices,
                   bill);
    return total_cost(bill.building) / length_m;
}

}  // namespace nascente
