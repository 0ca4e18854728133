#pragma once

#include <petscksp.h>
#include <petscsf.h>

#include <functional>
#include <span>
#include <utility>

/// PETSc's objects as C++ values. An error on one rank leaves the others waiting, so all errors are fatal.
namespace fissura::cluster {

/// Throws PETSc's own account of an error.
void check(PetscErrorCode code);

void startPetsc();

template <class Object, PetscErrorCode (*Destroy)(Object*)>
class Owned {
 public:
  Owned() = default;
  Owned(Owned&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
  Owned& operator=(Owned&& other) noexcept {
    std::swap(object_, other.object_);
    return *this;
  }
  ~Owned() {
    // Destroying is collective, and the other ranks know nothing of an exception.
    if (std::uncaught_exceptions() == 0) Destroy(&object_);
  }

  operator Object() const { return object_; }
  /// For the call that makes the object.
  Object* out() { return &object_; }

 private:
  Object object_ = nullptr;
};

using Vector = Owned<Vec, VecDestroy>;
using Matrix = Owned<Mat, MatDestroy>;
using Krylov = Owned<KSP, KSPDestroy>;
using IndexSet = Owned<IS, ISDestroy>;
using Forest = Owned<PetscSF, PetscSFDestroy>;

/// Calls `work` with this rank's values of a vector.
void reading(Vec vector, const std::function<void(const double*)>& work);
void writing(Vec vector, const std::function<void(double*)>& work);

void finishAssembly(Mat matrix);

using Apply = std::function<void(Vec in, Vec out)>;
/// The sizes are this rank's.
Matrix shellMatrix(PetscInt size, Apply multiply);
/// For a multigrid, which only ever adds an interpolated vector to another.
Matrix shellInterpolation(PetscInt rows, PetscInt columns, Apply addInterpolated, Apply restrict);
void useShell(PC preconditioner, Apply apply);

/// Improves x, of which `isZero` says that it is still zero.
using Smooth = std::function<void(Vec b, Vec x, bool isZero)>;
void useSmoother(KSP smoother, Smooth smooth);

PC preconditionerOf(KSP solver);
/// Flexible conjugate gradients, which keep one direction. After each step `isDone` is told the number of
/// steps and the residual's norm.
void useFlexibleGradients(KSP solver, std::function<bool(int steps, double residual)> isDone);

IndexSet indexSet(MPI_Comm communicator, std::span<const PetscInt> indices);

void sumOverRanks(std::span<double> values);
double sumOverRanks(double value);
/// The sum of the lower ranks' counts.
PetscInt countBelow(PetscInt count);

}  // namespace fissura::cluster
