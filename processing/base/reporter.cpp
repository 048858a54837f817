#include "processing/base/reporter.h"

#include <new>

namespace rectcover::host {

QString describe(const std::exception_ptr& failure, const Wording& words) {
  try {
    std::rethrow_exception(failure);
  } catch (const QgsException& error) {
    return error.what();
  } catch (const InvalidProblem& error) {
    return QString::fromStdString(error.message().text(words));
  } catch (const std::bad_alloc&) {
    return "Out of memory. Use larger rectangles or a simpler target.";
  } catch (const std::exception& error) {
    return QString::fromUtf8(error.what());
  } catch (...) {
    return "An unknown error stopped the run.";
  }
}

}  // namespace rectcover::host
