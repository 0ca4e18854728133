#include "cluster/petsc.hpp"

#include <memory>
#include <stdexcept>
#include <string>

namespace fissura::cluster {
namespace {

std::string& lastError() {
  static std::string text;
  return text;
}

PetscErrorCode noteError(MPI_Comm /*communicator*/, int /*line*/, const char* function, const char* /*file*/,
                         PetscErrorCode code, PetscErrorType type, const char* message, void* /*context*/) {
  if (type == PETSC_ERROR_INITIAL) lastError() = std::string(function) + ": " + message;
  return code;
}

struct Products {
  Apply forward, backward;
};

Products& productsOf(Mat matrix) {
  Products* products = nullptr;
  check(MatShellGetContext(matrix, &products));
  return *products;
}

template <class Function>
void setOperation(Mat matrix, MatOperation operation, Function* function) {
  check(MatShellSetOperation(matrix, operation, reinterpret_cast<void (*)()>(function)));
}

Matrix shellOf(PetscInt rows, PetscInt columns, Products products) {
  Matrix matrix;
  check(MatCreateShell(PETSC_COMM_WORLD, rows, columns, PETSC_DETERMINE, PETSC_DETERMINE,
                       new Products(std::move(products)), matrix.out()));
  setOperation(
      matrix, MATOP_DESTROY, +[](Mat self) {
        delete &productsOf(self);
        return 0;
      });
  return matrix;
}

template <class Work>
Work& workOf(PC preconditioner) {
  Work* work = nullptr;
  check(PCShellGetContext(preconditioner, &work));
  return *work;
}

template <class Work>
void makeShell(PC preconditioner, Work work) {
  check(PCSetType(preconditioner, PCSHELL));
  check(PCShellSetContext(preconditioner, new Work(std::move(work))));
  check(PCShellSetDestroy(preconditioner, [](PC self) {
    delete &workOf<Work>(self);
    return 0;
  }));
}

}  // namespace

void check(PetscErrorCode code) {
  if (code == PETSC_ERR_MEM) throw std::bad_alloc();
  if (code != 0) throw std::runtime_error("PETSc failed in " + lastError());
}

void startPetsc() {
  // A signal must end the rank, for the launcher to see.
  check(PetscOptionsSetValue(nullptr, "-no_signal_handler", nullptr));
  check(PetscInitializeNoArguments());
  check(PetscPushErrorHandler(noteError, nullptr));
}

void reading(Vec vector, const std::function<void(const double*)>& work) {
  const double* values = nullptr;
  check(VecGetArrayRead(vector, &values));
  work(values);
  check(VecRestoreArrayRead(vector, &values));
}

void writing(Vec vector, const std::function<void(double*)>& work) {
  double* values = nullptr;
  check(VecGetArray(vector, &values));
  work(values);
  check(VecRestoreArray(vector, &values));
}

void finishAssembly(Mat matrix) {
  check(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  check(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
}

Matrix shellMatrix(PetscInt size, Apply multiply) {
  Matrix matrix = shellOf(size, size, {std::move(multiply), {}});
  setOperation(
      matrix, MATOP_MULT, +[](Mat self, Vec in, Vec out) {
        productsOf(self).forward(in, out);
        return 0;
      });
  return matrix;
}

Matrix shellInterpolation(PetscInt rows, PetscInt columns, Apply addInterpolated, Apply restrict) {
  Matrix matrix = shellOf(rows, columns, {std::move(addInterpolated), std::move(restrict)});
  setOperation(
      matrix, MATOP_MULT_ADD, +[](Mat self, Vec in, Vec addend, Vec out) {
        check(VecCopy(addend, out));
        productsOf(self).forward(in, out);
        return 0;
      });
  setOperation(
      matrix, MATOP_MULT_TRANSPOSE, +[](Mat self, Vec in, Vec out) {
        productsOf(self).backward(in, out);
        return 0;
      });
  return matrix;
}

void useShell(PC preconditioner, Apply apply) {
  makeShell(preconditioner, std::move(apply));
  check(PCShellSetApply(preconditioner, [](PC self, Vec in, Vec out) {
    workOf<Apply>(self)(in, out);
    return 0;
  }));
}

void useSmoother(KSP smoother, Smooth smooth) {
  check(KSPSetType(smoother, KSPRICHARDSON));
  makeShell(preconditionerOf(smoother), std::move(smooth));
  check(PCShellSetApplyRichardson(
      preconditionerOf(smoother),
      [](PC self, Vec b, Vec x, Vec /*work*/, double /*relative*/, double /*absolute*/, double /*divergence*/,
         PetscInt /*most*/, PetscBool isZero, PetscInt* steps, PCRichardsonConvergedReason* reason) {
        workOf<Smooth>(self)(b, x, isZero == PETSC_TRUE);
        *steps = 1;
        *reason = PCRICHARDSON_CONVERGED_ITS;
        return 0;
      }));
}

PC preconditionerOf(KSP solver) {
  PC preconditioner = nullptr;
  check(KSPGetPC(solver, &preconditioner));
  return preconditioner;
}

void useFlexibleGradients(KSP solver, std::function<bool(int, double)> isDone) {
  using Test = decltype(isDone);
  check(KSPSetType(solver, KSPFCG));
  check(KSPFCGSetMmax(solver, 1));
  check(KSPFCGSetNprealloc(solver, 2));
  check(KSPFCGSetTruncationType(solver, KSP_FCD_TRUNC_TYPE_STANDARD));
  check(KSPSetNormType(solver, KSP_NORM_UNPRECONDITIONED));
  check(KSPSetTolerances(solver, 0, 0, PETSC_DEFAULT, PETSC_MAX_INT));
  check(KSPSetConvergenceTest(
      solver,
      [](KSP /*self*/, PetscInt steps, double residual, KSPConvergedReason* reason, void* test) {
        *reason = (*static_cast<Test*>(test))(steps, residual) ? KSP_CONVERGED_ITS : KSP_CONVERGED_ITERATING;
        return 0;
      },
      new Test(std::move(isDone)),
      [](void* test) {
        delete static_cast<Test*>(test);
        return 0;
      }));
}

IndexSet indexSet(MPI_Comm communicator, std::span<const PetscInt> indices) {
  IndexSet set;
  check(ISCreateGeneral(communicator, static_cast<PetscInt>(indices.size()), indices.data(),
                        PETSC_COPY_VALUES, set.out()));
  return set;
}

void sumOverRanks(std::span<double> values) {
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM,
                PETSC_COMM_WORLD);
}

double sumOverRanks(double value) {
  sumOverRanks(std::span(&value, 1));
  return value;
}

PetscInt countBelow(PetscInt count) {
  PetscInt upTo = 0;
  MPI_Scan(&count, &upTo, 1, MPIU_INT, MPI_SUM, PETSC_COMM_WORLD);
  return upTo - count;
}

}  // namespace fissura::cluster
