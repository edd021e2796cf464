#include <QDialog>
#include <QLineEdit>
#include <QPainter>

#include <qgisinterface.h>
#include <qgsmapcanvas.h>
#include <qgsrubberband.h>

#include "core/geometry/polyline.h"
#include "plugin/common/shapes.h"
#include "plugin/common/wording/wording.h"
#include "plugin/dock/step.h"
#include "plugin/dock/widgets.h"
#include "plugin/maptools/toolbox.h"
#include "plugin/publish/profile_painter.h"
#include "plugin/publish/profile_sheets.h"

namespace nascente {
namespace {

/// What the card and its larger window both show.
struct ShownProfile {
    std::optional<PathProfile> profile;
    std::optional<double> cursor_m;
    std::function<void(std::optional<double>)> move_cursor;
};

class ProfileView : public QWidget {
public:
    ProfileView(const ShownProfile& shown, ProfileStrip::Detail detail) : shown_(shown), detail_(detail) {
        setMouseTracking(true);
    }

private:
    /// Pixels for each of the painter's units, such that its text is a little smaller than the dock's.
    [[nodiscard]] double zoom() const {
        return fontMetrics().height() / (detail_ == ProfileStrip::Detail::full ? 38.0 : 42.0);
    }

    [[nodiscard]] QRectF strip_box(const PathProfile& profile) const {
        const QRectF all = QRectF(QPointF(), QSizeF(size()) / zoom()).adjusted(10, 10, -10, -20);
        return all.adjusted(0, 0, 0, -paint_profile_legend(nullptr, {&profile}, {}, all.width()));
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), Qt::white);
        if (!shown_.profile) return;
        const PathProfile& profile = *shown_.profile;
        painter.setRenderHint(QPainter::Antialiasing);
        painter.scale(zoom(), zoom());
        const QRectF box = strip_box(profile);
        const ProfileStrip strip(profile, box, detail_, 0, profile.length_m());
        strip.paint(painter);
        paint_profile_legend(&painter, {&profile}, box.bottomLeft() + QPointF(0, 10), box.width());
        if (shown_.cursor_m) strip.paint_cursor(painter, *shown_.cursor_m);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        if (!shown_.profile) return;
        const PathProfile& profile = *shown_.profile;
        shown_.move_cursor(ProfileStrip(profile, strip_box(profile), detail_, 0, profile.length_m())
                               .chainage_at(event->pos().x() / zoom()));
    }

    void leaveEvent(QEvent* /*event*/) override { shown_.move_cursor({}); }

    const ShownProfile& shown_;
    ProfileStrip::Detail detail_;
};

class ProfileCard : public QWidget {
public:
    explicit ProfileCard(const Workspace& workspace)
        : workspace_(workspace), canvas_(*workspace.iface.mapCanvas()) {
        shown_.move_cursor = [this](std::optional<double> chainage_m) { move_cursor(chainage_m); };
        path_band_->setColor(QColor(204, 0, 102, 70));
        path_band_->setWidth(11);
        cursor_band_->setIcon(QgsRubberBand::ICON_CIRCLE);
        cursor_band_->setIconSize(13);
        cursor_band_->setColor(QColor(204, 0, 102));
        view_->setObjectName("nascente_profile_view");
        view_->setMinimumHeight(fontMetrics().height() * 19);
        reading_->setObjectName("nascente_profile_reading");
        reading_->setMinimumHeight(fontMetrics().lineSpacing() * 3);
        reading_->setAlignment(Qt::AlignTop);
        enlarge_ = make_button("nascente_profile_enlarge", i18n("Enlarge"), [this] { enlarge(); });
        save_ = make_button("nascente_profile_save", i18n("Export PDF…"), [this] { save(); });

        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(4);
        column->addLayout(end_row("from", i18n("From"), i18n("its source"), from_));
        column->addLayout(end_row("to", i18n("To"), i18n("the critical node"), to_));
        column->addWidget(view_);
        column->addWidget(reading_);
        column->addLayout(make_row({enlarge_, save_}));
        connect(&workspace.session, &Session::changed, this, &ProfileCard::refresh, Qt::QueuedConnection);
        connect(&workspace.session, &Session::opened, from_, &QLineEdit::clear);
        connect(&workspace.session, &Session::opened, to_, &QLineEdit::clear);
        connect(&canvas_, &QgsMapCanvas::xyCoordinates, this, &ProfileCard::follow_map);
        connect(&canvas_, &QgsMapCanvas::destinationCrsChanged, this, &ProfileCard::refresh);
    }
    ProfileCard(const ProfileCard&) = delete;
    ProfileCard& operator=(const ProfileCard&) = delete;
    ~ProfileCard() override {
        // These call back as they lose the focus or the mouse.
        from_->disconnect(this);
        to_->disconnect(this);
        shown_.move_cursor = [](std::optional<double> /*chainage_m*/) {};
        delete window_;
        delete view_;
    }

private:
    void showEvent(QShowEvent* /*event*/) override { QTimer::singleShot(0, this, &ProfileCard::refresh); }
    void hideEvent(QHideEvent* /*event*/) override { QTimer::singleShot(0, this, &ProfileCard::refresh); }

    QHBoxLayout* end_row(const QString& name, const QString& label, const QString& usual, QLineEdit* field) {
        field->setObjectName("nascente_profile_" + name);
        field->setPlaceholderText(usual);
        connect(field, &QLineEdit::editingFinished, this, &ProfileCard::refresh);
        QPushButton* button =
            make_button("nascente_profile_pick_" + name, i18n("Pick"), [this, field] { pick(field); });
        button->setToolTip(i18n("Click a node on the map."));
        QHBoxLayout* row = make_labelled(label, field);
        row->addWidget(button);
        return row;
    }

    void pick(QLineEdit* field) {
        picking_ = field;
        if (!tool_) {
            tool_.reset(new ClickTool(canvas_, workspace_.session, workspace_.toolbox.snapper(),
                                      [this](const Pick& picked) { take(picked); }));
        }
        canvas_.setMapTool(tool_.get());
    }

    /// A click on a pipe means its nearer end.
    void take(const Pick& picked) {
        QString id = picked.node;
        if (const LinkRecord* link = find_by_id(workspace_.session.design().links, picked.link);
            link != nullptr && link->path.size() > 1) {
            id = nearest_on(link->path, picked.point).along < line_length(link->path) / 2 ? link->from_node
                                                                                          : link->to_node;
        }
        if (id.isEmpty()) return;
        picking_->setText(id);
        workspace_.iface.actionPan()->trigger();
        refresh();
    }

    void refresh() {
        const Session& session = workspace_.session;
        shown_.profile.reset();
        message_ =
            session.is_open() ? i18n("Solve the design to see its profile.") : word({.code = "no_design"});
        try {
            if (session.analysis() != nullptr && (isVisible() || window_)) {
                const PathProfile& profile = shown_.profile.emplace(profile_between(
                    session.design(), *session.analysis(), from_->text().trimmed(), to_->text().trimmed()));
                message_ = i18n("%1: %2 m. Point at the profile, or at its path on the map.")
                               .arg(profile.title, shown(profile.length_m(), 0));
            }
        } catch (...) {
            message_ = word(findings_of_current_exception());
        }
        for (QWidget* widget : std::initializer_list<QWidget*>{enlarge_, save_})
            widget->setEnabled(shown_.profile.has_value());
        if (!path_band_) return;
        path_band_->reset(compat::line_geometry);
        if (shown_.profile) {
            Polyline whole;
            for (const PathProfile::Reach& reach : shown_.profile->reaches)
                whole.insert(whole.end(), reach.line.begin(), reach.line.end());
            path_band_->addGeometry(to_geometry(whole), session.design().crs.to_qgis());
        }
        move_cursor({});
    }

    void move_cursor(std::optional<double> chainage_m) {
        if (!cursor_band_) return;
        shown_.cursor_m = chainage_m;
        cursor_band_->reset(compat::point_geometry);
        QString text = message_;
        if (chainage_m && shown_.profile) {
            const SectionPoint point = section_at(shown_.profile->points, *chainage_m);
            const PathProfile::Reach& reach = shown_.profile->reaches[point.leg];
            const auto pressure = [&](double head_m) {
                return std::isnan(head_m) ? QStringLiteral("—") : shown(head_m - point.ground_m, 1);
            };
            text = i18n("At %1 m: ground %2 m; pressure %3 m, and %4 m at rest.")
                       .arg(shown(point.chainage_m, 0), shown(point.ground_m, 1), pressure(point.head_m),
                            pressure(point.static_head_m)) +
                   QStringLiteral("\n%1 · %2 · %3 L/s").arg(reach.id, reach.size, shown(reach.flow_lps, 2));
            if (reach.line.size() > 1)
                cursor_band_->addGeometry(
                    to_geometry(position_along(reach.line, point.fraction * line_length(reach.line)).point),
                    workspace_.session.design().crs.to_qgis());
        }
        reading_->setText(text);
        view_->update();
        if (!window_) return;
        window_->findChild<QLabel*>()->setText(text.replace('\n', ' '));
        window_->update();
    }

    void follow_map(const QgsPointXY& cursor) {
        if (!shown_.profile) return;
        const Snapper& snapper = workspace_.toolbox.snapper();
        std::optional<double> chainage_m;
        try {
            const Point place = snapper.to_design(cursor);
            double nearest = 2 * snapper.reach();
            for (const PathProfile::Reach& reach : shown_.profile->reaches) {
                if (reach.line.size() < 2 || !(line_length(reach.line) > 0)) continue;
                const LinePosition position = nearest_on(reach.line, place);
                const double offset = snapper.to_map(position.point).distance(cursor);
                if (offset >= nearest) continue;
                nearest = offset;
                chainage_m = std::lerp(reach.from_m, reach.to_m, position.along / line_length(reach.line));
            }
        } catch (const QgsCsException&) {
            chainage_m.reset();
        }
        if (chainage_m != shown_.cursor_m) move_cursor(chainage_m);
    }

    void enlarge() {
        if (!window_) {
            window_ = new QDialog(this);
            window_->setObjectName("nascente_profile_window");
            window_->setAttribute(Qt::WA_DeleteOnClose);
            window_->setWindowTitle(i18n("Profile"));
            auto* view = new ProfileView(shown_, ProfileStrip::Detail::full);
            view->setMinimumSize(700, 540);
            auto* column = new QVBoxLayout(window_);
            column->addWidget(view, 1);
            column->addWidget(make_note(message_));
            window_->resize(1200, 720);
            connect(window_, &QObject::destroyed, this, &ProfileCard::refresh, Qt::QueuedConnection);
        }
        window_->show();
        window_->raise();
    }

    void save() {
        if (!shown_.profile) return;
        const PathProfile profile = *shown_.profile;
        const QString path =
            ask_save_path(this, i18n("Export the profile"), i18n("profile") + ".pdf", i18n("PDF (*.pdf)"));
        if (path.isEmpty()) return;
        workspace_.session.run(i18n("Export the profile"),
                               [profile, path, workspace = workspace_](const Progress& /*progress*/) {
                                   save_profile_pdf(profile, QPageSize::A3, path);
                                   return [=] { tell_written(workspace, path); };
                               });
    }

    Workspace workspace_;
    QgsMapCanvas& canvas_;
    ShownProfile shown_;
    QString message_;  ///< Shown while the cursor is elsewhere.
    QLineEdit* from_ = new QLineEdit;
    QLineEdit* to_ = new QLineEdit;
    QLineEdit* picking_ = nullptr;
    ProfileView* view_ = new ProfileView(shown_, ProfileStrip::Detail::compact);
    QLabel* reading_ = make_note();
    QPushButton* enlarge_ = nullptr;
    QPushButton* save_ = nullptr;
    QPointer<QDialog> window_;
    QObjectUniquePtr<QgsRubberBand> path_band_{new QgsRubberBand(&canvas_, compat::line_geometry)};
    QObjectUniquePtr<QgsRubberBand> cursor_band_{new QgsRubberBand(&canvas_, compat::point_geometry)};
    QObjectUniquePtr<ClickTool> tool_;
};

QWidget* make_profile_card(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Profile"), true);
    card->setObjectName("nascente_profile_card");
    column->addWidget(new ProfileCard(workspace));
    return card;
}

const bool profile_card_added = add_panel({Panel::publish, 20, make_profile_card});

}  // namespace
}  // namespace nascente
