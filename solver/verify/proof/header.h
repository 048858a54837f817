// The header says which problem a proof was made for. It only serves to turn a foreign proof away
// with a clear message: the argument is checked against the instance, never against the header.
#pragma once

#include <string>

#include "solver/base/instance.h"
#include "solver/verify/proof/words.h"

namespace rectcover::proof_check {

std::string headerOf(const Instance& instance, int version = 1);

/// Throws Rejection unless the words begin with the header of this instance. Figures may differ in
/// their last digits, as they do after a reprojection on another machine.
void checkHeader(Words& words, const Instance& instance);

}  // namespace rectcover::proof_check
