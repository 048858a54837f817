// Fits a table's columns to a place that cannot take them as they are.
#pragma once

#include <QByteArray>

#include <functional>

#include "processing/base/reporter.h"
#include "processing/writing/table.h"

namespace rectcover::host {

QByteArray jsonOf(const QVariant& value);
/// Lists and maps become JSON, bytes hexadecimal digits, and dates and times ISO 8601.
QString valueAsText(const QVariant& value);

/// `name`, with as many underscores as it takes to differ from every field in more than case.
QString freeFieldName(const QgsFields& fields, QString name);

/// These warn of each field that they change, in the name of the output `parameter`.
/// Renames the fields that differ only in case from an earlier one, or from `reserved`.
void renameClashingFields(Table& table, const QString& reserved, const QString& parameter,
                          Reporter& reporter);
void storeAsTextUnless(const std::function<bool(const QgsField&)>& fits, Table& table,
                       const QString& parameter, Reporter& reporter);
void warnOfRetyping(const QgsField& field, const QString& newType, const QString& parameter,
                    Reporter& reporter);

}  // namespace rectcover::host
