#pragma once

#include <string>

namespace nascente {

struct FindingCode {
    const char* text;

    explicit(false) operator std::string() const { return text; }
};

/// The findings that other code acts on. It names them from here, so that the compiler checks both sides.
namespace code {
inline constexpr FindingCode pressure_low{"pressure_low"};
inline constexpr FindingCode pressure_high{"pressure_high"};
inline constexpr FindingCode pressure_class{"pressure_class"};
inline constexpr FindingCode summit_above_grade{"summit_above_grade"};
inline constexpr FindingCode velocity_high{"velocity_high"};
inline constexpr FindingCode unit_loss_high{"unit_loss_high"};
inline constexpr FindingCode size_too_small{"size_too_small"};
inline constexpr FindingCode house_pressure_low{"house_pressure_low"};
inline constexpr FindingCode house_pressure_high{"house_pressure_high"};
inline constexpr FindingCode no_size_serves_node{"no_size_serves_node"};
inline constexpr FindingCode no_size_clears_summit{"no_size_clears_summit"};
inline constexpr FindingCode no_size_carries{"no_size_carries"};
inline constexpr FindingCode sources_exchange_water{"sources_exchange_water"};
inline constexpr FindingCode no_source{"no_source"};
inline constexpr FindingCode island{"island"};
inline constexpr FindingCode bad_roughness{"bad_roughness"};
inline constexpr FindingCode valve_into_source{"valve_into_source"};
inline constexpr FindingCode valves_share_outlet{"valves_share_outlet"};
inline constexpr FindingCode pump_delivers_nothing{"pump_delivers_nothing"};
inline constexpr FindingCode nodes_without_water{"nodes_without_water"};
inline constexpr FindingCode tank_too_small{"tank_too_small"};
inline constexpr FindingCode tank_empties{"tank_empties"};
inline constexpr FindingCode inp_map_line_unread{"inp_map_line_unread"};
inline constexpr FindingCode inp_word_taken_as{"inp_word_taken_as"};
inline constexpr FindingCode inp_too_large{"inp_too_large"};
inline constexpr FindingCode inp_written_unsolved{"inp_written_unsolved"};
inline constexpr FindingCode main_redrawn{"main_redrawn"};
inline constexpr FindingCode defaults_used{"defaults_used"};
inline constexpr FindingCode height_unmatched{"height_unmatched"};
inline constexpr FindingCode table_columns_unread{"table_columns_unread"};
inline constexpr FindingCode table_totals{"table_totals"};
inline constexpr FindingCode design_too_new{"design_too_new"};
inline constexpr FindingCode file_locked{"file_locked"};
inline constexpr FindingCode file_unwritable{"file_unwritable"};
inline constexpr FindingCode file_cut_short{"file_cut_short"};
inline constexpr FindingCode sheet_unwritable{"sheet_unwritable"};
inline constexpr FindingCode raster_not_written{"raster_not_written"};
inline constexpr FindingCode terrain_folder_unwritable{"terrain_folder_unwritable"};
}  // namespace code

}  // namespace nascente
