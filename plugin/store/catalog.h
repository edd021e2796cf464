#pragma once

#include "core/sizing/catalog.h"
#include "plugin/store/design.h"
#include "plugin/store/table_reader.h"

namespace nascente {

namespace table {
inline const TableKind& catalog = declare(TableKind{.name = "catalog"});
}

/// A row of a design's catalogue. What is empty was not given.
struct CatalogEntry {
    QString material;
    double nominal_mm = 0;
    double bore_mm = 0;
    Number pressure_class_mpa;
    Number roughness_mm;
    Number hazen_williams_c;
    Number flamant_b;
    Number max_velocity_ms;
    double cost_per_m = 0;
    QString currency;
    QString price_date;
    QString placeholders;  ///< Which of its values have no source.
    Number manning_n;
    Number outside_mm;
    QString price_code;
    QString price_source;  ///< Such as "SINAPI PA".

    /// "HDPE 50".
    [[nodiscard]] QString label() const;
    /// By the material's name.
    [[nodiscard]] PipeFamily family() const;
};

const std::vector<Choice>& shipped_catalogs();
bool is_shipped_catalog(const QString& key);
Table shipped_catalog(const QString& key);

/// The columns that a catalogue may have, with their headings for people.
const std::vector<std::pair<WantedColumn, const char*>>& catalog_columns();

/// Checks a table with those columns, and gives it all of them, in order of bore. A plain `roughness`
/// is a Hazen-Williams C from 20 up; below that it is Flamant's b or Manning's n under those laws, and
/// otherwise in mm, or in thousandths of a foot for an EPANET file in US units.
/// @throws InputError naming the row.
Table tidy_catalog(const Table& table, const Settings& settings);
/// From a CSV, XLSX or ODS file, or by the key of a shipped one. `findings` takes what was assumed or passed
/// over.
Table read_catalog(const QString& path, const Settings& settings, Findings* findings = nullptr);

/// The design's own, or HDPE if it has none yet.
Table catalog_table(const Design& design);
std::vector<CatalogEntry> catalog_entries(const Design& design);

/// The same rows for the core, with the design's roughness and velocity limits filled in.
Catalog to_catalog(const Design& design);

/// The entry that a pipe is made of: by material and nominal size, or else by bore. Null if none.
const CatalogEntry* entry_of(const std::vector<CatalogEntry>& entries, const LinkRecord& link);

/// The entry that one of `to_catalog`'s sizes came from.
CatalogEntry entry_for(const Design& design, const PipeSize& size);

/// Makes a pipe that size: material, nominal size, bore, class, and roughness where it is given.
void give_size(LinkRecord& link, const CatalogEntry& entry);

/// `BORE` if it was entered; or else that of the catalogue's size that is next above its default.
double new_pipe_bore_mm(const Design& design);

/// Keeps sizes and bores in step after an edit: a nominal size gives its bore, and a bore its size.
Findings follow_catalog(const Design& before, Design& design);

/// An assumption that names the placeholders among the sizes in use; none if there are none.
Findings placeholder_findings(const Design& design);

}  // namespace nascente
