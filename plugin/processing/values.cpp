#include "plugin/processing/values.h"

#include <QRegularExpression>

#include <qgsprocessingcontext.h>
#include <qgsreferencedgeometry.h>

#include "plugin/common/compat.h"
#include "plugin/common/numbers.h"
#include "plugin/store/settings/settings.h"

namespace nascente {
namespace {

using Definition = QgsProcessingParameterDefinition;

bool is_text(const QVariant& value) {
    return value.userType() == QMetaType::QString;
}

[[noreturn]] void refuse_given(const Definition& parameter, const QVariant& value, const QString& allowed) {
    const bool is_list =
        value.userType() == QMetaType::QVariantList || value.userType() == QMetaType::QStringList;
    refuse_parameter(parameter.name(), parameter.description(),
                     is_list ? value.toStringList().join("; ") : value.toString(), allowed);
}

QVariant evaluated(const Definition& parameter, const QVariant& value, QgsProcessingContext& context) {
    if (value.userType() != qMetaTypeId<QgsProperty>()) return value;
    const auto property = value.value<QgsProperty>();
    bool has_value = false;
    const QVariant result = property.value(context.expressionContext(), {}, &has_value);
    if (!has_value && property.isActive() && !property.expressionString().isEmpty()) {
        QgsExpression expression(property.expressionString());
        expression.evaluate(&context.expressionContext());
        if (expression.hasParserError() || expression.hasEvalError())
            refuse_given(parameter, property.expressionString(), i18n("an expression that can be evaluated"));
    }
    return result;
}

double strict_number(const QgsProcessingParameterNumber& parameter, const QVariant& value,
                     Findings& findings) {
    const double least = parameter.minimum();
    const double most = parameter.maximum();
    // A script means the same in every locale, so its usual mark is the point.
    const QString text = value.toString().trimmed();
    const TypedNumber number = read_typed_number(text, '.');
    if (number.ambiguous)
        refuse_given(parameter, value, i18n("a number with a decimal point, and no mark between thousands"));
    if (!number.value || *number.value < least || *number.value > most) {
        constexpr double unbounded = 1e15;
        refuse_given(parameter, value,
                     most < unbounded ? numbers_between(least, most) : i18n("a number, without its unit"));
    }
    if (is_text(value) && may_part_thousands(text) && std::abs(*number.value) * 1000 <= most) {
        findings.push_back({.code = "point_taken_for_decimals",
                            .severity = Severity::warning,
                            .texts = {{"key", parameter.name().toStdString()},
                                      {"value", text.toStdString()},
                                      {"whole", QString(text).remove('.').toStdString()}}});
    }
    return *number.value;
}

/// By its key, in any case, or by its number.
QVariant strict_choice(const QgsProcessingParameterEnum& parameter, const QVariant& value) {
    const QStringList keys = parameter.options();
    const QString text = value.toString().trimmed();
    const auto named = std::ranges::find_if(
        keys, [&](const QString& key) { return key.compare(text, Qt::CaseInsensitive) == 0; });
    bool found = named != keys.end();
    const int index = found ? static_cast<int>(named - keys.begin()) : text.toInt(&found);
    if (!found || index < 0 || index >= keys.size()) refuse_given(parameter, value, keys.join(", "));
    return parameter.usesStaticStrings() ? QVariant(keys[index]) : QVariant(index);
}

/// Whether a point or an extent names its CRS. QGIS would pass over one that it does not know.
bool names_its_crs(const Definition& parameter, const QVariant& value, QgsProcessingContext& context) {
    static const QRegularExpression brackets(R"(\[(.+)\]\s*\)?\s*$)");
    const QString named = is_text(value) ? brackets.match(value.toString()).captured(1) : QString();
    if (named.isEmpty()) return false;
    const QgsProcessingParameterCrs crs(parameter.name());
    if (!QgsProcessingParameters::parameterAsCrs(&crs, named, context).isValid())
        throw InputError(Finding{.code = "dem_crs_unknown", .texts = {{"crs", named.toStdString()}}});
    return true;
}

/// With its CRS, which only the thread that prepares the run may make.
QVariant strict_place(const Definition& parameter, const QVariant& value, QgsProcessingContext& context) {
    using Read = QgsProcessingParameters;
    const bool is_point = parameter.type() == QgsProcessingParameterPoint::typeName();
    if (!parameter.checkValueIsAcceptable(value, &context)) {
        refuse_given(parameter, value,
                     i18n("coordinates with decimal points, as in %1")
                         .arg(is_point ? "-42.6,-21.1 [EPSG:4326]" : "-42.7,-42.5,-21.2,-21.0 [EPSG:4326]"));
    }
    const bool has_crs = names_its_crs(parameter, value, context);
    const QVariantMap one{{parameter.name(), value}};
    if (!is_point) {
        return QVariant::fromValue(
            QgsReferencedRectangle(Read::parameterAsExtent(&parameter, one, context),
                                   Read::parameterAsExtentCrs(&parameter, one, context)));
    }
    if (!has_crs) return value;
    return QVariant::fromValue(QgsReferencedPointXY(Read::parameterAsPoint(&parameter, one, context),
                                                    Read::parameterAsPointCrs(&parameter, one, context)));
}

QVariant strict_value(const Definition& parameter, const QVariant& value, QgsProcessingContext& context,
                      Findings& findings) {
    if (const auto* number = dynamic_cast<const QgsProcessingParameterNumber*>(&parameter))
        return strict_number(*number, value, findings);
    if (const auto* choice = dynamic_cast<const QgsProcessingParameterEnum*>(&parameter))
        return strict_choice(*choice, value);
    const QString type = parameter.type();
    if (type == QgsProcessingParameterBoolean::typeName()) {
        const std::optional<bool> answer = read_yes_or_no(value.toString());
        if (!answer) refuse_given(parameter, value, "true, false");
        return *answer;
    }
    if (type == QgsProcessingParameterCrs::typeName()) {
        const auto crs = QgsProcessingParameters::parameterAsCrs(&parameter, value, context);
        if (!crs.isValid() && is_text(value))
            throw InputError(
                Finding{.code = "dem_crs_unknown", .texts = {{"crs", value.toString().toStdString()}}});
        return QVariant::fromValue(crs);
    }
    if (type == QgsProcessingParameterPoint::typeName() || type == QgsProcessingParameterExtent::typeName())
        return strict_place(parameter, value, context);
    // A parameter that is given twice in the shell comes as a list, which QGIS reads as an empty text.
    const bool takes_one =
        type == QgsProcessingParameterString::typeName() || type == QgsProcessingParameterFile::typeName();
    if (takes_one && value.toString().isEmpty()) refuse_given(parameter, value, i18n("one text"));
    return value;
}

}  // namespace

QVariantMap strict_values(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
                          QgsProcessingContext& context, Findings& findings) {
    QVariantMap values;
    for (auto given = parameters.cbegin(); given != parameters.cend(); ++given) {
        const Definition* parameter = algorithm.parameterDefinition(given.key());
        // QGIS finds a definition in any case, and its value only in the right one.
        if (parameter == nullptr || parameter->name() != given.key()) {
            findings.push_back(
                {.code = "parameter_unknown",
                 .severity = Severity::warning,
                 .texts = {{"key", given.key().toStdString()}, {"algorithm", algorithm.id().toStdString()}}});
        } else if (parameter->isDestination()) {
            values.insert(given.key(), *given);
        } else if (const QVariant value = evaluated(*parameter, *given, context);
                   !compat::is_null(value) && !(is_text(value) && value.toString().trimmed().isEmpty())) {
            values.insert(given.key(), strict_value(*parameter, value, context, findings));
        }
    }
    return values;
}

}  // namespace nascente
