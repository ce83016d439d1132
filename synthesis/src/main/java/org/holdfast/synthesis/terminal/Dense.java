package org.holdfast.synthesis.terminal;

import java.util.Arrays;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.holdfast.runtime.model.Matrix;

/** EJML's decompositions on the model's matrices. A failure shows as NaN, not as an exception. */
final class Dense {
  private Dense() {}

  /** T' P T, exactly symmetric. */
  static Matrix congruence(Matrix t, Matrix p) {
    return symmetric(t.transpose().times(p).times(t));
  }

  static Matrix symmetric(Matrix p) {
    return Matrix.of(p.rows(), p.rows(), (i, j) -> (p.get(i, j) + p.get(j, i)) / 2);
  }

  static Matrix absolute(Matrix a) {
    return Matrix.of(a.rows(), a.columns(), (i, j) -> Math.abs(a.get(i, j)));
  }

  /** The largest entry in size; NaN if any is. */
  static double largest(Matrix a) {
    double most = 0;
    for (int i = 0; i < a.rows(); i++) {
      most = Math.max(most, largest(a.row(i)));
    }
    return most;
  }

  static double largest(double[] values) {
    double most = 0;
    for (double value : values) {
      most = Math.max(most, Math.abs(value));
    }
    return most;
  }

  /** A⁻¹ B. */
  static Matrix solve(Matrix a, Matrix b) {
    DMatrixRMaj x = new DMatrixRMaj(b.rows(), b.columns());
    boolean solved = CommonOps_DDRM.solve(ejml(a), ejml(b), x);
    return Matrix.of(b.rows(), b.columns(), (i, j) -> solved ? x.get(i, j) : Double.NaN);
  }

  /** An eigenvalue of the largest modulus. */
  static Complex_F64 dominantEigenvalue(Matrix a) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(a.rows(), false, false);
    if (!Double.isFinite(largest(a)) || !eigen.decompose(ejml(a))) {
      return new Complex_F64(Double.NaN, 0);
    }
    Complex_F64 dominant = new Complex_F64();
    for (int i = 0; i < a.rows(); i++) {
      if (eigen.getEigenvalue(i).getMagnitude() > dominant.getMagnitude()) {
        dominant = eigen.getEigenvalue(i);
      }
    }
    return dominant;
  }

  /** The unit vector that a square matrix shrinks most. */
  static double[] nullVector(Matrix a) {
    return Arrays.copyOf(SingularOps_DDRM.nullspaceSVD(ejml(a), 1).data, a.columns());
  }

  private static DMatrixRMaj ejml(Matrix a) {
    return new DMatrixRMaj(a.toArray());
  }
}
