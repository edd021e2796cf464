#pragma once

#include <QMap>
#include <QString>
#include <functional>

#include "plugin/store/design.h"

namespace nascente {

class GeoPackage;

/// The format that this version writes, and the newest that it reads.
inline constexpr int design_format = 2;

/// QML by table name.
using Styles = QMap<QString, QString>;

/// Whether `path` is a GeoPackage with a design, of any format.
bool is_design_file(const QString& path);

/// @throws InputError if the file holds a design of a newer format.
void require_known_format(const GeoPackage& file);

/// @throws InputError if it is no design, or one of a newer format or over the limit of size.
Design read_design(const QString& path);

/// Whether its layers cannot be edited until it is saved in the present format. See format_1.h.
bool has_clashing_fields(const QString& path);

/// Adds what a Design does not hold, in the same transaction.
using MoreRows = std::function<void(GeoPackage&)>;

/// Writes a new file beside `path`, with the other tables of `design.origin`, then renames it.
/// @throws InputError, leaving what was at `path` as it was.
void write_design(const Design& design, const QString& path, const Styles& styles, const MoreRows& more = {});

/// Rewrites `design.origin` in one transaction, so that layers open on it stay valid.
/// @throws InputError, leaving the file as it was.
void update_design(const Design& design, const Styles& styles);

}  // namespace nascente
