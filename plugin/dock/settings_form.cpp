#include "plugin/dock/settings_form.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

#include "plugin/common/numbers.h"

namespace nascente {
namespace {

QFormLayout* make_form_layout(QWidget* parent) {
    auto* form = new QFormLayout(parent);
    form->setContentsMargins(0, 0, 0, 0);
    form->setVerticalSpacing(3);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    return form;
}

/// A stored value may be one that this version cannot read; it is then shown as it is.
QString display_or_stored(const Settings& settings, const Setting& setting) {
    try {
        return settings.display(setting);
    } catch (const InputError&) {
        return settings.text(setting);
    }
}

}  // namespace

QVariant typed_number(const QString& text) {
    const TypedNumber number = read_typed_number(text, QString(QLocale().decimalPoint()).front());
    if (number.ambiguous)
        throw InputError(Finding{.code = "typed_number_ambiguous", .texts = {{"value", text.toStdString()}}});
    return number.value ? QVariant(*number.value) : QVariant(text);
}

SettingsForm::SettingsForm(Session& session, const std::vector<const Setting*>& settings)
    : session_(session) {
    QFormLayout* usual = make_form_layout(this);
    for (const Setting* setting : settings) {
        if (!setting->advanced) add_row(*usual, *setting);
    }
    if (std::ranges::none_of(settings, &Setting::advanced)) return;

    auto* folded = new QWidget;
    QFormLayout* advanced = make_form_layout(folded);
    for (const Setting* setting : settings) {
        if (setting->advanced) add_row(*advanced, *setting);
    }
    auto* more = new QToolButton;
    more->setText(i18n("More"));
    more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    more->setArrowType(Qt::RightArrow);
    more->setIconSize({10, 10});
    more->setAutoRaise(true);
    connect(more, &QToolButton::clicked, this, [=] {
        folded->setVisible(folded->isHidden());
        more->setArrowType(folded->isHidden() ? Qt::RightArrow : Qt::DownArrow);
    });
    usual->addRow(more);
    usual->addRow(folded);
    folded->hide();
}

void SettingsForm::keep_fresh(std::function<void(const Settings&)> refresh) {
    refresh(session_.design().settings);
    connect(&session_, &Session::changed, this,
            [this, refresh = std::move(refresh)] { refresh(session_.design().settings); });
}

void SettingsForm::add_row(QFormLayout& form, const Setting& setting) {
    QWidget* field = nullptr;
    if (setting.type == SettingType::flag) {
        field = make_tick(setting);
        form.addRow(field);
    } else {
        field = setting.type == SettingType::choice ? make_choice(setting) : make_line(setting);
        auto* label = new QLabel(setting.caption());
        label->setWordWrap(true);
        label->setFixedWidth(label->fontMetrics().averageCharWidth() *
                             (setting.type == SettingType::text ? 14 : 28));
        label->setToolTip(i18n(setting.help));
        form.addRow(label, field);
    }
    field->setObjectName(setting.key);
    field->setToolTip(i18n(setting.help));
}

QWidget* SettingsForm::make_line(const Setting& setting) {
    auto* line = new QLineEdit;
    keep_fresh([line, &setting](const Settings& settings) {
        if (line->isModified()) return;
        const bool entered = settings.entered(setting);
        const QString value = display_or_stored(settings, setting);
        line->setText(entered ? value : QString());
        line->setPlaceholderText(entered || value.isEmpty() ? QString() : i18n("%1 (default)").arg(value));
    });
    connect(line, &QLineEdit::editingFinished, this, [this, line, &setting] {
        if (!line->isModified()) return;
        line->setModified(false);
        const QString text = line->text().trimmed();
        try {
            const bool number = setting.type == SettingType::number;
            session_.set(setting, text.isEmpty() ? QVariant() : number ? typed_number(text) : QVariant(text));
        } catch (const InputError& error) {
            session_.report(error.findings());
        }
    });
    return line;
}

QWidget* SettingsForm::make_choice(const Setting& setting) {
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    for (const Choice& choice : setting.choices) box->addItem(i18n(choice.label), choice.key);
    keep_fresh([box, &setting](const Settings& settings) {
        box->setCurrentIndex(box->findData(settings.text(setting)));
    });
    connect(box, qOverload<int>(&QComboBox::activated), this,
            [this, box, &setting] { session_.set(setting, box->currentData()); });
    return box;
}

QWidget* SettingsForm::make_tick(const Setting& setting) {
    auto* tick = new QCheckBox(setting.caption());
    keep_fresh(
        [tick, &setting](const Settings& settings) { tick->setChecked(settings.text(setting) == "true"); });
    connect(tick, &QCheckBox::clicked, this,
            [this, &setting](bool ticked) { session_.set(setting, ticked); });
    return tick;
}

}  // namespace nascente
