#include <QDir>
#include <QDirIterator>
#include <QSemaphore>
#include <atomic>
#include <thread>

#include <qgsapplication.h>
#include <qgsprocessingfeedback.h>
#include <qgsprocessingregistry.h>
#include <qgstaskmanager.h>

#include "plugin/editing/reconcile.h"
#include "plugin/processing/provider.h"
#include "plugin/session/session.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/file_contents.h"
#include "tests/plugin/support/scene.h"
#include "tests/support/refusal.h"

#ifdef Q_OS_UNIX
#include <csignal>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "plugin/common/full_disk.h"
#include "plugin/store/file_swap.h"
#endif

namespace nascente {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// A saved design of two pipes.
class Accident : public Scene {
protected:
    Accident() {
        EXPECT_TRUE(build({line({{0, 0}, {100, 0}}), line({{100, 0}, {200, 0}})}, {{"OUTPUT", file_}}).ok);
        held_ = test::SqlConnection(file_).everything();
    }

    /// An edit of the first table and the last, which makes the file several times as large.
    [[nodiscard]] Design enlarged() const {
        Design design = read_design(file_);
        for (NodeRecord& node : design.nodes) node.name = QString(100'000, 'n');
        for (LinkRecord& link : design.links) link.name = QString(100'000, 'l');
        design.settings.entries["LATER"] = {QString(100'000, 's'), true};
        return design;
    }

    /// The plugin opens it first, as the planner would.
    [[nodiscard]] bool is_as_saved() const {
        return read_design(file_).links.size() == 2 && test::SqlConnection(file_).everything() == held_;
    }

    [[nodiscard]] QStringList drafts() const {
        return QDir(folder_.path()).entryList({".nascente-*"}, QDir::AllEntries | QDir::Hidden);
    }

    static void add_a_pipe(Session& session) {
        ASSERT_TRUE(
            session.edit("", [](Design& d) { d.links.push_back({.path = {at(200, 0), at(300, 0)}}); }));
    }

    const QString file_ = path("design.gpkg");
    QStringList held_;
};

#ifdef Q_OS_UNIX

/// No file can grow past `bytes`: a full disk, with none to mount.
class FileSizeCap {
public:
    explicit FileSizeCap(qint64 bytes, void (*on_reaching)(int) = SIG_IGN)
        : old_handler_(std::signal(SIGXFSZ, on_reaching)) {
        getrlimit(RLIMIT_FSIZE, &old_);
        const rlimit cap{static_cast<rlim_t>(bytes), old_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &cap);
    }
    FileSizeCap(const FileSizeCap&) = delete;
    FileSizeCap& operator=(const FileSizeCap&) = delete;
    ~FileSizeCap() {
        setrlimit(RLIMIT_FSIZE, &old_);
        std::signal(SIGXFSZ, old_handler_);
    }

private:
    rlimit old_{};
    void (*old_handler_)(int);
};

/// Runs `save` in a process that is killed as a file reaches `bytes`. False if none did.
bool is_killed_at(qint64 bytes, const std::function<void()>& save) {
    const pid_t child = fork();
    if (child == 0) {
        const FileSizeCap cap(bytes, [](int /*signal*/) { std::raise(SIGKILL); });
        _exit(static_cast<int>(test::refusal_of(save).size()));
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
}

/// QGIS gives a file a write-ahead log while it edits it. Others leave it a journal.
class CutSave : public Accident, public testing::WithParamInterface<const char*> {
protected:
    CutSave() {
        test::SqlConnection(file_, GDAL_OF_UPDATE).ask(QString("PRAGMA journal_mode = ") + GetParam());
    }

    const Design edited_ = enlarged();
    /// From within the first pages that are written to within the last.
    const std::vector<qint64> cuts_{40'000, 150'000, 300'000, 450'000, 590'000};
};

TEST_P(CutSave, AKilledSaveLeavesTheLastOne) {
    for (const qint64 bytes : cuts_) {
        ASSERT_TRUE(is_killed_at(bytes, [&] { update_design(edited_, {}); })) << bytes;
        ASSERT_TRUE(is_as_saved()) << bytes;
    }
    update_design(edited_, {});
    EXPECT_TRUE(read_design(file_).links == edited_.links);
}

TEST_P(CutSave, AFullDiskLeavesTheLastSave) {
    for (const qint64 bytes : cuts_) {
        for (const bool in_place : {true, false}) {
            const auto refusal = test::refusal_of([&] {
                const FileSizeCap cap(bytes);
                in_place ? update_design(edited_, {}) : write_design(edited_, file_, {});
            });
            ASSERT_THAT(refusal, ElementsAre("file_unwritable")) << bytes;
            ASSERT_TRUE(is_as_saved()) << bytes << (in_place ? " in place" : " by a draft");
        }
    }
    EXPECT_THAT(drafts(), testing::IsEmpty());
}

TEST_P(CutSave, ANewDesignDoesNotInheritTheLogOfAKilledSave) {
    Design other = read_design(file_);
    other.origin.clear();
    other.links.pop_back();
    ASSERT_TRUE(is_killed_at(cuts_.back(), [&] { update_design(edited_, {}); }));
    write_design(other, file_, {});
    EXPECT_EQ(test::SqlConnection(file_).ask("PRAGMA integrity_check"), QStringList("ok"));
    EXPECT_TRUE(read_design(file_).links == other.links);
}

INSTANTIATE_TEST_SUITE_P(Journals, CutSave, testing::Values("DELETE", "WAL"));

TEST_F(Accident, AKilledReplacementLeavesTheOldFileAndTheNextClearsItsDraft) {
    const Design edited = enlarged();
    ASSERT_TRUE(is_killed_at(450'000, [&] { write_design(edited, file_, {}); }));
    EXPECT_TRUE(is_as_saved());
    EXPECT_EQ(drafts().size(), 1);
    write_design(edited, path("next.gpkg"), {});
    EXPECT_THAT(drafts(), testing::IsEmpty());
}

TEST_F(Accident, AFullDiskLeavesEarlierOutputsAndIsReported) {
    const QString slope =
        dem([](double east, double north) { return 100 + std::abs(east) / 9 + north / 20; });
    const std::vector<std::tuple<QString, QString, QString>> outputs{
        {"exportinp", "OUTPUT", "out.inp"},
        {"calculationsheet", "OUTPUT", "out.csv"},
        {"calculationsheet", "OUTPUT", "out.gpkg"},
        {"profile", "OUTPUT", "out.pdf"},
        {"hydrology", "ACCUMULATION", "out.tif"}};
    for (const auto& [algorithm, output, name] : outputs) {
        const QVariantMap parameters{
            {"NETWORK", file_}, {"DEM", QStringList(slope)}, {"STREAMS", "memory:"}, {output, path(name)}};
        const Ran whole = run(algorithm, parameters);
        ASSERT_TRUE(whole.ok) << whole.log;
        EXPECT_THAT(whole.outputs[output].toString().toStdString(),
                    testing::StartsWith(path(name).toStdString()));
        const QByteArray earlier = test::bytes_in_file(path(name));
        const Ran cut = [&, &called = algorithm] {
            const FileSizeCap cap(earlier.size() * 2 / 3);
            return run(called, parameters);
        }();
        EXPECT_FALSE(cut.ok) << name.toStdString();
        EXPECT_THAT(cut.log, testing::HasSubstr(path(name).toStdString()));
        EXPECT_THAT(cut.log, testing::Not(testing::HasSubstr("Unknown error")));
        EXPECT_TRUE(test::bytes_in_file(path(name)) == earlier) << name.toStdString();
    }
}

TEST_F(Accident, AFullDiskIsNamedWhateverALibraryCallsIt) {
    const auto named = [&](const char* code, const char* key, const char* cause) {
        return with_full_disk_named(
                   {{.code = code, .texts = {{"file", file_.toStdString()}, {key, cause}}}})[0]
            .code;
    };
    EXPECT_EQ(named("file_unwritable", "cause", "database or disk is full"), "disk_full");
    EXPECT_EQ(named("raster_not_written", "reason", "_tiffWriteProc:No space left on device"), "disk_full");
    // This disk has room, so the library's word stands.
    EXPECT_EQ(named("file_unwritable", "cause", "corrupt"), "file_unwritable");
}

#endif

TEST_F(Accident, AReadOnlyFileIsRefusedAndItsEditsCanBeSavedElsewhere) {
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    add_a_pipe(session);
    QFile::setPermissions(file_, QFile::ReadOwner);
    EXPECT_FALSE(session.save());
    EXPECT_THAT(codes_of(session.findings()), Contains("file_read_only"));
    EXPECT_FALSE(session.layer("links")->commitChanges());
    EXPECT_THAT(test::refusal_of([&] { save_design({}, file_); }), ElementsAre("file_read_only"));
    EXPECT_THAT(test::refusal_of([&] { save_bytes("x", file_); }), ElementsAre("file_read_only"));
    EXPECT_TRUE(is_as_saved());

    ASSERT_TRUE(session.save_as(path("other.gpkg")));
    EXPECT_EQ(session.design().origin, path("other.gpkg"));
    EXPECT_FALSE(session.has_unsaved_edits());
    EXPECT_EQ(read_design(path("other.gpkg")).links.size(), 3U);
    EXPECT_TRUE(is_as_saved());
}

TEST_F(Accident, ALockedFileIsRefusedAndTheSaveWorksOnceItIsFree) {
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    add_a_pipe(session);
    {
        const CPLConfigOptionSetter no_waiting("SQLITE_BUSY_TIMEOUT", "1", false);
        const CPLConfigOptionSetter which_would_wait("SPATIALITE_LOAD", "NO", false);
        const test::SqlConnection other(file_, GDAL_OF_UPDATE);
        other.ask("BEGIN");
        other.ask("UPDATE parameters SET value = 'theirs'");
        EXPECT_FALSE(session.save());
        EXPECT_THAT(codes_of(session.findings()), Contains("file_locked"));
        EXPECT_THAT(test::refusal_of([&] { save_design({}, file_); }), ElementsAre("file_locked"));
        other.ask("ROLLBACK");
    }
    EXPECT_TRUE(is_as_saved());
    ASSERT_TRUE(session.save());
    EXPECT_EQ(read_design(file_).links.size(), 3U);
}

TEST_F(Accident, UnloadingRescuesWhatTheFileCannotTake) {
    {
        Session session(project_);
        ASSERT_TRUE(session.open(file_));
        session.set(setting::population, 777);
        QFile::setPermissions(file_, QFile::ReadOwner);
    }
    QDirIterator rescued(QgsApplication::qgisSettingsDirPath() + "/nascente_rescued", {"design_*.gpkg"});
    ASSERT_TRUE(rescued.hasNext());
    EXPECT_EQ(read_design(rescued.next()).settings[setting::population], 777);
    EXPECT_TRUE(is_as_saved());
}

TEST_F(Accident, ANewerFormatIsNeitherOpenedNorSavedIntoNorReplaced) {
    const Design opened_earlier = read_design(file_);
    test::SqlConnection(file_, GDAL_OF_UPDATE)
        .ask(QStringLiteral("UPDATE nascente SET value = %1 WHERE name = 'format_version'")
                 .arg(design_format + 1));
    const QByteArray newer = test::bytes_in_file(file_);
    Session session(project_);
    EXPECT_FALSE(session.open(file_));
    EXPECT_THAT(codes_of(session.findings()), ElementsAre("design_too_new"));
    EXPECT_THAT(run("solve", {{"NETWORK", file_}}).log, HasSubstr("Install a newer Nascente"));
    EXPECT_THAT(run("sample", {{"OUTPUT", file_}}).log, HasSubstr("Install a newer Nascente"));
    EXPECT_THAT(test::refusal_of([&] { update_design(opened_earlier, {}); }), ElementsAre("design_too_new"));
    EXPECT_TRUE(test::bytes_in_file(file_) == newer);
}

TEST_F(Accident, ARunCancelledWhileItWritesLeavesTheFileThatItWouldReplace) {
    const QVariantMap parameters{{"NETWORK", NASCENTE_SOURCE_DIR "/tests/reference/every_element.inp"},
                                 {"OUTPUT", file_}};
    QgsProcessingContext context;
    QgsProcessingFeedback feedback;
    QObject::connect(&feedback, &QgsFeedback::progressChanged, [&] {
        if (!drafts().isEmpty()) feedback.cancel();
    });
    bool ok = true;
    make_algorithm("solve")->run(parameters, context, &feedback, &ok);
    EXPECT_TRUE(feedback.isCanceled() && !ok);
    EXPECT_TRUE(is_as_saved());
    EXPECT_THAT(drafts(), testing::IsEmpty());
}

TEST_F(Accident, ACancelledJobChangesNothingAndSaysSo) {
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    QSemaphore started;
    QSemaphore cancelled;
    session.rework("job", [&](Design& design, const Progress& /*progress*/) {
        started.release();
        cancelled.acquire();
        return edit_design(design, [](Design& edited) { edited.links.clear(); });
    });
    wait_until([&] { return started.available() > 0; });
    QgsApplication::taskManager()->cancelAll();
    cancelled.release();
    wait_until([&] { return std::ranges::count(codes_of(session.findings()), "job_cancelled") == 1; });
    EXPECT_EQ(session.design().links.size(), 2U);
    EXPECT_FALSE(session.has_unsaved_edits());
}

TEST_F(Accident, ARunOutlastsItsLayersAndItsProvider) {
    class Passing final : public QgsProcessingProvider {
        QString id() const override { return "passing"; }
        QString name() const override { return id(); }
        void loadAlgorithms() override { addAlgorithm(make_algorithm("demand").release()); }
    };
    auto provider = std::make_unique<Passing>();
    provider->refreshAlgorithms();
    const std::unique_ptr<QgsProcessingAlgorithm> demand(provider->algorithm("demand")->create());
    const QVariantMap parameters{
        {"NETWORK", file_},
        {"HOUSES", layer(QString("Point?crs=") + utm, {{point(50, 5)}, {point(150, 5)}})},
        {"OUTPUT", path("with_houses.gpkg")}};
    QgsProcessingContext context;
    context.setProject(&project_);
    QgsProcessingFeedback feedback;
    ASSERT_TRUE(demand->prepare(parameters, context, &feedback));
    project_.clear();
    provider.reset();
    demand->runPrepared(parameters, context, &feedback);
    demand->postProcess(context, &feedback);
    EXPECT_EQ(demand->id(), "nascente:demand");
    EXPECT_EQ(read_design(path("with_houses.gpkg")).tables["houses"].rows.size(), 2);
}

TEST_F(Accident, AModelsStepOpensItsDesignOnTheMainThread) {
    Session session(project_);
    QThread* opened_on = nullptr;
    QObject::connect(&session, &Session::opened, [&] { opened_on = QThread::currentThread(); });
    std::atomic<bool> done = false;
    std::thread model([&] {
        QgsProcessingContext context;
        QgsProcessingFeedback feedback;
        make_algorithm("solve")->run({{"NETWORK", file_}, {"OUTPUT", path("solved.gpkg")}, {"OPEN", true}},
                                     context, &feedback);
        done = true;
    });
    wait_until([&] { return done.load(); });
    model.join();
    EXPECT_EQ(opened_on, QThread::currentThread());
}

TEST_F(Accident, AnOutputOverTheOpenDesignIsShownOrElseRefused) {
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    const Ran replaced = build({line({{0, 0}, {200, 0}})}, {{"OUTPUT", file_}});
    ASSERT_TRUE(replaced.ok) << replaced.log;
    EXPECT_EQ(session.layer("links")->featureCount(), 1);
    add_a_pipe(session);
    EXPECT_THAT(run("sample", {{"OUTPUT", file_}}).log, HasSubstr("is open in this or another program"));
    ASSERT_TRUE(session.save());
    EXPECT_EQ(read_design(file_).links.size(), 2U);
}

TEST_F(Accident, ATableThatGdalTakesForLargeIsWrittenWithItsIndex) {
    Design design = read_design(file_);
    design.origin.clear();
    const CPLConfigOptionSetter as_if_large("OGR_GPKG_THREADED_RTREE_AT_FIRST_FEATURE", "YES", false);
    design.nodes.resize(30, design.nodes.back());
    for (NodeRecord& node : design.nodes) node.fid = FID_NULL;
    write_design(design, path("large.gpkg"), {});
    EXPECT_EQ(test::SqlConnection(path("large.gpkg")).ask("SELECT count(*) FROM rtree_nodes_geom"),
              QStringList("30"));
}

TEST_F(Accident, ANetworkOverTheLimitIsRefusedBeforeItsRowsAreRead) {
    test::SqlConnection(file_, GDAL_OF_UPDATE)
        .ask("UPDATE gpkg_ogr_contents SET feature_count = 1000001 WHERE table_name = 'links'");
    EXPECT_THAT(run("solve", {{"NETWORK", file_}}).log, HasSubstr("1000001 nodes or links"));
}

}  // namespace
}  // namespace nascente
