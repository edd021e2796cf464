#include "plugin/dock/widgets.h"

#include <QFileDialog>

#include <qgscollapsiblegroupbox.h>
#include <qgslayertree.h>
#include <qgsmaplayercombobox.h>
#include <qgsproject.h>
#include <qgssettings.h>
#include <qgsvectorlayer.h>

#include "plugin/editing/places_table.h"
#include "plugin/session/session.h"
#include "plugin/store/design_file.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/source_files.h"

namespace nascente {
namespace {

/// Of a choice of points: a table of longitudes and latitudes will do.
constexpr const char* takes_degrees = "takes_degrees";
constexpr const char* last_folder_key = "nascente/last_folder";

QDir last_folder() {
    return QgsSettings().value(last_folder_key, QDir::homePath()).toString();
}

QString remember_folder(const QString& path) {
    if (!path.isEmpty()) QgsSettings().setValue(last_folder_key, QFileInfo(path).absolutePath());
    return path;
}

bool belongs_to_design(const QgsVectorLayer* layer) {
    const Session* session = Session::current();
    if (session == nullptr) return false;
    return layer == session->layer("nodes") || layer == session->layer("links") ||
           std::ranges::any_of(declared_tables(),
                               [&](const TableKind& kind) { return layer == session->layer(kind.name); });
}

/// The file dialog asks before it replaces a file, but few know that a GeoPackage then loses every layer.
bool would_replace_a_layer(const QString& path) {
    const auto reads_it = [&](const QgsMapLayer* layer) {
        return std::ranges::any_of(files_behind(*layer),
                                   [&](const QString& file) { return is_same_file(file, path); });
    };
    const QMap<QString, QgsMapLayer*> layers = QgsProject::instance()->mapLayers();
    return QFileInfo::exists(path) && std::ranges::any_of(layers, reads_it) && !is_design_file(path);
}

}  // namespace

std::pair<QWidget*, QVBoxLayout*> make_card(const QString& title, bool folded) {
    auto* card = new QgsCollapsibleGroupBoxBasic(title);
    // One child, because unfolding a card shows all of its children, hidden or not.
    auto* body = new QWidget;
    auto* outer = new QVBoxLayout(card);
    outer->setContentsMargins(0, 0, 0, 0);
    outer->addWidget(body);
    auto* column = new QVBoxLayout(body);
    column->setContentsMargins(6, 6, 6, 6);
    column->setSpacing(4);
    card->setCollapsed(folded);
    return {card, column};
}

QPushButton* make_button(const QString& name, const QString& text, std::function<void()> action) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    // A style's own least width is too much for four buttons in a row.
    button->setMinimumWidth(button->fontMetrics().horizontalAdvance(text + "MM"));
    QObject::connect(button, &QPushButton::clicked, button, [action = std::move(action)] {
        // An exception that left a slot would end QGIS.
        if (Session* session = Session::current()) session->attempt(action);
    });
    return button;
}

QLabel* make_note(const QString& text) {
    auto* note = new QLabel(text);
    note->setTextFormat(Qt::PlainText);
    note->setWordWrap(true);
    return note;
}

QHBoxLayout* make_row(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    for (QWidget* widget : widgets) row->addWidget(widget, qobject_cast<QLabel*>(widget) != nullptr ? 0 : 1);
    return row;
}

QHBoxLayout* make_labelled(const QString& label, QWidget* field) {
    auto* text = new QLabel(label);
    text->setMinimumWidth(text->fontMetrics().averageCharWidth() * 14);
    return make_row({text, field});
}

InputLayer copy_choice(const QgsMapLayerComboBox& choice) {
    const auto* layer = qobject_cast<QgsVectorLayer*>(choice.currentLayer());
    if (layer == nullptr) return {};
    if (!choice.property(takes_degrees).toBool()) return copy_layer(*layer);
    if (const std::optional<TableFile> file = table_file_of(layer)) return read_places(*file, layer->name());
    InputLayer copy = copy_layer(*layer);
    place_by_columns(copy);
    return copy;
}

QgsMapLayerComboBox* make_layer_choice(const QString& name, const QList<compat::GeometryType>& types,
                                       const QString& guess) {
    auto* box = new QgsMapLayerComboBox;
    box->setObjectName(name);
    box->setAllowEmptyLayer(true);
    box->setProperty(takes_degrees, types.contains(compat::point_geometry) &&
                                        !types.contains(compat::line_geometry) &&
                                        !types.contains(compat::no_geometry));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setLayer(nullptr);
    QObject::connect(box, qOverload<int>(&QComboBox::activated), box,
                     [box] { box->setProperty("chosen", true); });
    const auto refresh = [box, types,
                          pattern = QRegularExpression(guess, QRegularExpression::CaseInsensitiveOption)] {
        QList<QgsMapLayer*> others;
        QgsMapLayer* choice = box->property("chosen").toBool() ? box->currentLayer() : nullptr;
        for (QgsMapLayer* layer : QgsProject::instance()->mapLayers()) {
            const auto* vector = qobject_cast<QgsVectorLayer*>(layer);
            const bool fits =
                vector != nullptr && (types.contains(vector->geometryType()) ||
                                      (box->property(takes_degrees).toBool() && !vector->isSpatial() &&
                                       has_degree_columns(vector->fields())));
            if (!fits || belongs_to_design(vector) || vector->customProperty("nascente/backdrop").toBool() ||
                QgsProject::instance()->layerTreeRoot()->findLayer(layer) == nullptr) {
                others << layer;
            } else if (!box->property("chosen").toBool() && pattern.match(layer->name()).hasMatch()) {
                choice = layer;
            }
        }
        box->setExceptedLayerList(others);
        box->setLayer(choice);
    };
    // Queued: a layer is added to the project before it is added to the tree.
    QObject::connect(QgsProject::instance(), &QgsProject::layersAdded, box, refresh, Qt::QueuedConnection);
    QObject::connect(QgsProject::instance(), &QgsProject::layersRemoved, box, refresh, Qt::QueuedConnection);
    refresh();
    return box;
}

QString ask_save_path(QWidget* parent, const QString& title, const QString& file_name,
                      const QString& filter) {
    QFileDialog dialog(parent, title, last_folder().filePath(file_name), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(file_name).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, [&dialog](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1).section(QRegularExpression("[ )]"), 0, 0));
    });
    const QString path = dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
    if (!would_replace_a_layer(path)) return remember_folder(path);
    if (Session* session = Session::current())
        session->report({{.code = "output_is_in_project", .texts = {{"file", path.toStdString()}}}});
    return {};
}

QString ask_open_path(QWidget* parent, const QString& title, const QString& filter) {
    return remember_folder(QFileDialog::getOpenFileName(parent, title, last_folder().path(), filter));
}

}  // namespace nascente
