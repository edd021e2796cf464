#include "plugin/dock/calculation_card.h"

#include <QDialog>
#include <QTextBrowser>

#include "plugin/common/wording/wording.h"
#include "plugin/dock/settings_form.h"
#include "plugin/dock/widgets.h"
#include "plugin/sheets/document/document.h"

namespace nascente {
namespace {

/// Tells when it comes into view, which in a folded card or another step it is not.
class Sentinel : public QWidget {
public:
    explicit Sentinel(std::function<void()> on_show) : on_show_(std::move(on_show)) {}

private:
    void showEvent(QShowEvent* /*event*/) override { QTimer::singleShot(0, this, on_show_); }

    std::function<void()> on_show_;
};

}  // namespace

void show_section(QWidget* owner, const Section& section) {
    constexpr std::size_t most_rows_on_screen = 300;
    auto* window = new QDialog(owner);
    window->setObjectName("nascente_sheet_window");
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->setWindowTitle(section.title);
    auto* page = new QTextBrowser;
    page->setStyleSheet("QTextBrowser { background: white }");
    page->setWordWrapMode(QTextOption::WordWrap);
    page->setHtml(to_html(section, most_rows_on_screen));
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    buttons->addWidget(make_button("nascente_save_sheet", i18n("Save…"), [window, section] {
        const QString path =
            ask_save_path(window, i18n("Save the sheet"), i18n("sheet") + ".pdf", section_file_filter());
        if (path.isEmpty()) return;
        Session::current()->run(i18n("Save the sheet"), [section, path](const Progress& /*progress*/) {
            save_section(section, path);
            return [] {};
        });
    }));
    buttons->addWidget(make_button("nascente_close_sheet", i18n("Close"), [window] { window->close(); }));
    auto* column = new QVBoxLayout(window);
    column->addWidget(page);
    column->addLayout(buttons);
    window->resize(1000, 760);
    window->show();
}

CalculationCard::CalculationCard(const Workspace& workspace, CardSpec spec)
    : workspace_(workspace), spec_(std::move(spec)), extras_(new QVBoxLayout), summary_(make_note()) {
    const auto [card, column] = make_card(spec_.title, spec_.folded);
    auto* outer = new QVBoxLayout(this);
    outer->setContentsMargins(0, 0, 0, 0);
    outer->addWidget(card);
    auto* body = new Sentinel([this] { refresh(); });
    column->addWidget(body);
    auto* rows = new QVBoxLayout(body);
    rows->setContentsMargins(0, 0, 0, 0);
    rows->setSpacing(4);
    if (!spec_.note.isEmpty()) rows->addWidget(make_note(spec_.note));
    if (!spec_.settings.empty()) rows->addWidget(new SettingsForm(workspace.session, spec_.settings));
    rows->addLayout(extras_);
    const QString name = "nascente_" + spec_.name;
    card->setObjectName(name + "_card");
    summary_->setObjectName(name + "_summary");
    rows->addWidget(summary_);

    auto* buttons = new QHBoxLayout;
    if (spec_.mode != CardSpec::Mode::follow)
        buttons->addWidget(make_button(name, spec_.button, [this] { calculate(); }));
    if (spec_.mode != CardSpec::Mode::sheet) {
        open_sheet_ = make_button(name + "_sheet", i18n("Sheet…"), [this] { show_section(this, *section_); });
        buttons->addWidget(open_sheet_);
    }
    rows->addLayout(buttons);
    connect(&workspace.session, &Session::changed, this, &CalculationCard::refresh, Qt::QueuedConnection);
    connect(&workspace.session, &Session::changed, this, [this, origin = QString()]() mutable {
        if (std::exchange(origin, workspace_.session.design().origin) != workspace_.session.design().origin)
            section_.reset();
    });
    refresh();
}

void CalculationCard::refresh() {
    const Session& session = workspace_.session;
    if (section_ && spec_.basis && revision_ != session.revision() && basis_ == spec_.basis(session.design()))
        revision_ = session.revision();
    const bool current = revision_ == session.revision();
    const bool follows = spec_.mode == CardSpec::Mode::follow;
    QString summary = section_ ? section_->summary : QString();
    // Nobody pressed a button, so the list of findings does not have these.
    for (const Finding& finding : follows&& section_ ? section_->findings : Findings()) {
        if (finding.severity <= Severity::warning) summary += "\n⚠ " + word(finding);
    }
    summary_->setText(
        current || follows || summary.isEmpty() ? summary : i18n("Before the last change: %1").arg(summary));
    summary_->setEnabled(current);
    summary_->setVisible(!summary.isEmpty());
    if (open_sheet_ != nullptr) open_sheet_->setEnabled(section_ && current && !section_->title.isEmpty());
    if (follows && asked_revision_ != session.revision() && summary_->parentWidget()->isVisible())
        calculate();
}

void CalculationCard::take(const Section& section) {
    section_ = section;
    if (spec_.basis) basis_ = spec_.basis(workspace_.session.design());
    revision_ = workspace_.session.revision();
    refresh();
}

void CalculationCard::calculate() {
    Session& session = workspace_.session;
    session.sync();
    if (spec_.starts_design && !session.is_open()) {
        start_design(workspace_);
        if (!session.is_open()) return;
    }
    asked_revision_ = session.revision();
    const bool follows = spec_.mode == CardSpec::Mode::follow;
    if (spec_.needs_design && !session.is_open()) {
        if (follows) return take({.summary = word({.code = "no_design"})});
        return session.report({{.code = "no_design"}});
    }
    Calculation calculation;
    if (!session.attempt([&] { calculation = spec_.prepare(); })) return;
    const auto section = std::make_shared<Section>();
    const QPointer<CalculationCard> card(this);
    if (spec_.mode == CardSpec::Mode::edit) {
        return session.rework(
            spec_.button,
            [=](Design& design, const Progress& progress) {
                return (*section = calculation(design, progress)).findings;
            },
            [=] {
                if (!card) return;
                card->take(*section);
                if (card->spec_.then) card->spec_.then(*section);
            });
    }
    session.run(spec_.title, [=, design = session.design(),
                              revision = session.revision()](const Progress& progress) mutable {
        try {
            *section = calculation(design, progress);
        } catch (const InputError& error) {
            // Nobody pressed a button, so the card itself says what is missing.
            if (!follows) throw;
            section->summary = word(error.findings().front());
        }
        return [=] {
            if (!card) return;
            Session& now = card->workspace_.session;
            if (revision != now.revision()) {
                if (!follows)
                    now.report(
                        {{.code = "design_changed", .texts = {{"job", card->spec_.title.toStdString()}}}});
                return;
            }
            card->take(*section);
            if (follows) return;
            now.report(section->findings);
            show_section(card, *section);
        };
    });
}

}  // namespace nascente
