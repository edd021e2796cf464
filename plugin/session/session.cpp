#include "plugin/session/session.h"

#include <QScopedValueRollback>
#include <QUndoStack>

#include <qgslayertree.h>
#include <qgsproject.h>

#include "core/common/new_findings.h"
#include "plugin/common/wording/wording.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/session/layer_io.h"
#include "plugin/sheets/styles/styles.h"

namespace nascente {
namespace {

QPointer<Session> desktop_session;

/// Up to here a solve is quicker than starting a task, and too short to notice.
constexpr std::size_t most_links_solved_inline = 3000;

History::Rest rest_of(const Design& design) {
    History::Rest rest{design.settings, design.dem_paths, design.tables};
    for (const TableKind& kind : declared_tables()) {
        if (kind.result) rest.tables.remove(kind.name);
    }
    return rest;
}

}  // namespace

Session::Session(QgsProject& project) : project_(project) {
    desktop_session = this;
    sync_timer_.setSingleShot(true);
    connect(&sync_timer_, &QTimer::timeout, this, &Session::sync);
    connect(&project, &QgsProject::layersAdded, this, [this] { sync_timer_.start(); });
    connect(&project, &QgsProject::readProject, this, [this] { sync_timer_.start(); });
    connect(&project, qOverload<QgsMapLayer*>(&QgsProject::layerWillBeRemoved), this,
            [this](QgsMapLayer* gone) {
                if (is_open() && !writing_ && (gone == layers_->nodes() || gone == layers_->links()))
                    detach();
            });
    connect(&project, &QgsProject::cleared, this, [this] {
        jobs_.cancel_all();
        design_ = {};
        report({});
    });
    connect(&project, &QgsProject::writeMapLayer, this, [this](QgsMapLayer* layer, QDomElement& element) {
        if (is_open()) layers_->write_source(layer, element);
    });
    // The project names tables that only a save puts in the file.
    connect(&project, &QgsProject::projectSaved, this, [this] {
        if (is_open() && (has_unsaved_edits() || design_.solved_fingerprint != saved_.solved_fingerprint))
            save();
    });
    connect(&project, &QgsProject::transformContextChanged, this, &Session::follow_operations);
    follow_operations();
    sync_timer_.start();
}

Session::~Session() {
    jobs_.cancel_all();
    if (!is_open()) return;
    const QSignalBlocker quiet(this);
    attempt([this] {
        // Settings and tables that are not saved live only here; the layers keep their own edits.
        const History::Rest rest = rest_of(design_);
        const bool tables_changed = std::ranges::any_of(rest.tables.keys(), [&](const QString& name) {
            // A solve writes into the houses, and that is no edit.
            if (name == table::houses.name) return !have_same_houses(design_, saved_);
            return !rest.tables[name].shares_rows_with(saved_.tables.value(name));
        });
        if (rest.settings != saved_.settings || rest.dem_paths != saved_.dem_paths || tables_changed)
            save_or_rescue();
        layers_->show_file(saved_);
        layers_->show(saved_, saved_.solved_fingerprint == fingerprint(design_));
    });
}

void Session::follow_operations() {
    const std::vector<ChosenOperation> operations = operations_of(project_.transformContext());
    if (std::exchange(chosen_operations(), operations) == operations) return;
    ground_.reset();
    if (!is_open() || design_.dem_paths.isEmpty()) return;
    sync();
    attempt([&] {
        // The design now lies elsewhere on its DEM, which is as good as a new one.
        Design before = design_;
        before.dem_paths.clear();
        Design edited = design_;
        const Findings findings = reconcile(before, edited, ground());
        if (edited.nodes != design_.nodes)
            commit(i18n("Change the DEM"), design_, std::move(edited), findings);
        after_change();
    });
}

Session* Session::current() {
    return desktop_session;
}

const Ground& Session::ground() {
    if (!ground_ || !ground_->suits(design_)) ground_.emplace(design_);
    return *ground_;
}

QgsVectorLayer* Session::layer(const QString& table) const {
    return is_open() ? layers_->layer(table) : nullptr;
}

bool Session::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (...) {
        report(findings_of_current_exception());
        return false;
    }
}

bool Session::has_unsaved_edits() const {
    return is_open() && (layers_->nodes()->isModified() || layers_->links()->isModified());
}

bool Session::create(const QString& path, const Crs& crs) {
    return attempt([&] {
               if (has_unsaved_edits()) throw InputError(Finding{.code = "unsaved_edits"});
               if (is_open() && QFileInfo(path) == QFileInfo(design_.origin)) {
                   throw InputError(Finding{.code = "file_in_use", .texts = {{"file", path.toStdString()}}});
               }
               Design empty{.crs = crs, .dem_paths = design_.dem_paths};
               if (!is_open()) {
                   empty.settings = design_.settings;
                   empty.tables = design_.tables;
               }
               save_design(empty, path);
           }) &&
           open(path);
}

bool Session::open(const QString& path) {
    return attempt([&] {
        if (has_unsaved_edits()) throw InputError(Finding{.code = "unsaved_edits"});
        attach(path);
        emit opened();
    });
}

void Session::adopt_from_project() {
    QMap<QString, QStringList> tables;
    for (const QgsLayerTreeLayer* node : project_.layerTreeRoot()->findLayers()) {
        const auto [file, table] = geopackage_source(node->layer());
        tables[file] << table;
    }
    for (auto file = tables.cbegin(); file != tables.cend() && !is_open(); ++file) {
        if (file->contains("nodes") && file->contains("links") && is_design_file(file.key()))
            attach(file.key());
    }
}

void Session::attach(const QString& path) {
    const Design stored = read_design(path);
    const bool clashed = has_clashing_fields(path);
    if (clashed) update_design(stored, design_styles(stored));
    if (is_open()) {
        const QScopedValueRollback guard(writing_, true);
        layers_->remove_from_project();
        detach();
    }
    saved_ = design_ = stored;
    std::erase_if(saved_.nodes, [](const NodeRecord& node) { return !node.is_source(); });
    saved_.links = {};
    layers_ = std::make_unique<DesignLayers>(project_, stored);
    history_.emplace(layers_->nodes(), layers_->links(), rest_of(stored));
    for (QgsVectorLayer* layer : {layers_->nodes(), layers_->links()}) {
        if (clashed) layer->reload();
    }
    watch(layers_->nodes());
    watch(layers_->links());
    action_findings_.clear();
    attempt([&] {
        read_layers(*layers_->nodes(), *layers_->links(), saved_.nodes, design_);
        Design mended = design_;
        const Findings findings = catch_up(mended);
        if (!findings.empty()) commit(i18n("Catch up"), Design(design_), std::move(mended), findings);
    });
    after_change();
}

void Session::watch(QgsVectorLayer* layer) {
    connect(layer->undoStack(), &QUndoStack::indexChanged, this, &Session::on_stack_moved);
    connect(layer, &QgsVectorLayer::beforeCommitChanges, this, [this, layer] {
        // QGIS would save one layer without the other. Saving both leaves it nothing to commit.
        if (!writing_) layer->setAllowCommit(!has_unsaved_edits() || save());
    });
}

void Session::detach() {
    for (QgsVectorLayer* layer : {layers_->nodes(), layers_->links()}) {
        if (layer == nullptr) continue;
        layer->disconnect(this);
        layer->undoStack()->disconnect(this);
        layer->setAllowCommit(true);
    }
    solves_.cancel_all();
    // Not now: the project may be removing these very layers.
    QTimer::singleShot(0, this, [this, layers = std::shared_ptr(std::move(layers_)), saved = saved_] {
        if (!is_open()) layers->show_file(saved);
    });
    history_.reset();
    design_ = {.dem_paths = design_.dem_paths};
    action_findings_.clear();
    after_change();
}

bool Session::save() {
    sync();
    return attempt([&] {
        if (!is_open()) throw InputError(Finding{.code = "no_design"});
        read_layers(*layers_->nodes(), *layers_->links(), saved_.nodes, design_);
        update_design(design_, design_styles(design_));
        const QScopedValueRollback guard(writing_, true);
        for (QgsVectorLayer* layer : {layers_->nodes(), layers_->links()}) layer->rollBack(false);
        saved_ = {.settings = design_.settings,
                  .dem_paths = design_.dem_paths,
                  .tables = design_.tables,
                  .solved_fingerprint = design_.solved_fingerprint};
        layers_->show_file(saved_);
        history_.emplace(layers_->nodes(), layers_->links(), rest_of(design_));
        read_layers(*layers_->nodes(), *layers_->links(), saved_.nodes, design_);
        action_findings_.clear();
        after_change();
    });
}

bool Session::edit(const QString& description, const std::function<void(Design&)>& change, Joining joining) {
    sync();
    return attempt([&] {
        if (!is_open()) throw InputError(Finding{.code = "no_design"});
        Design edited = design_;
        change(edited);
        const Findings findings = ground().suits(edited)
                                      ? reconcile(design_, edited, ground(), joining)
                                      : reconcile(design_, edited, Ground(edited), joining);
        commit(description, design_, std::move(edited), findings);
        after_change();
    });
}

void Session::consult(const QString& description, Reader reader) {
    sync();
    if (!is_open()) return report({{.code = "no_design"}});
    run(description, [this, description, reader = std::move(reader), design = design_,
                      revision = revision_](const Progress& progress) mutable {
        const std::function<void()> then = reader(design, progress);
        return [this, description, then, revision,
                read = Design{.tables = design.tables, .solved_fingerprint = design.solved_fingerprint}] {
            sync();
            if (revision != revision_) {
                throw InputError(
                    Finding{.code = "design_changed", .texts = {{"job", description.toStdString()}}});
            }
            if (!results_current_ && read.solved_fingerprint == fingerprint(design_)) {
                copy_results(read, design_);
                start_solve(false);
            }
            then();
        };
    });
}

void Session::rework(const QString& description, Job job, std::function<void()> then) {
    consult(description, [this, description, job = std::move(job), then = std::move(then)](
                             Design& design, const Progress& progress) {
        const Findings findings = job(design, progress);
        return [this, description, then, findings, design] {
            commit(description, design_, design, findings);
            after_change();
            if (then) then();
        };
    });
}

void Session::commit(const QString& description, const Design& held, Design design,
                     const Findings& findings) {
    const QScopedValueRollback guard(writing_, true);
    for (QgsVectorLayer* layer : {layers_->nodes(), layers_->links()}) {
        if (layer->isEditable() || layer->startEditing()) continue;
        throw InputError(
            Finding{.code = "design_read_only", .texts = {{"file", design_.origin.toStdString()}}});
    }
    history_->record(description, rest_of(design),
                     [&] { write_layers(*layers_->nodes(), *layers_->links(), held, design); });
    design_ = std::move(design);
    action_findings_ = findings;
}

void Session::set(const Setting& setting, const QVariant& value) {
    prepare(i18n("Set %1").arg(i18n(setting.label)),
            [&](Design& design) { design.settings.set(setting, value); });
}

void Session::prepare(const QString& description, const std::function<void(Design&)>& change) {
    if (is_open()) {
        edit(description, change);
    } else if (attempt([&] { change(design_); })) {
        action_findings_.clear();
        after_change();
    }
}

void Session::set_dem(const QStringList& paths) {
    if (paths == design_.dem_paths) return;
    if (is_open()) {
        edit(i18n("Change the DEM"), [&](Design& design) { design.dem_paths = paths; });
    } else {
        design_.dem_paths = paths;
        action_findings_.clear();
        after_change();
    }
}

void Session::on_stack_moved() {
    if (writing_ || !is_open()) return;
    const History::Rest* rest = nullptr;
    {
        const QScopedValueRollback guard(writing_, true);
        rest = history_->follow();
    }
    if (rest == nullptr) {
        sync_timer_.start();
        return;
    }
    Design restored{.crs = design_.crs,
                    .settings = rest->settings,
                    .dem_paths = rest->dem_paths,
                    .tables = rest->tables,
                    .origin = design_.origin};
    copy_results(design_, restored);
    action_findings_.clear();
    if (attempt([&] { read_layers(*layers_->nodes(), *layers_->links(), saved_.nodes, restored); }))
        design_ = std::move(restored);
    after_change();
}

void Session::sync() {
    if (writing_) return;
    attempt([&] {
        if (!is_open()) adopt_from_project();
        if (!is_open() || !history_->has_loose_edits()) return;
        if (layers_->nodes()->isEditCommandActive() || layers_->links()->isEditCommandActive()) return;
        results_current_ = false;
        analysis_.reset();
        try {
            Design held = design_;
            read_layers(*layers_->nodes(), *layers_->links(), saved_.nodes, held,
                        [this](const QgsVectorLayer& layer) { return history_->has_loose_edits(&layer); });
            Design edited = held;
            const Findings findings = reconcile(design_, edited, ground());
            commit(i18n("Update the network"), held, std::move(edited), findings);
        } catch (...) {
            // Not beforehand: fading the colours and bringing them back takes QGIS longer than the edit.
            layers_->show(design_, false);
            throw;
        }
        after_change();
    });
}

void Session::after_change() {
    ++revision_;
    analysis_.reset();
    solve_findings_.clear();
    if (is_open() && live_ && !design_.links.empty()) return start_solve(false);
    show();
    // Results outlast an undo, a save and a reopening. Their findings do not, so they are worked out again.
    if (results_current_) start_solve(false);
}

void Session::show() {
    results_current_ =
        is_open() && !history_->has_loose_edits() && (analysis_ != nullptr || results_are_current(design_));
    if (is_open()) layers_->show(design_, results_current_);
    emit changed();
}

void Session::solve() {
    sync();
    if (!is_open()) return report({{.code = "no_design"}});
    if (history_->has_loose_edits()) return;
    action_findings_.clear();
    start_solve(true);
}

void Session::start_solve(bool asked) {
    const auto on_failure = [this, asked, revision = revision_](const Findings& findings) {
        if (revision != revision_) return;
        solve_findings_ = findings;
        show();
        if (asked && !findings.empty()) emit refused(word(findings.front()));
    };
    Tasks::Work work = [this, design = design_, revision = revision_](const Progress& /*progress*/) mutable {
        auto analysis = std::make_shared<const Analysis>(solve_design(design));
        return [this, analysis, revision, solved = std::move(design)] {
            if (revision != revision_) return;
            if (solved.solved_fingerprint != design_.solved_fingerprint) copy_results(solved, design_);
            copy_house_results(solved, design_);
            analysis_ = analysis;
            solve_findings_ = analysis->findings;
            show();
        };
    };
    if (design_.links.size() > most_links_solved_inline) {
        show();
        solves_.run(i18n("Solve"), std::move(work), on_failure);
        return;
    }
    try {
        work({})();
    } catch (...) {
        on_failure(findings_of_current_exception());
    }
}

void Session::set_live(bool live) {
    live_ = live;
    if (live && analysis_ == nullptr) after_change();
}

Findings Session::findings() const {
    Findings all = action_findings_;
    append_new(all, solve_findings_);
    sort_gravest_first(all);
    return all;
}

void Session::report(const Findings& findings) {
    action_findings_ = findings;
    emit changed();
    const auto error = std::ranges::find(findings, Severity::error, &Finding::severity);
    if (error != findings.end()) emit refused(word(*error));
}

void Session::run(const QString& description, Tasks::Work work) {
    jobs_.run(description, std::move(work), [this, description](const Findings& findings) {
        report(findings.empty() ? cancellation(description) : findings);
    });
}

}  // namespace nascente
