#include "processing/book/pdf_links.h"

#include <QRegularExpression>
#include <QStringList>

#include <map>

namespace rectcover::host::book {
namespace {

QString firstMatch(const QString& text, const QString& pattern) {
  return QRegularExpression(pattern, QRegularExpression::DotMatchesEverythingOption)
      .match(text)
      .captured(1);
}

/// The number of the object that a key refers to, or 0.
int referenceIn(const QString& dictionary, const QString& key) {
  return firstMatch(dictionary, key + R"(\s+(\d+) 0 R)").toInt();
}

/// Reads objects through a cross-reference table of one section.
class PdfObjects {
 public:
  explicit PdfObjects(const QByteArray& pdf)
      : pdf_(pdf), tableOffset_(firstMatch(pdf.right(64), R"(startxref\s+(\d+))").toInt()) {
    const QString end = tableOffset_ > 0 ? QString::fromLatin1(pdf.mid(tableOffset_)) : "";
    lines_ = end.section("trailer", 0, 0).split('\n');
    trailer_ = firstMatch(end, R"(trailer\s*<<(.*)>>)");
  }

  [[nodiscard]] int tableOffset() const { return tableOffset_; }
  [[nodiscard]] const QString& trailer() const { return trailer_; }

  /// Empty if there is no such object.
  [[nodiscard]] QString operator[](int number) const {
    const int start = lines_.value(number + 2).left(10).toInt();
    const QByteArray head = QByteArray::number(number) + " 0 obj";
    if (pdf_.mid(start, head.size()) != head) return {};
    const auto body = start + head.size();
    return QString::fromLatin1(pdf_.mid(body, pdf_.indexOf("endobj", body) - body)).trimmed();
  }

 private:
  const QByteArray& pdf_;
  int tableOffset_;
  QStringList lines_;
  QString trailer_;
};

QString annotationOf(const QRectF& area, int pageObject) {
  QStringList corners;
  for (const double value : {area.left(), area.top(), area.right(), area.bottom()}) {
    corners << QString::number(value, 'f', 2);
  }
  return QString("<< /Type /Annot /Subtype /Link /Border [0 0 0] /Rect [%1] /Dest [%2 0 R /Fit] >>")
      .arg(corners.join(' '))
      .arg(pageObject);
}

}  // namespace

bool addLinks(QByteArray& pdf, const std::vector<PdfLink>& links) {
  if (links.empty()) return true;
  const PdfObjects objects(pdf);
  const QString catalog = objects[referenceIn(objects.trailer(), "/Root")];
  const QString kids = firstMatch(objects[referenceIn(catalog, "/Pages")], R"(/Kids\s*\[(.*?)\])");
  QList<int> pages;
  for (const QString& kid : kids.split("0 R")) pages << kid.trimmed().toInt();
  int objectCount = firstMatch(objects.trailer(), R"(/Size\s+(\d+))").toInt();
  if (objectCount == 0) return false;

  // Qt gives each page its list of annotations as an object, which is now written anew.
  std::map<int, QString> written;
  std::map<int, QString> addedByPage;
  for (const PdfLink& link : links) {
    if (pages.value(link.to) == 0) return false;
    addedByPage[link.from] += QString(" %1 0 R").arg(objectCount);
    written[objectCount++] = annotationOf(link.area, pages[link.to]);
  }
  for (const auto& [page, added] : addedByPage) {
    const int list = referenceIn(objects[pages.value(page)], "/Annots");
    if (!objects[list].endsWith(']')) return false;
    written[list] = objects[list].chopped(1) + added + " ]";
  }

  QString trailer = objects.trailer();
  trailer.replace(QRegularExpression(R"(/Size\s+\d+)"),
                  QString("/Size %1 /Prev %2").arg(objectCount).arg(objects.tableOffset()));
  QString table = "xref\n0 1\n0000000000 65535 f \n";
  pdf += '\n';
  for (const auto& [number, body] : written) {
    table += QString("%1 1\n%2 00000 n \n").arg(number).arg(pdf.size(), 10, 10, QChar('0'));
    pdf += QString("%1 0 obj\n%2\nendobj\n").arg(number).arg(body).toLatin1();
  }
  const QString end = "trailer\n<<" + trailer + ">>\nstartxref\n" + QString::number(pdf.size());
  pdf += (table + end + "\n%%EOF\n").toLatin1();
  return true;
}

}  // namespace rectcover::host::book
