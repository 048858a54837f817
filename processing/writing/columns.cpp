#include "processing/writing/columns.h"

#include <qgsmemoryproviderutils.h>
#include <qgsvectorlayer.h>

#include <QJsonArray>
#include <QJsonDocument>

#include "processing/base/run.h"

namespace rectcover::host {

QString jsonOf(const QVariant& value) {
  if (value.isNull()) return "null";
  // Qt 5 would round these to a double.
  if (holds<qlonglong>(value)) return value.toString();
  QStringList items;
  if (holds<QVariantMap>(value)) {
    for (const auto& [key, item] : value.toMap().toStdMap()) {
      items << jsonOf(key) + ':' + jsonOf(item);
    }
    return '{' + items.join(',') + '}';
  }
  if (holds<QVariantList>(value)) {
    for (const QVariant& item : value.toList()) items << jsonOf(item);
    return '[' + items.join(',') + ']';
  }
  const QJsonDocument holder(QJsonArray{QJsonValue::fromVariant(value)});
  return QString::fromUtf8(holder.toJson(QJsonDocument::Compact).mid(1).chopped(1));
}

QString valueAsText(const QVariant& value) {
  if (holds<QByteArray>(value)) return QString::fromLatin1(value.toByteArray().toHex());
  const bool isNested =
      holds<QVariantList>(value) || holds<QStringList>(value) || holds<QVariantMap>(value);
  return isNested ? jsonOf(value) : value.toString();
}

QString freeFieldName(const QgsFields& fields, QString name) {
  while (fields.names().contains(name, Qt::CaseInsensitive)) name += '_';
  return name;
}

void renameClashingFields(Table& table, QStringList reserved, const QString& parameter,
                          Reporter& reporter) {
  for (int index = 0; index < table.fields.count(); ++index) {
    const QString name = table.fields.at(index).name();
    if (reserved.contains(name, Qt::CaseInsensitive)) {
      table.fields.rename(index, freeFieldName(table.fields, name));
      reporter.warning(QString("%1: the field '%2' is written as '%3', since its name is taken.")
                           .arg(parameter, name, table.fields.at(index).name()));
    }
    reserved.append(name);
  }
}

void fitFields(const std::function<bool(const QgsField&)>& fits, Table& table,
               const QString& parameter, Reporter& reporter) {
  for (int index = 0; index < table.fields.count(); ++index) {
    QgsField& field = table.fields[index];
    field.setLength(0);
    field.setPrecision(0);
    if (fits(field)) continue;
    const bool isFlag = compat::typeOf(field) == QMetaType::Bool;
    reporter.warning(QString("%1 cannot hold the type of the field '%2', which is written as %3.")
                         .arg(parameter, field.name(), isFlag ? "0 or 1" : "text"));
    field = compat::field(field.name(), isFlag ? QMetaType::Int : QMetaType::QString);
    for (Row& row : table.rows) {
      QVariant& value = row.attributes[index];
      if (!value.isNull()) value = isFlag ? QVariant(value.toInt()) : valueAsText(value);
    }
  }
}

void fitFieldsToMemory(Table& table, const QString& parameter, Reporter& reporter) {
  const auto trial = compat::owned(QgsMemoryProviderUtils::createMemoryLayer({}, table.fields));
  const auto fits = [&](const QgsField& field) {
    const int index = trial->fields().indexOf(field.name());
    return index >= 0 && trial->fields().at(index).type() == field.type();
  };
  fitFields(fits, table, parameter, reporter);
}

}  // namespace rectcover::host
