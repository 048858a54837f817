#include "processing/book/print_fields.h"

#include "processing/book/map_grids.h"

namespace rectcover::host::book {

void addPrintFields(Table& pages, const BookPlan& plan,
                    const std::vector<OverviewPlan>& overviews) {
  using compat::integerField;
  using compat::realField;
  auto row = pages.rows.begin();
  const auto set = [&](const QgsField& field, const QVariant& value) {
    // The sheets may be the coverage of an earlier book.
    const int old = pages.fields.lookupField(field.name());
    if (row == pages.rows.begin() && old >= 0) {
      pages.fields.remove(old);
      for (Row& each : pages.rows) each.attributes.remove(old);
    }
    if (row == pages.rows.begin()) pages.fields.append(field);
    row->attributes << value;
  };
  auto overview = overviews.begin();
  for (const BookPart& part : plan.parts) {
    std::map<qlonglong, QString> views;
    for (const DetailView& view : overview->details) {
      for (const qlonglong number : view.pages) views[number] = view.name;
    }
    std::size_t before = 0;
    for (const auto& [number, page] : part.pages) {
      const QSize squares = squaresOn(page.frame);
      set(integerField("grid_cols"), squares.width());
      set(integerField("grid_rows"), squares.height());
      set(realField("square_w"), page.frame.width() / squares.width());
      set(realField("square_h"), page.frame.height() / squares.height());
      set(realField("grid_step"), coordinateStepOf(page.groundLength()));
      const PageSide side = plan.binding.sideOf(page.frame, before++);
      set(integerField("left_page"), side.isLeft ? 1 : 0);
      set(integerField("sideways"), side.isSideways ? 1 : 0);
      set(realField("shift_x"), side.shift.x());
      set(realField("shift_y"), side.shift.y());
      set(realField("key_size"), overview->points);
      set(compat::textField("key_view"), views.contains(number) ? views[number] : QVariant());
      ++row;
    }
    ++overview;
  }
}

}  // namespace rectcover::host::book
