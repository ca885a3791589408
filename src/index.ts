// The `orthant` entry point: the typed library.
export type { AccuracyOptions, Estimate, Status } from "./numerics/estimate";
export { InputError } from "./numerics/input-error";
export type { Matrix, Vector } from "./numerics/linalg/matrix";
export type { GeneratorName, Randomization, SamplingOptions } from "./numerics/points/sampling";
export * from "./library/cubature";
export * from "./library/distributions";
export * from "./library/expectations";
export * from "./library/multivariate";
export * from "./library/points";
export * from "./library/pricing";
export * from "./library/qmc";
