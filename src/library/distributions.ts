import { finish } from "../numerics/computation";
import { MAX_PROBABILITY_VARIABLES } from "../numerics/limits";
import { checkCovariance } from "../numerics/linalg/covariance";
import type { Matrix, Vector } from "../numerics/linalg/matrix";
import { findNearestCorrelation } from "../numerics/linalg/nearest-correlation";
import { bivariateNormalCdf as bivariate } from "../numerics/probability/bivariate";
import { genzBivariate } from "../numerics/probability/bivariate/genz";
import { meyerBivariate } from "../numerics/probability/bivariate/meyer";
import { logDensityOf } from "../numerics/probability/densities";
import { bivariateStudent, trivariateNormal } from "../numerics/probability/distribution-functions";
import { spreadOf } from "../numerics/probability/exact/link";
import { ANY_NUMBER, CORRELATION, DEGREES_OF_FREEDOM, FINITE, check, wholeNumber } from "../numerics/rules";
import { vectorOf } from "./vector-input";

const VARIABLE_COUNT = wholeNumber(1, MAX_PROBABILITY_VARIABLES);

function checkPair(x: number, y: number, rho: number): void {
  check("x", x, ANY_NUMBER);
  check("y", y, ANY_NUMBER);
  check("rho", rho, CORRELATION);
}

/**
 * P(X ≤ x, Y ≤ y) for standard normals with correlation rho. Limits may be infinite. The absolute error is under 1e-15,
 * and the relative error under 1e-10 down to 1e-300.
 */
export function bivariateNormalCdf(x: number, y: number, rho: number): number {
  checkPair(x, y, rho);
  return bivariate(x, y, rho);
}

/** The same by Genz's (2004) quadrature alone: absolute error under 1e-15, but no relative accuracy in the tails. */
export function bivariateNormalCdfGenz(x: number, y: number, rho: number): number {
  checkPair(x, y, rho);
  return genzBivariate(x, y, rho, spreadOf(rho));
}

/** The same by Meyer's (2013) recursion alone: absolute error under 1e-15, but no relative accuracy in the tails. */
export function bivariateNormalCdfMeyer(x: number, y: number, rho: number): number {
  checkPair(x, y, rho);
  return meyerBivariate(x, y, rho, spreadOf(rho));
}

/** P(X ≤ x, Y ≤ y) for a standard bivariate t with any real df above 0, or Infinity. The error is under 1e-13. */
export function bivariateTCdf(x: number, y: number, rho: number, df: number): number {
  checkPair(x, y, rho);
  return finish(bivariateStudent(x, y, rho, check("df", df, DEGREES_OF_FREEDOM)));
}

/** P(X ≤ x, Y ≤ y, Z ≤ z) for standard normals, whose correlations may be singular. The error is under 1e-13. */
export function trivariateNormalCdf(x: number, y: number, z: number, rxy: number, rxz: number, ryz: number): number {
  for (const [name, limit] of Object.entries({ x, y, z })) check(name, limit, ANY_NUMBER);
  for (const [name, rho] of Object.entries({ rxy, rxz, ryz })) check(name, rho, CORRELATION);
  return finish(trivariateNormal(x, y, z, rxy, rxz, ryz));
}

export interface DensityOptions {
  /** One for each variable. The default is 0. */
  readonly mean?: Vector;
  /** Gives the density's logarithm, which holds where the density is beyond the range of doubles. */
  readonly log?: boolean;
}

/**
 * The density of mean + Z/√(χ²/df), where Z is normal with this covariance, which must not be singular. The matrix is
 * factored once, so call the function returned for each point.
 */
export function mvtDensity(covariance: Matrix, df: number, options: DensityOptions = {}): (x: Vector) => number {
  const size = check("covariance, number of rows", covariance.length, VARIABLE_COUNT);
  check("df", df, DEGREES_OF_FREEDOM);
  const mean = Float64Array.from(vectorOf("mean", options.mean ?? 0, size, FINITE, "covariance"));
  const logDensity = finish(logDensityOf("covariance", finish(checkCovariance("covariance", covariance)), mean, df));
  const present = options.log ? Number : Math.exp;
  return (x) => present(logDensity(vectorOf("x", x, size, FINITE, "covariance")));
}

/** The normal density with this covariance, which must not be singular. Call the function returned for each point. */
export function mvnDensity(covariance: Matrix, options: DensityOptions = {}): (x: Vector) => number {
  return mvtDensity(covariance, Infinity, options);
}

/**
 * The correlation matrix with the least sum of squared differences from a square matrix. A valid one comes back
 * unchanged; a repaired one is singular.
 */
export function nearestCorrelation(matrix: Matrix): number[][] {
  check("matrix, number of rows", matrix.length, VARIABLE_COUNT);
  return finish(findNearestCorrelation("matrix", matrix)).map((row) => Array.from(row));
}
