#pragma once

#include <QWidget>

#include "plugin/dock/step.h"
#include "plugin/sheets/document/section.h"

class QLabel;
class QPushButton;
class QVBoxLayout;

namespace nascente {

struct CardSpec {
    enum class Mode : std::uint8_t {
        sheet,   ///< The button calculates, and opens the sheet.
        edit,    ///< The button calculates, and applies the changed design as one undo step.
        follow,  ///< It calculates by itself at each change of the design, while it is on show.
    };

    QString name;  ///< Its widgets are the objects nascente_NAME, _NAME_summary and _NAME_sheet.
    QString title;
    QString note;
    std::vector<const Setting*> settings;
    Mode mode = Mode::sheet;
    QString button;
    /// Called on the main thread, where it may read widgets and layers; what it returns runs in a task.
    std::function<Calculation()> prepare;
    bool needs_design = true;  ///< Otherwise, with none open, it is given only the settings.
    bool folded = false;
    bool starts_design = false;  ///< With none open, its button first asks where to put a new one.
    std::function<void(const Section&)> then;  ///< On the main thread, once an edit is applied.
    /// If given, the summary holds for as long as this is the same, and not only until the next change.
    std::function<QString(const Design&)> basis;
};

/// A calculation in the dock: its settings, its summary, and its sheet in a window of its own. The
/// summary says so when the design has changed since.
class CalculationCard : public QWidget {
public:
    CalculationCard(const Workspace& workspace, CardSpec spec);

    /// For more fields, between the settings and the summary.
    [[nodiscard]] QVBoxLayout& extras() const { return *extras_; }
    void calculate();

private:
    void take(const Section& section);
    void refresh();

    Workspace workspace_;
    CardSpec spec_;
    QVBoxLayout* extras_;
    QLabel* summary_;
    QPushButton* open_sheet_ = nullptr;
    std::optional<Section> section_;
    int revision_ = -1;  ///< Of the design that `section_` belongs to.
    int asked_revision_ = -1;
    QString basis_;
};

/// `prepare` for a calculation that reads nothing from widgets.
inline std::function<Calculation()> always(Calculation calculation) {
    return [calculation = std::move(calculation)] { return calculation; };
}

/// Opens a window that shows the sheet and can save it. It does not block, and it closes with `owner`.
void show_section(QWidget* owner, const Section& section);

}  // namespace nascente
