#include "plugin/dock/asset_form.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include "plugin/common/text.h"
#include "plugin/dock/settings_form.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

template <class Record>
class RecordForm : public QWidget {
public:
    RecordForm(Session& session, const Record& record, const QStringList& names)
        : session_(session), id_(record.id), form_(new QFormLayout(this)) {
        form_->setContentsMargins(0, 0, 0, 0);
        form_->setVerticalSpacing(3);
        for (const QString& name : names) {
            const auto field = std::ranges::find_if(record_fields<Record>(),
                                                    [&](const auto& one) { return name == one.name; });
            QWidget* widget = std::visit([&](auto member) { return add(*field, member); }, field->member);
            widget->setObjectName("nascente_asset_" + name);
        }
    }

private:
    template <class Whole>
    static auto* record_in(Whole& design, const QString& id) {
        if constexpr (std::is_same_v<Record, NodeRecord>)
            return find_by_id(design.nodes, id);
        else
            return find_by_id(design.links, id);
    }

    void keep_fresh(const std::function<void(const Record&)>& show) {
        const auto refresh = [this, show] {
            if (const Record* record = record_in(session_.design(), id_)) show(*record);
        };
        refresh();
        connect(&session_, &Session::changed, this, refresh);
    }

    void change(const RecordField<Record>& field, const std::function<void(Record&)>& set) {
        session_.edit(i18n(field.label), [&](Design& design) {
            Record* record = record_in(design, id_);
            if (record == nullptr) return;
            set(*record);
            if constexpr (std::is_same_v<Record, NodeRecord>) {
                if (const Findings errors = check_asset(*record); !errors.empty()) throw InputError(errors);
            }
        });
    }

    QWidget* add_row(const RecordField<Record>& field, QWidget* widget) {
        auto* label = new QLabel(i18n(field.label));
        label->setWordWrap(true);
        label->setFixedWidth(label->fontMetrics().averageCharWidth() * 28);
        form_->addRow(label, widget);
        return widget;
    }

    QWidget* add(const RecordField<Record>& field, bool Record::* member) {
        auto* tick = new QCheckBox(i18n(field.label));
        keep_fresh([=](const Record& record) { tick->setChecked(record.*member); });
        connect(tick, &QCheckBox::clicked, this, [this, &field, member](bool ticked) {
            change(field, [&](Record& record) { record.*member = ticked; });
        });
        form_->addRow(tick);
        return tick;
    }

    QWidget* add(const RecordField<Record>& field, QString Record::* member) {
        if (field.choices.empty())
            return add_line(
                field, [=](const Record& record) { return std::pair(record.*member, QString()); },
                [=](Record& record, const QString& text) { record.*member = text; });
        auto* box = new QComboBox;
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        for (const Choice& choice : field.choices) box->addItem(i18n(choice.label), choice.key);
        keep_fresh(
            [=](const Record& record) { box->setCurrentIndex(std::max(box->findData(record.*member), 0)); });
        connect(box, qOverload<int>(&QComboBox::activated), this, [this, &field, member, box] {
            change(field, [&](Record& record) { record.*member = box->currentData().toString(); });
        });
        return add_row(field, box);
    }

    QWidget* add(const RecordField<Record>& field, Number Record::* member) {
        const auto texts = [this, member](const Record& record) {
            const QString standing_in = stand_in(record, member);
            const bool is_own = (record.*member).has_value() && !is_sized(record, member);
            return std::pair(is_own ? shown_as_typed(*(record.*member)) : QString(), standing_in);
        };
        return add_line(field, texts, [&field, member](Record& record, const QString& text) {
            record.*member = read_number(typed_number(text), field.name, record.id);
            if constexpr (std::is_same_v<Record, NodeRecord>) {
                if (member == &NodeRecord::volume_m3) record.sized_volume_m3.reset();
            }
        });
    }

    static bool is_sized(const Record& record, Number Record::* member) {
        if constexpr (std::is_same_v<Record, NodeRecord>)
            return member == &NodeRecord::volume_m3 && record.volume_m3 &&
                   record.volume_m3 == record.sized_volume_m3;
        return false;
    }

    /// What holds while the field is empty.
    [[nodiscard]] QString stand_in(const Record& record, Number Record::* member) const {
        if (is_sized(record, member)) return i18n("%1 (sized)").arg(shown_as_typed(*(record.*member)));
        if constexpr (std::is_same_v<Record, NodeRecord>) {
            const Number taken = with_design_wide_values(record, session_.design()).*member;
            if (taken) return i18n("%1 (default)").arg(shown_as_typed(*taken));
            const auto value = std::ranges::find(asset_values(), member, &AssetValue::field);
            if (value != asset_values().end() && !value->measured && member != &NodeRecord::pumping_hours)
                return i18n("%1 (default)").arg(session_.design().settings.text(*value->setting));
        }
        return {};
    }

    QWidget* add_line(const RecordField<Record>& field,
                      const std::function<std::pair<QString, QString>(const Record&)>& texts,
                      const std::function<void(Record&, const QString&)>& set) {
        auto* line = new QLineEdit;
        keep_fresh([=](const Record& record) {
            if (line->isModified()) return;
            const auto [own, standing_in] = texts(record);
            line->setText(own);
            line->setPlaceholderText(standing_in);
        });
        connect(line, &QLineEdit::editingFinished, this, [this, &field, line, set] {
            if (!line->isModified()) return;
            line->setModified(false);
            change(field, [&](Record& record) { set(record, line->text().trimmed()); });
        });
        return add_row(field, line);
    }

    Session& session_;
    QString id_;
    QFormLayout* form_;
};

QStringList source_fields(const NodeRecord& source) {
    QStringList names{"name", "source_type", "yield_lps"};
    if (source.source_type == stored::well) names << "static_depth_m" << "dynamic_depth_m";
    if (source.source_type != stored::well) names << "level_m";
    if (site_symbol(source) == "intake") names << "catchment_km2";
    if (source.source_type != stored::connection) names << "turbidity_ntu" << "colour_uh" << "ph";
    if (source.source_type != stored::well && source.source_type != stored::connection)
        names << "suction_lift_m";
    return names << "pumping_hours" << "existing";
}

}  // namespace

QWidget* make_asset_form(Session& session, const Asset& asset) {
    const NodeRecord& node = session.design().nodes[asset.node];
    if (asset.kind == AssetKind::source) return new RecordForm(session, node, source_fields(node));
    if (asset.kind == AssetKind::tank)
        return new RecordForm(session, node,
                              {"name", "volume_m3", "level_m", "depth_m", "locked", "existing"});
    if (asset.kind == AssetKind::treatment && node.role == stored::treatment)
        return new RecordForm(session, node, {"existing"});
    if (!asset.link || asset.kind == AssetKind::main) return new QWidget;
    QStringList names{"pump_curve", "locked", "existing"};
    if (asset.kind == AssetKind::booster && asset.leg) names.prepend("pumping_hours");
    return new RecordForm(session, session.design().links[*asset.link], names);
}

}  // namespace nascente
