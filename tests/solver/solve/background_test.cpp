#include "solver/base/background.h"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>
#include <thread>

namespace rectcover {
namespace {

void finish(Background& running) {
  while (!running.endsWithin(1)) std::this_thread::yield();
}

/// Thread ids may be reused, so each thread counts its own turns.
int turnOfItsThread() {
  int turn = 0;
  Background running([&] {
    thread_local int turns = 0;
    turn = ++turns;
  });
  finish(running);
  return turn;
}

TEST(Background, ReusesAThreadOnlyInTheScopeOfAKeptOne) {
  {
    const KeptThread kept;
    for (int turn = 1; turn <= 3; ++turn) EXPECT_EQ(turnOfItsThread(), turn);
    {
      const KeptThread inner;
      EXPECT_EQ(turnOfItsThread(), 1);
    }
    EXPECT_EQ(turnOfItsThread(), 4);
  }
  EXPECT_EQ(turnOfItsThread(), 1);
}

TEST(Background, WorkThatBeginsMeanwhileDoesNotWaitForTheKeptThread) {
  const KeptThread kept;
  std::atomic<bool> isReleased = false;
  Background first([&] {
    while (!isReleased) std::this_thread::yield();
  });
  EXPECT_FALSE(first.endsWithin(0));
  Background second([&] { isReleased = true; });
  finish(first);
}

TEST(Background, PassesOnAnExceptionAndKeepsItsThread) {
  const KeptThread kept;
  EXPECT_EQ(turnOfItsThread(), 1);
  {
    Background running([] { throw std::runtime_error("failed"); });
    EXPECT_THROW(finish(running), std::runtime_error);
  }
  EXPECT_EQ(turnOfItsThread(), 2);
}

TEST(Background, WaitsForItsWorkAtTheEndOfItsScope) {
  const KeptThread kept;
  int turns = 0;
  for (int turn = 1; turn <= 100; ++turn) {
    {
      const Background running([&] { ++turns; });
    }
    EXPECT_EQ(turns, turn);
  }
}

}  // namespace
}  // namespace rectcover
