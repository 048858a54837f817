#include "processing/book/index_layout.h"

#include "processing/book/layer_styles.h"

namespace rectcover::host::book {

std::unique_ptr<QgsPrintLayout> newIndexLayout(QgsProject& project,
                                               const std::vector<IndexPage>& pages) {
  auto layout = newLayout(project, pages.front().paper);
  const std::vector<double> tops = addPages(*layout, pages.size());
  for (std::size_t page = 0; page < pages.size(); ++page) {
    for (const TextBlock& block : pages[page].blocks) {
      QgsLayoutItemLabel* label =
          addLabel(*layout, block.id, block.lines.join('\n'), block.font,
                   placeOf(block.area.translated(0, tops[page])), block.alignment | Qt::AlignTop);
      compat::setFont(*label, block.font, block.spacing);
      if (block.id == "Letter") compat::setColour(*label, kSheetColour);
    }
  }
  return layout;
}

}  // namespace rectcover::host::book
