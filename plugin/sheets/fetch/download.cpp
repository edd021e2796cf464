#include "plugin/sheets/fetch/download.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QEventLoop>
#include <QFileInfo>
#include <QNetworkReply>
#include <QThread>
#include <QTimer>

#include <qgsapplication.h>
#include <qgsnetworkaccessmanager.h>

#include "core/common/finding.h"
#include "plugin/common/own_thread.h"
#include "plugin/common/text.h"
#include "plugin/store/file_swap.h"

namespace nascente {
namespace {

constexpr int poll_ms = 100;
constexpr qint64 most_download_bytes = 500'000'000;

struct ServerAnswer {
    int status = 0;
    QString error;  ///< Empty if it all came.
    std::optional<int> retry_after_s;

    [[nodiscard]] bool is_busy() const { return status == 429 || status == 503 || status == 504; }
};

struct NoSuchFile : std::exception {};

[[noreturn]] void refuse_download(Finding finding, const QUrl& url, const QString& cause = {}) {
    finding.texts = {{"address", url.toString(QUrl::RemoveUserInfo).toStdString()},
                     {"cause", cause.toStdString()}};
    throw InputError(finding);
}

ServerAnswer ask_once(const QUrl& url, const QByteArray& form, const QString& path,
                      const Progress& progress) {
    QFile file(path);
    QNetworkRequest request(url);
    request.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::NoLessSafeRedirectPolicy);
    request.setAttribute(QNetworkRequest::CacheLoadControlAttribute, QNetworkRequest::AlwaysNetwork);
    request.setAttribute(QNetworkRequest::CacheSaveControlAttribute, false);
    // Or Qt would unpack a tile that is meant to stay packed.
    form.isEmpty()
        ? request.setRawHeader("Accept-Encoding", "identity")
        : request.setHeader(QNetworkRequest::ContentTypeHeader, "application/x-www-form-urlencoded");
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered)) return {.error = file.errorString()};
    QgsNetworkAccessManager& network = *QgsNetworkAccessManager::instance();
    const std::unique_ptr<QNetworkReply> reply(form.isEmpty() ? network.get(request)
                                                              : network.post(request, form));
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &loop, &QEventLoop::quit);
    QObject::connect(reply.get(), &QNetworkReply::finished, &loop, &QEventLoop::quit);
    poll.start(poll_ms);
    for (bool done = false; !done;) {
        if (!reply->isFinished()) loop.exec(QEventLoop::ExcludeUserInputEvents);
        done = reply->isFinished();
        const QByteArray bytes = reply->isOpen() ? reply->readAll() : QByteArray();
        if (file.write(bytes) != bytes.size()) return {.error = file.errorString()};
        if (file.pos() > most_download_bytes) return {.error = i18n("it is over 500 MB")};
        const double whole = reply->header(QNetworkRequest::ContentLengthHeader).toDouble();
        // If this throws, deleting the reply ends the request.
        progress.report(whole > 0 ? std::min(static_cast<double>(file.pos()) / whole, 1.0) : 0);
    }
    bool is_told = false;
    const int wait_s = reply->rawHeader("Retry-After").toInt(&is_told);
    const bool timed_out = reply->error() == QNetworkReply::OperationCanceledError;
    return {reply->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt(),
            timed_out                                  ? i18n("no answer within QGIS's network timeout")
            : reply->error() == QNetworkReply::NoError ? QString()
                                                       : reply->errorString(),
            is_told ? std::optional(wait_s) : std::nullopt};
}

void fetch_into(const QString& draft, const QUrl& url, const Download& wanted, const Progress& progress) {
    constexpr int longest_wait_s = 60;
    ServerAnswer answer = ask_once(url, wanted.form, draft, progress);
    // Overpass frees a slot within some seconds.
    for (const int usual_wait_s : {15, 30}) {
        const int wait_s = answer.retry_after_s.value_or(usual_wait_s);
        if (!answer.is_busy() || wait_s > longest_wait_s) break;
        for (int waited_ms = 0; waited_ms < 1000 * wait_s; waited_ms += poll_ms) {
            progress.report(0);
            QThread::msleep(poll_ms);
        }
        answer = ask_once(url, wanted.form, draft, progress);
    }
    if (answer.status == 404 && wanted.form.isEmpty()) throw NoSuchFile();
    if (answer.is_busy())
        refuse_download({.code = "server_busy", .values = {{"status", answer.status}}}, url);
    if (!answer.error.isEmpty()) refuse_download({.code = "download_failed"}, url, answer.error);
    if (!wanted.is_whole(draft)) refuse_download({.code = "download_broken"}, url);
}

}  // namespace

QString download(const Download& wanted, const Progress& progress) {
    static const QRegularExpression last_slashes("/+$");
    const QString server = wanted.server.trimmed().remove(last_slashes);
    const QUrl url(server + wanted.path);
    if (!url.isValid() || url.host().isEmpty() || (url.scheme() != "http" && url.scheme() != "https"))
        throw InputError(Finding{.code = "server_unusable", .texts = {{"address", server.toStdString()}}});
    const QString mark =
        QCryptographicHash::hash(server.toUtf8(), QCryptographicHash::Sha256).toHex().left(12);
    const QFileInfo cached(QDir(QgsApplication::qgisSettingsDirPath())
                               .filePath("nascente/downloads/" + mark + '/' + wanted.file_name));
    if (cached.isFile() &&
        (wanted.fresh_s == 0 || cached.lastModified().secsTo(QDateTime::currentDateTime()) < wanted.fresh_s))
        return cached.filePath();
    try {
        replace_file(cached.filePath(), [&](const QString& draft) {
            const auto fetch = [&] { fetch_into(draft, url, wanted, progress); };
            // QGIS 3.40.6 crashes as it quits if a thread that has used HTTPS still waits in its pool (QGIS's
            // pull request 62429). The main thread must not block, since it asks for a proxy's password.
            QThread::currentThread() == QCoreApplication::instance()->thread()
                ? fetch()
                : OwnThread<void>(fetch).result();
        });
    } catch (const NoSuchFile&) {
        return {};
    }
    return cached.filePath();
}

}  // namespace nascente
