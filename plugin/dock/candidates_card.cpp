#include <QCryptographicHash>
#include <QDir>
#include <QHeaderView>
#include <QTabBar>
#include <QTableWidget>

#include <qgisinterface.h>
#include <qgsmapcanvas.h>

#include "plugin/dock/calculation_card.h"
#include "plugin/dock/site_layers_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/reconcile.h"
#include "plugin/maptools/reservoir_tool.h"
#include "plugin/maptools/toolbox.h"
#include "plugin/sheets/siting/candidates.h"
#include "plugin/sheets/siting/main_routes.h"
#include "plugin/sheets/terrain/layers.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "raster/gdal/writer.h"

namespace nascente {
namespace {

struct CandidateTab {
    const TableKind& kind;
    const char* title;
    const char* button;
    QStringList columns;  ///< Those of the sheet that fit in the dock.
};

const CandidateTab& candidate_tab(int index) {
    static const std::array<CandidateTab, 3> tabs{
        {{table::site_pairs,
          i18n_noop("Pairs"),
          i18n_noop("Place both"),
          {"intake", "reservoir", "supply", "main_m", "lifetime_cost"}},
         {table::intake_sites,
          i18n_noop("Intakes"),
          i18n_noop("Place this intake"),
          {"yield_margin", "houses_upstream", "supply", "lift_m", "lifetime_cost"}},
         {table::reservoir_sites,
          i18n_noop("Reservoirs"),
          i18n_noop("Place this reservoir"),
          {"elevation_m", "tower_m", "served_pct", "slope_pct", "cost"}}}};
    return tabs.at(index);
}

/// The design's candidates, linked to the map.
class CandidateList : public QWidget {
public:
    explicit CandidateList(const Workspace& workspace)
        : workspace_(workspace), session_(workspace.session), canvas_(*workspace.iface.mapCanvas()) {
        tabs_->setObjectName("nascente_candidate_tabs");
        for (int i = 0; i < 3; ++i) tabs_->addTab(i18n(candidate_tab(i).title));
        grid_->setObjectName("nascente_candidate_table");
        grid_->setEditTriggers(QAbstractItemView::NoEditTriggers);
        grid_->setSelectionBehavior(QAbstractItemView::SelectRows);
        grid_->setSelectionMode(QAbstractItemView::SingleSelection);
        QFont smaller = font();
        smaller.setPointSizeF(smaller.pointSizeF() * 0.85);
        grid_->setFont(smaller);
        grid_->horizontalHeader()->setFont(smaller);
        grid_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
        grid_->horizontalHeader()->setStretchLastSection(true);
        grid_->horizontalHeader()->setHighlightSections(false);
        grid_->verticalHeader()->setMinimumSectionSize(1);
        grid_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
        reasons_->setObjectName("nascente_candidate_reasons");
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(2);
        for (QWidget* part : std::initializer_list<QWidget*>{tabs_, grid_, reasons_, place_})
            column->addWidget(part);
        connect(tabs_, &QTabBar::currentChanged, this, [this] { fill(); });
        connect(grid_, &QTableWidget::itemSelectionChanged, this, [this] { describe(); });
        connect(grid_, &QTableWidget::currentCellChanged, this,
                [this](int row) { session_.attempt([&] { show_on_map(row); }); });
        connect(&session_, &Session::changed, this, [this] {
            const Table sites = session_.design().table(table::reservoir_sites);
            if (sites.shares_rows_with(std::exchange(listed_, sites))) return;
            if (session_.design().table(tab().kind).rows.isEmpty())
                tabs_->setCurrentIndex(sites.rows.isEmpty() ? 0 : 2);
            fill();
        });
        hide();
    }

private:
    [[nodiscard]] const CandidateTab& tab() const { return candidate_tab(tabs_->currentIndex()); }
    [[nodiscard]] QgsFeature candidate(int row) const {
        return session_.design().table(tab().kind).rows.value(row);
    }

    void fill() {
        const QSignalBlocker quiet(grid_);
        const DataTable table = sites_sheet(session_.design()).table(tab().kind.name);
        grid_->clear();
        grid_->setRowCount(static_cast<int>(table.rows.size()));
        grid_->setColumnCount(0);
        for (int i = 0; i < static_cast<int>(table.columns.size()); ++i) {
            const DataColumn& column = table.columns[i];
            if (!tab().columns.contains(column.name) && qstrcmp(column.name, "zone") != 0) continue;
            const int at = grid_->columnCount();
            grid_->insertColumn(at);
            QString heading = column.heading;
            if (const auto space = heading.indexOf(' '); space > 0) heading[space] = '\n';
            grid_->setHorizontalHeaderItem(at, new QTableWidgetItem(heading));
            for (int row = 0; row < grid_->rowCount(); ++row) {
                const QVariant& value = table.rows[row][i];
                auto* item = new QTableWidgetItem(
                    column.decimals < 0 ? value.toString() : shown(value.toDouble(), column.decimals));
                item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
                grid_->setItem(row, at, item);
            }
        }

        grid_->setFixedHeight(grid_->horizontalHeader()->sizeHint().height() +
                              grid_->verticalHeader()->length() + 2 * grid_->frameWidth());
        place_->setText(i18n(tab().button));
        describe();
        setVisible(!listed_.rows.isEmpty());
    }

    void describe() {
        const bool chosen = !grid_->selectedItems().isEmpty();
        reasons_->setText(chosen ? candidate(grid_->currentRow()).attribute("reasons").toString()
                                 : i18n("Click a row to see it on the map, with its reasons."));
        place_->setEnabled(chosen);
    }

    void show_on_map(int row) {
        const QgsGeometry shape = candidate(row).geometry();
        if (shape.isNull()) return;
        const QgsRectangle extent =
            canvas_.mapSettings().layerExtentToOutputExtent(session_.layer("nodes"), shape.boundingBox());
        constexpr double farthest_scale = 15000;
        canvas_.setCenter(extent.center());
        if (canvas_.scale() > farthest_scale) canvas_.zoomScale(farthest_scale);
        if (!canvas_.extent().contains(extent.scaled(1.3))) canvas_.setExtent(extent.scaled(1.3));
        canvas_.refresh();
        canvas_.flashGeometries({shape}, session_.design().crs.to_qgis());
    }

    void place() {
        const auto move = [&kind = tab().kind, row = grid_->currentRow()](Design& design) {
            place_candidate(design, kind, row);
        };
        if (session_.design().links.empty())
            return static_cast<void>(session_.edit(i18n("Place a candidate site"), move));
        session_.rework(i18n("Place a candidate site"), [move, layers = chosen_site_layers(workspace_)](
                                                            Design& design, const Progress& progress) {
            const Design before = design;
            Findings findings = edit_design(design, move);
            std::erase_if(findings, [](const Finding& finding) { return finding.is(code::main_redrawn); });
            append(findings, route_moved_mains(before, design, layers, progress));
            return findings;
        });
    }

    Workspace workspace_;
    Session& session_;
    QgsMapCanvas& canvas_;
    QTabBar* tabs_ = new QTabBar;
    QTableWidget* grid_ = new QTableWidget;
    QLabel* reasons_ = make_note();
    QPushButton* place_ = make_button("nascente_place_candidate", {}, [this] { place(); });
    Table listed_;
};

/// Beside the design, and named after its values, so that a saved project's raster never changes.
QString write_suitability(const FoundSites& found, const Design& design, const Progress& progress) {
    QCryptographicHash hash(QCryptographicHash::Sha1);
    hash.addData(QByteArray::number(found.grid.west, 'f') + QByteArray::number(found.grid.north, 'f'));
    hash.addData(QByteArray(reinterpret_cast<const char*>(found.suitability.data()),
                            static_cast<int>(found.suitability.size() * sizeof(float))));
    const QDir folder(QFileInfo(design.origin).dir().filePath("nascente_terrain"));
    QString path =
        folder.filePath(QStringLiteral("suitability_%1.tif").arg(QString(hash.result().toHex().left(12))));
    if (QFileInfo::exists(path)) return path;
    replace_file(path, [&](const QString& draft) {
        write_raster(found.grid, found.suitability, {}, draft.toStdString(), progress);
    });
    return path;
}

QWidget* make_candidates_card(const Workspace& workspace) {
    const auto prepare = [workspace]() -> Calculation {
        return [layers = chosen_site_layers(workspace)](Design& design, const Progress& progress) {
            FoundSites found = find_sites(design, layers, progress.part(0, 0.95));
            found.section.result = write_suitability(found, design, progress.part(0.95, 1));
            return found.section;
        };
    };
    const auto show_raster = [&session = workspace.session](const Section& section) {
        try {
            show_suitability(session.project(), std::any_cast<QString>(section.result));
        } catch (const InputError& error) {
            session.report(error.findings());
        }
    };
    auto* card = new CalculationCard(
        workspace,
        {.name = "candidates",
         .title = i18n("Candidate sites"),
         .note = i18n("Ranks sites for the intake and the storage reservoir, for you to choose from."),
         .settings = {&setting::low_flow_yield, &setting::stream_intakes, &setting::most_tanks},
         .mode = CardSpec::Mode::edit,
         .button = i18n("Find sites"),
         .prepare = prepare,
         .starts_design = true,
         .then = show_raster});
    card->extras().addWidget(new CandidateList(workspace));
    workspace.toolbox.reservoir_tool().set_spare_houses(
        [workspace] { return chosen_site_layers(workspace).houses; });
    return card;
}

const bool candidates_card_added = add_panel({Panel::sites, 20, make_candidates_card});

}  // namespace
}  // namespace nascente
