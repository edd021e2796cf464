#pragma once

#include <QByteArray>
#include <QString>
#include <functional>

namespace nascente {

/// Through links too. Unlike QFileInfo's own test, false if either is missing.
bool is_same_file(const QString& one, const QString& other);

/// The mark counts for an administrator too, whom the system would let through.
/// @throws InputError if `path` is a file that is read-only.
void require_writable(const QString& path);

/// @throws InputError, leaving what was at `path` as it was.
void save_bytes(const QByteArray& bytes, const QString& path);

/// Has `write` make a draft of the same name in a hidden folder beside `path`, and then moves it there,
/// with any files that its format adds. Until then what is at `path` stays as it is, whatever happens.
/// @throws InputError if that is read-only, a GeoPackage in use, or a design of a newer format; and
/// whatever `write` throws, with `path` named in place of the draft.
void replace_file(const QString& path, const std::function<void(const QString& draft)>& write);

}  // namespace nascente
