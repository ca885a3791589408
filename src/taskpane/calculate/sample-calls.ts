export const SAMPLE_CALLS = [
  { title: "Three correlated normals below their limits", call: 'MVNDIST("-inf", {1,4,2}, 0.5)' },
  { title: "The bivariate normal", call: "BVN(0.3, 1, 0.5)" },
  { title: "A weekly Asian call", call: 'ASIAN("call", 100, 100, 1, 0.02, 0, 0.5, 52)' },
  { title: "An integral in six variables", call: 'QMCINT("EXP(-SUMSQ(x))", 0, 1, , "dim=6")' },
  { title: "A strip of strikes", call: 'BSM("call", 100, {90;100;110}, 1, 0.03, 0, 0.2)' },
];
