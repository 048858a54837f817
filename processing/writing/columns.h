// Fits a table's columns to a place that cannot take them as they are. Each function warns of the
// fields that it changes, in the name of the output `parameter`.
#pragma once

#include <functional>

#include "processing/base/reporter.h"
#include "processing/writing/table.h"

namespace rectcover::host {

QString jsonOf(const QVariant& value);
/// Lists and maps become JSON, bytes hexadecimal digits, and dates and times ISO 8601.
QString valueAsText(const QVariant& value);

/// `name`, with as many underscores as it takes to differ from every field in more than case.
QString freeFieldName(const QgsFields& fields, QString name);

/// Renames the fields that differ only in case from an earlier one, or from a `reserved` name.
void renameClashingFields(Table& table, QStringList reserved, const QString& parameter,
                          Reporter& reporter);
/// Turns the fields that do not fit into text, or a flag into 0 and 1. All lose their widths, by
/// which QGIS would refuse a longer text and round a real.
void fitFields(const std::function<bool(const QgsField&)>& fits, Table& table,
               const QString& parameter, Reporter& reporter);
void fitFieldsToMemory(Table& table, const QString& parameter, Reporter& reporter);

}  // namespace rectcover::host
