package org.holdfast.synthesis.algebra;

import java.util.Arrays;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.holdfast.runtime.model.Matrix;

/** EJML's decompositions, whose failure shows as NaN. */
public final class Decompositions {
  private Decompositions() {}

  /** A⁻¹ B. */
  public static Matrix solve(Matrix a, Matrix b) {
    DMatrixRMaj x = new DMatrixRMaj(b.rows(), b.columns());
    boolean solved = CommonOps_DDRM.solve(ejml(a), ejml(b), x);
    return Matrix.of(b.rows(), b.columns(), (i, j) -> solved ? x.get(i, j) : Double.NaN);
  }

  /** The Moore-Penrose inverse, for a matrix of any shape and rank. */
  public static Matrix pseudoInverse(Matrix a) {
    DMatrixRMaj inverse = new DMatrixRMaj(a.columns(), a.rows());
    if (inverse.getNumElements() > 0) {
      CommonOps_DDRM.pinv(ejml(a), inverse);
    }
    return Matrix.of(inverse.numRows, inverse.numCols, inverse::get);
  }

  /** An eigenvalue of the largest modulus. */
  public static Complex_F64 dominantEigenvalue(Matrix a) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(a.rows(), false, false);
    if (!Double.isFinite(Algebra.largest(a)) || !eigen.decompose(ejml(a))) {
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
  public static double[] nullVector(Matrix a) {
    return Arrays.copyOf(SingularOps_DDRM.nullspaceSVD(ejml(a), 1).data, a.columns());
  }

  private static DMatrixRMaj ejml(Matrix a) {
    return new DMatrixRMaj(a.toArray());
  }
}
