#include "processing/base/file_damage.h"

#include <cpl_error.h>
#include <cpl_vsi.h>

#include <QFileInfo>
#include <QSet>
#include <QtEndian>

#include <algorithm>
#include <array>
#include <memory>

#include "processing/base/wording.h"

namespace rectcover::host {
namespace {

/// A file at any path that GDAL knows, such as one in an archive.
class VirtualFile {
 public:
  explicit VirtualFile(const QString& path)
      : file_(path.isEmpty() ? nullptr : VSIFOpenL(path.toUtf8().constData(), "rb"), VSIFCloseL) {}

  /// Fewer bytes than `count` at the end of the file.
  QByteArray read(quint64 offset, int count) {
    if (!file_ || VSIFSeekL(file_.get(), offset, SEEK_SET) != 0) return {};
    QByteArray bytes(count, '\0');
    bytes.resize(
        static_cast<int>(VSIFReadL(bytes.data(), 1, static_cast<std::size_t>(count), file_.get())));
    return bytes;
  }

  /// Its last bytes, or all if it has fewer.
  QByteArray tail(quint64 count) {
    if (!file_ || VSIFSeekL(file_.get(), 0, SEEK_END) != 0) return {};
    const quint64 size = VSIFTellL(file_.get());
    count = std::min({count, size, quint64{1} << 30});
    return read(size - count, static_cast<int>(count));
  }

 private:
  std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file_;
};

/// Those in the directory at a ZIP archive's end. Empty if it has none.
QSet<quint32> listedChecksums(VirtualFile archive) {
  // The last record gives the directory's size, and only a comment may follow it.
  constexpr quint64 kLongestEnd = 66'000;
  const QByteArray end = archive.tail(kLongestEnd);
  const auto last = end.lastIndexOf("PK\5\6");
  if (last < 0 || last + 16 > end.size()) return {};
  const QByteArray directory =
      archive.tail(kLongestEnd + qFromLittleEndian<quint32>(end.constData() + last + 12));
  QSet<quint32> checksums;
  for (auto entry = directory.indexOf("PK\1\2"); entry >= 0 && entry + 20 <= directory.size();
       entry = directory.indexOf("PK\1\2", entry + 1)) {
    checksums.insert(qFromLittleEndian<quint32>(directory.constData() + entry + 16));
  }
  return checksums;
}

/// CRC-32, as ZIP has it.
quint32 checksumOf(VirtualFile file) {
  constexpr int kBlock = 1 << 20;
  std::array<quint32, 256> table{};
  for (quint32 byte = 0; byte < table.size(); ++byte) {
    table[byte] = byte;
    for (int bit = 0; bit < 8; ++bit)
      table[byte] = (table[byte] >> 1) ^ ((table[byte] & 1) * 0xEDB88320);
  }
  quint32 sum = ~0U;
  for (quint64 offset = 0;; offset += kBlock) {
    const QByteArray block = file.read(offset, kBlock);
    for (const char byte : block)
      sum = table[(sum ^ static_cast<quint8>(byte)) & 0xFF] ^ (sum >> 8);
    if (block.size() < kBlock) return ~sum;
  }
}

}  // namespace

QString shapefileDamage(const QString& shp, const QString& shx, const QString& dbf) {
  // After its header, the index has each record's place and length, in words of two bytes.
  constexpr quint64 kHeader = 100;
  constexpr int kEntry = 8;
  VirtualFile index(shx);
  VirtualFile shapes(shp);
  const QByteArray length = index.read(24, 4);
  if (length.size() < 4) return {};
  const quint64 bytes = 2ULL * qFromBigEndian<quint32>(length.constData());
  quint64 count = 0;
  for (; kHeader + kEntry * count < bytes; ++count) {
    const QByteArray entry = index.read(kHeader + kEntry * count, kEntry);
    if (entry.size() < kEntry) break;
    // Zeros would pass for a feature without a shape, but even that has a number and a length.
    const quint64 place = 2ULL * qFromBigEndian<quint32>(entry.constData());
    if (shapes.read(place, kEntry) == QByteArray(kEntry, '\0')) {
      return QString("%1 has only zeros where feature %2 should be")
          .arg(QFileInfo(shp).fileName(), QString::number(count));
    }
  }
  const QByteArray stated = VirtualFile(dbf).read(4, 4);
  if (stated.size() < 4) return {};
  const auto records = qFromLittleEndian<quint32>(stated.constData());
  if (records == count) return {};
  return QString("%1 has %2, but %3 has %4")
      .arg(QFileInfo(shp).fileName(), wording::counted(count, "shape"), QFileInfo(dbf).fileName(),
           wording::counted(records, "record"));
}

QString zipDamage(const QString& archive, const QString& member) {
  VSIStatBufL status;
  if (VSIStatL(member.toUtf8().constData(), &status) != 0 || !VSI_ISREG(status.st_mode)) return {};
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  const QSet<quint32> listed = listedChecksums(VirtualFile(archive));
  if (listed.isEmpty() || listed.contains(checksumOf(VirtualFile(member)))) return {};
  return QFileInfo(member).fileName() + " is damaged in its archive";
}

}  // namespace rectcover::host
