#pragma once

#include "plugin/store/design.h"

namespace nascente {

/// A file of prices by code, such as Caixa's monthly sheets of SINAPI.
struct PriceTable {
    QString path;
    QString source;  ///< "SINAPI" with its state, from the sheet's heading; or else the file's name.
    QString month;   ///< Such as "2024-12", if the heading has it.
    /// By `price_key`: each price that is given, with its line in the file.
    QHash<QString, std::vector<std::pair<double, qint64>>> prices;
};

/// Without the zeros that a sheet may put before a code.
QString price_key(const QString& code);

/// @throws InputError if it has no column of codes or of prices.
PriceTable read_price_table(const QString& path, Findings& findings);

/// A raw edit: gives the catalogue and the unit prices those of their codes. One with no code goes by its
/// name, such as "digging" or "HDPE 50". A design that was stored with lump sums is itemised.
/// @returns how many were found. @throws InputError if a code that is needed has two prices, or a negative
/// one.
int take_prices(Design& design, const PriceTable& table);

}  // namespace nascente
