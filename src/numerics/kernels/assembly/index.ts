// What the kernel exports. ../instance.ts has the same list for TypeScript.
export { FIRST_MATRIX_ROW } from "./box-table";
export { BLOCK, RADIUS_UNIFORMS, TOTALS } from "./columns";
export { splitCovariance } from "./covariance";
export { runFormulaLoop } from "./formula";
export { PLANNED, planBox } from "./planner";
export { addGiven, addLattice } from "./runs";
export { OUTCOME, estimateSmallBox } from "./small-box";
export { fillTables } from "./tables";
export const FREE_MEMORY = __heap_base;
