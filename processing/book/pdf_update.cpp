#include "processing/book/pdf_update.h"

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

QString referenceTo(int object) { return QString::number(object) + " 0 R"; }

/// In hexadecimal, since a reader takes the byte 13 in "č" for the end of a line.
QString pdfText(const QString& text) {
  QString digits = "<FEFF";
  for (const QChar unit : text)
    digits += QString::number(unit.unicode(), 16).rightJustified(4, '0');
  return digits + '>';
}

QString dictionaryOf(const PageLabel& label) {
  if (label.numerals == PageLabel::Numerals::None) return "<< /P () >>";
  // A PDF counts from 1.
  if (label.number < 1) return "<< /P " + pdfText(QString::number(label.number)) + " >>";
  return QString("<< /S /%1 /St %2%3 >>")
      .arg(label.numerals == PageLabel::Numerals::Roman ? "r" : "D", QString::number(label.number),
           label.prefix.isEmpty() ? QString() : " /P " + pdfText(label.prefix));
}

/// The objects that are new, or written anew.
class PdfUpdate {
 public:
  explicit PdfUpdate(const QByteArray& pdf)
      : objects_(pdf),
        root_(referenceIn(objects_.trailer(), "/Root")),
        catalog_(objects_[root_]),
        objectCount_(firstMatch(objects_.trailer(), R"(/Size\s+(\d+))").toInt()) {
    const QString tree = objects_[referenceIn(catalog_, "/Pages")];
    for (const QString& kid : firstMatch(tree, R"(/Kids\s*\[(.*?)\])").split("0 R")) {
      if (kid.trimmed().toInt() > 0) pages_ << kid.trimmed().toInt();
    }
  }

  [[nodiscard]] bool isReadable(std::size_t pageCount) const {
    return objectCount_ > 0 && catalog_.endsWith(">>") &&
           static_cast<std::size_t>(pages_.size()) == pageCount;
  }

  /// Qt gives each page its list of annotations as an object.
  [[nodiscard]] bool addLinks(const std::vector<PdfLink>& links) {
    std::map<int, QString> addedByPage;
    for (const auto& [from, area, to] : links) {
      QStringList corners;
      for (const double value : {area.left(), area.top(), area.right(), area.bottom()}) {
        corners << QString::number(value, 'f', 2);
      }
      addedByPage[from] +=
          ' ' + add(QString("<< /Type /Annot /Subtype /Link /Border [0 0 0] /Rect [%1] %2 >>")
                        .arg(corners.join(' '), destinationOn(to)));
    }
    for (const auto& [page, added] : addedByPage) {
      const int list = referenceIn(objects_[pages_[page]], "/Annots");
      if (!objects_[list].endsWith(']')) return false;
      written_[list] = objects_[list].chopped(1) + added + " ]";
    }
    return true;
  }

  void addBookmarks(const std::vector<Bookmark>& bookmarks) {
    if (bookmarks.empty()) return;
    const int outline = objectCount_++;
    auto next = bookmarks.begin();
    written_[outline] =
        "<< /Type /Outlines " + addChildren(outline, -1, next, bookmarks.end()) + " >>";
    addToCatalog("/Outlines " + referenceTo(outline));
  }

  void addLabels(const std::vector<PageLabel>& labels) {
    QStringList ranges;
    for (const PageLabel& label : labels) {
      ranges << QString::number(ranges.size()) + ' ' + dictionaryOf(label);
    }
    addToCatalog("/PageLabels " + add("<< /Nums [\n" + ranges.join('\n') + "\n] >>"));
  }

  void addToCatalog(const QString& entry) {
    written_[root_] = catalog_ = catalog_.chopped(2) + entry + "\n>>";
  }

  void setTitle(const QString& title) {
    const int info = referenceIn(objects_.trailer(), "/Info");
    const QString date = firstMatch(objects_[info], R"((/CreationDate\s*\([^)]*\)))");
    if (info == 0) return;
    written_[info] = "<< /Title " + pdfText(title) + " /Creator (QGIS with rectcover) /Producer " +
                     pdfText(QString("Qt ") + qVersion()) + ' ' + date + " >>";
  }

  void appendTo(QByteArray& pdf) const {
    QString trailer = objects_.trailer();
    trailer.replace(QRegularExpression(R"(/Size\s+\d+)"),
                    QString("/Size %1 /Prev %2").arg(objectCount_).arg(objects_.tableOffset()));
    QString table = "xref\n0 1\n0000000000 65535 f \n";
    pdf += '\n';
    for (const auto& [number, body] : written_) {
      table += QString("%1 1\n%2 00000 n \n").arg(number).arg(pdf.size(), 10, 10, QChar('0'));
      pdf += (QString::number(number) + " 0 obj\n" + body + "\nendobj\n").toLatin1();
    }
    const QString end = "trailer\n<<" + trailer + ">>\nstartxref\n" + QString::number(pdf.size());
    pdf += (table + end + "\n%%EOF\n").toLatin1();
  }

 private:
  using Place = std::vector<Bookmark>::const_iterator;

  QString add(const QString& body) {
    written_[objectCount_] = body;
    return referenceTo(objectCount_++);
  }

  [[nodiscard]] QString destinationOn(int page) const {
    return "/Dest [" + referenceTo(pages_[page]) + " /Fit]";
  }

  /// Takes the bookmarks that are deeper than `level`, and returns the parent's entries for them.
  QString addChildren(int parent, int level, Place& next, Place end) {
    QList<int> children;
    while (next != end && next->level > level) {
      const Bookmark& bookmark = *next++;
      const int object = objectCount_++;
      QString body = "<< /Title " + pdfText(bookmark.title) + " /Parent " + referenceTo(parent) +
                     ' ' + destinationOn(bookmark.page) + ' ';
      body += addChildren(object, bookmark.level, next, end);
      if (!children.isEmpty()) {
        body += " /Prev " + referenceTo(children.back());
        written_[children.back()] += " /Next " + referenceTo(object);
      }
      written_[object] = body;
      children << object;
    }
    if (children.isEmpty()) return {};
    for (const int child : children) written_[child] += " >>";
    // A count below 0 shows the branch closed.
    return QString("/First %1 /Last %2 /Count %3")
        .arg(referenceTo(children.front()), referenceTo(children.back()))
        .arg(level < 0 ? children.size() : -children.size());
  }

  PdfObjects objects_;
  int root_;
  QString catalog_;
  int objectCount_;
  QList<int> pages_;
  std::map<int, QString> written_;
};

}  // namespace

bool updatePdf(QByteArray& pdf, const PdfAdditions& additions) {
  PdfUpdate update(pdf);
  if (!update.isReadable(additions.labels.size()) || !update.addLinks(additions.links))
    return false;
  update.addBookmarks(additions.bookmarks);
  update.addLabels(additions.labels);
  update.setTitle(additions.title);
  if (additions.isDuplex) update.addToCatalog("/PageLayout /TwoColumnRight");
  update.appendTo(pdf);
  return true;
}

}  // namespace rectcover::host::book
