#include "processing/writing/columns.h"

#include <QJsonArray>
#include <QJsonDocument>

#include "processing/base/run.h"

namespace rectcover::host {

QByteArray jsonOf(const QVariant& value) {
  const QJsonArray holder{value.isNull() ? QJsonValue() : QJsonValue::fromVariant(value)};
  return QJsonDocument(holder).toJson(QJsonDocument::Compact).mid(1).chopped(1);
}

QString valueAsText(const QVariant& value) {
  if (holds<QByteArray>(value)) return QString::fromLatin1(value.toByteArray().toHex());
  const bool isNested =
      holds<QVariantList>(value) || holds<QStringList>(value) || holds<QVariantMap>(value);
  return isNested ? QString::fromUtf8(jsonOf(value)) : value.toString();
}

QString freeFieldName(const QgsFields& fields, QString name) {
  while (fields.names().contains(name, Qt::CaseInsensitive)) name += '_';
  return name;
}

void renameClashingFields(Table& table, const QString& reserved, const QString& parameter,
                          Reporter& reporter) {
  QStringList taken{reserved};
  for (int index = 0; index < table.fields.count(); ++index) {
    const QString name = table.fields.at(index).name();
    if (taken.contains(name, Qt::CaseInsensitive)) {
      table.fields.rename(index, freeFieldName(table.fields, name));
      reporter.warning(QString("%1: the field '%2' is written as '%3', since its name is taken.")
                           .arg(parameter, name, table.fields.at(index).name()));
    }
    taken.append(name);
  }
}

void storeAsTextUnless(const std::function<bool(const QgsField&)>& fits, Table& table,
                       const QString& parameter, Reporter& reporter) {
  for (int index = 0; index < table.fields.count(); ++index) {
    const QgsField field = table.fields.at(index);
    if (fits(field)) continue;
    warnOfRetyping(field, "text", parameter, reporter);
    table.fields[index] = compat::textField(field.name());
    for (Row& row : table.rows) {
      QVariant& value = row.attributes[index];
      value = value.isNull() ? QVariant() : valueAsText(value);
    }
  }
}

void warnOfRetyping(const QgsField& field, const QString& newType, const QString& parameter,
                    Reporter& reporter) {
  reporter.warning(QString("%1 cannot hold the type of the field '%2', which is written as %3.")
                       .arg(parameter, field.name(), newType));
}

}  // namespace rectcover::host
