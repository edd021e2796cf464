#pragma once

#include <QObject>
#include <QTimer>
#include <functional>
#include <memory>
#include <optional>

#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/session/design_layers.h"
#include "plugin/session/history.h"
#include "plugin/session/tasks.h"

class QgsProject;

namespace nascente {

/// The design that is open in a project. It adopts a design whose layers it finds there. Nothing here
/// throws: what goes wrong becomes a finding.
class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QgsProject& project);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() override;

    /// The desktop's session; null in `qgis_process`.
    static Session* current();

    [[nodiscard]] QgsProject& project() const { return project_; }
    [[nodiscard]] bool is_open() const { return layers_ != nullptr; }
    /// With no design open, it has only the DEM and settings that a new one will start with.
    [[nodiscard]] const Design& design() const { return design_; }
    [[nodiscard]] const Ground& ground();
    /// Null if no design is open, or that layer is not in the project.
    [[nodiscard]] QgsVectorLayer* layer(const QString& table) const;

    bool create(const QString& path, const Crs& crs);
    bool open(const QString& path);
    /// Writes the nodes, links, settings and results in one transaction.
    bool save();
    /// Writes it with its unsaved edits to another file, and goes on in that one.
    bool save_as(const QString& path);
    [[nodiscard]] bool has_unsaved_edits() const;

    /// Applies a raw edit and reconciles it, as one undo step.
    bool edit(const QString& description, const std::function<void(Design&)>& change,
              Joining joining = Joining::by_place);
    /// Runs `job` on a copy of the design in the background, and takes what it leaves as one undo
    /// step, unless the design was edited meanwhile. The job must reconcile its own edits.
    using Job = std::function<Findings(Design&, const Progress&)>;
    void rework(const QString& description, Job job, std::function<void()> then = {});
    /// Runs `reader` on a copy of the design in the background, and then what it returns, unless the
    /// design was edited meanwhile. If the reader solved its copy, the layers show those results.
    using Reader = std::function<std::function<void()>(Design&, const Progress&)>;
    void consult(const QString& description, Reader reader);
    /// An edit; with no design open, it is kept for the next new one.
    void set(const Setting& setting, const QVariant& value);
    /// Changes the settings and the catalogue of the open design, or else of the next that is started.
    void prepare(const QString& description, const std::function<void(Design&)>& change);
    void set_dem(const QStringList& paths);
    /// Takes in what QGIS's own tools did. It is called by itself soon after they do it.
    void sync();

    void solve();
    [[nodiscard]] bool is_live() const { return live_; }
    void set_live(bool live);
    [[nodiscard]] bool results_current() const { return results_current_; }
    /// Null unless the design as it is now has been solved.
    [[nodiscard]] const Analysis* analysis() const { return analysis_.get(); }
    /// Counts the changes, so that a job can tell whether its design is still the open one.
    [[nodiscard]] int revision() const { return revision_; }

    /// Whether it is as it was at that revision, when everything was last published.
    [[nodiscard]] bool is_published() const { return published_revision_ == revision_; }
    void note_published(int revision) { published_revision_ = revision; }

    /// Those of the last action, then those of the last solve.
    [[nodiscard]] Findings findings() const;
    /// Replaces the findings of the last action.
    void report(const Findings& findings);
    /// Runs `action`, and reports what it throws.
    bool attempt(const std::function<void()>& action);
    /// Runs `work` in the background, and reports its failure.
    void run(const QString& description, Tasks::Work work);

signals:
    /// The design, its results or the findings have changed.
    void changed();
    void opened();
    /// Something that the planner asked for was not done.
    void refused(const QString& reason);

private:
    /// Takes up the datum transformations that the project chooses.
    void follow_operations();
    void adopt_from_project();
    void attach(const QString& path);
    void watch(QgsVectorLayer* layer);
    void detach();
    /// If the save fails, a copy goes into the QGIS profile.
    void save_or_rescue();
    void commit(const QString& description, const Design& held, Design design, const Findings& findings);
    void on_stack_moved();
    void after_change();
    void start_solve(bool asked);
    void show();

    QgsProject& project_;
    OperationScope operations_{{}};
    Design design_;
    Design saved_;  ///< What the file holds of its tables, and its sources and tanks as opened.
    std::unique_ptr<DesignLayers> layers_;
    std::optional<History> history_;
    std::optional<Ground> ground_;
    std::shared_ptr<const Analysis> analysis_;
    Findings action_findings_;
    Findings solve_findings_;
    QTimer sync_timer_;
    int revision_ = 0;
    int published_revision_ = -1;
    bool live_ = true;
    bool results_current_ = false;
    bool writing_ = false;  ///< The layers' signals come from us.
    Tasks solves_;
    Tasks jobs_;
};

}  // namespace nascente
