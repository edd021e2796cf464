#include "plugin/store/file_swap.h"

#include <QDir>
#include <QFileInfo>
#include <QLockFile>
#include <QSaveFile>
#include <QScopeGuard>
#include <QTemporaryDir>
#include <filesystem>
#include <system_error>

#include "core/common/finding.h"
#include "plugin/common/full_disk.h"
#include "plugin/store/design_file.h"
#include "plugin/store/geopackage.h"

namespace nascente {
namespace {

constexpr const char* draft_lock_name = ".lock";

[[noreturn]] void refuse_write(const QString& path, const std::string& cause) {
    throw InputError(
        Finding{.code = code::file_unwritable, .texts = {{"file", path.toStdString()}, {"cause", cause}}});
}

/// Those of a program that was killed while it wrote. A draft's lock names its process.
void remove_dead_drafts(const QDir& folder) {
    for (const QFileInfo& found :
         folder.entryInfoList({".nascente-??????"}, QDir::Dirs | QDir::Hidden | QDir::NoSymLinks)) {
        QDir draft(found.filePath());
        if (!draft.exists(draft_lock_name)) continue;
        QLockFile lock(draft.filePath(draft_lock_name));
        lock.setStaleLockTime(0);
        if (!lock.tryLock()) continue;
        lock.unlock();
        draft.removeRecursively();
    }
}

void require_replaceable(const QString& path) {
    if (!QFileInfo(path).isFile()) return;
    require_writable(path);
    if (!path.endsWith(".gpkg", Qt::CaseInsensitive)) return;
    try {
        require_known_format(GeoPackage(path, GeoPackage::Mode::read));
        // This fails if another is writing. It also takes in, and removes, the log of one that was killed.
        const GeoPackage probe(path, GeoPackage::Mode::update);
    } catch (const InputError& error) {
        // What is no GeoPackage, or a broken one, may be replaced.
        if (error.findings().front().is(code::design_too_new, code::file_locked)) throw;
    }
    if (QFileInfo(path + "-wal").size() > 0)
        throw InputError(Finding{.code = "file_in_use", .texts = {{"file", path.toStdString()}}});
}

/// What describes the old file would be taken to describe the new. SQLite would even write its log into it.
QStringList companions_of(const QFileInfo& target) {
    QStringList paths;
    for (const char* suffix : {"-journal", "-wal", "-shm", ".aux.xml", ".ovr", ".msk"})
        paths << target.filePath() + suffix;
    for (const char* suffix : {".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg"}) {
        if (target.suffix().toLower() == "shp")
            paths << target.dir().filePath(target.completeBaseName() + suffix);
    }
    return paths;
}

/// Windows renames no file that is open, nor over one. So the companions are only set aside, and go back if
/// the file itself cannot be replaced.
void move_drafts(const QDir& scratch, const QFileInfo& target) {
    std::error_code error;
    const auto rename = [&error](const QString& from, const QString& to) {
        std::filesystem::rename(from.toStdU16String(), to.toStdU16String(), error);
        return !error;
    };
    QStringList names = scratch.entryList(QDir::Files | QDir::Hidden);
    names.removeAll(draft_lock_name);
    if (names.removeOne(target.fileName())) names.prepend(target.fileName());
    QStringList set_aside;
    const auto aside = [&](const QString& path) {
        return scratch.filePath(".old-" + QFileInfo(path).fileName());
    };
    auto put_back = qScopeGuard([&] {
        for (const QString& path : std::as_const(set_aside)) rename(aside(path), path);
    });
    const auto refuse = [&](const QString& path) {
#ifdef Q_OS_WIN
        if (error == std::errc::permission_denied)
            throw InputError(Finding{.code = "file_in_use", .texts = {{"file", path.toStdString()}}});
#endif
        refuse_write(path, error.message());
    };
    for (const QString& path : companions_of(target)) {
        if (!QFileInfo(path).isFile()) continue;
        if (!rename(path, aside(path))) refuse(path);
        set_aside << path;
    }
    for (const QString& name : std::as_const(names)) {
        const QString path = target.dir().filePath(name);
        if (QFileInfo::exists(path)) QFile::setPermissions(scratch.filePath(name), QFile::permissions(path));
        if (!rename(scratch.filePath(name), path)) refuse(path);
        set_aside.clear();
    }
    put_back.dismiss();
}

}  // namespace

bool is_same_file(const QString& one, const QString& other) {
    // Also true of two hard links, and of two spellings on a disk that ignores case.
    std::error_code missing;
    return std::filesystem::equivalent(one.toStdU16String(), other.toStdU16String(), missing);
}

void require_writable(const QString& path) {
    const QFileInfo file(path);
    const auto any_writer = QFile::WriteOwner | QFile::WriteGroup | QFile::WriteOther;
    if (file.isFile() && !(file.isWritable() && (file.permissions() & any_writer)))
        throw InputError(Finding{.code = "file_read_only", .texts = {{"file", path.toStdString()}}});
}

void replace_file(const QString& path, const std::function<void(const QString& draft)>& write) {
    const QFileInfo named(path);
    // GDAL's own file systems, such as /vsimem/, have no folder for a draft; a device must not be replaced.
    if (path.startsWith("/vsi") || (named.exists() && !named.isFile() && !named.isDir())) return write(path);
    const QFileInfo target(named.exists() ? named.canonicalFilePath() : named.absoluteFilePath());
    require_replaceable(target.filePath());
    QDir().mkpath(target.path());
    remove_dead_drafts(target.dir());
    const QTemporaryDir scratch(target.dir().filePath(".nascente-XXXXXX"));
    if (!scratch.isValid()) refuse_write(path, scratch.errorString().toStdString());
    QLockFile lock(scratch.filePath(draft_lock_name));
    // Without it, a draft that is left behind merely stays.
    static_cast<void>(lock.tryLock());
    const QString draft = scratch.filePath(target.fileName());
    try {
        write(draft);
        // Some of GDAL's drivers tell nobody that their last bytes found no room.
        if (is_disk_full(draft)) refuse_write(draft, {});
    } catch (const InputError& error) {
        Findings findings = with_full_disk_named(error.findings());
        for (Finding& finding : findings) {
            for (auto& [name, text] : finding.texts)
                text = QString::fromStdString(text).replace(draft, path).toStdString();
        }
        throw InputError(findings);
    }
    require_replaceable(target.filePath());
    move_drafts(QDir(scratch.path()), target);
}

void save_bytes(const QByteArray& bytes, const QString& path) {
    require_writable(path);
    QSaveFile file(path);
    const bool is_open = file.open(QIODevice::WriteOnly);
    // `commit` would not notice that the last bytes found no room.
    if (is_open && file.write(bytes) == bytes.size() && file.flush() && file.commit()) return;
    // After a write that was cut short, Qt calls the error unknown.
    const std::string cause =
        is_open ? std::generic_category().message(errno) : file.errorString().toStdString();
    throw InputError(with_full_disk_named(
        {{.code = code::file_unwritable, .texts = {{"file", path.toStdString()}, {"cause", cause}}}}));
}

}  // namespace nascente
