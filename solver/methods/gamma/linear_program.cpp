#include "solver/methods/gamma/linear_program.h"

#include <cstdint>
#include <mutex>
#include <new>
#include <vector>

// Last, because it defines many short macros.
#include <lpsolve/lp_lib.h>

namespace rectcover::gamma {
namespace {

/// Guards lp_solve's globals: its BLAS pointers, and the static locals of its rook pivoting.
std::mutex lpSolveGlobals;
// lp_solve's own routines, the same for every program.
BFPint_lpintintboolbool* plainFactorize = nullptr;
BFPbool_lp* plainMustRefactorize = nullptr;

int factorizeAlone(lprec* lp, int variables, int size, MYBOOL* used, MYBOOL isFinal) {
  const std::lock_guard lock(lpSolveGlobals);
  return plainFactorize(lp, variables, size, used, isFinal);
}

/// lp_solve also refactorises by the clock, which would make the rounding differ from run to run.
MYBOOL mustRefactorizeUntimed(lprec* lp) {
  plainMustRefactorize(lp);
  lp->spx_action &= ~ACTION_TIMEDREINVERT;
  return (lp->spx_action & ACTION_REINVERT) != 0 ? TRUE : FALSE;
}

struct PivotMeter {
  Budget* budget;
  std::int64_t workPerPivot;
  std::int64_t pivotsLeft;
};

/// lp_solve asks this before each pivot.
int shouldAbortSolve(lprec* lp, void* meterAddress) {
  // Some versions answer a stall with random pricing, seeded by the time.
  lp->piv_strategy &= ~PRICE_RANDOMIZE;
  auto* meter = static_cast<PivotMeter*>(meterAddress);
  if (meter == nullptr) return FALSE;
  return !meter->budget->spend(meter->workPerPivot) || --meter->pivotsLeft < 0 ? TRUE : FALSE;
}

}  // namespace

LinearProgram::LinearProgram(std::span<const double> costs) {
  std::vector<double> objective{0};
  objective.insert(objective.end(), costs.begin(), costs.end());
  {
    const std::lock_guard lock(lpSolveGlobals);
    lp_ = make_lp(0, static_cast<int>(costs.size()));
    if (lp_ == nullptr) throw std::bad_alloc();
    if (plainFactorize == nullptr) {
      plainFactorize = lp_->bfp_factorize;
      plainMustRefactorize = lp_->bfp_mustrefactorize;
    }
  }
  lp_->bfp_factorize = factorizeAlone;
  lp_->bfp_mustrefactorize = mustRefactorizeUntimed;
  set_verbose(lp_, NEUTRAL);
  set_anti_degen(lp_, ANTIDEGEN_NONE);  // It perturbs with rand().
  set_scaling(lp_, SCALE_NONE);         // The rows come normalised.
  set_simplextype(lp_, SIMPLEX_DUAL_PRIMAL);
  set_obj_fn(lp_, objective.data());
}

LinearProgram::~LinearProgram() {
  const std::lock_guard lock(lpSolveGlobals);
  delete_lp(lp_);
}

std::size_t LinearProgram::addRow(std::span<const Coefficient> entries, double bound) {
  std::vector<int> columns;
  std::vector<double> values;
  for (const Coefficient& entry : entries) {
    columns.push_back(static_cast<int>(entry.column) + 1);
    values.push_back(entry.value);
  }
  if (add_constraintex(lp_, static_cast<int>(entries.size()), values.data(), columns.data(), GE,
                       bound) == FALSE) {
    throw std::bad_alloc();
  }
  return static_cast<std::size_t>(get_Nrows(lp_) - 1);
}

void LinearProgram::setBound(std::size_t row, double bound) {
  set_rh(lp_, static_cast<int>(row) + 1, bound);
}

bool LinearProgram::solve(Budget& budget) {
  const std::int64_t size = get_Nrows(lp_) + get_Ncolumns(lp_);
  budget.spend((lp_->basis_valid == FALSE ? 100 : 25) + size / 8);  // The first solve allocates.
  PivotMeter meter{&budget, 1 + size / 64, 100 + 4 * size};
  put_abortfunc(lp_, shouldAbortSolve, &meter);
  const int status = ::solve(lp_);
  put_abortfunc(lp_, nullptr, nullptr);
  // An early abort leaves this set, and the next solve would then use arrays that it has freed.
  // With no free variables, there is no preprocessing to undo.
  lp_->wasPreprocessed = FALSE;
  return status == OPTIMAL;
}

std::span<const double> LinearProgram::values() const {
  double* values = nullptr;
  if (get_ptr_variables(lp_, &values) == FALSE) throw std::bad_alloc();
  return {values, static_cast<std::size_t>(get_Ncolumns(lp_))};
}

std::span<const double> LinearProgram::duals() const {
  double* duals = nullptr;
  if (get_ptr_sensitivity_rhs(lp_, &duals, nullptr, nullptr) == FALSE) {
    throw std::bad_alloc();
  }
  return {duals, static_cast<std::size_t>(get_Nrows(lp_))};
}

}  // namespace rectcover::gamma
