#include "processing/book/credits.h"

#include <qgsexpression.h>
#include <qgslayoutitemmapgrid.h>
#include <qgslayoututils.h>
#include <qgsmaplayerserverproperties.h>

#include <QRegularExpression>
#include <QTextDocumentFragment>

#include <utility>

namespace rectcover::host::book {
namespace {

constexpr const char* kCreditsId = "Credits";
constexpr const char* kCreditsJoint = " · ";
constexpr double kCreditsPoints = 6.5;
constexpr double kLeastCreditsPoints = 5;

/// Where the map's edge is on each page.
Length edgeOf(const QgsLayoutItemMap& map, ItemProperty property, double now) {
  const QgsProperty defined = map.dataDefinedProperties().property(property);
  return {now / millimetreIn(*map.layout()),
          defined.isActive() ? '(' + defined.asExpression() + ')' : QString()};
}

QgsLayoutItemLabel* addOnMap(const QString& text, QgsLayoutItemMap& map, const QFont& font) {
  // It keeps clear of a grid's letters and numbers.
  const double inset = map.grids()->hasEnabledItems() ? 4 : 0.3;
  const QRectF frame = map.mapRectToScene(map.rect());
  const double millimetre = millimetreIn(*map.layout());
  const bool mayTurn = map.dataDefinedProperties().isActive(ItemProperty::ItemWidth);
  const double room =
      (mayTurn ? std::min(frame.width(), frame.height()) : frame.width()) / millimetre;
  const double width =
      std::min(room - 2 * inset, 1.05 * QgsLayoutUtils::textWidthMM(font, text) + 1);
  const double height = textHeightOf(text, font, 0.96 * width) + 0.3;
  const Length bottom = edgeOf(map, ItemProperty::PositionY, frame.top()) +
                        edgeOf(map, ItemProperty::ItemHeight, frame.height());
  QgsLayoutItemLabel* label = addLabel(*map.layout(), kCreditsId, "", font,
                                       {edgeOf(map, ItemProperty::PositionX, frame.left()) + inset,
                                        bottom - (inset + height), width, height},
                                       Qt::AlignLeft);
  label->setBackgroundColor(QColor(255, 255, 255, 190));
  label->setBackgroundEnabled(true);
  return label;
}

}  // namespace

QStringList creditsOf(const QgsMapLayer& layer) {
  QString attribution = compat::attributionOf(layer);
  // Tile services give theirs with links.
  if (attribution.contains(QRegularExpression("</\\w+>|&\\w+;"))) {
    attribution = QTextDocumentFragment::fromHtml(attribution).toPlainText();
  }
  QStringList credits = QStringList{attribution.simplified()} + layer.metadata().rights();
  credits.removeAll("");
  return credits;
}

QgsLayoutItemLabel* addCreditsLabel(QgsLayout& layout, const ItemPlace& place) {
  return addLabel(layout, kCreditsId, "", bookFont(kCreditsPoints), place, Qt::AlignLeft);
}

QgsLayoutItemLabel* creditsLabelOf(const QgsLayout& layout) {
  auto* label = qobject_cast<QgsLayoutItemLabel*>(layout.itemById(kCreditsId));
  const bool isOurs = label != nullptr &&
                      (label->text().isEmpty() || label->text().startsWith("[% array_to_string("));
  return isOurs ? label : nullptr;
}

void showCredits(const QStringList& credits, QgsLayoutItemMap& map, QgsLayoutItemLabel* label) {
  const QString text = credits.join(kCreditsJoint);
  if (label != nullptr && label->hasBackground()) {
    // It was made to measure for other credits.
    map.layout()->removeLayoutItem(std::exchange(label, nullptr));
  }
  if (label != nullptr) {
    const QSizeF room = label->rect().size() / millimetreIn(*map.layout());
    QFont font = compat::fontOf(*label);
    const auto fits = [&] {
      return textHeightOf(text, font, 0.96 * room.width()) <= room.height();
    };
    while (!fits() && font.pointSizeF() > kLeastCreditsPoints) {
      font.setPointSizeF(font.pointSizeF() - 0.5);
    }
    if (text.isEmpty() || fits()) {
      if (font != compat::fontOf(*label)) compat::setFont(*label, font, lineSpacingOf(font));
    } else {
      map.layout()->removeLayoutItem(std::exchange(label, nullptr));
    }
  }
  if (label == nullptr && text.isEmpty()) return;
  if (label == nullptr) label = addOnMap(text, map, bookFont(kLeastCreditsPoints + 0.5));

  QStringList constants;
  // These two characters would end the expression.
  for (const QString& credit : credits) {
    constants << QgsExpression::quotedString(literal(credit)).replace("%]", "%' || ']");
  }
  if (map.id().isEmpty()) map.setId("Map");
  label->setText(
      QString("[% array_to_string(array_distinct(array_cat(array(%1), map_credits(%2))), '%3') %]")
          .arg(constants.join(", "), QgsExpression::quotedString(map.id()), kCreditsJoint));
}

}  // namespace rectcover::host::book
